#include "formats/table/table.h"

#include "base/memory.h"
#include "formats/table/amount.h"
#include "formats/table/words.h"

#include <strings.h>

void table_add_cell(Table *table, const char *text, size_t size)
{
    APPEND(table->cells, table->cell_count, table->cell_capacity, (uint32_t)table->text.size);
    buffer_add_bytes(&table->text, text, size);
    buffer_add_bytes(&table->text, "", 1);
}

void table_free(Table *table)
{
    buffer_free(&table->text);
    buffer_free(&table->notes);
    free(table->columns);
    free(table->cells);
    free(table->rows);
    *table = (Table){0};
}

Phrase table_key(const char *heading)
{
    Phrase key = {""};
    for (Word word = {0}; word_next(&heading, &word);)
        if (word.text.text[0] != '%')
            word_append(&key, word.text.text);
    return key;
}

bool table_key_is(const char *key, const char *keys)
{
    return word_is(key, keys);
}

bool table_key_has(const char *key, const char *words)
{
    for (Word word = {0}; word_next(&key, &word);)
        if (word_is(word.text.text, words))
            return true;
    return false;
}

bool table_find_column(const Table *table, const char *keys, int32_t *column, Error *error)
{
    *column = NONE;
    for (const char *at = keys; *at && *column == NONE; at += strcspn(at, "|"), at += *at == '|') {
        Phrase wanted = phrase("%.*s", (int)strcspn(at, "|"), at);
        for (int32_t i = 0; i < table->rows[0].cell_count; i++) {
            if (strcmp(table_key(table_cell(table, 0, i)).text, wanted.text) != 0 &&
                strcmp(table->columns[i].key.text, wanted.text) != 0)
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

int32_t table_filled_cells(const Table *table, int32_t row)
{
    int32_t count = 0;
    for (int32_t column = 0; column < table->rows[row].cell_count; column++)
        count += table_cell(table, row, column)[0] != '\0';
    return count;
}

bool table_row_has_numbers(const Table *table, int32_t row)
{
    for (int32_t column = 0; column < table->rows[row].cell_count; column++)
        if (amount_is(table_cell(table, row, column)))
            return true;
    return false;
}

bool table_row_is_commented(const Table *table, int32_t row)
{
    /* A sheet or a Markdown table may start with an empty column. */
    const char *first = table_cell(table, row, table_cell(table, row, 0)[0] ? 0 : 1);
    static const char *const marks[] = {"//", "/*", "--", "% ", ";", "```"};
    for (int32_t i = 0; i < COUNT_OF(marks); i++)
        if (strncmp(first, marks[i], strlen(marks[i])) == 0)
            return first[strspn(first, "-")] != '\0';
    if (first[0] != '#')
        return false;
    size_t digits = strspn(first + 1, "0123456789");
    bool is_serial = digits > 0 && first[1 + digits] == ' ' && table_row_has_numbers(table, row);
    return !is_serial && !word_is_number(first + 1) &&
           !word_is(first, "#DIV/0!|#N/A|#NAME?|#NULL!|#NUM!|#REF!|#VALUE!");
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
