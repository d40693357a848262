/* Finds the units that titles and comments state, as in "WCET in µs, periods in ms". */
#pragma once

#include "formats/table/table.h"

/* Records the row's statements in the columns that they speak of. Returns how many it makes. It
 * also records the table's conditions. */
int32_t remarks_read(Table *table, const char *text, int32_t row_number);
