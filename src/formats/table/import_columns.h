/* Works out from the headings of a task table what each column means. */
#pragma once

#include "formats/table/table.h"
#include "model/problem.h"

#define TASK_KEYS "task|task_name|name|partition"

typedef enum { FIELD_TIME, FIELD_SLOPE, FIELD_INTERCEPT, FIELD_COUNT } Field;

/* The index of each column, or NONE for one that the table lacks. */
typedef struct {
    int32_t task, cluster, kernel, command, criticality, period, rate, slices;
    bool wide; /* it has columns for each cluster */
    /* In wide form these are indexed by cluster. In long form only fields[0] is used. */
    int32_t fields[CLUSTER_LIMIT][FIELD_COUNT];
    TableUnit time_units[CLUSTER_LIMIT]; /* indexed like the fields */
    TableUnit period_unit, rate_unit;
} TaskColumns;

/* Adds a line to `notes` that lists the columns that are ignored. A `partial` table needs
 * no times. It may also name no cluster at all, and is then in long form without that column. */
bool import_find_columns(Table *table, const Problem *chip, bool partial, TaskColumns *columns,
                         Buffer *notes, Error *error);
/* Returns an ignored column that may hold times or coefficients for a cluster that the chip lacks,
 * or NONE. */
int32_t import_unknown_cluster_column(const Table *table, const TaskColumns *columns);
