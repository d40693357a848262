#include "formats/table/import_corrections.h"

#include "formats/table/left_out.h"

#include <string.h>

/* A heading may be given without its unit, or by the column's number. */
static int32_t find_heading(const Table *table, const char *heading)
{
    Phrase key = table_key(heading);
    for (int32_t column = 0; column < table->column_count; column++)
        if (strcmp(table_cell(table, 0, column), heading) == 0)
            return column;
    int32_t found = NONE;
    for (int32_t column = 0; column < table->column_count; column++) {
        if (strcmp(table_key(table_cell(table, 0, column)).text, key.text) != 0 &&
            strcmp(table->columns[column].key.text, key.text) != 0)
            continue;
        if (found != NONE)
            return NONE;
        found = column;
    }
    int64_t number;
    bool is_number =
        text_to_integer(heading, &number) && number >= 1 && number <= table->column_count;
    return found == NONE && is_number ? (int32_t)number - 1 : found;
}

bool import_correct(Table *table, const ColumnCorrection *correction, Guess *guesses, Error *error)
{
    int32_t column =
        correction->heading ? find_heading(table, correction->heading) : correction->column;
    if (column < 0 || column >= table->column_count)
        return FAIL(error, "'%s' does not name one of the columns, which are %s",
                    correction->heading ? text_abridged(correction->heading).text
                                        : phrase("%d", column + 1).text,
                    table_headings(table).text);
    guesses[column] = (Guess){.meaning = correction->meaning, .rank = RANK_CHOSEN};
    bool holds_units = correction->meaning.role == COLUMN_UNIT;
    table->columns[column].holds_units = holds_units;
    for (int32_t other = 0; other < table->column_count; other++) {
        TableColumn *served = &table->columns[other];
        if (!holds_units && served->unit_column == column)
            served->unit_column = NONE;
        if (holds_units && served->unit_column == NONE && !served->unit)
            served->unit_column = column;
    }
    if (correction->unit)
        table->columns[column].unit = unit_named(correction->unit);
    return true;
}
