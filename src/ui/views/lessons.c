#include "ui/views/lessons.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/random.h"
#include "formats/lesson_file.h"
#include "formats/platform_file.h"
#include "formats/preferences.h"
#include "model/puzzle.h"
#include "ui/views/save.h"
#include "ui/widgets/form.h"
#include "ui/widgets/list.h"

void lessons_begin(ViewContext *context, Lesson lesson, int32_t number)
{
    Work *work = context->work;
    Phrase name = number > 0 ? phrase("lesson %d", number)
                             : phrase("%s", lesson.scored ? "practice" : "lesson");
    context_replace_work(context, (Document){.design = design_copy(&lesson.start)}, NULL,
                         name.text);
    work->progress = lesson_progress_new(lesson, context->message);
    work->progress->number = number;
    work->model = (PowerModel)lesson.objective;
}

void lessons_begin_practice(ViewContext *context, int32_t level, int64_t seed)
{
    Platform platform;
    if (!platform_built_in(0, &platform))
        return;
    lessons_begin(context, puzzle_new(&platform, level, seed), 0);
    context->work->progress->level = level;
    platform_free(&platform);
}

int64_t lessons_fresh_seed(void)
{
    /* Short enough to say aloud. */
    return random_between(&(Random){(uint64_t)clock_microseconds()}, 1, 9999);
}

typedef struct {
    Phrase title;
    int32_t score;
} Entry;

static int32_t load(List *list, ViewContext *context)
{
    (void)context;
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

static void draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    (void)work;
    const Entry *entry = &((const Entry *)list->state)[item];
    bool is_lesson = item < lesson_built_in_count();
    pen_column(pen, ROLE_KEY, 4, is_lesson ? phrase("%2d", item + 1).text : "");
    if (entry->score != NONE)
        pen_right(pen, ROLE_GOOD,
                  is_lesson ? "✓ done " : phrase("best score %d ", entry->score).text);
    pen_text(pen, ROLE_TEXT, entry->title.text);
}

static void begin_lesson(ViewContext *context, const char *number)
{
    Lesson lesson;
    Error error;
    int64_t index;
    if (text_to_integer(number, &index) && lesson_load(number, &lesson, &error))
        lessons_begin(context, lesson, (int32_t)index);
}

static bool begin_practice(Form *form, ViewContext *context, Error *error)
{
    int64_t seed;
    if (!form_integer(form, 0, 0, PUZZLE_SEED_LIMIT, &seed, error))
        return false;
    lessons_begin_practice(context, form->subject, seed);
    return true;
}

static void ask_seed(ViewContext *context, const char *level_text)
{
    int64_t level = 1;
    text_to_integer(level_text, &level);
    Form *form =
        form_open(context->views, phrase("Practice: %s", puzzle_level_name((int32_t)level)).text,
                  begin_practice);
    form->subject = (int32_t)level;
    form_add_number(form, "Seed", (double)lessons_fresh_seed(),
                    "Enter takes this new puzzle. Type a colleague's seed to get theirs.");
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    (void)list;
    int32_t level = item + 1 - lesson_built_in_count();
    save_guard(context, level > 0 ? ask_seed : begin_lesson,
               phrase("%d", level > 0 ? level : item + 1).text);
}

static bool on_key(List *list, ViewContext *context, Key key)
{
    /* As on the keyboard, 0 comes after 9. */
    int32_t item = key == '0' ? 9 : key - '1';
    bool numbered = key >= '0' && key <= '9' && item < lesson_built_in_count();
    if (numbered)
        choose(list, context, item);
    return numbered;
}

void lessons_open(ViewContext *context)
{
    static const ListKind kind = {
        "Lessons",        .place = LIST_BOXED,
        .width = 66,      .buttons = {{K_ENTER, "start"}, {'g', "glossary"}, {K_ESCAPE, "close"}},
        .load = load,     .draw_item = draw_item,
        .choose = choose, .key = on_key,
    };
    Entry *entries = NEW_ARRAY(Entry, lesson_built_in_count() + PUZZLE_LEVELS);
    List *list = list_open(context->views, context, &kind, entries);
    while (list->position < lesson_built_in_count() && entries[list->position].score != NONE)
        list->position++;
}
