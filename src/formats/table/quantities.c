#include "formats/table/quantities.h"

#include "formats/table/amount.h"

#include <math.h>
#include <string.h>

static const struct {
    const char *noun, *examples;
} wanted[QUANTITY_COUNT] = {
    [QUANTITY_NUMBER] = {"a plain number", "no unit"},
    [QUANTITY_TIME] = {"a time", "s, ms, us or ns"},
    [QUANTITY_RATE] = {"a rate", "Hz or kHz"},
    [QUANTITY_POWER] = {"a power", "W or mW"},
    [QUANTITY_VOLTAGE] = {"a voltage", "V or mV"},
    [QUANTITY_CURRENT] = {"a current", "A or mA"},
    [QUANTITY_TEMPERATURE] = {"a temperature", "°C or K"},
    [QUANTITY_OTHER] = {"a number", "no unit"},
};

static const char *unit_cell(const Table *table, int32_t row, int32_t column, Quantity quantity)
{
    return row == 0 || quantity == QUANTITY_NUMBER
               ? ""
               : table_cell(table, row, table->columns[column].unit_column);
}

/* A column of units may serve several columns, of which only some measure what its unit does. */
static const Unit *row_unit(const Table *table, int32_t row, int32_t column, Quantity quantity)
{
    const char *cell = unit_cell(table, row, column, quantity);
    if (!cell[0] || strcmp(cell, "-") == 0)
        return NULL;
    const Unit *unit = unit_named(cell);
    if (!unit)
        return unit_unclear();
    bool fits = unit->quantity == quantity || unit->quantity == QUANTITY_OTHER ||
                table->columns[column].unit_column == column + 1;
    return fits ? unit : NULL;
}

const Unit *table_unit(const Table *table, int32_t row, int32_t column, Quantity quantity)
{
    if (column == NONE)
        return NULL;
    Amount amount;
    if (row > 0 && amount_parse(table_cell(table, row, column), &amount) && amount.unit)
        return amount.unit;
    const TableColumn *own = &table->columns[column];
    const Unit *unit = row_unit(table, row, column, quantity);
    return unit ? unit : own->unit ? own->unit : own->remarks[quantity].unit;
}

/* Checks that the statements beyond the cell leave no doubt about its unit. */
static bool check_agreement(const Table *table, int32_t row, int32_t column, Quantity quantity,
                            Error *error)
{
    const TableColumn *own = &table->columns[column];
    const Unit *of_row = row_unit(table, row, column, quantity);
    const char *cell = unit_cell(table, row, column, quantity);
    if (of_row == unit_unclear())
        return TABLE_FAIL(table, row, own->unit_column, error, "expected %s, found '%s'",
                          wanted[quantity].examples, text_abridged(cell).text);
    if (of_row && own->unit && of_row != own->unit)
        return TABLE_FAIL(table, row, column, error,
                          "the heading says %s, but the row's unit is '%s'; correct one of them",
                          own->unit->name, text_abridged(cell).text);
    if (of_row || own->unit)
        return true;
    const TableRemark *remark = &own->remarks[quantity];
    if (remark->unit)
        return !remark->rival ||
               TABLE_FAIL(table, 0, column, error,
                          "titles or comments say both %s and %s; add the unit to this heading",
                          remark->unit->name, remark->rival->name);
    const Unit *other = own->other_unit;
    if (!other && own->unit_column != NONE)
        other = table->columns[own->unit_column].other_unit;
    if (other && other->quantity == quantity)
        return TABLE_FAIL(table, row, column, error,
                          "'%s' has no unit, while other rows are in %s; add its unit",
                          text_abridged(table_cell(table, row, column)).text, other->name);
    return quantity != QUANTITY_TIME || !table->other_time_unit ||
           TABLE_FAIL(table, 0, column, error,
                      "add the unit to this heading, since the table also speaks of %s",
                      table->other_time_unit->name);
}

