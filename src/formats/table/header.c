#include "formats/table/header.h"

#include "base/memory.h"
#include "formats/table/amount.h"
#include "formats/table/heading.h"
#include "formats/table/words.h"

/* Headings that mean something alone, so that a merged cell to their left does not reach them. */
#define WORDS_APART                                                                                \
    WORDS_OF_PERIODS "|slices|priority|prio|copies|n|id|cores|core|cpu|affinity|dal|criticality|"  \
                     "order|jitter|memory"

/* The rows of a header, or NONE for those that it lacks. */
typedef struct {
    int32_t upper, lower, units;
    bool upper_leads; /* the upper row heads all the columns, and the lower one divides some */
} HeaderRows;

static const char *cell_of(const Table *table, int32_t row, int32_t column)
{
    return row == NONE ? "" : table_cell(table, row, column);
}

static bool holds_numbers(const Table *table, int32_t column)
{
    return column < table->column_count && table->columns[column].holds_numbers;
}

static bool says_nothing(const char *cell)
{
    return !strchr(cell, '%') && word_is(table_key(cell).text, "|–|—|n_a|na|none");
}

static void find_numbers(Table *table, int32_t header)
{
    for (int32_t row = 0; row < table->row_count; row++)
        table->column_count = MAX(table->column_count, table->rows[row].cell_count);
    table->columns = NEW_ARRAY(TableColumn, table->column_count);
    for (int32_t row = header + 1; row < table->row_count; row++)
        for (int32_t i = 0; i < table->rows[row].cell_count; i++)
            if (!table->columns[i].holds_numbers && !table_row_is_commented(table, row))
                table->columns[i].holds_numbers = amount_is(table_cell(table, row, i));
}

bool header_is_unit_row(const Table *table, int32_t row)
{
    bool any = false;
    for (int32_t column = 0; column < table->rows[row].cell_count; column++) {
        const char *cell = table_cell(table, row, column);
        if (!holds_numbers(table, column))
            continue;
        if (amount_is(cell))
            return false;
        if (says_nothing(cell) || word_is(table_key(cell).text, "unit|units|count|number"))
            continue;
        if (!unit_named(cell))
            return false;
        any = true;
    }
    return any;
}

static bool is_repeated(const Table *table, int32_t row, int32_t column)
{
    const char *cell = table_cell(table, row, column);
    for (int32_t other = 0; other < table->rows[row].cell_count && cell[0]; other++)
        if (other != column && strcmp(table_cell(table, row, other), cell) == 0)
            return true;
    return false;
}

/* Whether the row above the headings groups them, and is no title. */
static bool is_upper_row(const Table *table, int32_t row, int32_t headings)
{
    if (table_row_has_numbers(table, row) || table_row_is_commented(table, row))
        return false;
    for (int32_t column = 1; column < table->rows[row].cell_count; column++) {
        const char *cell = table_cell(table, row, column);
        Heading group = heading_read(cell);
        bool stands_apart = !table_cell(table, row, column - 1)[0] || !table_cell(table, row, 0)[0];
        bool is_measure = table_key_has(group.key.text, WORDS_OF_MEASURES) &&
                          !table_key_has(group.key.text, "all|are");
        bool names_cluster = !table_cell(table, row, 0)[0] && table_filled_cells(table, row) > 1 &&
                             word_is(heading_read(table_cell(table, headings, column)).key.text,
                                     "|" WORDS_OF_MEASURES);
        if (cell[0] && holds_numbers(table, column) &&
            (is_repeated(table, headings, column) || names_cluster || (stands_apart && is_measure)))
            return true;
    }
    return false;
}

/* Whether the row beneath the headings continues them, and holds no data. */
static bool is_lower_row(const Table *table, int32_t row, int32_t headings)
{
    if (table_row_has_numbers(table, row) || table_row_is_commented(table, row))
        return false;
    bool divides = false;
    bool has_text = false;
    bool has_unit = false;
    for (int32_t column = 0; column < table->rows[row].cell_count; column++) {
        const char *cell = table_cell(table, row, column);
        const char *above = table_cell(table, headings, column);
        if (says_nothing(cell) || strcmp(cell, above) == 0)
            continue;
        divides |= column > 0 && holds_numbers(table, column);
        has_unit |= column > 0 && holds_numbers(table, column) && heading_read(cell).unit;
        has_text |= above[0] && !holds_numbers(table, column);
    }
    return divides && (has_unit || !has_text);
}

static HeaderRows find_rows(const Table *table, int32_t row, Header *header)
{
    HeaderRows rows = {NONE, row, NONE, false};
    header->first = header->last = row;
    while (header->last + 1 < table->row_count) {
        int32_t next = header->last + 1;
        if (rows.units == NONE && header_is_unit_row(table, next))
            rows.units = next;
        else if (rows.upper == NONE && is_lower_row(table, next, row))
            rows = (HeaderRows){row, next, rows.units, true};
        else
            break;
        header->last = next;
    }
    while (header->first > 0) {
        int32_t previous = header->first - 1;
        /* "Times,us" is a title, which speaks of more than the column that it stands over. */
        if (rows.units == NONE && header_is_unit_row(table, previous) &&
            (says_nothing(table_cell(table, previous, 0)) ||
             table_filled_cells(table, previous) > 2 || !holds_numbers(table, 1) ||
             holds_numbers(table, 0)))
            rows.units = previous;
        else if (rows.upper == NONE && is_upper_row(table, previous, row))
            rows.upper = previous;
        else
            break;
        header->first = previous;
    }
    return rows;
}

