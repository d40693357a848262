/* What the two halves of reading a schedule file share. Private to document*.c. */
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

/* Each reads the name of something that the problem must hold. */
bool document_read_cluster_name(const DocumentReader *reader, const JsonValue *value,
                                int32_t *cluster);
bool document_read_task_name(const DocumentReader *reader, const JsonValue *value, int32_t *task);

/* The environment, the tasks and our settings. */
bool document_read_problem(DocumentReader *reader);
/* The windows, the pins and the claims. */
bool document_read_solution(DocumentReader *reader);
