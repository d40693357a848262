/* Finds out what the columns of a table of measurements mean. */
#pragma once

#include "formats/table/table.h"

/* Those before MEASURED_KERNEL hold numbers. */
typedef enum {
    MEASURED_AMBIENT,
    MEASURED_TEMPERATURE,
    MEASURED_POWER,
    MEASURED_VOLTAGE,
    MEASURED_CURRENT,
    MEASURED_COPIES,
    MEASURED_SPEED,
    MEASURED_KERNEL,
    MEASURED_CLUSTER,
    MEASURED_SCHEDULE,
    MEASURED_PLAN, /* describes a planned run to the user, and marks the table as a plan's */
    MEASURED_COUNT
} Measured;

/* The keys by which the header is recognised. */
#define MEASURED_HEADER_KEYS "power_w|power|watts|total_power|voltage|current|temperature|kernel"

/* Sets each meaning's column, or NONE. Fails if the table gives no power. */
bool measurement_columns_find(Table *table, int32_t columns[MEASURED_COUNT], Error *error);
/* Fails, and names the headings, unless there is a column with that meaning. */
bool measurement_columns_require(const Table *table, const int32_t columns[MEASURED_COUNT],
                                 Measured meaning, Error *error);
/* Names the other columns and the rows that are left out, or refuses one that could matter. */
bool measurement_columns_leave_out(const Table *table, const int32_t columns[MEASURED_COUNT],
                                   Buffer *notes, Error *error);
