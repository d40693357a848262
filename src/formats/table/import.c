#include "formats/table/import.h"

#include "base/file.h"
#include "base/memory.h"
#include "base/names.h"
#include "formats/table/import_periods.h"

#include <math.h>

/* What the rows of one task have said so far. */
typedef struct {
    int32_t row, kernel;
    uint32_t barred; /* a bit for each cluster that it must not run on */
} TaskRows;

typedef struct {
    const Platform *platform;
    ImportOptions options;
    Table table;
    TaskColumns columns;
    Problem *problem;
    Names names;
    TaskRows *task_rows;
    StatedTiming *timings; /* by task */
    bool keeps_fractions;  /* of a millisecond, in the tasks' times */
    Duration grain;        /* what times that a kernel supplies are rounded up to */
    int32_t rounded;
    Error first_rounded;
    Error *error;
} Importer;

static bool find_task(Importer *importer, int32_t row, int32_t *task)
{
    const Table *table = &importer->table;
    int32_t column = importer->columns.task;
    const char *name = table_cell(table, row, column);
    if (!name[0])
        return TABLE_FAIL(table, row, column, importer->error, "expected a task's name");
    *task = names_find(&importer->names, name);
    if (*task != NONE)
        return importer->columns.cluster != NONE ||
               TABLE_FAIL(table, row, column, importer->error, "%s is in row %d already",
                          text_abridged(name).text,
                          table->rows[importer->task_rows[*task].row].number);
    if (importer->problem->task_count == TASK_LIMIT)
        return TABLE_FAIL(table, row, NONE, importer->error, "more tasks than the limit of %d",
                          TASK_LIMIT);
    *task = problem_add_task(importer->problem, name, NULL);
    names_add(&importer->names, name, *task);
    importer->task_rows[*task] = (TaskRows){row, NONE, 0};
    return true;
}

static bool read_kernel_and_command(Importer *importer, int32_t row, int32_t task)
{
    const Table *table = &importer->table;
    const TaskColumns *columns = &importer->columns;
    const char *name = table_cell(table, row, columns->kernel);
    TaskRows *rows = &importer->task_rows[task];
    if (name[0]) {
        int32_t kernel = platform_find_kernel(importer->platform, name);
        if (kernel == NONE)
            return TABLE_FAIL(
                table, row, columns->kernel, importer->error, "platform %s has no kernel '%s'",
                text_abridged(importer->problem->platform).text, text_abridged(name).text);
        if (rows->kernel != NONE && rows->kernel != kernel)
            return TABLE_FAIL(table, row, columns->kernel, importer->error,
                              "an earlier row gives this task another kernel");
        rows->kernel = kernel;
    }
    const char *command = table_cell(table, row, columns->command);
    char **own = &importer->problem->tasks[task].command;
    if (command[0] && *own && strcmp(*own, command) != 0)
        return TABLE_FAIL(table, row, columns->command, importer->error,
                          "an earlier row gives this task another command");
    if (command[0] && !*own)
        *own = memory_string(command);
    return true;
}

static bool read_timing(Importer *importer, int32_t row, int32_t task)
{
    const Table *table = &importer->table;
    const TaskColumns *columns = &importer->columns;
    StatedTiming *known = &importer->timings[task];
    StatedTiming own;
    if (!import_read_timing(table, columns, row, &own, importer->error))
        return false;
    if (own.period_ms > 0 && known->period_ms > 0 && own.period_ms != known->period_ms)
        return TABLE_FAIL(table, row, columns->period != NONE ? columns->period : columns->rate,
                          importer->error, "an earlier row gives this task another period");
    if (own.max_slices > 0 && known->max_slices > 0 && own.max_slices != known->max_slices)
        return TABLE_FAIL(table, row, columns->slices, importer->error,
                          "an earlier row gives this task another number of slices");
    *known = (StatedTiming){fmax(known->period_ms, own.period_ms),
                            MAX(known->max_slices, own.max_slices)};
    return true;
}

static bool read_time(Importer *importer, int32_t row, int32_t column, int32_t cluster,
                      Duration *time)
{
    const Table *table = &importer->table;
    Phrase rounding;
    TableUnit unit = importer->columns.time_units[importer->columns.cluster == NONE ? cluster : 0];
    if (!table_duration(table, row, column, unit, importer->keeps_fractions ? 1 : MILLISECOND, time,
                        &rounding, importer->error))
        return false;
    if (rounding.text[0] && importer->rounded++ == 0)
        table_format_error(table, row, column, &importer->first_rounded, "%s", rounding.text);
    return true;
}

static bool read_coefficient(const Importer *importer, int32_t row, int32_t column, double *value)
{
    return table_number(&importer->table, row, column, "W", value, importer->error) &&
           (!(fabs(*value) > COEFFICIENT_LIMIT) ||
            TABLE_FAIL(&importer->table, row, column, importer->error, "expected at most %d W",
                       COEFFICIENT_LIMIT));
}

