#include "formats/table/import_columns.h"

#include <string.h>

static const char *const field_keys[FIELD_COUNT] = {
    [FIELD_TIME] = "wcet_ms|wcet|time_ms|time|length_ms|length|wcetms",
    [FIELD_SLOPE] = "slope_w|slope|slopew",
    [FIELD_INTERCEPT] = "intercept_w|intercept|interceptw",
};

/* Returns the field that a heading such as "A53 WCET (ms)", "slope_A53_w" or "A53" gives for the
 * cluster, or FIELD_COUNT if it gives none. */
static Field wide_field(const char *heading, const char *cluster)
{
    Phrase key = phrase("_%s_", table_key(heading).text);
    Phrase name = phrase("_%s_", table_key(cluster).text);
    const char *found = strstr(key.text, name.text);
    if (!found || strlen(name.text) == 2)
        return FIELD_COUNT;
    Phrase rest = table_key(
        phrase("%.*s_%s", (int)(found - key.text), key.text, found + strlen(name.text)).text);
    Field field = table_key_is(rest.text, "|ms") ? FIELD_TIME : FIELD_COUNT;
    for (Field candidate = 0; candidate < FIELD_COUNT; candidate++)
        if (table_key_is(rest.text, field_keys[candidate]))
            field = candidate;
    return field;
}

static bool find_wide(const Table *table, const Problem *chip, TaskColumns *columns, Error *error)
{
    bool has_time = false;
    Phrase expected = {""};
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        for (int32_t column = 0; column < table->rows[0].cell_count; column++) {
            Field field = wide_field(table_cell(table, 0, column), chip->clusters[k].name);
            if (field == FIELD_COUNT)
                continue;
            if (columns->fields[k][field] != NONE)
                return TABLE_FAIL(table, 0, column, error, "column %d has the same meaning",
                                  columns->fields[k][field] + 1);
            columns->fields[k][field] = column;
        }
        has_time |= columns->fields[k][FIELD_TIME] != NONE;
        phrase_add_item(&expected, phrase("%s_ms", chip->clusters[k].name).text);
    }
    return has_time ||
           TABLE_FAIL(
               table, 0, NONE, error,
               "expected the columns cluster and wcet_ms, or a time column for each cluster (%s)",
               expected.text);
}

static bool find_long(const Table *table, TaskColumns *columns, Error *error)
{
    for (Field field = 0; field < FIELD_COUNT; field++)
        if (!table_find_column(table, field_keys[field], &columns->fields[0][field], error))
            return false;
    return columns->fields[0][FIELD_TIME] != NONE ||
           TABLE_FAIL(table, 0, NONE, error,
                      "expected a column wcet_ms, with times in milliseconds");
}

static bool is_used(const TaskColumns *columns, int32_t column)
{
    for (int32_t k = 0; k < CLUSTER_LIMIT; k++)
        for (Field field = 0; field < FIELD_COUNT; field++)
            if (columns->fields[k][field] == column)
                return true;
    return column == columns->task || column == columns->cluster || column == columns->kernel ||
           column == columns->command;
}

bool import_find_columns(Table *table, const Problem *chip, TaskColumns *columns, Buffer *notes,
                         Error *error)
{
    for (int32_t k = 0; k < CLUSTER_LIMIT; k++)
        for (Field field = 0; field < FIELD_COUNT; field++)
            columns->fields[k][field] = NONE;
    if (!table_find_column(table, TASK_KEYS, &columns->task, error) ||
        !table_find_column(table, "cluster|processor", &columns->cluster, error) ||
        !table_find_column(table, "kernel", &columns->kernel, error) ||
        !table_find_column(table, "command|cmd", &columns->command, error) ||
        !(columns->cluster == NONE ? find_wide(table, chip, columns, error)
                                   : find_long(table, columns, error)))
        return false;
    for (int32_t k = 0; k < CLUSTER_LIMIT; k++)
        for (Field field = 0; field < FIELD_COUNT; field++)
            table_detect_decimal_mark(table, columns->fields[k][field]);
    Phrase ignored = {""};
    for (int32_t column = 0; column < table->rows[0].cell_count; column++)
        if (!is_used(columns, column) && table_cell(table, 0, column)[0])
            phrase_add_item(&ignored, text_abridged(table_cell(table, 0, column)).text);
    if (ignored.text[0])
        buffer_format(notes, "ignored columns: %s\n", ignored.text);
    return true;
}
