/* Reads a number as people type it, with either decimal mark, and perhaps a unit after it. */
#pragma once

#include "formats/table/units.h"

typedef struct {
    Phrase digits;    /* the number in ASCII, with its marks as they were typed */
    const Unit *unit; /* NULL if there is none */
    /* The decimal mark that the number itself shows: '.', ',', 0 for none, or '?' when its one mark
     * could as well separate thousands. */
    char mark;
} Amount;

/* Fails unless the cell looks like a number, alone or before a known unit. */
bool amount_parse(const char *cell, Amount *amount);
bool amount_is(const char *cell);
/* Converts the digits, taking `decimal` as the decimal mark. The unit is not applied. */
bool amount_value(const Amount *amount, char decimal, double *value);
