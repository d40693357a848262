#include "formats/table/split.h"

#include "base/memory.h"
#include "formats/table/amount.h"
#include "formats/table/words.h"

typedef struct {
    Table *table;
    const char *at;
    char ends[3]; /* the characters that end a cell */
    TableRow row;
    bool row_starts_quoted;
    Buffer cell;
    Error *error;
} Splitter;

#define SPLIT_FAIL(splitter, message)                                                              \
    FAIL((splitter)->error, "row %d: %s", (splitter)->row.number, message)

static bool ends_cell(const Splitter *splitter, const char *at)
{
    return strchr(splitter->ends, at[strspn(at, " ")]) != NULL;
}

/* Returns the first quote after the opening one that is not doubled, or NULL. */
static const char *closing_quote(const char *opening)
{
    const char *quote = strchr(opening + 1, '"');
    while (quote && quote[1] == '"')
        quote = strchr(quote + 2, '"');
    return quote;
}

/* Whether a line within quotes has enough cells to reach this column, and is not prose. */
static bool looks_like_row(const Splitter *splitter, const char *line)
{
    int32_t separators = 0;
    bool has_number = false;
    bool is_prose = false;
    for (;; line++, separators++) {
        size_t length = strcspn(line, splitter->ends);
        has_number |= amount_is(phrase("%.*s", (int)length, line).text + (*line == ' '));
        line += length;
        if (*line != splitter->table->delimiter)
            return separators >= MAX(splitter->row.cell_count, 1) && (has_number || !is_prose);
        is_prose |= line[1] == ' ' || line[1] == '\n';
    }
}

/* Two stray quotes, such as ditto marks, make one well-formed cell of all that lies between. */
static bool swallows_rows(const Splitter *splitter)
{
    const char *cell = splitter->cell.text;
    if (!strchr(cell, '\n'))
        return false;
    if (cell[strspn(cell, " ")] == splitter->table->delimiter)
        return true;
    for (const char *line = cell; line; line = strchr(line + 1, '\n'))
        if (looks_like_row(splitter, line + (*line == '\n')))
            return true;
    return false;
}

/* Quotes that CSV has no need of, around a path with a space, may be meant for a shell. */
static void note_quoted_path(const Splitter *splitter)
{
    const char *cell = splitter->cell.text;
    const char *space = strchr(cell, ' ');
    if (space && space[1] != '-' && strchr("/.~", cell[0]) && !strpbrk(cell, splitter->ends) &&
        !strchr(cell, '"') && !splitter->row_starts_quoted)
        buffer_format(&splitter->table->notes,
                      "row %d: the quotes around \"%s\" belong to the CSV format and are dropped; "
                      "to keep them, write three at each end\n",
                      splitter->row.number, cell);
}

static bool read_quoted(Splitter *splitter, const char *closing)
{
    for (const char *at = splitter->at + 1; at < closing; at += *at == '"' ? 2 : 1)
        buffer_add_bytes(&splitter->cell, at, 1);
    splitter->at = closing + 1 + strspn(closing + 1, " ");
    splitter->row_starts_quoted |= splitter->row.cell_count == 0;
    note_quoted_path(splitter);
    return !swallows_rows(splitter) ||
           SPLIT_FAIL(splitter,
                      "a quote is opened here and closed only in a later row, which would "
                      "make one cell of several rows; close it or remove it");
}

/* Returns the end of the quoted argument that starts at `at`, as in sh -c "a,b", or else `at`. */
static const char *skip_argument(const Splitter *splitter, const char *at)
{
    if (*at != '"' || (at > splitter->at && !strchr(" =", at[-1])))
        return at;
    const char *closing = at + 1 + strcspn(at + 1, "\"\n");
    bool is_closed = *closing == '"' && (at == splitter->at || strchr(" ", closing[1]) ||
                                         ends_cell(splitter, closing + 1));
    return is_closed ? closing : at;
}

static bool read_as_typed(Splitter *splitter)
{
    const char *end = splitter->at;
    while (!strchr(splitter->ends, *end))
        end = skip_argument(splitter, end) + 1;
    size_t size = (size_t)(end - splitter->at);
    size_t quotes = 0;
    for (size_t i = 0; i < size; i++)
        quotes += splitter->at[i] == '"';
    bool is_open = *splitter->at == '"' && quotes % 2 == 1;
    buffer_add_bytes(&splitter->cell, splitter->at, size);
    splitter->at = end;
    return !is_open || SPLIT_FAIL(splitter, "a quote is opened and never closed");
}

static bool read_cell(Splitter *splitter)
{
    splitter->cell.size = 0;
    buffer_add(&splitter->cell, "");
    while (!strchr(splitter->ends, *splitter->at) && word_blank_at(splitter->at) > 0)
        splitter->at += word_blank_at(splitter->at);
    const char *closing = *splitter->at == '"' ? closing_quote(splitter->at) : NULL;
    return closing && ends_cell(splitter, closing + 1) ? read_quoted(splitter, closing)
                                                       : read_as_typed(splitter);
}

static bool add_cell(Splitter *splitter)
{
    const char *text = splitter->cell.text;
    while (word_blank_at(text) > 0)
        text += word_blank_at(text);
    size_t end = 0;
    for (size_t at = 0; text[at];) {
        size_t blank = word_blank_at(text + at);
        at += MAX(blank, 1);
        end = blank > 0 ? end : at;
    }
    if (splitter->table->cell_count == TABLE_CELL_LIMIT)
        return SPLIT_FAIL(splitter, "more cells than the limit of 5,000,000");
    if (end > 0 && splitter->row.cell_count >= TABLE_COLUMN_LIMIT)
        return SPLIT_FAIL(splitter, "more columns than the limit of 1,000");
    table_add_cell(splitter->table, text, end);
    splitter->row.cell_count++;
    return true;
}

static bool read_row(Splitter *splitter)
{
    Table *table = splitter->table;
    TableRow *row = &splitter->row;
    *row = (TableRow){row->number + 1, table->cell_count, 0};
    splitter->row_starts_quoted = false;
    for (bool more = true; more; splitter->at += *splitter->at != '\0') {
        if (!read_cell(splitter) || !add_cell(splitter))
            return false;
        more = *splitter->at == table->delimiter;
    }
    for (; row->cell_count > 0 && !table->text.text[table->cells[table->cell_count - 1]];
         row->cell_count--)
        table->text.size = table->cells[--table->cell_count];
    if (row->cell_count == 0)
        return true;
    if (table->row_count > TABLE_ROW_LIMIT)
        return SPLIT_FAIL(splitter, "more rows than the limit of 200,000");
    APPEND(table->rows, table->row_count, table->row_capacity, *row);
    return true;
}

bool split_table(const char *text, Table *table, Error *error)
{
    Splitter splitter = {
        .table = table, .at = text, .ends = {table->delimiter, '\n'}, .error = error};
    bool done = true;
    while (done && *splitter.at)
        done = read_row(&splitter);
    buffer_free(&splitter.cell);
    return done;
}
