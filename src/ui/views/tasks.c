/* Three lists of the tasks: the table, the search by name, and the search for where to put the task
 * in hand. */
#include "base/memory.h"
#include "ui/views/task_table.h"
#include "ui/views/views.h"

#include <ctype.h>
#include <strings.h>

static void select_item(List *list, ViewContext *context, int32_t item)
{
    work_select_task(context->work, task_table_row(list, item)->task);
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    list->kind->select(list, context, item);
    list->view.closed = true;
}

/* Takes over the table. */
static void open_at_selection(ViewContext *context, const ListKind *kind, TaskTable *table)
{
    int32_t task = work_selected_task(context->work, NULL);
    List *list = list_open(context->views, context, kind, table);
    for (int32_t item = 0; item < list->item_count; item++)
        if (table->rows[item].task == task)
            list_select_item(list, context, item);
}

static Phrase window_name(const TaskRow *row)
{
    return row->seat.window == NONE ? phrase("tray") : phrase("W%d", row->seat.window + 1);
}

static bool passes(const List *list, int32_t item, const char *filter)
{
    const TaskRow *row = task_table_row(list, item);
    return text_contains(row->name, filter) || strcasecmp(row->cluster, filter) == 0 ||
           strcasecmp(window_name(row).text, filter) == 0;
}

static Phrase own_margin(const Evaluation *evaluation, const TaskRow *row)
{
    const Design *design = evaluation->design;
    const Window *window = &design->schedule.windows[row->seat.window];
    bool is_padded = window->length > window_tight_length(design->problem, window);
    return phrase("Margin: %s alone can grow by %s %s.", text_abridged(row->name).text,
                  margin_text(evaluation->margins.tasks[row->task]).text,
                  is_padded ? "within its padded window" : "before the schedule breaks");
}

static void draw_margins(const List *list, const Work *work, int32_t item, Canvas *canvas,
                         Rect area)
{
    const Evaluation *evaluation = &work->copy.evaluation;
    if (evaluation->margins.tasks) {
        Pen pen = pen_at(canvas, rect_take_top(&area, 1), 0);
        pen_text(&pen, ROLE_TEXT, own_margin(evaluation, task_table_row(list, item)).text);
    }
    Phrase summary = margins_summary(evaluation->design, &evaluation->margins);
    summary.text[0] = (char)toupper((unsigned char)summary.text[0]);
    canvas_paragraph(canvas, area, ROLE_TEXT, phrase("%s.", summary.text).text);
}

void tasks_open(ViewContext *context)
{
    static const ListKind kind = {
        "Tasks",
        "There are no tasks yet. n adds one.",
        LIST_FULL,
        .detail_rows = 2,
        .buttons = {{K_ENTER, "go there"},
                    {K_RIGHT, "sort"},
                    {'r', "reverse"},
                    {'e', "edit"},
                    {'n', "new"},
                    {'D', "delete"},
                    {K_ESCAPE, "close"}},
        .action_keys = "endDpu",
        .load = task_table_load,
        .draw_item = task_table_draw_item,
        .choose = choose,
        .passes = passes,
        .filter_hint = "type part of a name, or a cluster, a window such as W2, or tray",
        .draw_heading = task_table_draw_heading,
        .draw_detail = draw_margins,
        .select = select_item,
        .key = task_table_sort,
        .release = task_table_release,
    };
    open_at_selection(context, &kind, NEW(TaskTable));
}

typedef struct {
    TaskTable table;  /* first, so that the table's callbacks can take the whole */
    Selection before; /* where the task in hand was when the search began */
} Destinations;

static void carry_to_selection(Work *work)
{
    if (work->hold.active)
        work_aim(work, work_selected_seat(work));
}

/* The task in hand can only be dropped on the seats of the working copy, and not of the preview. */
static void aim_at_item(List *list, ViewContext *context, int32_t item)
{
    Work *work = context->work;
    selection_to_task(&work->selection, &work->copy.evaluation, task_table_row(list, item)->task);
    carry_to_selection(work);
}

static void go_back(const Destinations *destinations, Work *work)
{
    work->selection = destinations->before;
    work->selection.wants_view = true;
    carry_to_selection(work);
}

static bool cancel_search(List *list, ViewContext *context, Key key)
{
    if (key == K_ESCAPE || key == CONTROL('C'))
        go_back(list->state, context->work);
    return false;
}

static Phrase name_and_window(const List *list, int32_t item)
{
    const TaskRow *row = task_table_row(list, item);
    return phrase("%s %s", row->name, window_name(row).text);
}

static void find_destination(ViewContext *context)
{
    static const ListKind kind = {
        "Find where to take the task in hand",
        .place = LIST_DOCKED,
        .buttons = {{K_ENTER, "take it there"}, {K_ESCAPE, "back"}},
        .load = task_table_load,
        .draw_item = task_table_draw_item,
        .choose = choose,
        .search_text = name_and_window,
        .filter_hint = "type a task's name, or a window such as W2",
        .select = aim_at_item,
        .key = cancel_search,
        .release = task_table_release,
    };
    Destinations *destinations = NEW(Destinations);
    *destinations = (Destinations){{.order = BY_WINDOW}, context->work->selection};
    open_at_selection(context, &kind, &destinations->table);
    go_back(destinations, context->work);
}

static Phrase name_of(const List *list, int32_t item)
{
    return phrase("%s", task_table_row(list, item)->name);
}

void tasks_find(ViewContext *context)
{
    static const ListKind kind = {
        "Find a task",
        "There are no tasks yet.",
        LIST_DOCKED,
        .buttons = {{K_ENTER, "go there"}, {K_ESCAPE, "close"}},
        .load = task_table_load,
        .draw_item = task_table_draw_item,
        .choose = choose,
        .search_text = name_of,
        .select = select_item,
        .release = task_table_release,
    };
    if (context->work->hold.active) {
        find_destination(context);
        return;
    }
    work_end_preview(context->work);
    open_at_selection(context, &kind, NEW(TaskTable));
}
