/* Makes one header of the rows that head a table: the headings, a second row of them above or
 * beneath, and a row of units. */
#pragma once

#include "formats/table/table.h"

typedef struct {
    int32_t first, last; /* the rows that it is made of */
    TableRow joined;     /* its cells, which are added to the table's */
} Header;

/* `row` is the one that header_search found. It sets the table's columns, and leaves its rows. */
bool header_join(Table *table, int32_t row, Header *header, Error *error);
/* Whether a row gives units, and nothing else, for the columns that hold numbers. */
bool header_is_unit_row(const Table *table, int32_t row);
