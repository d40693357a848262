#include "formats/table/import_periods.h"

#include "base/memory.h"
#include "formats/table/import_cells.h"
#include "formats/table/quantities.h"
#include "model/timing.h"

/* The relative error that is put down to floating-point rounding. */
#define NOISE 1e-13
/* How far a row's period and rate may differ, as one of them is usually rounded. */
#define AGREEMENT 0.01

static bool read_rate(const Table *table, int32_t row, int32_t column, double *ms, Error *error)
{
    double hertz;
    if (!table_quantity(table, row, column, QUANTITY_RATE, &hertz, error))
        return false;
    *ms = 1e3 / hertz;
    return (*ms >= duration_ms(1) && *ms <= duration_ms(DURATION_LIMIT)) ||
           TABLE_FAIL(table, row, column, error,
                      "expected a rate from 0.000001 to 1000000 Hz, found '%s'",
                      text_abridged(table_cell(table, row, column)).text);
}

/* How often one cell says that a task runs. */
typedef struct {
    double ms;    /* NAN if it does not say */
    bool rounded; /* up, to a whole number of microseconds */
} Repetition;

/* The cell's unit decides between a period and a rate, and without one `usual` does. */
static bool read_repetition(const Table *table, int32_t row, int32_t column, Quantity usual,
                            Repetition *read, Error *error)
{
    *read = (Repetition){NAN, false};
    if (import_says_nothing(table_cell(table, row, column)))
        return true;
    const Unit *unit = table_unit(table, row, column, usual);
    if ((unit ? unit->quantity : usual) == QUANTITY_RATE)
        return read_rate(table, row, column, &read->ms, error);
    Duration period;
    Phrase rounding;
    if (!table_time(table, row, column, 1, &period, &rounding, error))
        return false;
    *read = (Repetition){duration_ms(period), rounding.text[0] != '\0'};
    return true;
}

static bool read_period(const Table *table, const TaskColumns *columns, int32_t row, double *ms,
                        Error *error)
{
    Repetition period;
    Repetition rate;
    if (!read_repetition(table, row, columns->rate, QUANTITY_RATE, &rate, error) ||
        !read_repetition(table, row, columns->period, QUANTITY_TIME, &period, error))
        return false;
    if (fabs(period.ms - rate.ms) > AGREEMENT * rate.ms)
        return TABLE_FAIL(
            table, row, columns->period, error,
            "the period is %.10g ms, but the row's rate means %.6g ms; correct one of them",
            period.ms, rate.ms);
    *ms = fmin(period.rounded ? NAN : period.ms, rate.rounded ? NAN : rate.ms);
    if (!isnan(*ms) || !(period.rounded || rate.rounded))
        return true;
    int32_t column = period.rounded ? columns->period : columns->rate;
    return TABLE_FAIL(table, row, column, error,
                      "'%s' is not a whole number of microseconds; shorten it to %.10g ms, or give "
                      "a rate in Hz",
                      text_abridged(table_cell(table, row, column)).text,
                      fmax(fmin(period.ms, rate.ms) - duration_ms(1), duration_ms(1)));
}

bool import_read_timing(const Table *table, const TaskColumns *columns, int32_t row,
                        StatedTiming *timing, Error *error)
{
    double ms;
    double slices;
    if (!read_period(table, columns, row, &ms, error) ||
        !table_quantity(table, row, columns->slices, QUANTITY_NUMBER, &slices, error))
        return false;
    if (!isnan(slices) && (slices < 1 || slices > MINOR_FRAME_LIMIT || slices != floor(slices)))
        return TABLE_FAIL(table, row, columns->slices, error,
                          "expected a whole number from 1 to %d, found '%s'", MINOR_FRAME_LIMIT,
                          text_abridged(table_cell(table, row, columns->slices)).text);
    *timing = (StatedTiming){isnan(ms) ? 0 : ms, isnan(slices) ? 0 : (int32_t)slices};
    return true;
}

