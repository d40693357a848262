/* Finds the columns of units, and the columns of numbers that each one serves. */
#pragma once

#include "formats/table/table.h"

/* Call it when only the header and the data are left. It also records the units that headings and
 * cells state, which cast doubt on a number without one. */
void unit_columns_link(Table *table);
