/* Turns the periods that a table asks for into those of a problem. A period is only ever shortened,
 * which is safe: its task then runs more often than it must. */
#pragma once

#include "formats/table/import_columns.h"
#include "formats/table/import_options.h"

/* What a row, or all the rows of a task, say. Each is 0 if it is not stated. */
typedef struct {
    double period_ms; /* of a rate, this may fall between two microseconds */
    int32_t max_slices;
} StatedTiming;

bool import_read_timing(const Table *table, const TaskColumns *columns, int32_t row,
                        StatedTiming *timing, Error *error);
/* Fails if the row has a deadline before the end of the period. Any other is kept by every
 * schedule. */
bool import_check_deadline(const Table *table, const TaskColumns *columns, int32_t row,
                           double period_ms, Error *error);
/* Whether the table has a unit finer than a millisecond, or a fractional period. */
bool import_is_fine_grained(const Table *table, const TaskColumns *columns);

/* Sets the tasks' periods and slices, and the frame. `stated` has an item for each task. */
bool import_set_periods(Problem *problem, const StatedTiming *stated, ImportOptions options,
                        Buffer *notes, Error *error);
/* Returns the longest of 1, 0.1, 0.01 and 0.001 ms that divides `tick` and the problem's times. */
Duration import_grain(const Problem *problem, Duration tick);
/* Works out the minor frames, once the tick is set too. */
bool import_settle(Problem *problem, ImportOptions options, Error *error);
