/* Shared by the source files that read a schedule file. Only document*.c may include this. */
#pragma once

#include "base/names.h"
#include "formats/document/document_periods.h"
#include "formats/json/json_value.h"
#include "model/design.h"

typedef struct {
    JsonValue root;
    Design *design;
    Names tasks;
    bool compact; /* the JSON is from document_compact_tree */
    SourceRun *runs;
    Error *error;
} DocumentReader;

/* Both read a name and look it up, and fail if the problem has no such cluster or task. */
bool document_read_cluster_name(const DocumentReader *reader, const JsonValue *value,
                                int32_t *cluster);
bool document_read_task_name(const DocumentReader *reader, const JsonValue *value, int32_t *task);

/* Reads the environment, the tasks and the settings under the "coolframe" key. */
bool document_read_problem(DocumentReader *reader);
/* Reads the windows, the pins and the claims. The problem must have been read first. */
bool document_read_solution(DocumentReader *reader);

/* Reads the periods, the slices and the minor frame under `ours`, and settles the minor frames. */
bool document_read_timing(const DocumentReader *reader, const JsonValue *ours);

/* Reads a window's length, and finds its list of tasks. */
bool document_read_window(const DocumentReader *reader, const JsonValue *entry, Duration *length,
                          JsonValue *tasks);
/* Reads an item of that list. `stated` receives the task's time there, or NONE. */
bool document_read_placement(const DocumentReader *reader, const JsonValue *entry, Placement *at,
                             Duration *stated);
/* Adds the times to the claims if they are known and differ. */
void document_note_time(Design *design, WrongTime times);

/* These two are for several minor frames. `own` is the value under OWN_WINDOWS_KEY. */
bool document_read_unrolled(DocumentReader *reader, const JsonValue *windows, const JsonValue *own);
bool document_read_own_windows(const DocumentReader *reader, const JsonValue *own);
