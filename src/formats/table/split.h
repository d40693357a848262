/* Splits CSV text into the rows and cells of a table, leaving out empty rows.
 *
 * Quotes around a whole cell are CSV's own. All others are text, and are kept: a cell may read
 * "/opt/my apps/nav" --fast. A quote that would join several rows into one cell is refused. */
#pragma once

#include "formats/table/table.h"

/* The text has only line feeds as line ends. The table is empty but for its delimiter. After a
 * failure it holds the rows before the fault. */
bool split_table(const char *text, Table *table, Error *error);
