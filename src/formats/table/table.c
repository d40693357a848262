#include "formats/table/table.h"

#include "base/encoding.h"
#include "base/memory.h"

#include <csv.h>
#include <ctype.h>
#include <strings.h>

enum { HEADER_SEARCH_BYTES = 65536, BLOCK_BYTES = 65536 };

static const char delimiters[] = ",;\t|";

typedef struct {
    Table *table;
    const char *keys;
    int32_t record; /* the number of records that have ended */
    int32_t first_cell;
    size_t first_byte;
    const char *fault;
    int32_t fault_record;
} Splitter;

/* The length of a blank at `text`: a space, a tab, a line break, or a no-break or thin space. */
static size_t blank_at(const char *text, size_t size)
{
    static const char *const blanks[] = {
        " ", "\t", "\n", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x8B", "\xEF\xBB\xBF"};
    for (int32_t i = 0; i < COUNT_OF(blanks); i++)
        if (size >= strlen(blanks[i]) && memcmp(text, blanks[i], strlen(blanks[i])) == 0)
            return strlen(blanks[i]);
    return 0;
}

static void refuse(Splitter *splitter, const char *fault)
{
    if (!splitter->fault)
        *splitter = (Splitter){
            .table = splitter->table, .fault = fault, .fault_record = splitter->record + 1};
}

static void end_cell(void *bytes, size_t size, void *context)
{
    Splitter *splitter = context;
    Table *table = splitter->table;
    if (table->cell_count == TABLE_CELL_LIMIT)
        refuse(splitter, "more cells than the limit of 5,000,000");
    if (splitter->fault)
        return;
    const char *text = bytes;
    for (size_t blank; size > 0 && (blank = blank_at(text, size)) > 0; size -= blank)
        text += blank;
    size_t end = 0;
    for (size_t at = 0; at < size;) {
        size_t blank = (unsigned char)text[at] > ' ' && (unsigned char)text[at] < 0xC2
                           ? 0
                           : blank_at(text + at, size - at);
        at += MAX(blank, 1);
        end = blank > 0 ? end : at;
    }
    if (end > 0 && table->cell_count - splitter->first_cell >= TABLE_COLUMN_LIMIT)
        refuse(splitter, "more columns than the limit of 1,000");
    APPEND(table->cells, table->cell_count, table->cell_capacity, (uint32_t)table->text.size);
    buffer_add_bytes(&table->text, text, end);
    buffer_add_bytes(&table->text, "", 1);
}

static bool is_header(const Splitter *splitter, TableRow row)
{
    const Table *table = splitter->table;
    for (int32_t i = 0; i < row.cell_count && row.cell_count > 1; i++)
        if (table_key_is(table_key(table->text.text + table->cells[row.first_cell + i]).text,
                         splitter->keys))
            return true;
    return false;
}

static void end_row(int terminator, void *context)
{
    (void)terminator;
    Splitter *splitter = context;
    Table *table = splitter->table;
    if (splitter->fault)
        return;
    while (table->cell_count > splitter->first_cell &&
           !table->text.text[table->cells[table->cell_count - 1]])
        table->text.size = table->cells[--table->cell_count];
    TableRow row = {splitter->record + 1, splitter->first_cell,
                    table->cell_count - splitter->first_cell};
    if (row.cell_count > 0 && table->row_count > TABLE_ROW_LIMIT) {
        refuse(splitter, "more rows than the limit of 200,000");
    } else if (table->row_count > 0 ? row.cell_count > 0 : is_header(splitter, row)) {
        APPEND(table->rows, table->row_count, table->row_capacity, row);
    } else {
        table->cell_count = splitter->first_cell;
        table->text.size = splitter->first_byte;
    }
    splitter->record++;
    splitter->first_cell = table->cell_count;
    splitter->first_byte = table->text.size;
}

static int is_space(unsigned char character)
{
    return character == ' ';
}

static bool split(const char *text, size_t size, const char *keys, Table *table, Error *error)
{
    Splitter splitter = {.table = table, .keys = keys};
    struct csv_parser parser;
    csv_init(&parser, CSV_REPALL_NL);
    csv_set_delim(&parser, (unsigned char)table->delimiter);
    csv_set_space_func(&parser, is_space);
    csv_set_blk_size(&parser, MAX(size / 16, BLOCK_BYTES));
    for (size_t at = 0; at < size && !splitter.fault; at += BLOCK_BYTES)
        if (csv_parse(&parser, text + at, MIN(size - at, BLOCK_BYTES), end_cell, end_row,
                      &splitter) != MIN(size - at, BLOCK_BYTES))
            refuse(&splitter, csv_strerror(csv_error(&parser)));
    /* Strict mode is used only for the end of the file. A stray quote within a cell is harmless,
     * but a quote that is never closed would swallow all the later rows. */
    csv_set_opts(&parser, CSV_REPALL_NL | CSV_STRICT | CSV_STRICT_FINI);
    if (csv_fini(&parser, end_cell, end_row, &splitter) != 0)
        refuse(&splitter, "a quote is opened and never closed");
    csv_free(&parser);
    return !splitter.fault || FAIL(error, "row %d: %s", splitter.fault_record, splitter.fault);
}

/* Returns the delimiter with which a header is found earliest. Of several, it takes the one that
 * gives the header the most cells. */
static char choose_delimiter(const Buffer *text, const char *keys)
{
    char best = ',';
    TableRow best_header = {.number = INT32_MAX};
    for (const char *delimiter = delimiters; *delimiter; delimiter++) {
        Table trial = {.delimiter = *delimiter};
        Error cut_short;
        split(text->text, MIN(text->size, HEADER_SEARCH_BYTES), keys, &trial, &cut_short);
        if (trial.row_count > 0 && (trial.rows[0].number < best_header.number ||
                                    (trial.rows[0].number == best_header.number &&
                                     trial.rows[0].cell_count > best_header.cell_count))) {
            best = *delimiter;
            best_header = trial.rows[0];
        }
        table_free(&trial);
    }
    return best;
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
}

static bool check_shape(const Table *table, const char *keys, Error *error)
{
    if (table->row_count == 0)
        return FAIL(error,
                    "found no header row: expected a row with several headings, one of them %.*s",
                    (int)strcspn(keys, "|"), keys);
    for (int32_t row = 1; row < table->row_count; row++)
        if (table->rows[row].cell_count > table->rows[0].cell_count)
            return TABLE_FAIL(table, row, NONE, error,
                              "has %d cells, but the header has %d; name the extra column, or "
                              "quote a cell that holds the separator",
                              table->rows[row].cell_count, table->rows[0].cell_count);
    return table->row_count > 1 || TABLE_FAIL(table, 0, NONE, error, "no rows follow the header");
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
    table->delimiter = choose_delimiter(&text, keys);
    bool done = split(text.text, text.size, keys, table, error) && check_shape(table, keys, error);
    buffer_free(&text);
    if (!done)
        table_free(table);
    return done;
}

void table_free(Table *table)
{
    buffer_free(&table->text);
    free(table->cells);
    free(table->rows);
    *table = (Table){0};
}

Phrase table_key(const char *heading)
{
    Phrase key = {""};
    size_t length = 0;
    bool gap = false;
    const char *end = heading + strlen(heading);
    while (heading < end && length + 2 < sizeof key.text) {
        unsigned char byte = (unsigned char)*heading;
        size_t blank = blank_at(heading, (size_t)(end - heading));
        heading += MAX(blank, 1);
        if (blank > 0 || (byte < 0x80 && !isalnum(byte))) {
            gap = length > 0;
            continue;
        }
        if (gap)
            key.text[length++] = '_';
        /* Not tolower: a Turkish locale would spell "ID" without its dot. */
        key.text[length++] = (char)(byte >= 'A' && byte <= 'Z' ? byte + 'a' - 'A' : byte);
        gap = false;
    }
    return key;
}

bool table_key_is(const char *key, const char *keys)
{
    for (const char *at = keys;; at++) {
        size_t length = strcspn(at, "|");
        if (strlen(key) == length && strncmp(key, at, length) == 0)
            return true;
        at += length;
        if (!*at)
            return false;
    }
}

bool table_find_column(const Table *table, const char *keys, int32_t *column, Error *error)
{
    *column = NONE;
    for (const char *at = keys; *at && *column == NONE; at += strcspn(at, "|"), at += *at == '|') {
        Phrase wanted = phrase("%.*s", (int)strcspn(at, "|"), at);
        for (int32_t i = 0; i < table->rows[0].cell_count; i++) {
            if (strcmp(table_key(table_cell(table, 0, i)).text, wanted.text) != 0)
                continue;
            if (*column != NONE)
                return TABLE_FAIL(table, 0, i, error, "column %d has the same meaning",
                                  *column + 1);
            *column = i;
        }
    }
    return true;
}

const char *table_cell(const Table *table, int32_t row, int32_t column)
{
    if (column == NONE || column >= table->rows[row].cell_count)
        return "";
    return table->text.text + table->cells[table->rows[row].first_cell + column];
}

bool table_cluster(const Table *table, int32_t row, int32_t column, const Problem *chip,
                   int32_t *cluster, Error *error)
{
    const char *cell = table_cell(table, row, column);
    Phrase names = {""};
    *cluster = problem_find_cluster(chip, cell);
    for (int32_t k = 0; k < chip->cluster_count && *cluster == NONE; k++) {
        if (strcasecmp(cell, chip->clusters[k].name) == 0)
            *cluster = k;
        phrase_add_item(&names, chip->clusters[k].name);
    }
    return *cluster != NONE ||
           TABLE_FAIL(table, row, column, error,
                      "expected one of the platform's clusters (%s), found '%s'", names.text,
                      text_abridged(cell).text);
}

void table_format_error(const Table *table, int32_t row, int32_t column, Error *error,
                        const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    if (column == NONE)
        error_format_place(error, "row %d", table->rows[row].number);
    else
        error_format_place(error, "row %d, column %d (%s)", table->rows[row].number, column + 1,
                           text_abridged(table_cell(table, 0, column)).text);
}
