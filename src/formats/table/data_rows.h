/* Separates a table's rows of data from its titles, comments, totals and repeated headers. */
#pragma once

#include "formats/table/header.h"

/* Leaves the joined header as row 0 and the data beneath it. Each other row is named in the
 * table's notes, and the units that titles and comments state are recorded. */
bool data_rows_select(Table *table, const Header *header, const char *keys, Error *error);
