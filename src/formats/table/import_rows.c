#include "formats/table/import_rows.h"

#include "base/memory.h"

#include <ctype.h>
#include <math.h>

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
    if (name[0] && !importer->platform)
        return TABLE_FAIL(table, row, columns->kernel, importer->error,
                          "a kernel needs a platform; name the board with --platform");
    if (name[0]) {
        int32_t kernel = platform_find_kernel(importer->platform, name);
        if (kernel == NONE)
            return TABLE_FAIL(
                table, row, columns->kernel, importer->error, "platform %s has no kernel '%s'",
                text_abridged(importer->platform->chip->platform).text, text_abridged(name).text);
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

/* Returns the capital letter of a level such as "b", "DAL B" or "LEVEL_B", or 0. */
static char level_letter(const char *cell)
{
    Phrase key = table_key(cell);
    const char *rest = key.text;
    static const char *const prefixes[] = {"dal", "_", "level", "_"};
    for (int32_t i = 0; i < COUNT_OF(prefixes); i++)
        if (strncmp(rest, prefixes[i], strlen(prefixes[i])) == 0)
            rest += strlen(prefixes[i]);
    /* A key drops punctuation, but "B+" and "<B" do not mean B. */
    bool is_bare = isalpha((unsigned char)cell[0]) && text_ends_with(cell, rest);
    return (char)(is_bare && strlen(rest) == 1 && strchr("abcde", *rest) ? *rest - 'a' + 'A' : 0);
}

static bool read_criticality(Importer *importer, int32_t row, int32_t task)
{
    const Table *table = &importer->table;
    int32_t column = importer->columns.criticality;
    const char *cell = table_cell(table, row, column);
    if (!cell[0])
        return true;
    char letter = level_letter(cell);
    /* A team's own scale changes no schedule, so it is no reason to refuse the table. */
    if (!letter && importer->unknown_levels++ == 0)
        table_format_error(table, row, column, &importer->first_unknown_level,
                           "expected a level from A to E, such as B, DAL B or LEVEL_B, found '%s'",
                           text_abridged(cell).text);
    if (!letter)
        return true;
    Phrase level = phrase("LEVEL_%c", letter);
    char **own = &importer->problem->tasks[task].criticality;
    if (*own && strcmp(*own, level.text) != 0)
        return TABLE_FAIL(table, row, column, importer->error,
                          "an earlier row gives this task another criticality");
    memory_set_string(own, level.text);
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
    TableUnit unit = importer->columns.time_units[importer->columns.wide ? cluster : 0];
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
    if (option->time > 0 || (rows->barred >> cluster & 1) ||
        (importer->partial && !(isnan(option->slope) && isnan(option->intercept))))
        return TABLE_FAIL(table, row, importer->columns.cluster, importer->error,
                          "an earlier row has this task on this cluster");
    if (says_cannot_run(time)) {
        rows->barred |= 1U << cluster;
        return true;
    }
    if (!read_coefficient(importer, row, fields[FIELD_SLOPE], &option->slope) ||
        !read_coefficient(importer, row, fields[FIELD_INTERCEPT], &option->intercept))
        return false;
    if (importer->partial)
        return !time[0] || read_time(importer, row, fields[FIELD_TIME], cluster, &option->time);
    bool has_kernel = table_cell(table, row, importer->columns.kernel)[0] || rows->kernel != NONE;
    bool blank = !time[0] && isnan(option->slope) && isnan(option->intercept);
    if (!time[0] && (has_kernel || (blank && importer->columns.wide)))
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

static bool read_cluster(const Importer *importer, int32_t row, int32_t *cluster)
{
    const Table *table = &importer->table;
    int32_t column = importer->columns.cluster;
    return table_cluster(table, row, column, importer->problem, cluster, importer->error) ||
           (!importer->platform &&
            TABLE_FAIL(table, row, column, importer->error,
                       "cluster '%s' needs a platform; name the board with --platform",
                       text_abridged(table_cell(table, row, column)).text));
}

static bool read_row(Importer *importer, int32_t row)
{
    const Problem *problem = importer->problem;
    const TaskColumns *columns = &importer->columns;
    int32_t task;
    if (!find_task(importer, row, &task) || !read_kernel_and_command(importer, row, task) ||
        !read_criticality(importer, row, task) || !read_timing(importer, row, task))
        return false;
    if (!columns->wide) {
        int32_t cluster = 0;
        return (columns->cluster == NONE || read_cluster(importer, row, &cluster)) &&
               read_option(importer, row, task, cluster, columns->fields[0]);
    }
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (!read_option(importer, row, task, k, columns->fields[k]))
            return false;
    return true;
}

bool importer_open(Importer *importer, const char *bytes, size_t size, Buffer *notes)
{
    Table *table = &importer->table;
    if (!table_parse(bytes, size, TASK_KEYS, table, importer->error))
        return false;
    importer->task_rows = NEW_ARRAY(TaskRows, table->row_count);
    importer->timings = NEW_ARRAY(StatedTiming, table->row_count);
    if (table->guessed_encoding)
        buffer_add(notes, "not UTF-8; read as Windows-1252\n");
    return import_find_columns(table, importer->problem, importer->partial, &importer->columns,
                               notes, importer->error);
}

bool importer_read_rows(Importer *importer)
{
    for (int32_t row = 1; row < importer->table.row_count; row++)
        if (!read_row(importer, row))
            return false;
    return true;
}

void importer_note_cells(const Importer *importer, Buffer *notes)
{
    if (importer->rounded > 0)
        buffer_format(notes, "rounded up %s, first in %s\n",
                      text_counted(importer->rounded, "fractional time").text,
                      importer->first_rounded.message);
    if (importer->unknown_levels > 0)
        buffer_format(notes, "left out the criticality in %s, first in %s\n",
                      text_counted(importer->unknown_levels, "row").text,
                      importer->first_unknown_level.message);
}

void importer_close(Importer *importer)
{
    free(importer->task_rows);
    free(importer->timings);
    names_free(&importer->names);
    table_free(&importer->table);
}

int32_t import_timed_cluster(const Problem *problem, int32_t task)
{
    int32_t timed = problem->cluster_count - 1;
    while (timed >= 0 && !problem_allows(problem, task, timed))
        timed--;
    return timed;
}

bool importer_complete_task(const Importer *importer, int32_t task, int32_t timed, Duration grain)
{
    const TaskRows *rows = &importer->task_rows[task];
    const Problem *problem = importer->problem;
    Option *options = problem->tasks[task].options;
    if (timed == NONE)
        return TABLE_FAIL(&importer->table, rows->row, NONE, importer->error,
                          "%s has no time on any cluster",
                          text_abridged(problem->tasks[task].name).text);
    for (int32_t k = 0; k < problem->cluster_count && rows->kernel != NONE; k++) {
        if (rows->barred >> k & 1)
            continue;
        int32_t from = options[k].time > 0 ? k : timed;
        Option given = platform_kernel_option_by(importer->platform, rows->kernel, k, from,
                                                 options[from].time, grain);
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
