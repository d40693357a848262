#include "formats/table/left_out.h"

#include "formats/table/words.h"

#include <string.h>

static bool is_filled(const Table *table, int32_t column)
{
    for (int32_t row = 1; row < table->row_count; row++)
        if (table_cell(table, row, column)[0])
            return true;
    return false;
}

/* A heading may hold line breaks, but a note is one line. */
static void list_heading(Buffer *list, const Table *table, int32_t column)
{
    const char *heading = table_cell(table, 0, column);
    buffer_add(list, list->size > 0 ? ", " : "");
    if (!heading[0])
        buffer_format(list, "column %d (no heading)", column + 1);
    for (; *heading; heading++)
        buffer_add_bytes(list, *heading == '\n' ? " " : heading, 1);
}

static bool uses(const Table *table, const bool *used, const char *words, Quantity quantity)
{
    for (int32_t i = 0; i < table->column_count; i++) {
        const TableColumn *column = &table->columns[i];
        if (used[i] && (table_key_has(column->key.text, words) ||
                        (column->unit && column->unit->quantity == quantity)))
            return true;
    }
    return false;
}

/* A condition matters if the table has values that depend on it, and no column that gives it. */
static bool check_conditions(const Table *table, const bool *used, Error *error)
{
    bool has_temperatures = uses(table, used, "temp|temperature", QUANTITY_TEMPERATURE);
    bool is_measured = has_temperatures || uses(table, used, "power|voltage", QUANTITY_VOLTAGE);
    const bool matters[CONDITION_COUNT] = {
        [CONDITION_TIMING] =
            !is_measured && !uses(table, used, WORDS_OF_PERIODS "|every", QUANTITY_RATE),
        [CONDITION_AMBIENT] =
            has_temperatures &&
            !uses(table, used, "ambient|amb|tamb|room|air|chamber|inlet|environment|env",
                  QUANTITY_COUNT),
    };
    for (ConditionKind kind = 0; kind < CONDITION_COUNT; kind++)
        if (matters[kind] && table->conditions[kind].row_number > 0)
            return FAIL(
                error,
                "row %d: '%s' may give %s, which is read only from a column; add a column %s, "
                "or remove this text",
                table->conditions[kind].row_number, table->conditions[kind].text.text,
                kind == CONDITION_TIMING ? "a period" : "the ambient temperature",
                kind == CONDITION_TIMING ? "period_ms" : "ambient_c");
    return true;
}

bool table_leave_out(const Table *table, const bool *used, const char *risky, Buffer *notes,
                     Error *error)
{
    Buffer list = {0};
    bool valid = check_conditions(table, used, error);
    for (int32_t column = 0; column < table->column_count && valid; column++) {
        if (used[column] || table->columns[column].holds_units)
            continue;
        const char *heading = table_cell(table, 0, column);
        bool filled = is_filled(table, column);
        valid = !filled || !table_key_has(table_key(heading).text, risky) ||
                TABLE_FAIL(table, 0, column, error,
                           "this column could change the result, but it is not understood; "
                           "rename it or remove it");
        if (filled || heading[0])
            list_heading(&list, table, column);
    }
    if (valid && table->notes.size > 0)
        buffer_add(notes, table->notes.text);
    if (valid && list.size > 0)
        buffer_format(notes, "ignored columns: %s\n", list.text);
    buffer_free(&list);
    return valid;
}

Phrase table_headings(const Table *table)
{
    Buffer list = {0};
    for (int32_t column = 0; column < table->column_count; column++)
        if (table_cell(table, 0, column)[0])
            list_heading(&list, table, column);
    Phrase headings = {""};
    text_format(headings.text, sizeof headings.text - strlen("..."), "%s",
                list.size > 0 ? list.text : "");
    if (list.size > strlen(headings.text))
        headings = phrase("%s...", headings.text);
    buffer_free(&list);
    return headings;
}
