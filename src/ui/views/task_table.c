#include "ui/views/task_table.h"

#include "base/memory.h"
#include "model/loan.h"

#include <math.h>
#include <strings.h>

/* Columns give way until the names have this much room, if they need it. */
enum { NARROWEST_NAME = 8, ROOM_FOR_NAMES = 12, WIDEST_NAME = 40 };

static const struct {
    const char *heading;
    int32_t width, width_with_periods; /* 0 leaves the column out; the name takes the rest */
} columns[TASK_COLUMN_COUNT] = {{"task", 0, 0},      {"DAL", -5, -5},         {"window", -8, -7},
                                {"cluster", -9, -8}, {"period", 0, -8},       {"slices", 0, -7},
                                {"ms", -7, -8},      {"margin", -8, -8},      {"in ms", -9, -9},
                                {"slope", -7, -6},   {"intercept", -11, -10}, {"W·ms", -8, -7},
                                {"pin", -6, -4}};

/* As pen_column takes them; 0 for a column that is left out. */
typedef struct {
    int32_t of[TASK_COLUMN_COUNT];
} Widths;

static Widths widths_of(const List *list)
{
    static const TaskColumn giving_way[] = {BY_MARGIN_TIME, BY_ENERGY, BY_SLOPE, BY_INTERCEPT};
    const TaskTable *table = list->state;
    Widths widths = {{0}};
    /* A list that is not laid out yet has room for everything. */
    int32_t rest = list->areas.items.width > 0 ? list->areas.items.width : INT16_MAX;
    for (TaskColumn column = BY_NAME + 1; column < TASK_COLUMN_COUNT; column++) {
        if (column != BY_CRITICALITY || table->has_criticality)
            widths.of[column] =
                table->has_periods ? columns[column].width_with_periods : columns[column].width;
        rest += widths.of[column];
    }
    int32_t wanted = CLAMP(table->longest_name, NARROWEST_NAME, ROOM_FOR_NAMES);
    for (int32_t i = 0; i < COUNT_OF(giving_way) && rest < wanted; i++) {
        rest -= widths.of[giving_way[i]];
        widths.of[giving_way[i]] = 0;
    }
    widths.of[BY_NAME] = CLAMP(rest, NARROWEST_NAME, WIDEST_NAME);
    return widths;
}

/* LEVEL_B is shown as B. */
static const char *level_of(const Task *task)
{
    static const char prefix[] = "LEVEL_";
    const char *level = task->criticality ? task->criticality : "-";
    return strncmp(level, prefix, strlen(prefix)) == 0 ? level + strlen(prefix) : level;
}

static double margin_value(const Margins *margins, int32_t task, TaskColumn column)
{
    if (!margins->tasks)
        return NAN;
    return (double)(column == BY_MARGIN ? margin_thousandths(margins->tasks[task])
                                        : margins->tasks[task].growth);
}

