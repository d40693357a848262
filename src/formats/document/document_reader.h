/* Shared by the two source files that read a schedule file. Only document*.c may include this. */
#pragma once

#include "base/names.h"
#include "formats/json/json_value.h"
#include "model/design.h"

typedef struct {
    JsonValue root;
    Design *design;
    Names tasks;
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
