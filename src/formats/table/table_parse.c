/* Takes a table from its bytes to its header and its rows of data. */
#include "base/encoding.h"
#include "formats/table/data_rows.h"
#include "formats/table/header_search.h"
#include "formats/table/split.h"
#include "formats/table/table.h"
#include "formats/table/unit_columns.h"

#include <string.h>

enum { HEADER_SEARCH_BYTES = 65536 };

static const char delimiters[] = ",;\t|";

/* Sets the delimiter that gives the best header, and returns that header's row, or NONE. */
static int32_t choose_delimiter(const Buffer *text, const char *keys, Table *table)
{
    Buffer start = {0};
    buffer_add_bytes(&start, text->text, MIN(text->size, HEADER_SEARCH_BYTES));
    FoundHeader best = {NONE, 0};
    table->delimiter = ',';
    for (const char *delimiter = delimiters; *delimiter; delimiter++) {
        Table trial = {.delimiter = *delimiter};
        Error cut_short;
        split_table(start.text, &trial, &cut_short);
        FoundHeader found = header_search(&trial, keys);
        if (found.merit > best.merit) {
            best = found;
            table->delimiter = *delimiter;
        }
        table_free(&trial);
    }
    buffer_free(&start);
    return best.row;
}

static void unify_line_ends(Buffer *text)
{
    size_t kept = 0;
    for (size_t at = 0; at < text->size; at++) {
        bool ends_dos_file = text->text[at] == '\x1A' && at + 1 == text->size;
        if (!ends_dos_file && !(text->text[at] == '\r' && text->text[at + 1] == '\n'))
            text->text[kept++] = (char)(text->text[at] == '\r' ? '\n' : text->text[at]);
    }
    text->size = kept;
    buffer_add(text, "");
}

static bool read_text(const Buffer *text, const char *keys, Table *table, Error *error)
{
    int32_t row = choose_delimiter(text, keys, table);
    if (!split_table(text->text, table, error))
        return false;
    if (row == NONE || row >= table->row_count)
        return FAIL(error,
                    "found no header row: expected a row with several headings, one of them %.*s",
                    (int)strcspn(keys, "|"), keys);
    Header header;
    if (!header_join(table, row, &header, error) || !data_rows_select(table, &header, keys, error))
        return false;
    unit_columns_link(table);
    return true;
}

bool table_parse(const char *bytes, size_t size, const char *keys, Table *table, Error *error)
{
    *table = (Table){0};
    if (size >= 4 && (memcmp(bytes, "PK\3\4", 4) == 0 || memcmp(bytes, "\xD0\xCF\x11\xE0", 4) == 0))
        return FAIL(error, "this is a workbook or an archive; save the sheet as CSV");
    Buffer text;
    if (!encoding_decode(bytes, size, &text, &table->guessed_encoding, error))
        return false;
    unify_line_ends(&text);
    bool done = read_text(&text, keys, table, error);
    buffer_free(&text);
    if (!done)
        table_free(table);
    return done;
}