bool import_check_deadline(const Table *table, const TaskColumns *columns, int32_t row,
                           double period_ms, Error *error)
{
    int32_t column = columns->deadline;
    const char *cell = table_cell(table, row, column);
    if (import_says_nothing(cell) || table_key_is(table_key(cell).text, "period|t|implicit|0"))
        return true;
    double ms;
    if (!table_quantity(table, row, column, QUANTITY_TIME, &ms, error))
        return false;
    /* The period of a rate such as 60 Hz cannot be typed exactly. */
    bool is_exact = fabs(remainder(period_ms, duration_ms(1))) < 1e-9;
    return ms >= period_ms * (1 - (is_exact ? NOISE : AGREEMENT)) ||
           TABLE_FAIL(table, row, column, error,
                      "a deadline of %.10g ms cannot be honoured, since the task may run anywhere "
                      "in its period of %.10g ms; shorten the period to the deadline, or remove "
                      "the deadline",
                      ms, period_ms);
}

static bool is_in_fine_unit(const Table *table, int32_t row, int32_t column)
{
    if (import_says_nothing(table_cell(table, row, column)))
        return false;
    const Unit *unit = table_unit(table, row, column, QUANTITY_TIME);
    return unit && unit->quantity == QUANTITY_TIME && unit->scale < 1;
}

bool import_is_fine_grained(const Table *table, const TaskColumns *columns)
{
    bool fine = false;
    for (int32_t row = 1; row < table->row_count && !fine; row++) {
        StatedTiming timing;
        bool exact;
        Error reported_with_its_row;
        if (import_read_timing(table, columns, row, &timing, &reported_with_its_row))
            fine = duration_from_ms(timing.period_ms, &exact) % MILLISECOND != 0 || !exact;
        fine |= is_in_fine_unit(table, row, columns->period);
        for (int32_t k = 0; k < CLUSTER_LIMIT; k++)
            fine |= is_in_fine_unit(table, row, columns->fields[k][FIELD_TIME]);
    }
    return fine;
}

/* A task that has a period. */
typedef struct {
    int32_t task;
    double stated_ms;
    double steps; /* the period as a Duration, but not yet whole */
} Periodic;

static int by_period(const void *a, const void *b)
{
    const Periodic *x = a;
    const Periodic *y = b;
    return x->stated_ms != y->stated_ms ? COMPARE(x->stated_ms, y->stated_ms)
                                        : COMPARE(x->task, y->task);
}

static double whole_part(double value)
{
    return floor(value * (1 + NOISE));
}

static bool is_whole(double value)
{
    return value - whole_part(value) <= NOISE * value;
}

static bool all_multiples_of(const Periodic *tasks, int32_t count, double step)
{
    for (int32_t i = 0; i < count; i++)
        if (!is_whole(tasks[i].steps / step))
            return false;
    return true;
}

static void harmonise(Periodic *tasks, int32_t count)
{
    double multiple = 1;
    for (int32_t i = 1; i < count; i++) {
        multiple *= whole_part(tasks[i].steps / tasks[0].steps / multiple);
        tasks[i].steps = tasks[0].steps * multiple;
    }
}

/* 60 and 30 Hz, rounded down one by one to 16.666 and 33.333 ms, would have no useful common
 * divisor. So their common divisor is rounded down, which keeps the periods' ratios. */
static void round_together(Periodic *tasks, int32_t count, Duration tick)
{
    for (int32_t parts = 1; parts <= MINOR_FRAME_LIMIT && tasks[0].steps >= parts; parts++) {
        double divisor = tasks[0].steps / parts;
        if (!all_multiples_of(tasks, count, divisor))
            continue;
        double step = tick > 0 && (double)tick <= divisor ? (double)tick : 1;
        for (int32_t i = 0; i < count; i++)
            tasks[i].steps = round(tasks[i].steps / divisor) * whole_part(divisor / step) * step;
        return;
    }
}

