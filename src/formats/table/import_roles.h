/* What a column of a task table can mean, as the user is shown it and may correct it. */
#pragma once

#include "base/error.h"
#include "base/text.h"
#include "model/problem.h"

typedef enum {
    COLUMN_IGNORED,
    COLUMN_TASK,
    COLUMN_TIME,
    COLUMN_SLOPE,
    COLUMN_INTERCEPT,
    COLUMN_CLUSTER, /* the one that the row's time is for */
    COLUMN_AFFINITY,
    COLUMN_KERNEL,
    COLUMN_PERIOD,
    COLUMN_RATE,
    COLUMN_DEADLINE,
    COLUMN_SLICES,
    COLUMN_CRITICALITY,
    COLUMN_COMMAND,
    COLUMN_UNIT,
    COLUMN_REFUSED, /* it may change what the table means, and cannot be honoured */
    COLUMN_ROLE_COUNT,
} ColumnRole;

typedef struct {
    ColumnRole role;
    /* Of a time, a slope or an intercept, the cluster that it is for. It is NONE if the column does
     * not say, and for every other role. */
    int32_t cluster;
} ColumnMeaning;

enum { MEANING_LIMIT = COLUMN_ROLE_COUNT + 3 * CLUSTER_LIMIT };

typedef struct {
    int32_t column;      /* counted from 0; it is used if there is no heading */
    const char *heading; /* may be NULL */
    ColumnMeaning meaning;
    const char *unit; /* such as "us", in place of the heading's; or NULL */
} ColumnCorrection;

/* How a column was understood. */
typedef struct {
    Phrase heading, example; /* the example is its first cell that is not empty */
    ColumnMeaning meaning;
    const char *unit; /* a constant such as "ms", or NULL if its role has none */
} ColumnReading;

/* An item for each column, in the table's order. The caller frees `items`. */
typedef struct {
    ColumnReading *items;
    int32_t count;
} ColumnReadings;

/* Lists the meanings that a user may give a column, and returns how many there are. */
int32_t import_meanings(const Problem *chip, ColumnMeaning meanings[MEANING_LIMIT]);
/* Such as "period" or "time on A53". */
Phrase import_meaning_text(const Problem *chip, ColumnMeaning meaning);
/* Lists the units that a user may give a column of that role. The list ends with NULL. */
const char *const *import_role_units(ColumnRole role);
/* Reads a meaning as import_meaning_text writes it, which may be followed by a unit: "time on A53
 * in us". It sets the correction's meaning and unit. */
bool import_parse_meaning(const Problem *chip, const char *text, ColumnCorrection *correction,
                          Error *error);
