#include "ui/views/change_list.h"

#include "base/memory.h"
#include "model/changes_text.h"
#include "ui/views/views.h"
#include "ui/widgets/list.h"

/* Together they fill 80 columns. */
enum { WIDEST_SUBJECT = 16, DETAIL_WIDTH = 60 };

/* A line that is too long takes several rows. */
typedef struct {
    const ChangeLine *line;
    const char *start, *end; /* within its detail */
} Row;

typedef struct {
    /* The alternative is known by its kind and name, because a proposal that arrives moves the
     * indices. Of several with one name, `rank` counts those before it. */
    AlternativeKind kind;
    char *name;
    int32_t rank;
    Changes changes;
    ChangeLines lines;
    Row *rows;
    int32_t count, capacity;
    int32_t subject_width;
} ChangeList;

static bool is_namesake(const ChangeList *state, const Alternative *alternative)
{
    return alternative->kind == state->kind && strcmp(alternative->name, state->name) == 0;
}

static void aim(ChangeList *state, const Alternatives *alternatives, int32_t index)
{
    state->kind = alternatives->items[index].kind;
    memory_set_string(&state->name, alternatives->items[index].name);
    state->rank = 0;
    for (int32_t i = 0; i < index; i++)
        state->rank += is_namesake(state, &alternatives->items[i]);
}

/* NONE if the alternative is gone. */
static int32_t aimed_at(const ChangeList *state, const Alternatives *alternatives)
{
    for (int32_t i = 0, rank = 0; i < alternatives->count; i++)
        if (is_namesake(state, &alternatives->items[i]) && rank++ == state->rank)
            return i;
    return NONE;
}

static void clear(ChangeList *state)
{
    state->count = state->subject_width = 0;
    change_lines_free(&state->lines);
    changes_free(&state->changes);
}

static void add_rows(ChangeList *state, const ChangeLine *line)
{
    int32_t width = MIN(text_width(line->subject.text), WIDEST_SUBJECT);
    state->subject_width = MAX(state->subject_width, width);
    for (const char *start = line->detail; *start; start += strspn(start, " ")) {
        const char *end = text_line_end(start, DETAIL_WIDTH);
        APPEND(state->rows, state->count, state->capacity, (Row){line, start, end});
        start = MAX(end, start + 1);
    }
}

static int32_t load(List *list, ViewContext *context)
{
    ChangeList *state = list->state;
    const Work *work = context->work;
    int32_t index = aimed_at(state, &work->alternatives);
    clear(state);
    if (index == NONE) {
        list->view.closed = true;
        return 0;
    }
    const Design *other = &work->alternatives.items[index].design;
    /* A proposal is what the working copy would become, and the others are what it came from. */
    if (state->kind == ALTERNATIVE_PENDING) {
        state->changes = changes_between(work_design(work), other);
        list->title = phrase("Changes from the working copy to the proposal");
    } else {
        state->changes = changes_between(other, work_design(work));
        list->title =
            phrase("Changes from %s%s to the working copy",
                   state->kind >= ALTERNATIVE_SAVED ? "the " : "", text_abridged(state->name).text);
    }
    state->lines = change_lines_of(&state->changes);
    for (int32_t i = 0; i < state->lines.count; i++)
        add_rows(state, &state->lines.items[i]);
    return state->count;
}

static void draw_heading(const List *list, Pen *pen)
{
    const ChangeList *state = list->state;
    pen_text(pen, ROLE_DIM, state->count > 0 ? changes_summary(&state->changes).text : "");
}

static void draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    (void)work;
    const ChangeList *state = list->state;
    const Row *row = &state->rows[item];
    pen_column(pen, change_is_of_schedule(row->line->change->kind) ? ROLE_STRONG : ROLE_ACCENT,
               state->subject_width,
               row->start == row->line->detail ? row->line->subject.text : "");
    pen_format(pen, ROLE_TEXT, "  %.*s", (int)(row->end - row->start), row->start);
}

/* Selects the task or the window that the row is about, if the working copy has it. */
static void point_at(List *list, ViewContext *context, int32_t item)
{
    const ChangeList *state = list->state;
    const Change *change = state->rows[item].line->change;
    const ChangeSide *own = state->kind == ALTERNATIVE_PENDING ? &change->before : &change->after;
    work_return_to_copy(context->work);
    if (own->task != NONE)
        work_select_task(context->work, own->task);
    else if (own->seat.window != NONE)
        work_select_seat(context->work, (Seat){own->seat.window, 0, 0, UNSLICED});
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    point_at(list, context, item);
    list->view.closed = true;
}

static bool on_key(List *list, ViewContext *context, Key key)
{
    ChangeList *state = list->state;
    Alternatives *alternatives = &context->work->alternatives;
    const Design *working = work_design(context->work);
    int32_t index = aimed_at(state, alternatives);
    if (key == K_ESCAPE || key == 'q' || key == CONTROL('D') || index == NONE) {
        list->view.closed = true;
    } else if (key == 'V') {
        alternatives_stack(alternatives, index, working);
        view_stack_close_all(context->views);
    } else if (key == CONTROL('P')) {
        view_stack_close_all(context->views);
        export_form_open_page(context);
    } else if (key == K_TAB) {
        int32_t next = alternatives_next(alternatives, working, index + 1);
        next = next == NONE ? alternatives_next(alternatives, working, 0) : next;
        if (next == NONE || next == index)
            message_say(context->message, ROLE_TEXT, "There is no other schedule to compare with.");
        aim(state, alternatives, next == NONE ? index : next);
        list->position = 0;
        list_reload(list, context);
    } else {
        return false;
    }
    return true;
}

static void release(List *list, ViewContext *context)
{
    (void)context;
    ChangeList *state = list->state;
    clear(state);
    free(state->rows);
    free(state->name);
}

void change_list_open_for(ViewContext *context, int32_t alternative)
{
    static const ListKind kind = {
        "Changes",
        "Nothing has changed.",
        .place = LIST_DOCKED,
        .buttons = {{K_ENTER, "go to it"},
                    {K_TAB, "next schedule"},
                    {'V', "stack"},
                    {CONTROL('P'), "review page"},
                    {K_ESCAPE, "close"}},
        .load = load,
        .draw_item = draw_item,
        .choose = choose,
        .draw_heading = draw_heading,
        .select = point_at,
        .key = on_key,
        .release = release,
    };
    ChangeList *state = NEW(ChangeList);
    aim(state, &context->work->alternatives, alternative);
    work_return_to_copy(context->work);
    list_open(context->views, context, &kind, state);
}

void change_list_open(ViewContext *context)
{
    const Work *work = context->work;
    const Alternatives *alternatives = &work->alternatives;
    int32_t index = work_previewed_alternative(work);
    if (index == NONE && alternatives_are_stacked(alternatives))
        index = alternatives->stacked.index;
    if (index == NONE)
        index = alternatives_baseline(alternatives, work_design(work));
    if (index == NONE)
        index = alternatives_first_to_show(alternatives, work_design(work));
    if (index != NONE)
        change_list_open_for(context, index);
    else if (history_modified(&work->copy.history) && work->copy.history.present > 0 &&
             alternatives->count == 0)
        message_say(context->message, ROLE_TEXT,
                    "There is no earlier schedule to compare with. N keeps a snapshot.");
    else
        message_say(context->message, ROLE_TEXT, "Nothing has changed since this was opened.");
}
