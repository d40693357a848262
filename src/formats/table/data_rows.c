#include "formats/table/data_rows.h"

#include "base/memory.h"
#include "formats/table/amount.h"
#include "formats/table/remarks.h"
#include "formats/table/totals.h"
#include "formats/table/words.h"

#include <ctype.h>

typedef struct {
    Table *table;
    const Header *header;
    const char *keys;
    int32_t names;     /* the column that names the rows, or NONE */
    int32_t last_full; /* the last row that has several cells, and is no comment */
    Totals totals;
    int32_t remarks;
    TableRow *kept;
    int32_t kept_count;
    Error *error;
} Selector;

/* The row as one line. The caller frees it. */
static char *row_text(const Table *table, int32_t row)
{
    Buffer text = {0};
    for (int32_t i = 0; i < table->rows[row].cell_count; i++)
        if (table_cell(table, row, i)[0])
            buffer_format(&text, "%s%s", text.size > 0 ? ", " : "", table_cell(table, row, i));
    char *line = buffer_take(&text);
    for (char *at = line; (at = strchr(at, '\n'));)
        *at = ' ';
    return line;
}

static void note_row(Table *table, int32_t row, const char *done, const char *why)
{
    char *text = row_text(table, row);
    buffer_format(&table->notes, "%s row %d, %s: %s\n", done, table->rows[row].number, why, text);
    free(text);
}

/* A unit that is stated between rows of data may hold for those beneath it only. */
static bool read_remark(Selector *selector, int32_t row, const char *kind)
{
    Table *table = selector->table;
    char *text = row_text(table, row);
    int32_t count = remarks_read(table, text, table->rows[row].number);
    Phrase quoted = text_abridged(text);
    free(text);
    note_row(table, row, count > 0 ? "took only the units from" : "left out", kind);
    selector->remarks += count;
    if (count > 0 && selector->kept_count > 1 && row < selector->last_full)
        return TABLE_FAIL(
            table, row, NONE, selector->error,
            "'%s' states a unit between rows of data; put the unit in the headings or "
            "in the cells, and remove it here",
            quoted.text);
    return selector->remarks <= TABLE_REMARK_LIMIT ||
           TABLE_FAIL(table, row, NONE, selector->error,
                      "titles and comments state more units than the limit of %d",
                      TABLE_REMARK_LIMIT);
}

/* A row of nothing but dashes, as under the header of a Markdown table, is as good as empty. */
static bool is_rule(const Table *table, int32_t row)
{
    for (int32_t i = 0; i < table->rows[row].cell_count; i++) {
        const char *cell = table_cell(table, row, i);
        if (cell[strspn(cell, "-=_:+ ")])
            return false;
    }
    return true;
}

static const char *first_text(const Table *table, int32_t row)
{
    int32_t column = 0;
    while (!table_cell(table, row, column)[0])
        column++;
    return table_cell(table, row, column);
}

/* Whether the text starts as "* measured", "(1) measured" or "Note: measured" does. */
static bool starts_footnote(const char *text)
{
    static const char *const marks[] = {"*", "†", "‡", "¹", "²", "³"};
    for (int32_t i = 0; i < COUNT_OF(marks); i++)
        if (strncmp(text, marks[i], strlen(marks[i])) == 0)
            return true;
    Word word = {0};
    const char *rest = text;
    if (!word_next(&rest, &word))
        return false;
    if (word_is(word.text.text, "note|notes|nb|source|remark|remarks|comment|comments|legend"))
        return *rest == ':' || (*rest == ' ' && strchr(rest, ':'));
    if (word_is(word.text.text, "page"))
        return *rest == ' ' && isdigit((unsigned char)rest[1]);
    return strlen(word.text.text) <= 2 && *rest && strchr(")].", *rest) && rest[1] == ' ';
}

static bool fills_a_number(const Table *table, int32_t row)
{
    for (int32_t i = 0; i < table->column_count; i++)
        if (table->columns[i].holds_numbers && amount_is(table_cell(table, row, i)))
            return true;
    return false;
}

/* A short text alone in its row may be a task whose cells were forgotten, and one with a number,
 * such as "Tasks that run at 50 Hz", may speak for the rows beneath it. Neither is a comment. */
static bool is_comment(const Selector *selector, int32_t row)
{
    const Table *table = selector->table;
    const char *text = first_text(table, row);
    bool is_alone = table_filled_cells(table, row) == 1;
    if (table_row_is_commented(table, row))
        return true;
    if (starts_footnote(text) && (is_alone || strchr(text, ' ')) && !fills_a_number(table, row))
        return true;
    int32_t words = 0;
    const char *rest = text;
    for (Word word = {0}; word_next(&rest, &word);)
        words += word.mark != '_';
    if (row <= selector->last_full)
        return is_alone && (words > 3 || strchr("[=", text[0]) || text_ends_with(text, ":")) &&
               !strpbrk(text, "0123456789");
    bool stands_apart = table->rows[row].number > table->rows[selector->last_full].number + 1;
    return words > 3 || strstr(text, ": ") ||
           (stands_apart && (words > 1 || word_is(table_key(text).text, "note|notes|legend")));
}