static void note_changes(const Problem *problem, const Periodic *tasks, int32_t count,
                         Buffer *notes)
{
    for (int32_t i = 0; i < count; i++) {
        const Task *task = &problem->tasks[tasks[i].task];
        double stated = tasks[i].stated_ms;
        if (duration_ms(task->period) >= stated * (1 - NOISE))
            continue;
        if (i == 0 || tasks[i - 1].stated_ms != stated)
            buffer_format(notes, "shortened the period from %.10g to %s for", stated,
                          duration_text(task->period).text);
        bool last = i + 1 == count || tasks[i + 1].stated_ms != stated;
        buffer_format(notes, " %s%c", text_abridged(task->name).text, last ? '\n' : ',');
    }
}

/* Returns how many tasks have a period. */
static int32_t choose_periods(Problem *problem, const StatedTiming *stated, ImportOptions options,
                              Buffer *notes)
{
    Periodic *tasks = NEW_ARRAY(Periodic, problem->task_count);
    int32_t count = 0;
    for (int32_t task = 0; task < problem->task_count; task++)
        if (stated[task].period_ms > 0)
            tasks[count++] =
                (Periodic){task, stated[task].period_ms, stated[task].period_ms * MILLISECOND};
    qsort(tasks, (size_t)count, sizeof *tasks, by_period);
    if (options.harmonise)
        harmonise(tasks, count);
    if (!all_multiples_of(tasks, count, 1)) {
        buffer_add(notes, "a rate has no period in whole microseconds, so the periods are rounded "
                          "down, and the tasks run a little more often\n");
        round_together(tasks, count, options.tick);
    }
    for (int32_t i = 0; i < count; i++)
        problem->tasks[tasks[i].task].period = (Duration)whole_part(tasks[i].steps);
    note_changes(problem, tasks, count, notes);
    free(tasks);
    return count;
}

static void set_slices(Problem *problem, const StatedTiming *stated, int32_t for_all, Buffer *notes)
{
    bool overruled = false;
    for (int32_t task = 0; task < problem->task_count; task++) {
        int32_t own = stated[task].max_slices;
        problem->tasks[task].max_slices = for_all > 0 ? for_all : MAX(own, 1);
        overruled |= own > 0 && own != problem->tasks[task].max_slices;
    }
    if (overruled)
        buffer_format(notes, "every task may have %s, in place of what the table says\n",
                      text_counted(for_all, "slice").text);
}

bool import_set_periods(Problem *problem, const StatedTiming *stated, ImportOptions options,
                        Buffer *notes, Error *error)
{
    set_slices(problem, stated, options.max_slices, notes);
    int32_t count = choose_periods(problem, stated, options, notes);
    problem->frame = options.frame > 0 ? options.frame : timing_common_frame(problem);
    if (problem->frame == 0)
        return FAIL(error, "the table has no periods or rates, so import needs --frame");
    if (problem->frame == NONE)
        return FAIL(error,
                    "the periods have no common multiple up to %s; shorten them until each divides "
                    "the next, as --harmonise does",
                    duration_text(DURATION_LIMIT).text);
    Phrase without = {""};
    for (int32_t task = 0; task < problem->task_count && count > 0; task++)
        if (problem->tasks[task].period == 0)
            phrase_add_item(&without, text_abridged(problem->tasks[task].name).text);
    if (without.text[0])
        buffer_format(notes, "these tasks have no period, so they run once in the %s frame: %s\n",
                      duration_text(problem->frame).text, without.text);
    return true;
}

Duration import_grain(const Problem *problem, Duration tick)
{
    Duration common = duration_gcd(tick, problem->frame);
    for (int32_t task = 0; task < problem->task_count; task++) {
        common = duration_gcd(common, problem->tasks[task].period);
        for (int32_t k = 0; k < problem->cluster_count; k++)
            common = duration_gcd(common, problem_option(problem, task, k)->time);
    }
    Duration grain = MILLISECOND;
    while (common % grain != 0)
        grain /= 10;
    return grain;
}

bool import_settle(Problem *problem, ImportOptions options, Error *error)
{
    if (timing_settle(problem, error))
        return true;
    const Error cause = *error;
    Duration common = timing_common_frame(problem);
    if (common == 0 || (common != NONE && problem->frame % common == 0))
        return false;
    return FAIL(error, "%s; without --frame the frame follows from the periods%s", cause.message,
                options.harmonise ? "" : ", and --harmonise shortens them to fit each other");
}
