/* Reads CSV tables in the many forms in which people save them. A table may be in any encoding of
 * encoding.h, and be separated by commas, semicolons, tabs or vertical bars. It may have a title
 * above the header, empty rows, and decimal points or decimal commas. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"
#include "base/text.h"
#include "formats/table/units.h"
#include "model/problem.h"

enum {
    TABLE_REMARK_LIMIT = 100,
    TABLE_ROW_LIMIT = 200000,
    TABLE_COLUMN_LIMIT = 1000,
    TABLE_CELL_LIMIT = 5000000
};

typedef struct {
    int32_t number; /* the row's number as a spreadsheet shows it */
    int32_t first_cell, cell_count;
} TableRow;

/* What titles and comments say about the unit of a column. */
typedef struct {
    const Unit *unit, *rival; /* the rival is set if two of them disagree */
    int32_t row_number;
    int32_t closeness; /* how many words of the heading it names */
} TableRemark;

typedef struct {
    Phrase key;       /* of the heading without its unit: "wcet_a53" for "WCET A53 [µs]" */
    const Unit *unit; /* from the heading or a row of units, or NULL */
    bool holds_units; /* it gives the units of other columns, and has no meaning of its own */
    bool holds_numbers;
    int32_t unit_column;    /* the column that gives its units, or NONE */
    const Unit *other_unit; /* one in its cells that is not the usual one, or NULL */
    TableRemark remarks[QUANTITY_COUNT];
} TableColumn;

typedef enum { CONDITION_TIMING, CONDITION_AMBIENT, CONDITION_COUNT } ConditionKind;

/* A title or a comment that gives a value for the rows, such as "All tasks run at 50 Hz". */
typedef struct {
    int32_t row_number; /* 0 if there is none */
    Phrase text;
} TableCondition;

/* Row 0 is the header; a header of two rows is joined into one, as in "WCET (ms) A53". The other
 * rows hold data: titles, units, comments and totals are not among them. */
typedef struct {
    Buffer text;
    uint32_t *cells; /* offsets into the text */
    TableRow *rows;
    TableColumn *columns; /* one for each cell of the header */
    int32_t cell_count, cell_capacity, row_count, row_capacity, column_count;
    const Unit *other_time_unit; /* one that makes it unsafe to assume ms, or NULL */
    TableCondition conditions[CONDITION_COUNT];
    Buffer notes; /* a line for each row that is left out; see left_out.h */
    char delimiter;
    bool guessed_encoding;
    bool has_decimal_point, has_decimal_comma;
} Table;

/* The header is a row of several cells, at best with one of `keys` among its columns' keys. The
 * caller must still check that it has the columns that it needs. Here and
 * below, `keys` is a list of alternatives separated by bars, such as "task|name". On success the
 * caller frees the table. */
bool table_parse(const char *bytes, size_t size, const char *keys, Table *table, Error *error);
void table_free(Table *table);
/* Adds a cell that belongs to no row yet. */
void table_add_cell(Table *table, const char *text, size_t size);

/* Returns the key of a heading: its words in lower case, joined by underscores. The key of "WCET
 * (ms)" is "wcet_ms". */
Phrase table_key(const char *heading);
bool table_key_is(const char *key, const char *keys);
/* Whether one of the key's words is among the alternatives `words`. */
bool table_key_has(const char *key, const char *words);
/* Finds the column that has one of the keys, with or without its unit, preferring earlier keys.
 * Sets `column` to NONE if there is none, and fails if two columns have the same key. */
bool table_find_column(const Table *table, const char *keys, int32_t *column, Error *error);

/* Returns a cell without the blanks around it. If `column` is NONE, it returns an empty text. */
const char *table_cell(const Table *table, int32_t row, int32_t column);
int32_t table_filled_cells(const Table *table, int32_t row);
bool table_row_has_numbers(const Table *table, int32_t row);
/* Whether the row starts with #, // or the like. A serial number such as #1 starts no comment, nor
 * does a spreadsheet's error. */
bool table_row_is_commented(const Table *table, int32_t row);

/* Examines a column of numbers to learn whether the file uses decimal points or decimal commas.
 * Call it for every numeric column before reading any number. */
void table_detect_decimal_mark(Table *table, int32_t column);

/* Finds the cluster that a cell names, in any letter case. */
bool table_cluster(const Table *table, int32_t row, int32_t column, const Problem *chip,
                   int32_t *cluster, Error *error);

PRINTF_LIKE(5, 6)
void table_format_error(const Table *table, int32_t row, int32_t column, Error *error,
                        const char *format, ...);
/* Like FAIL, with the row and the column before the message. The column may be NONE. */
#define TABLE_FAIL(...) (table_format_error(__VA_ARGS__), false)
