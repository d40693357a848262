/* Guesses what one column of a task table means, from the words of its heading. */
#pragma once

#include "formats/table/import_roles.h"
#include "formats/table/table.h"

/* What all the cells of a column must be for it to ask for nothing. They may also be empty. */
typedef enum { HARMLESS_EMPTY, HARMLESS_ZERO, HARMLESS_ONE, HARMLESS_YES } Harmless;

typedef struct {
    ColumnMeaning meaning;
    /* Of two columns with one meaning, that of the higher rank is used, and the other left out. */
    int32_t rank;
    const Unit *unit;         /* one that is run together with a word, as in "periodms"; or NULL */
    bool is_beside_the_point; /* it speaks of memory, dates or the like */
    bool is_of_hardware;      /* it speaks of cores or clusters */
                              /* Of COLUMN_REFUSED: */
    const char *objection;
    Harmless harmless;
} Guess;

/* The ranks of columns of names. A partition that has several rows ranks as a group. */
enum { NAME_OF_ID = 1, NAME_OF_GROUP, NAME_OF_KIND, NAME_OF_PROCESS, NAME_OF_PARTITION = 6 };

#define IMPORT_NO_ORDER                                                                            \
    "an order or another tie among tasks cannot be honoured, since the schedule may run them in "  \
    "any order, or together"
#define IMPORT_MAY_REPEAT "this may say how often a task runs; if so, name it period_ms or rate_hz"

Guess import_guess_heading(const Table *table, int32_t column, const Problem *chip);