/* Whether a merged cell that heads the column to the left heads this one too. */
static bool reaches(const Table *table, const HeaderRows *rows, const char *merged, int32_t column)
{
    const char *cell = table_cell(table, rows->lower, column);
    if (!cell[0] || rows->upper_leads || is_repeated(table, rows->lower, column))
        return cell[0] != '\0';
    Heading group = heading_read(merged);
    Heading own = heading_read(cell);
    if (!holds_numbers(table, column) ||
        (group.unit && own.unit && group.unit->quantity != own.unit->quantity))
        return false;
    if (word_is(group.key.text, "timing|timings|times"))
        return table_key_has(own.key.text, WORDS_OF_MEASURES) ||
               !table_key_has(own.key.text, WORDS_APART);
    return !table_key_has(own.key.text, WORDS_APART) &&
           !(table_key_has(group.key.text, WORDS_OF_MEASURES) &&
             table_key_has(own.key.text, WORDS_OF_WORK "|slope|intercept|power|voltage|current"));
}

/* Sets the column's key and unit, and adds its whole heading to the table's cells. */
static void join_heading(Table *table, int32_t column, const char *upper, const char *lower)
{
    Heading group = heading_read(upper);
    Heading own = heading_read(lower);
    /* "Timing (ms)" gives "Period" its unit, and adds nothing to its meaning. */
    if (strcmp(group.key.text, own.key.text) == 0 ||
        (word_is(group.key.text, "timing|timings|times|power") &&
         table_key_has(own.key.text, WORDS_OF_MEASURES)))
        group.key.text[0] = '\0';
    if (own.key.text[0])
        word_append(&group.key, own.key.text);
    table->columns[column].key = group.key;
    table->columns[column].unit = own.unit ? own.unit : group.unit;
    Buffer text = {0};
    if (strcmp(upper, lower) == 0)
        upper = "";
    buffer_format(&text, "%s%s%s", upper, upper[0] && lower[0] ? " " : "", lower);
    table_add_cell(table, text.text, text.size);
    buffer_free(&text);
}

static void join_headings(Table *table, const HeaderRows *rows, int32_t count)
{
    int32_t merged = NONE;
    for (int32_t column = 0; column < count; column++) {
        const char *lower = table_cell(table, rows->lower, column);
        if (cell_of(table, rows->upper, column)[0])
            merged = column;
        else if (merged != NONE &&
                 !reaches(table, rows, cell_of(table, rows->upper, merged), column))
            merged = NONE;
        /* A group such as "Identification" adds nothing to the "Task" beneath it. */
        bool is_label = !rows->upper_leads && lower[0] && !holds_numbers(table, column) &&
                        !is_repeated(table, rows->lower, column);
        if (is_label)
            merged = NONE;
        join_heading(table, column, cell_of(table, rows->upper, merged),
                     rows->upper_leads && says_nothing(lower) ? "" : lower);
    }
}

static bool add_units(Table *table, const HeaderRows *rows, const Header *header, Error *error)
{
    const Unit *merged = NULL;
    for (int32_t i = 0; i < header->joined.cell_count; i++) {
        TableColumn *column = &table->columns[i];
        const char *cell = cell_of(table, rows->units, i);
        const Unit *unit = column->holds_numbers ? unit_named(cell) : NULL;
        if (unit && column->unit && unit != column->unit)
            return FAIL(error,
                        "row %d, column %d (%s): the unit here is '%s', but the heading says %s; "
                        "correct one of them",
                        table->rows[rows->units].number, i + 1,
                        text_abridged(table_cell(table, rows->lower, i)).text,
                        text_abridged(cell).text, column->unit->name);
        if (cell[0] || column->unit || !column->holds_numbers ||
            table_key_has(column->key.text, WORDS_APART "|" WORDS_OF_MEASURES))
            merged = unit;
        if (merged)
            column->unit = merged;
    }
    return true;
}

bool header_join(Table *table, int32_t row, Header *header, Error *error)
{
    find_numbers(table, row);
    HeaderRows rows = find_rows(table, row, header);
    int32_t count = table->rows[rows.lower].cell_count;
    if (rows.upper != NONE) {
        count = MAX(count, table->rows[rows.upper].cell_count);
        buffer_format(&table->notes, "read rows %d and %d as one header\n",
                      table->rows[rows.upper].number, table->rows[rows.lower].number);
    }
    header->joined = (TableRow){table->rows[row].number, table->cell_count, count};
    join_headings(table, &rows, count);
    table->column_count = count;
    return add_units(table, &rows, header, error);
}