static bool refuse_unit(const Table *table, int32_t row, int32_t column, Quantity quantity,
                        const Unit *unit, Error *error)
{
    const TableColumn *own = &table->columns[column];
    Phrase source = {""};
    if (unit == own->remarks[quantity].unit && !own->unit)
        source = phrase(", as row %d says", own->remarks[quantity].row_number);
    return TABLE_FAIL(table, row, column, error, "expected %s, but '%s' is in %s%s; use %s",
                      wanted[quantity].noun, text_abridged(table_cell(table, row, column)).text,
                      unit->name, source.text, wanted[quantity].examples);
}

void table_detect_decimal_mark(Table *table, int32_t column)
{
    for (int32_t row = 1; row < table->row_count && column != NONE; row++) {
        Amount amount;
        if (!amount_parse(table_cell(table, row, column), &amount))
            continue;
        table->has_decimal_point |= amount.mark == '.';
        table->has_decimal_comma |= amount.mark == ',';
    }
}

/* Returns the number's decimal mark, or '?' if that stays in doubt. No chip reaches a thousand
 * watts, volts, amperes or degrees, so in those units a single mark is always decimal. */
static char decimal_mark(const Table *table, const Amount *amount, const Unit *unit)
{
    if (amount->mark != '?')
        return amount->mark;
    char mark = amount->digits.text[strcspn(amount->digits.text, ".,")];
    if (unit && table_key_is(unit->name, "W|V|A|°C|K|°F"))
        return mark;
    if (mark == ',')
        return table->has_decimal_comma && !table->has_decimal_point ? ',' : '?';
    return !table->has_decimal_comma && (table->has_decimal_point || table->delimiter == ',') ? '.'
                                                                                              : '?';
}

bool table_quantity(const Table *table, int32_t row, int32_t column, Quantity quantity,
                    double *value, Error *error)
{
    const char *cell = table_cell(table, row, column);
    *value = NAN;
    if (!cell[0])
        return true;
    Amount amount;
    if (!amount_parse(cell, &amount))
        return TABLE_FAIL(table, row, column, error, "expected a number, found '%s'",
                          text_abridged(cell).text);
    if (!amount.unit && !check_agreement(table, row, column, quantity, error))
        return false;
    const Unit *unit = table_unit(table, row, column, quantity);
    if (unit && unit->quantity != quantity)
        return refuse_unit(table, row, column, quantity, unit, error);
    char decimal = decimal_mark(table, &amount, unit ? unit : unit_usual(quantity));
    if (decimal == '?')
        return TABLE_FAIL(
            table, row, column, error,
            "'%s' is ambiguous: the point or comma could be a decimal mark or a thousands "
            "separator; leave the separator out, or write more or fewer than three decimals",
            text_abridged(cell).text);
    if (!amount_value(&amount, decimal, value))
        return TABLE_FAIL(table, row, column, error, "expected a number, found '%s'",
                          text_abridged(cell).text);
    /* Dividing by 1000 gives the number that the user would have typed; 0.001 is not exact. */
    if (unit)
        *value = (unit->scale < 0.5 ? *value / round(1 / unit->scale) : *value * unit->scale) +
                 unit->offset;
    return true;
}

bool table_time(const Table *table, int32_t row, int32_t column, Duration step, Duration *time,
                Phrase *rounding, Error *error)
{
    const char *cell = table_cell(table, row, column);
    double ms;
    if (!table_quantity(table, row, column, QUANTITY_TIME, &ms, error))
        return false;
    if (!(ms > 0 && ms <= duration_ms(DURATION_LIMIT)))
        return TABLE_FAIL(table, row, column, error,
                          "expected a time above 0 and up to %s, found '%s'",
                          duration_text(DURATION_LIMIT).text, text_abridged(cell).text);
    bool exact;
    Duration read = duration_from_ms(ms, &exact);
    *time = duration_round_up(read, step);
    *rounding = (Phrase){""};
    if (!exact || *time != read)
        *rounding = phrase("%s became %s", text_abridged(cell).text, duration_text(*time).text);
    return true;
}
