/* What each column of a task table means. */
#pragma once

#include "formats/table/table.h"
#include "model/problem.h"

#define TASK_KEYS "task|task_name|name|partition"

typedef enum { FIELD_TIME, FIELD_SLOPE, FIELD_INTERCEPT, FIELD_COUNT } Field;

/* A column that is not there is NONE. */
typedef struct {
    int32_t task, cluster, kernel, command;
    /* By cluster in wide form; in long form only the first row is used. */
    int32_t fields[CLUSTER_LIMIT][FIELD_COUNT];
} TaskColumns;

/* Notes the columns that it ignores. */
bool import_find_columns(Table *table, const Problem *chip, TaskColumns *columns, Buffer *notes,
                         Error *error);
