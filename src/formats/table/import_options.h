/* What the user chooses when a table of tasks is imported. */
#pragma once

#include "base/buffer.h"
#include "formats/table/import_roles.h"
#include "model/platform.h"

/* The user's choices. Each may be left at zero. */
typedef struct {
    Duration frame; /* 0 for the least common multiple of the periods, which the table must have */
    /* With 0, times are rounded up to whole milliseconds, unless the table has a finer unit or a
     * fractional period. Then a tick is chosen that loses nothing. */
    Duration tick;
    int32_t max_slices; /* for all tasks; with 0, each has what its row states, or else 1 */
    bool harmonise;     /* shorten the periods until each divides the next */
    const char *kernel; /* lends its coefficients to the tasks that have none */
    const ColumnCorrection *corrections;
    int32_t correction_count;
    /* If not NULL, it is set to how each column was understood, even if the import fails. It has no
     * items if the table could not be split into columns. */
    ColumnReadings *readings;
} ImportOptions;