static bool says_cannot_run(const char *cell)
{
    return cell[0] && table_key_is(table_key(cell).text, "|n_a|na|none|–|—") && !strchr(cell, '?');
}

static bool read_option(Importer *importer, int32_t row, int32_t task, int32_t cluster,
                        const int32_t *fields)
{
    const Table *table = &importer->table;
    Option *option = &importer->problem->tasks[task].options[cluster];
    TaskRows *rows = &importer->task_rows[task];
    const char *time = table_cell(table, row, fields[FIELD_TIME]);
    if (option->time > 0 || (rows->barred >> cluster & 1))
        return TABLE_FAIL(table, row, importer->columns.cluster, importer->error,
                          "an earlier row has this task on this cluster");
    if (says_cannot_run(time)) {
        rows->barred |= 1U << cluster;
        return true;
    }
    if (!read_coefficient(importer, row, fields[FIELD_SLOPE], &option->slope) ||
        !read_coefficient(importer, row, fields[FIELD_INTERCEPT], &option->intercept))
        return false;
    bool has_kernel = table_cell(table, row, importer->columns.kernel)[0] || rows->kernel != NONE;
    bool blank = !time[0] && isnan(option->slope) && isnan(option->intercept);
    if (!time[0] && (has_kernel || (blank && importer->columns.cluster == NONE)))
        return true;
    if (fields[FIELD_TIME] == NONE)
        return TABLE_FAIL(table, row, NONE, importer->error, "has coefficients but no time for %s",
                          text_abridged(importer->problem->clusters[cluster].name).text);
    if (!read_time(importer, row, fields[FIELD_TIME], cluster, &option->time))
        return false;
    Field missing = isnan(option->slope) ? FIELD_SLOPE : FIELD_INTERCEPT;
    if (has_kernel || !(isnan(option->slope) || isnan(option->intercept)))
        return true;
    return TABLE_FAIL(table, row, fields[missing], importer->error,
                      "expected %s for %s, or a kernel",
                      missing == FIELD_SLOPE ? "slope_w" : "intercept_w",
                      text_abridged(importer->problem->clusters[cluster].name).text);
}

static bool read_row(Importer *importer, int32_t row)
{
    const Problem *problem = importer->problem;
    const TaskColumns *columns = &importer->columns;
    int32_t task;
    if (!find_task(importer, row, &task) || !read_kernel_and_command(importer, row, task) ||
        !read_timing(importer, row, task))
        return false;
    if (columns->cluster != NONE) {
        int32_t cluster;
        return table_cluster(&importer->table, row, columns->cluster, problem, &cluster,
                             importer->error) &&
               read_option(importer, row, task, cluster, columns->fields[0]);
    }
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (!read_option(importer, row, task, k, columns->fields[k]))
            return false;
    return true;
}

/* Fills in, from the task's kernel, the times and coefficients that its rows did not give. */
static bool complete_task(const Importer *importer, int32_t task)
{
    const TaskRows *rows = &importer->task_rows[task];
    const Problem *problem = importer->problem;
    Option *options = problem->tasks[task].options;
    int32_t timed = problem->cluster_count - 1;
    while (timed >= 0 && options[timed].time == 0)
        timed--;
    if (timed == NONE)
        return TABLE_FAIL(&importer->table, rows->row, NONE, importer->error,
                          "%s has no time on any cluster",
                          text_abridged(problem->tasks[task].name).text);
    for (int32_t k = 0; k < problem->cluster_count && rows->kernel != NONE; k++) {
        if (rows->barred >> k & 1)
            continue;
        int32_t from = options[k].time > 0 ? k : timed;
        Option given = platform_kernel_option_by(importer->platform, rows->kernel, k, from,
                                                 options[from].time, importer->grain);
        if (given.time == 0 &&
            (options[k].time == 0 || isnan(options[k].slope + options[k].intercept)))
            return TABLE_FAIL(
                &importer->table, rows->row, importer->columns.kernel, importer->error,
                "this kernel cannot supply the task's time and coefficients on %s; add them to the "
                "table, or give a time of - to keep the task off that cluster",
                text_abridged(problem->clusters[k].name).text);
        options[k] =
            (Option){options[k].time > 0 ? options[k].time : given.time,
                     isnan(options[k].slope) ? given.slope : options[k].slope,
                     isnan(options[k].intercept) ? given.intercept : options[k].intercept, NAN};
    }
    return true;
}

static bool share_a_cluster(const Problem *problem, int32_t one, int32_t other)
{
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (problem_allows(problem, one, k) && problem_allows(problem, other, k))
            return true;
    return false;
}

