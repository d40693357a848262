/* Checks the guess at a column's meaning against its cells, which can show that the heading means
 * something else than it seems to, or that the column asks for nothing. */
#pragma once

#include "formats/table/import_headings.h"

/* In a `partial` table the names are those of a configuration's partitions. */
Guess import_guess_column(const Table *table, int32_t column, const Problem *chip, bool partial);

/* Refuses each column that is not understood, and whose cells name other tasks. */
void import_refuse_ties(const Table *table, int32_t names_column, Guess *guesses);

/* Whether a cell is empty, or says so with a dash, "n/a" or "none". */
bool import_says_nothing(const char *cell);
/* Returns the first row in which the column says something, or else 0. */
int32_t import_first_row(const Table *table, int32_t column);
/* Whether all that the column says is whole numbers. */
bool import_holds_integers(const Table *table, int32_t column);
