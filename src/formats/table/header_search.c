#include "formats/table/header_search.h"

#include "formats/table/amount.h"
#include "formats/table/heading.h"

#include <string.h>

/* A row with this many rows of data beneath it is no title. */
enum { CONVINCING_ROWS = 12 };

typedef enum { SIGN_NONE, SIGN_SHAPE, SIGN_WORD, SIGN_KEY } Sign;

typedef struct {
    int32_t row, filled;
    Sign sign; /* the best sign that it is the header */
    Phrase key;
    bool has_numbers, has_units;
    int32_t data_rows; /* the rows with numbers that fit beneath it, so far */
} Candidate;

static bool numbers_follow(const Table *table, int32_t row)
{
    for (int32_t next = row + 1; next < MIN(row + 4, table->row_count); next++)
        if (table_row_has_numbers(table, next))
            return true;
    return false;
}

static Candidate examine(const Table *table, int32_t row, const char *keys)
{
    Candidate candidate = {.row = row,
                           .filled = table_filled_cells(table, row),
                           .has_numbers = table_row_has_numbers(table, row)};
    if (candidate.filled < 2)
        return candidate;
    if (!candidate.has_numbers && numbers_follow(table, row))
        candidate.sign = SIGN_SHAPE;
    for (int32_t column = 0; column < table->rows[row].cell_count; column++) {
        const char *cell = table_cell(table, row, column);
        Heading heading = heading_read(cell);
        candidate.has_units |= heading.unit != NULL;
        if (!cell[0] || candidate.sign == SIGN_KEY)
            continue;
        if (table_key_is(heading.key.text, keys) || table_key_is(table_key(cell).text, keys)) {
            candidate.sign = SIGN_KEY;
            candidate.key = heading.key;
        } else if (!candidate.has_numbers && table_key_has(heading.key.text, keys)) {
            candidate.sign = SIGN_WORD;
        }
    }
    return candidate;
}

/* Whether a later row shows the earlier one to be a title, such as "Name,Display unit". */
static bool displaces(const Table *table, const Candidate *later, const Candidate *earlier)
{
    if (later->sign == SIGN_NONE || earlier->sign == SIGN_NONE)
        return later->sign != SIGN_NONE;
    bool has_data = earlier->data_rows > 0;
    if (later->has_numbers)
        return later->sign > earlier->sign && later->filled > earlier->filled && !has_data;
    bool is_wider = later->filled > table->rows[earlier->row].cell_count;
    if (earlier->has_numbers || (table_row_is_commented(table, earlier->row) && !has_data))
        return is_wider || later->sign >= earlier->sign;
    if (later->sign > earlier->sign)
        return !has_data || later->filled >= earlier->filled;
    bool same_key = later->sign == SIGN_KEY && strcmp(later->key.text, earlier->key.text) == 0;
    if (is_wider)
        return !has_data || !(earlier->filled > 2 || earlier->has_units || same_key);
    if (!has_data && later->has_units && !earlier->has_units &&
        table->rows[later->row].number > table->rows[later->row - 1].number + 1 &&
        table_cell(table, later->row, 0)[0])
        return true;
    return later->sign == earlier->sign && !same_key && !has_data && !earlier->has_units &&
           later->filled >= earlier->filled && numbers_follow(table, later->row) &&
           (later->sign == SIGN_KEY || later->has_units) &&
           !table_row_is_commented(table, later->row);
}

FoundHeader header_search(const Table *table, const char *keys)
{
    Candidate best = {.row = NONE};
    for (int32_t row = 0; row < table->row_count && best.data_rows < CONVINCING_ROWS; row++) {
        if (best.sign != SIGN_NONE && !table_row_is_commented(table, best.row) &&
            table_row_is_commented(table, row) && strcmp(table_cell(table, row, 0), "#") != 0)
            continue;
        Candidate candidate = examine(table, row, keys);
        if (displaces(table, &candidate, &best))
            best = candidate;
        else if (best.sign != SIGN_NONE && candidate.has_numbers && candidate.filled > 1)
            best.data_rows++;
    }
    if (best.sign == SIGN_NONE)
        return (FoundHeader){NONE, 0};
    bool cells_follow = best.row + 1 < table->row_count && table->rows[best.row + 1].cell_count > 1;
    int32_t rank = 2 * (int32_t)best.sign + (cells_follow ? 3 : 0);
    return (FoundHeader){best.row, rank * (TABLE_COLUMN_LIMIT + 1) + best.filled};
}
