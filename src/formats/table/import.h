/* Imports a problem from a CSV table of tasks. In the long form of the table, each row is one task
 * on one cluster. In the wide form, each row is a task, with columns for each cluster. A row can
 * name one of the platform's kernels, which then supplies the task's coefficients and its times on
 * the other clusters. */
#pragma once

#include "base/buffer.h"
#include "model/platform.h"

/* The user's choices. Each may be left at zero. */
typedef struct {
    Duration frame; /* 0 for the least common multiple of the periods, which the table must have */
    /* With 0, times are rounded up to whole milliseconds, unless the table has a finer unit or a
     * fractional period. Then a tick is chosen that loses nothing. */
    Duration tick;
    int32_t max_slices; /* for all tasks; with 0, each has what its row states, or else 1 */
    bool harmonise;     /* shorten the periods until each divides the next */
} ImportOptions;

/* A line is added to `notes` for each kind of thing that was rounded, chosen, guessed or
 * ignored. On an error it returns NULL, and the message names the row
 * and the column. The caller releases the problem. */
Problem *import_parse(const char *bytes, size_t size, const Platform *platform,
                      ImportOptions options, Buffer *notes, Error *error);
/* Like import_parse, but reads a file, which errors also name. */
Problem *import_load(const char *path, const Platform *platform, ImportOptions options,
                     Buffer *notes, Error *error);
