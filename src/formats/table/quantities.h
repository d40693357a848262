/* Reads the cells of a table as quantities. The nearest statement of a unit holds: the cell's own,
 * then its row's in a column of units, then its heading's, then that of a title or a comment. */
#pragma once

#include "formats/table/table.h"

/* Returns the unit that holds for a cell that is read as `quantity`, or NULL if none is stated. The
 * cell or its heading may state a unit of another quantity, which is then returned: a "Rate" may
 * prove to be in ms. Row 0 gives the unit that the heading or a title states. */
const Unit *table_unit(const Table *table, int32_t row, int32_t column, Quantity quantity);

/* Reads a cell and converts it to the quantity's usual unit, which is also assumed if none is
 * stated. An empty cell, or the column NONE, gives NAN. It refuses a unit of another quantity, a
 * unit that is in doubt, and a number such as 1,234 unless the rest of the file shows whether its
 * mark is decimal. */
bool table_quantity(const Table *table, int32_t row, int32_t column, Quantity quantity,
                    double *value, Error *error);

/* Reads a positive time, and rounds it up to a multiple of `step`. `rounding` then says how the
 * time was changed, and is empty if it was not. */
bool table_time(const Table *table, int32_t row, int32_t column, Duration step, Duration *time,
                Phrase *rounding, Error *error);