/* In long form, a typing mistake in one row's name would silently turn one task into two. */
static bool check_spellings(const Importer *importer, Buffer *notes)
{
    const Problem *problem = importer->problem;
    char **keys = NEW_ARRAY(char *, problem->task_count);
    Names seen = {0};
    Phrase confined = {""};
    bool valid = true;
    for (int32_t task = 0; task < problem->task_count && valid; task++) {
        Phrase name = text_abridged(problem->tasks[task].name);
        keys[task] = memory_string(table_key(problem->tasks[task].name).text);
        int32_t twin = names_add(&seen, keys[task], task) ? NONE : names_find(&seen, keys[task]);
        if (twin != NONE && !share_a_cluster(problem, task, twin))
            valid = TABLE_FAIL(&importer->table, importer->task_rows[task].row,
                               importer->columns.task, importer->error,
                               "'%s' and '%s' may be one task or two; if they are one, spell them "
                               "the same, and otherwise give them more distinct names",
                               text_abridged(problem->tasks[twin].name).text, name.text);
        bool runs_anywhere = true;
        for (int32_t k = 0; k < problem->cluster_count; k++)
            runs_anywhere &= problem_allows(problem, task, k);
        if (!runs_anywhere)
            phrase_add_item(&confined, name.text);
    }
    if (valid && confined.text[0])
        buffer_format(notes,
                      "these tasks lack a time for some cluster, so they cannot run there: %s\n",
                      confined.text);
    names_free(&seen);
    memory_free_strings(keys, problem->task_count);
    return valid;
}

static bool set_timing(Importer *importer, Buffer *notes)
{
    Problem *problem = importer->problem;
    ImportOptions options = importer->options;
    if (!import_set_periods(problem, importer->timings, options, notes, importer->error))
        return false;
    importer->grain = importer->keeps_fractions ? import_grain(problem, options.tick) : MILLISECOND;
    problem->tick = options.tick > 0 ? options.tick : importer->grain;
    if (!import_settle(problem, options, importer->error))
        return false;
    if (options.frame == 0)
        buffer_format(notes, "the frame is %s, the least common multiple of the periods\n",
                      duration_text(problem->frame).text);
    if (importer->keeps_fractions && options.tick == 0)
        buffer_format(notes, "chose a tick of %s, which divides every time and period\n",
                      duration_text(problem->tick).text);
    return true;
}

static bool read_table(Importer *importer, Buffer *notes)
{
    if (importer->table.guessed_encoding)
        buffer_add(notes, "not UTF-8; read as Windows-1252\n");
    if (!import_find_columns(&importer->table, importer->problem, &importer->columns, notes,
                             importer->error))
        return false;
    importer->keeps_fractions =
        importer->options.tick > 0 || import_is_fine_grained(&importer->table, &importer->columns);
    for (int32_t row = 1; row < importer->table.row_count; row++)
        if (!read_row(importer, row))
            return false;
    if (!set_timing(importer, notes))
        return false;
    for (int32_t task = 0; task < importer->problem->task_count; task++)
        if (!complete_task(importer, task))
            return false;
    if (importer->rounded > 0)
        buffer_format(notes, "rounded up %s, first in %s\n",
                      text_counted(importer->rounded, "fractional time").text,
                      importer->first_rounded.message);
    if (importer->rounded > 0 && !importer->keeps_fractions &&
        problem_has_periods(importer->problem))
        buffer_add(notes, "to keep fractions of a millisecond, give a tick, such as --tick 0.1\n");
    return importer->columns.cluster == NONE || check_spellings(importer, notes);
}

Problem *import_parse(const char *bytes, size_t size, const Platform *platform,
                      ImportOptions options, Buffer *notes, Error *error)
{
    Importer importer = {.platform = platform, .options = options, .error = error};
    if (!table_parse(bytes, size, TASK_KEYS, &importer.table, error))
        return NULL;
    importer.problem = platform_new_problem(platform, options.frame);
    importer.task_rows = NEW_ARRAY(TaskRows, importer.table.row_count);
    importer.timings = NEW_ARRAY(StatedTiming, importer.table.row_count);
    bool done = read_table(&importer, notes);
    free(importer.task_rows);
    free(importer.timings);
    names_free(&importer.names);
    table_free(&importer.table);
    if (done)
        return importer.problem;
    problem_release(importer.problem);
    return NULL;
}

Problem *import_load(const char *path, const Platform *platform, ImportOptions options,
                     Buffer *notes, Error *error)
{
    Buffer content;
    if (!file_read(path, &content, error))
        return NULL;
    Problem *problem = import_parse(content.text, content.size, platform, options, notes, error);
    buffer_free(&content);
    if (!problem)
        error_format_place(error, "%s", file_label(path));
    return problem;
}
