/* Reads the rows of a task table into tasks, just as they are stated. import.h makes a problem of
 * them, and config/with_table.h adds them to the partitions of a configuration. */
#pragma once

#include "base/names.h"
#include "formats/table/import_clusters.h"
#include "formats/table/import_periods.h"

/* What the rows of one task have said. */
typedef struct {
    int32_t row, kernel;
    ClusterSet barred;   /* those for which its time is a dash */
    ClusterSet affinity; /* those to which it is confined; empty if no row says */
    ClusterSet derived;  /* those on which its time comes from its kernel */
    bool time_is_spread; /* one time was taken for several clusters, for want of a cluster */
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
    bool names_cores;      /* an affinity has the number of a core */
    int32_t rounded;
    Error first_rounded;
    int32_t unknown_levels; /* how many criticalities were left out */
    Error first_unknown_level;
} Importer;

/* Splits the table and reads its header. The caller closes the importer even if this fails. */
bool importer_open(Importer *importer, const char *bytes, size_t size, ImportOptions options,
                   Buffer *notes);
bool importer_read_rows(Importer *importer);
void importer_note_cells(const Importer *importer, Buffer *notes);
/* Fails if a row of the task has a deadline before the end of its period. `periods_ms` is by task,
 * and a task for which it is 0 is not checked. */
bool importer_check_deadlines(const Importer *importer, const double *periods_ms);
void importer_close(Importer *importer);
