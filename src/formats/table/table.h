/* A CSV table as people save it: any of encoding.h's encodings; commas, semicolons, tabs or bars;
 * a title above the header; empty rows; decimal points or commas. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "base/text.h"
#include "model/problem.h"

enum { TABLE_ROW_LIMIT = 200000, TABLE_COLUMN_LIMIT = 1000, TABLE_CELL_LIMIT = 5000000 };

typedef struct {
    int32_t number; /* as a spreadsheet shows it */
    int32_t first_cell, cell_count;
} TableRow;

/* Row 0 is the header. */
typedef struct {
    Buffer text;
    uint32_t *cells; /* offsets into the text */
    TableRow *rows;
    int32_t cell_count, cell_capacity, row_count, row_capacity;
    char delimiter;
    bool guessed_encoding;
    bool has_decimal_point, has_decimal_comma;
} Table;

/* The header is the first row that has one of `keys` and some other cell. Keys, here and below,
 * are alternatives between bars, such as "task|name". On success the caller frees the table. */
bool table_parse(const char *bytes, size_t size, const char *keys, Table *table, Error *error);
void table_free(Table *table);

/* A heading in lower case with one underscore between its words: "WCET (ms)" is "wcet_ms". */
Phrase table_key(const char *heading);
bool table_key_is(const char *key, const char *keys);
/* Sets NONE when no column has one of the keys, and fails when two have the same one. */
bool table_find_column(const Table *table, const char *keys, int32_t *column, Error *error);

/* Without blanks around it; empty for a column of NONE. */
const char *table_cell(const Table *table, int32_t row, int32_t column);

/* Learns from a column of numbers which decimal mark the file uses. Call it for every such column
 * before reading any. */
void table_study_numbers(Table *table, int32_t column);
/* NAN for an empty cell. The number may be followed by `unit`. One such as 1,234 is refused
 * unless its unit or the rest of the file settles what its mark means. */
bool table_number(const Table *table, int32_t row, int32_t column, const char *unit, double *value,
                  Error *error);

/* Reads a positive number of milliseconds as table_number does, and rounds it up to a multiple of
 * `step`. `rounding` then says how the time was changed, and is empty if it was not. */
bool table_duration(const Table *table, int32_t row, int32_t column, Duration step, Duration *time,
                    Phrase *rounding, Error *error);

/* The cluster that a cell names, in any letter case. */
bool table_cluster(const Table *table, int32_t row, int32_t column, const Problem *chip,
                   int32_t *cluster, Error *error);

PRINTF_LIKE(5, 6)
void table_format_error(const Table *table, int32_t row, int32_t column, Error *error,
                        const char *format, ...);
/* False, like FAIL. The column may be NONE. */
#define TABLE_FAIL(...) (table_format_error(__VA_ARGS__), false)
