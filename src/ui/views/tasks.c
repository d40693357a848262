/* Two lists of the tasks: a table that can be sorted, and a search by name. */
#include "base/memory.h"
#include "model/loan.h"
#include "ui/views/views.h"
#include "ui/widgets/list.h"

#include <math.h>
#include <strings.h>

typedef enum {
    BY_NAME,
    BY_CRITICALITY,
    BY_WINDOW,
    BY_CLUSTER,
    BY_PERIOD,
    BY_SLICES,
    BY_TIME,
    BY_SLOPE,
    BY_INTERCEPT,
    BY_ENERGY,
    BY_PIN,
    COLUMN_COUNT
} Column;

static const struct {
    const char *heading;
    int32_t width, width_with_periods; /* 0 leaves the column out; the name takes the rest */
} columns[COLUMN_COUNT] = {{"task", 0, 0},      {"DAL", -5, -5},   {"window", -8, -7},
                           {"cluster", -9, -8}, {"period", 0, -8}, {"slices", 0, -7},
                           {"ms", -7, -8},      {"slope", -7, -6}, {"intercept", -11, -10},
                           {"W·ms", -8, -7},    {"pin", -6, -4}};

typedef struct {
    int32_t task;
    Seat seat;
    const char *name;
    double key;
} Row;

typedef struct {
    Row *rows;
    Column order;
    bool falling;
    bool has_periods, has_criticality;
} TaskTable;

static int32_t fixed_width(const TaskTable *table, Column column)
{
    if (column == BY_CRITICALITY && !table->has_criticality)
        return 0;
    return table->has_periods ? columns[column].width_with_periods : columns[column].width;
}

static bool is_shown(const TaskTable *table, Column column)
{
    return column == BY_NAME || fixed_width(table, column) != 0;
}

/* LEVEL_B is shown as B. */
static const char *level_of(const Task *task)
{
    static const char prefix[] = "LEVEL_";
    const char *level = task->criticality ? task->criticality : "-";
    return strncmp(level, prefix, strlen(prefix)) == 0 ? level + strlen(prefix) : level;
}

static double cell_value(const Design *design, const Row *row, Column column)
{
    Pin pin = design->schedule.pins[row->task];
    if (column == BY_NAME || column == BY_PIN)
        return column == BY_NAME ? 0 : (pin.cluster != NONE) + 2 * (pin.window != NONE);
    if (column == BY_CRITICALITY)
        return (unsigned char)level_of(&design->problem->tasks[row->task])[0];
    if (column == BY_PERIOD)
        return duration_ms(problem_period(design->problem, row->task));
    if (row->seat.window == NONE)
        return NAN;
    const Option *option = problem_option(design->problem, row->task, row->seat.cluster);
    Placement at = seat_placement(row->seat, row->task);
    CostTerms run = power_terms(design->problem, at.task, at.cluster,
                                placement_time(design->problem, at), MODEL_SM);
    const double values[] = {
        [BY_WINDOW] = row->seat.window,
        [BY_CLUSTER] = at.cluster,
        [BY_SLICES] = at.rhythm.slices,
        [BY_TIME] = duration_ms(option->time),
        [BY_SLOPE] = option->slope,
        [BY_INTERCEPT] = option->intercept,
        [BY_ENERGY] = run.fixed * placement_run_count(design->problem, at) / MILLISECOND,
    };
    return values[column];
}

static bool is_assumed(const Design *design, const Row *row, Column column)
{
    return design->problem->tasks[row->task].lent_kernel && column >= BY_SLOPE &&
           column <= BY_ENERGY;
}

static Phrase cell_text(const Design *design, const Row *row, Column column)
{
    static const char *const pins[] = {"", "C", "W", "C W"};
    double value = cell_value(design, row, column);
    if (column == BY_CRITICALITY)
        return phrase("%s", level_of(&design->problem->tasks[row->task]));
    if (column == BY_SLICES)
        return phrase("%s/%d", isnan(value) ? "-" : phrase("%.0f", value).text,
                      design->problem->tasks[row->task].max_slices);
    if (column == BY_PERIOD)
        return duration_number(problem_period(design->problem, row->task));
    if (is_assumed(design, row, column))
        return isnan(value) ? phrase("~") : phrase("~%.*f", column == BY_ENERGY ? 1 : 2, value);
    if (isnan(value))
        return phrase("%s", column == BY_WINDOW && !design->foreign ? "tray" : "-");
    if (column == BY_WINDOW || column == BY_CLUSTER)
        return column == BY_WINDOW
                   ? phrase("W%d", row->seat.window + 1)
                   : phrase("%s", design->problem->clusters[row->seat.cluster].name);
    if (column == BY_TIME)
        return duration_number(problem_option(design->problem, row->task, row->seat.cluster)->time);
    return column == BY_PIN ? phrase("%s", pins[(int32_t)value])
                            : phrase("%.*f", column == BY_ENERGY ? 1 : 2, value);
}

/* Numbers within names count by their value, so that task 2 comes before task 10. */
static int by_name(const char *a, const char *b)
{
    while (*a || *b) {
        size_t a_digits = strspn(a, "0123456789");
        size_t b_digits = strspn(b, "0123456789");
        bool numbers = a_digits > 0 && b_digits > 0;
        size_t step = numbers ? a_digits : 1;
        int order =
            numbers && a_digits != b_digits ? COMPARE(a_digits, b_digits) : strncasecmp(a, b, step);
        if (order != 0)
            return order;
        a += step;
        b += step;
    }
    return 0;
}

