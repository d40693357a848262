/* The rule for every table: what is not understood is named in a note, or else refused. */
#pragma once

#include "formats/table/table.h"

/* Call it once the columns are known. `used` has an entry for each column. It adds to `notes` the
 * table's own notes on its rows, and a line that names each column that is left out. Such a column
 * is refused instead if its heading has one of the words `risky` (alternatives separated by bars,
 * or "") and any of its cells is filled. So is a title or a comment that gives a period or an
 * ambient temperature for which the table has no column. */
bool table_leave_out(const Table *table, const bool *used, const char *risky, Buffer *notes,
                     Error *error);

/* Returns all the headings, separated by commas, for a refusal to quote. */
Phrase table_headings(const Table *table);
