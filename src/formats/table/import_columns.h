/* Decides what each column of a task table means, from the headings and the user's corrections. */
#pragma once

#include "formats/table/import_options.h"
#include "formats/table/table.h"

/* The headings by which the header is best recognised. */
#define TASK_KEYS                                                                                  \
    "task|task_name|name|partition|partition_name|process|process_name|application|app|function|"  \
    "thread|job|taskname|task_id|component|runnable"

typedef enum { FIELD_TIME, FIELD_SLOPE, FIELD_INTERCEPT, FIELD_COUNT } Field;

/* The index of each column, or NONE for one that the table lacks. */
typedef struct {
    int32_t task, cluster, affinity, kernel, command, criticality, period, rate, deadline, slices;
    bool wide; /* it has columns for each cluster */
    /* In wide form these are indexed by cluster. In long form only fields[0] is used. */
    int32_t fields[CLUSTER_LIMIT][FIELD_COUNT];
    bool time_is_chosen; /* the user has said what the column of times means */
    /* A column that is left out, and may be for a cluster that the chip lacks. */
    int32_t for_unknown_cluster;
} TaskColumns;

/* Adds lines to `notes` for what is left out or assumed, and sets options.readings. A `partial`
 * table needs no times. */
bool import_find_columns(Table *table, const Problem *chip, bool partial, ImportOptions options,
                         TaskColumns *columns, Buffer *notes, Error *error);
