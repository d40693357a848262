/* What the reader and the writer of schedule files share about several minor frames. A file's
 * solution.windows is then the whole frame unrolled. The schedule's own windows are found by
 * folding that, and are stated under OWN_WINDOWS_KEY only if folding would give others. Only
 * document*.c may include this. */
#pragma once

#include "formats/chip_json.h"
#include "model/timeline.h"

#define OWN_WINDOWS_KEY "repeatingWindows"

enum {
    /* Empty windows may run as often as tasks, and a gap may come before each run. */
    UNROLLED_WINDOW_LIMIT = 4 * RUN_LIMIT,
};

/* What became of one of a file's unrolled windows. A Window's origin is its first run. */
typedef struct SourceRun {
    int32_t window; /* its index in the schedule as it was read, or NONE for a gap */
    int32_t next;   /* the next run of that window, or NONE */
} SourceRun;

/* Fails if the schedule's tasks, or its empty windows, run more than RUN_LIMIT times. It does not
 * unroll the schedule. */
bool document_check_runs(const Problem *problem, const Schedule *schedule, Error *error);
