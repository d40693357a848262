/* Reads the rows of a task table into tasks, just as they are stated. import.h makes a problem of
 * them, and config/with_table.h adds them to the partitions of a configuration. */
#pragma once

#include "base/names.h"
#include "formats/table/import_periods.h"

/* What the rows of one task have said. */
typedef struct {
    int32_t row, kernel;
    uint32_t barred; /* a bit for each cluster that it must not run on */
} TaskRows;

/* The caller zeroes it and sets the first four fields. */
typedef struct {
    const Platform *platform; /* NULL only for a partial table */
    Problem *problem;         /* the chip, to which the tasks are added; the caller releases it */
    bool partial;             /* the table may leave out any time and any coefficient */
    Error *error;
    Table table;
    TaskColumns columns;
    Names names;
    TaskRows *task_rows;
    StatedTiming *timings; /* by task */
    bool keeps_fractions;  /* of a millisecond, in the tasks' times */
    int32_t rounded;
    Error first_rounded;
    int32_t unknown_levels; /* how many criticalities were left out */
    Error first_unknown_level;
} Importer;

/* Splits the table and reads its header. The caller closes the importer even if this fails. */
bool importer_open(Importer *importer, const char *bytes, size_t size, Buffer *notes);
bool importer_read_rows(Importer *importer);
void importer_note_cells(const Importer *importer, Buffer *notes);
/* Fills in, from the task's kernel, the times and coefficients that its rows did not give. Times
 * are scaled from that on the cluster `timed`, and rounded up to a multiple of `grain`. */
bool importer_complete_task(const Importer *importer, int32_t task, int32_t timed, Duration grain);
void importer_close(Importer *importer);

/* Returns the last cluster on which the task has a time, or NONE. */
int32_t import_timed_cluster(const Problem *problem, int32_t task);
