#include "formats/table/import_rows.h"

#include "base/memory.h"
#include "formats/table/import_cells.h"
#include "formats/table/quantities.h"

#include <ctype.h>
#include <math.h>

/* Returns the column that says which cluster a row's time is for, or NONE. Where there is no other,
 * the time is for the cluster on which the task runs, which a configuration knows by itself. */
static int32_t cluster_column(const Importer *importer)
{
    const TaskColumns *columns = &importer->columns;
    bool by_affinity = columns->cluster == NONE && !columns->wide && !importer->partial;
    return by_affinity ? columns->affinity : columns->cluster;
}

static bool find_task(Importer *importer, int32_t row, int32_t *task)
{
    const Table *table = &importer->table;
    int32_t column = importer->columns.task;
    const char *name = table_cell(table, row, column);
    if (!name[0])
        return TABLE_FAIL(table, row, column, importer->error, "expected a task's name%s",
                          row > 1 && importer->columns.cluster != NONE
                              ? "; if the cell is merged with the one above, repeat the name"
                              : "");
    if (!importer->partial && table_filled_cells(table, row) == 1)
        return TABLE_FAIL(
            table, row, NONE, importer->error,
            "%s has no time on any cluster; if the row only heads a section, put # before it",
            text_abridged(name).text);
    *task = names_find(&importer->names, name);
    if (*task != NONE)
        return cluster_column(importer) != NONE ||
               TABLE_FAIL(table, row, column, importer->error, "%s is in row %d already",
                          text_abridged(name).text,
                          table->rows[importer->task_rows[*task].row].number);
    if (importer->problem->task_count == TASK_LIMIT)
        return TABLE_FAIL(table, row, NONE, importer->error, "more tasks than the limit of %d",
                          TASK_LIMIT);
    *task = problem_add_task(importer->problem, name, NULL);
    names_add(&importer->names, name, *task);
    importer->task_rows[*task] = (TaskRows){.row = row, .kernel = NONE};
    return true;
}