static double cell_value(const Evaluation *evaluation, const TaskRow *row, TaskColumn column)
{
    const Design *design = evaluation->design;
    Pin pin = design->schedule.pins[row->task];
    if (column == BY_NAME || column == BY_PIN)
        return column == BY_NAME ? 0 : (pin.cluster != NONE) + 2 * (pin.window != NONE);
    if (column == BY_CRITICALITY)
        return (unsigned char)level_of(&design->problem->tasks[row->task])[0];
    if (column == BY_PERIOD)
        return duration_ms(problem_period(design->problem, row->task));
    if (column == BY_MARGIN || column == BY_MARGIN_TIME)
        return margin_value(&evaluation->margins, row->task, column);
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

static bool is_assumed(const Design *design, const TaskRow *row, TaskColumn column)
{
    return design->problem->tasks[row->task].lent_kernel && column >= BY_SLOPE &&
           column <= BY_ENERGY;
}

static Phrase cell_text(const Evaluation *evaluation, const TaskRow *row, TaskColumn column)
{
    static const char *const pins[] = {"", "C", "W", "C W"};
    const Design *design = evaluation->design;
    double value = cell_value(evaluation, row, column);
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
        return column == BY_WINDOW ? phrase("W%d", row->seat.window + 1)
                                   : phrase("%s", row->cluster);
    if (column == BY_MARGIN || column == BY_MARGIN_TIME)
        return column == BY_MARGIN ? margin_percent((int64_t)value)
                                   : duration_number((Duration)value);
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
    const TaskRow *x = a;
    const TaskRow *y = b;
    if (x->key != y->key)
        return COMPARE(x->key, y->key);
    int order = by_name(x->name, y->name);
    return order != 0 ? order : COMPARE(x->task, y->task);
}

static int by_falling_key(const void *a, const void *b)
{
    return by_key(b, a);
}

int32_t task_table_load(List *list, ViewContext *context)
{
    TaskTable *table = list->state;
    const Design *design = work_design(context->work);
    int32_t count = design->problem->task_count;
    Seat *seats = schedule_seats(&design->schedule);
    table->has_periods = problem_has_periods(design->problem);
    list->title = phrase("%s%s", list->kind->title,
                         loan_count(design->problem) > 0 ? " (~ is assumed from a kernel)" : "");
    table->has_criticality = false;
    table->longest_name = 0;
    for (int32_t task = 0; task < count; task++) {
        int32_t width = text_width(design->problem->tasks[task].name);
        table->longest_name = MAX(table->longest_name, width);
        table->has_criticality |= design->problem->tasks[task].criticality != NULL;
    }
    table->order = widths_of(list).of[table->order] != 0 ? table->order : BY_NAME;
    free(table->rows);
    table->rows = NEW_ARRAY(TaskRow, count);
    for (int32_t task = 0; task < count; task++) {
        TaskRow *row = &table->rows[task];
        int32_t cluster = seats[task].cluster;
        *row = (TaskRow){task, seats[task], design->problem->tasks[task].name,
                         cluster == NONE ? "" : design->problem->clusters[cluster].name, 0};
        row->key = cell_value(&context->work->copy.evaluation, row, table->order);
        row->key = isnan(row->key) ? -INFINITY : row->key;
    }
    qsort(table->rows, (size_t)count, sizeof(TaskRow), table->falling ? by_falling_key : by_key);
    free(seats);
    return count;
}

void task_table_draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    const TaskRow *row = task_table_row(list, item);
    Widths widths = widths_of(list);
    pen_column(pen, ROLE_STRONG, widths.of[BY_NAME], row->name);
    for (TaskColumn column = BY_NAME + 1; column < TASK_COLUMN_COUNT; column++)
        if (widths.of[column] != 0)
            pen_column(pen, is_assumed(work_design(work), row, column) ? ROLE_WARNING : ROLE_TEXT,
                       widths.of[column], cell_text(&work->copy.evaluation, row, column).text);
}

void task_table_draw_heading(const List *list, Pen *pen)
{
    const TaskTable *table = list->state;
    Widths widths = widths_of(list);
    for (TaskColumn column = 0; column < TASK_COLUMN_COUNT; column++)
        if (widths.of[column] != 0)
            list_heading(pen, (int32_t)column, widths.of[column], columns[column].heading,
                         column != table->order ? ""
                         : table->falling       ? "▼"
                                                : "▲");
}

/* The largest figures are of most interest, but of the margins it is the smallest. */
static bool falls_at_first(int32_t column)
{
    return column >= BY_SLICES && column != BY_MARGIN && column != BY_MARGIN_TIME;
}

bool task_table_sort(List *list, ViewContext *context, Key key)
{
    TaskTable *table = list->state;
    Widths widths = widths_of(list);
    int32_t column = list_sort_column((int32_t)table->order, TASK_COLUMN_COUNT, key);
    while (key < K_COLUMN && column != NONE && widths.of[column] == 0)
        column = list_sort_column(column, TASK_COLUMN_COUNT, key);
    if (column == NONE && key != 'r')
        return false;
    table->falling = column == NONE || column == (int32_t)table->order ? !table->falling
                                                                       : falls_at_first(column);
    table->order = column == NONE ? table->order : (TaskColumn)column;
    list->position = 0;
    list_reload(list, context);
    return true;
}

void task_table_release(List *list, ViewContext *context)
{
    (void)context;
    free(((TaskTable *)list->state)->rows);
}
