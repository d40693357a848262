/* The list of lessons and of practice levels, with the learner's progress. */
#include "base/memory.h"
#include "formats/lesson_file.h"
#include "formats/preferences.h"
#include "model/puzzle.h"
#include "ui/app.h"
#include "ui/session.h"
#include "ui/views/views.h"
#include "ui/widgets/form.h"
#include "ui/widgets/list.h"
#include "ui/work/lesson_progress.h"

typedef struct {
    Phrase title;
    int32_t score;
} Entry;

static int32_t load(List *list, App *app)
{
    (void)app;
    Entry *entries = list->state;
    int32_t lessons = lesson_built_in_count();
    for (int32_t i = 0; i < lessons; i++) {
        Lesson lesson;
        Error error;
        if (!lesson_load(phrase("%d", i + 1).text, &lesson, &error))
            continue;
        entries[i] = (Entry){phrase("%s", lesson.title), preferences_score(lesson.name)};
        lesson_free(&lesson);
    }
    for (int32_t level = 1; level <= PUZZLE_LEVELS; level++)
        entries[lessons + level - 1] = (Entry){phrase("Practice: %s", puzzle_level_name(level)),
                                               preferences_score(puzzle_progress_name(level).text)};
    return lessons + PUZZLE_LEVELS;
}

static void draw_item(List *list, App *app, int32_t item, Pen *pen)
{
    (void)app;
    const Entry *entry = &((const Entry *)list->state)[item];
    bool is_lesson = item < lesson_built_in_count();
    pen_column(pen, ROLE_KEY, 4, is_lesson ? phrase(" %d", item + 1).text : "");
    if (entry->score != NONE)
        pen_right(pen, ROLE_GOOD,
                  is_lesson ? "✓ done " : phrase("best score %d ", entry->score).text);
    pen_text(pen, ROLE_TEXT, entry->title.text);
}

static void begin_lesson(App *app, const char *number)
{
    Lesson lesson;
    Error error;
    int64_t index;
    if (text_to_integer(number, &index) && lesson_load(number, &lesson, &error))
        lesson_progress_begin(app, lesson, (int32_t)index);
}

static bool begin_practice(Form *form, App *app, Error *error)
{
    int64_t seed;
    if (!form_integer(form, 0, 0, PUZZLE_SEED_LIMIT, &seed, error))
        return false;
    lesson_progress_begin_practice(app, form->subject, seed);
    return true;
}

static void ask_seed(App *app, const char *level_text)
{
    int64_t level = 1;
    text_to_integer(level_text, &level);
    Form *form = form_open(app, phrase("Practice: %s", puzzle_level_name((int32_t)level)).text,
                           begin_practice);
    form->subject = (int32_t)level;
    form_add_number(form, "Seed", (double)lesson_progress_fresh_seed(),
                    "Enter takes this new puzzle. Type a colleague's seed to get theirs.");
}

static void choose(List *list, App *app, int32_t item)
{
    (void)list;
    int32_t level = item + 1 - lesson_built_in_count();
    session_guard(app, level > 0 ? ask_seed : begin_lesson,
                  phrase("%d", level > 0 ? level : item + 1).text);
}

static bool on_key(List *list, App *app, Key key)
{
    bool numbered = key >= '1' && key <= '9' && key - '1' < lesson_built_in_count();
    if (numbered)
        choose(list, app, key - '1');
    return numbered;
}

void lessons_open(App *app, int32_t unused)
{
    (void)unused;
    static const ListKind kind = {
        "Lessons",        .place = LIST_BOXED,
        .width = 66,      .buttons = {{K_ENTER, "start"}, {'g', "glossary"}, {K_ESCAPE, "close"}},
        .load = load,     .draw_item = draw_item,
        .choose = choose, .key = on_key,
    };
    Entry *entries = NEW_ARRAY(Entry, lesson_built_in_count() + PUZZLE_LEVELS);
    List *list = list_open(app, &kind, entries);
    while (list->position < lesson_built_in_count() && entries[list->position].score != NONE)
        list->position++;
}
