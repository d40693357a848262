#include "formats/table/unit_columns.h"

#include "formats/table/amount.h"
#include "formats/table/words.h"

#include <string.h>

#define UNIT_WORDS "unit|units|uom"

/* Capital letters alone are more likely to be levels or clusters. */
static bool has_only_units(const Table *table, int32_t column)
{
    bool any = false;
    for (int32_t row = 1; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, column);
        if (cell[0] && !unit_named(cell))
            return false;
        any |= cell[0] == 's' || strlen(cell) > 1;
    }
    return any;
}

/* Returns the unit of time in a cell of prose that ends as "times are in µs" does, or NULL. */
static const Unit *unit_in_prose(const char *cell)
{
    const char *ending = strstr(cell, "in ");
    const Unit *unit = ending && (ending == cell || ending[-1] == ' ') ? unit_named(ending) : NULL;
    return unit && unit->quantity == QUANTITY_TIME ? unit : NULL;
}

/* "Unit" may also head the names of pieces of equipment, so its cells or its place must agree. */
static bool holds_units(const Table *table, int32_t index)
{
    const TableColumn *column = &table->columns[index];
    if (column->holds_numbers)
        return false;
    if (!table_key_has(column->key.text, UNIT_WORDS))
        return index > 0 && column[-1].holds_numbers && has_only_units(table, index);
    if (table_key_has(column->key.text, WORDS_OF_MEASURES))
        return true;
    bool follows_bare_number = index > 0 && column[-1].holds_numbers && !column[-1].unit;
    for (int32_t row = 1; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, index);
        const Unit *unit = unit_named(cell);
        if (unit && (cell[1] || follows_bare_number || word_is(unit->name, "s|W|%")))
            return true;
    }
    return follows_bare_number && word_is(column->key.text, UNIT_WORDS);
}

/* Whether a column of units such as "WCET unit" names the column "WCET A53". */
static bool names(const TableColumn *units, const TableColumn *column)
{
    bool any = false;
    const char *key = units->key.text;
    for (Word word = {0}; word_next(&key, &word);) {
        if (word_is(word.text.text, UNIT_WORDS "|of|" WORDS_OF_TIME))
            continue;
        if (!table_key_has(column->key.text, word.text.text))
            return false;
        any = true;
    }
    return any && column->holds_numbers;
}

/* Serves the columns of numbers in one direction. Returns whether there were any. */
static bool serve(Table *table, int32_t units, int32_t step, bool only_adjoining)
{
    bool any = false;
    bool of_work = table_key_has(table->columns[units].key.text, WORDS_OF_WORK);
    for (int32_t i = units + step; i >= 0 && i < table->column_count; i += step) {
        TableColumn *column = &table->columns[i];
        if (column->holds_units || (only_adjoining && !column->holds_numbers))
            break;
        if (!column->holds_numbers || column->unit_column != NONE ||
            (of_work && table_key_has(column->key.text, WORDS_OF_PERIODS)))
            continue;
        column->unit_column = units;
        any = true;
    }
    return any;
}

/* Where a column of units serves a heading that lacks a unit, it leaves alone those that have one.
 */
static void link_column(Table *table, int32_t units)
{
    bool named = false;
    for (int32_t i = 0; i < table->column_count; i++)
        if (names(&table->columns[units], &table->columns[i])) {
            table->columns[i].unit_column = units;
            named = true;
        }
    if (!named && !serve(table, units, -1, true) && !serve(table, units, 1, false))
        serve(table, units, -1, false);
    bool is_needed = false;
    for (int32_t i = 0; i < table->column_count; i++)
        is_needed |= table->columns[i].unit_column == units && !table->columns[i].unit;
    for (int32_t i = 0; i < table->column_count && is_needed; i++)
        if (table->columns[i].unit_column == units && table->columns[i].unit)
            table->columns[i].unit_column = NONE;
}

static void record_other_units(Table *table, int32_t index)
{
    TableColumn *column = &table->columns[index];
    if (column->unit && column->unit->quantity == QUANTITY_TIME && column->unit->scale < 1)
        table->other_time_unit = column->unit;
    for (int32_t row = 1; row < table->row_count; row++) {
        const char *cell = table_cell(table, row, index);
        Amount amount;
        const Unit *unit = column->holds_units           ? unit_named(cell)
                           : amount_parse(cell, &amount) ? amount.unit
                                                         : NULL;
        const Unit *aside = unit_in_prose(cell);
        if (aside && aside != unit_usual(QUANTITY_TIME))
            table->other_time_unit = aside;
        if (!unit || unit == unit_usual(unit->quantity))
            continue;
        column->other_unit = unit;
        if (column->holds_units &&
            (unit->quantity == QUANTITY_TIME || unit->quantity == QUANTITY_OTHER))
            table->other_time_unit = unit;
    }
}

void unit_columns_link(Table *table)
{
    for (int32_t i = 0; i < table->column_count; i++) {
        table->columns[i].unit_column = NONE;
        table->columns[i].holds_units = holds_units(table, i);
    }
    for (int32_t i = 0; i < table->column_count; i++) {
        if (table->columns[i].holds_units)
            link_column(table, i);
        record_other_units(table, i);
    }
}