static bool read_kernel_and_command(Importer *importer, int32_t row, int32_t task)
{
    const Table *table = &importer->table;
    const TaskColumns *columns = &importer->columns;
    const char *cell = table_cell(table, row, columns->kernel);
    const char *name = table_key_is(cell, "-|–|—|n/a|N/A") ? "" : cell;
    TaskRows *rows = &importer->task_rows[task];
    if (name[0] && !importer->platform)
        return TABLE_FAIL(table, row, columns->kernel, importer->error,
                          "a kernel needs a platform; name the board with --platform");
    if (name[0]) {
        Error unknown;
        int32_t kernel = platform_choose_kernel(importer->platform, name, &unknown);
        if (kernel == NONE)
            return TABLE_FAIL(table, row, columns->kernel, importer->error, "%s", unknown.message);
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

static bool read_time(Importer *importer, int32_t row, int32_t column, Duration *time)
{
    const Table *table = &importer->table;
    Phrase rounding;
    if (!table_time(table, row, column, importer->keeps_fractions ? 1 : MILLISECOND, time,
                    &rounding, importer->error))
        return false;
    if (rounding.text[0] && importer->rounded++ == 0)
        table_format_error(table, row, column, &importer->first_rounded, "%s", rounding.text);
    return true;
}

static bool read_coefficient(const Importer *importer, int32_t row, int32_t column, double *value)
{
    *value = NAN;
    if (import_says_nothing(table_cell(&importer->table, row, column)))
        return true;
    return table_quantity(&importer->table, row, column, QUANTITY_POWER, value, importer->error) &&
           (!(fabs(*value) > COEFFICIENT_LIMIT) ||
            TABLE_FAIL(&importer->table, row, column, importer->error, "expected at most %d W",
                       COEFFICIENT_LIMIT));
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
        return TABLE_FAIL(table, row, cluster_column(importer), importer->error,
                          "an earlier row has this task on this cluster");
    if (time[0] && import_says_nothing(time)) {
        rows->barred |= 1U << cluster;
        return true;
    }
    if (!read_coefficient(importer, row, fields[FIELD_SLOPE], &option->slope) ||
        !read_coefficient(importer, row, fields[FIELD_INTERCEPT], &option->intercept))
        return false;
    if (importer->partial)
        return !time[0] || read_time(importer, row, fields[FIELD_TIME], &option->time);
    bool has_kernel = rows->kernel != NONE;
    bool blank = !time[0] && isnan(option->slope) && isnan(option->intercept);
    if (!time[0] && (has_kernel || (blank && importer->columns.wide)))
        return true;
    if (fields[FIELD_TIME] == NONE)
        return TABLE_FAIL(table, row, NONE, importer->error, "has coefficients but no time for %s",
                          text_abridged(importer->problem->clusters[cluster].name).text);
    if (!read_time(importer, row, fields[FIELD_TIME], &option->time))
        return false;
    Field missing = isnan(option->slope) ? FIELD_SLOPE : FIELD_INTERCEPT;
    if (has_kernel || isnan(option->slope) == isnan(option->intercept))
        return true;
    return TABLE_FAIL(table, row, fields[missing], importer->error,
                      "expected %s for %s, or a kernel",
                      missing == FIELD_SLOPE ? "slope_w" : "intercept_w",
                      text_abridged(importer->problem->clusters[cluster].name).text);
}

static bool read_whereabouts(const Importer *importer, int32_t row, int32_t column,
                             Whereabouts *where)
{
    const Table *table = &importer->table;
    const Problem *chip = importer->problem;
    const char *cell = table_cell(table, row, column);
    bool is_affinity = column == importer->columns.affinity;
    /* A bare number in a column of clusters might count the clusters as well as the cores. */
    int64_t number;
    bool takes_numbers = !table_key_is(table->columns[column].key.text, "cluster|processor") ||
                         !text_to_integer(cell, &number);
    if (import_read_whereabouts(chip, cell, where) && (is_affinity || cell[0]) &&
        (where->by_name || !where->by_core || (is_affinity && takes_numbers)))
        return true;
    if (!importer->platform)
        return TABLE_FAIL(table, row, column, importer->error,
                          "cluster '%s' needs a platform; name the board with --platform",
                          text_abridged(cell).text);
    if (is_affinity && takes_numbers)
        return TABLE_FAIL(table, row, column, importer->error,
                          "expected clusters or the numbers of cores (%s), found '%s'",
                          import_core_numbers(chip).text, text_abridged(cell).text);
    Phrase names = {""};
    for (int32_t k = 0; k < chip->cluster_count; k++)
        phrase_add_item(&names, chip->clusters[k].name);
    return TABLE_FAIL(table, row, column, importer->error,
                      "expected one of the platform's clusters (%s), found '%s'", names.text,
                      text_abridged(cell).text);
}

static bool read_affinity(Importer *importer, int32_t row, int32_t task)
{
    int32_t column = importer->columns.affinity;
    Whereabouts where;
    if (!table_cell(&importer->table, row, column)[0])
        return true;
    if (!read_whereabouts(importer, row, column, &where))
        return false;
    importer->task_rows[task].affinity |= where.clusters;
    importer->names_cores |= where.by_core;
    return true;
}

/* Reads a row that has one time, for whichever clusters the row names. */
static bool read_long_row(Importer *importer, int32_t row, int32_t task)
{
    const Problem *problem = importer->problem;
    const TaskColumns *columns = &importer->columns;
    int32_t column = cluster_column(importer);
    Whereabouts where = {.clusters = importer->partial ? 1 : import_all_clusters(problem)};
    if (column != NONE && !read_whereabouts(importer, row, column, &where))
        return false;
    TaskRows *rows = &importer->task_rows[task];
    rows->time_is_spread |= import_only_cluster(where.clusters) == NONE &&
                            columns->cluster == NONE && !columns->time_is_chosen;
    if (rows->time_is_spread && rows->kernel != NONE)
        return TABLE_FAIL(&importer->table, row, columns->fields[0][FIELD_TIME], importer->error,
                          "the kernel scales this time to the other clusters, but nothing says "
                          "which cluster it is for; add a column cluster, or put the cluster in "
                          "the heading, as in 'WCET %s'",
                          text_abridged(problem->clusters[0].name).text);
    int32_t rounded_before = importer->rounded;
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if ((where.clusters >> k & 1) && !read_option(importer, row, task, k, columns->fields[0]))
            return false;
    importer->rounded = MIN(importer->rounded, rounded_before + 1);
    return true;
}

static bool read_row(Importer *importer, int32_t row)
{
    const Problem *problem = importer->problem;
    const TaskColumns *columns = &importer->columns;
    int32_t task;
    if (!find_task(importer, row, &task) || !read_kernel_and_command(importer, row, task) ||
        !read_criticality(importer, row, task) || !read_timing(importer, row, task) ||
        !read_affinity(importer, row, task))
        return false;
    if (!columns->wide)
        return read_long_row(importer, row, task);
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (!read_option(importer, row, task, k, columns->fields[k]))
            return false;
    return true;
}

bool importer_open(Importer *importer, const char *bytes, size_t size, ImportOptions options,
                   Buffer *notes)
{
    Table *table = &importer->table;
    if (!table_parse(bytes, size, TASK_KEYS, table, importer->error))
        return false;
    importer->task_rows = NEW_ARRAY(TaskRows, table->row_count);
    importer->timings = NEW_ARRAY(StatedTiming, table->row_count);
    if (table->guessed_encoding)
        buffer_add(notes, "not UTF-8; read as Windows-1252\n");
    return import_find_columns(table, importer->problem, importer->partial, options,
                               &importer->columns, notes, importer->error);
}

bool importer_read_rows(Importer *importer)
{
    for (int32_t row = 1; row < importer->table.row_count; row++)
        if (!read_row(importer, row))
            return false;
    return true;
}

bool importer_check_deadlines(const Importer *importer, const double *periods_ms)
{
    const Table *table = &importer->table;
    for (int32_t row = 1; row < table->row_count; row++) {
        int32_t task = names_find(&importer->names, table_cell(table, row, importer->columns.task));
        if (periods_ms[task] > 0 && !import_check_deadline(table, &importer->columns, row,
                                                           periods_ms[task], importer->error))
            return false;
    }
    return true;
}

void importer_note_cells(const Importer *importer, Buffer *notes)
{
    if (importer->names_cores)
        buffer_format(notes,
                      "a core's number keeps a task on that core's cluster, but not on that very "
                      "core (%s)\n",
                      import_core_numbers(importer->problem).text);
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