static bool same_cells(const Table *table, int32_t one, int32_t other)
{
    for (int32_t i = 0; i < MAX(table->rows[one].cell_count, table->rows[other].cell_count); i++)
        if (strcmp(table_key(table_cell(table, one, i)).text,
                   table_key(table_cell(table, other, i)).text) != 0)
            return false;
    return true;
}

static bool repeats_header(const Selector *selector, int32_t row)
{
    for (int32_t own = selector->header->first; own <= selector->header->last; own++)
        if (same_cells(selector->table, own, row))
            return true;
    return false;
}

static bool is_other_header(const Selector *selector, int32_t row)
{
    const Table *table = selector->table;
    if (header_is_unit_row(table, row))
        return true;
    bool has_key = false;
    bool heads_numbers = false;
    for (int32_t i = 0; i < table->column_count; i++) {
        const char *cell = table_cell(table, row, i);
        has_key |= cell[0] && table_key_is(table_key(cell).text, selector->keys);
        heads_numbers |= table->columns[i].holds_numbers && isalpha((unsigned char)cell[0]);
    }
    return has_key && heads_numbers;
}

static bool select_row(Selector *selector, int32_t row)
{
    Table *table = selector->table;
    bool has_numbers = table_row_has_numbers(table, row);
    if (is_rule(table, row))
        return true;
    if (!has_numbers && repeats_header(selector, row)) {
        note_row(table, row, "left out", "a repeated header");
        return true;
    }
    if (is_comment(selector, row))
        return read_remark(selector, row, "a comment");
    if (!has_numbers && is_other_header(selector, row))
        return TABLE_FAIL(table, row, NONE, selector->error,
                          "has other headings or units than the header in row %d; give the table "
                          "one header, or put each table in a file of its own",
                          selector->header->joined.number);
    TotalVerdict verdict = totals_judge(&selector->totals, table, row, selector->names);
    if (verdict == TOTAL_YES) {
        note_row(table, row, "left out", "which sums up other rows");
        return true;
    }
    if (verdict == TOTAL_PERHAPS)
        note_row(table, row, "kept", "though it may be a total (if so, put # before it)");
    selector->kept[selector->kept_count++] = table->rows[row];
    return table->rows[row].cell_count <= table->column_count ||
           TABLE_FAIL(table, row, NONE, selector->error,
                      "has %d cells, but the header has %d; name the extra column, or quote a cell "
                      "that holds the separator",
                      table->rows[row].cell_count, table->column_count);
}

/* The text column with one of the keys or, failing that, the first text column. */
static int32_t find_names(const Table *table, const char *keys)
{
    int32_t first = NONE;
    for (int32_t i = 0; i < table->column_count; i++) {
        const TableColumn *column = &table->columns[i];
        if (column->holds_numbers || !column->key.text[0] ||
            table_key_has(column->key.text, "note|notes|comment|comments|remark|remarks|unit"))
            continue;
        if (table_key_is(column->key.text, keys))
            return i;
        first = first == NONE ? i : first;
    }
    return first;
}

static int32_t find_last_full(const Table *table, const Header *header)
{
    int32_t row = table->row_count - 1;
    while (row > header->last &&
           (table_filled_cells(table, row) < 2 || table_row_is_commented(table, row) ||
            (starts_footnote(first_text(table, row)) && !fills_a_number(table, row))))
        row--;
    return row;
}

bool data_rows_select(Table *table, const Header *header, const char *keys, Error *error)
{
    Selector selector = {.table = table,
                         .header = header,
                         .keys = keys,
                         .names = find_names(table, keys),
                         .last_full = find_last_full(table, header),
                         .kept = NEW_ARRAY(TableRow, table->row_count),
                         .kept_count = 1,
                         .error = error};
    selector.kept[0] = header->joined;
    bool done = true;
    for (int32_t row = 0; row < header->first && done; row++)
        done = is_rule(table, row) || strncmp(first_text(table, row), "sep=", 4) == 0 ||
               read_remark(&selector, row, "a title");
    for (int32_t row = header->last + 1; row < table->row_count && done; row++)
        done = select_row(&selector, row);
    free(selector.totals.columns);
    free(table->rows);
    table->rows = selector.kept;
    table->row_capacity = table->row_count = selector.kept_count;
    return done &&
           (table->row_count > 1 || TABLE_FAIL(table, 0, NONE, error, "no rows follow the header"));
}