static int by_key(const void *a, const void *b)
{
    const Row *x = a;
    const Row *y = b;
    if (x->key != y->key)
        return COMPARE(x->key, y->key);
    int order = by_name(x->name, y->name);
    return order != 0 ? order : COMPARE(x->task, y->task);
}

static int by_falling_key(const void *a, const void *b)
{
    return by_key(b, a);
}

static int32_t load(List *list, ViewContext *context)
{
    TaskTable *table = list->state;
    const Design *design = work_design(context->work);
    int32_t count = design->problem->task_count;
    Seat *seats = schedule_seats(&design->schedule);
    table->has_periods = problem_has_periods(design->problem);
    list->title = phrase("%s%s", list->kind->title,
                         loan_count(design->problem) > 0 ? " (~ is assumed from a kernel)" : "");
    table->has_criticality = false;
    for (int32_t task = 0; task < count; task++)
        table->has_criticality |= design->problem->tasks[task].criticality != NULL;
    table->order = is_shown(table, table->order) ? table->order : BY_NAME;
    free(table->rows);
    table->rows = NEW_ARRAY(Row, count);
    for (int32_t task = 0; task < count; task++) {
        Row *row = &table->rows[task];
        *row = (Row){task, seats[task], design->problem->tasks[task].name, 0};
        row->key = cell_value(design, row, table->order);
        row->key = isnan(row->key) ? -INFINITY : row->key;
    }
    qsort(table->rows, (size_t)count, sizeof(Row), table->falling ? by_falling_key : by_key);
    free(seats);
    return count;
}

static int32_t column_width(const TaskTable *table, const Pen *pen, Column column)
{
    int32_t rest = pen_room(pen);
    for (Column other = BY_NAME + 1; other < COLUMN_COUNT; other++)
        rest += fixed_width(table, other);
    return column == BY_NAME ? CLAMP(rest, 8, 40) : fixed_width(table, column);
}

static void draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    const TaskTable *table = list->state;
    const Row *row = &table->rows[item];
    pen_column(pen, ROLE_STRONG, column_width(table, pen, BY_NAME), row->name);
    for (Column column = BY_NAME + 1; column < COLUMN_COUNT; column++)
        if (is_shown(table, column))
            pen_column(pen, is_assumed(work_design(work), row, column) ? ROLE_WARNING : ROLE_TEXT,
                       fixed_width(table, column), cell_text(work_design(work), row, column).text);
}

static void draw_heading(const List *list, Pen *pen)
{
    const TaskTable *table = list->state;
    for (Column column = 0; column < COLUMN_COUNT; column++)
        if (is_shown(table, column))
            list_heading(pen, (int32_t)column, column_width(table, pen, column),
                         columns[column].heading,
                         column != table->order ? ""
                         : table->falling       ? "▼"
                                                : "▲");
}

static void select_item(List *list, ViewContext *context, int32_t item)
{
    work_select_task(context->work, ((const TaskTable *)list->state)->rows[item].task);
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    select_item(list, context, item);
    list->view.closed = true;
}

static bool on_key(List *list, ViewContext *context, Key key)
{
    TaskTable *table = list->state;
    int32_t column = list_sort_column((int32_t)table->order, COLUMN_COUNT, key);
    while (key < K_COLUMN && column != NONE && !is_shown(table, (Column)column))
        column = list_sort_column(column, COLUMN_COUNT, key);
    if (column != NONE || key == 'r') {
        table->falling = column == NONE || column == (int32_t)table->order ? !table->falling
                                                                           : column >= BY_SLICES;
        table->order = column == NONE ? table->order : (Column)column;
        list->position = 0;
        list_reload(list, context);
        return true;
    }
    return false;
}

static Phrase search_text(const List *list, int32_t item)
{
    return phrase("%s", ((const TaskTable *)list->state)->rows[item].name);
}

static void release(List *list, ViewContext *context)
{
    (void)context;
    free(((TaskTable *)list->state)->rows);
}

static void open_at_selection(ViewContext *context, const ListKind *kind)
{
    int32_t task = work_selected_task(context->work, NULL);
    TaskTable *table = NEW(TaskTable);
    List *list = list_open(context->views, context, kind, table);
    for (int32_t item = 0; item < list->item_count; item++)
        if (table->rows[item].task == task)
            list_select_item(list, context, item);
}

void tasks_open(ViewContext *context)
{
    static const ListKind kind = {
        "Tasks",
        "There are no tasks yet. n adds one.",
        LIST_FULL,
        .buttons = {{K_ENTER, "go there"},
                    {K_RIGHT, "sort"},
                    {'r', "reverse"},
                    {'e', "edit"},
                    {'n', "new"},
                    {'D', "delete"},
                    {K_ESCAPE, "close"}},
        .action_keys = "endDpu",
        .load = load,
        .draw_item = draw_item,
        .choose = choose,
        .draw_heading = draw_heading,
        .select = select_item,
        .key = on_key,
        .release = release,
    };
    open_at_selection(context, &kind);
}

void tasks_find(ViewContext *context)
{
    static const ListKind kind = {
        "Find a task",         "There are no tasks yet.",
        LIST_DOCKED,           .buttons = {{K_ENTER, "go there"}, {K_ESCAPE, "close"}},
        .load = load,          .draw_item = draw_item,
        .choose = choose,      .search_text = search_text,
        .select = select_item, .release = release,
    };
    open_at_selection(context, &kind);
}
