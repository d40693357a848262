/* Puts what the user says of a column in place of what was guessed. */
#pragma once

#include "formats/table/import_headings.h"

/* The rank of a meaning that the user gave, which is above that of every guess. */
enum { RANK_CHOSEN = 100 };

/* `guesses` has an item for each column. A unit is recorded in the table. Fails if the table has no
 * such column. */
bool import_correct(Table *table, const ColumnCorrection *correction, Guess *guesses, Error *error);
