/* Tells the rows that sum up other rows from those that only sound so, such as a task Summary. */
#pragma once

#include "formats/table/table.h"

typedef enum {
    TOTAL_NO,
    TOTAL_PERHAPS, /* its name says so, but its numbers do not */
    TOTAL_YES,
} TotalVerdict;

typedef struct {
    double sum, least, most;
    int32_t count;
} Tally;

/* The rows of data so far. The caller zeroes it, and frees `columns`. */
typedef struct {
    struct {
        Tally all, section; /* a section ends at a total */
    } * columns;
    int32_t rows;
    bool follows_total;
} Totals;

/* Call it for each row in order. `names` is the column that names the rows, or NONE. */
TotalVerdict totals_judge(Totals *totals, const Table *table, int32_t row, int32_t names);
