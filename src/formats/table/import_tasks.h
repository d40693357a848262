/* Completes the tasks of a table from their kernels, and confines them to their affinities. */
#pragma once

#include "formats/table/import_rows.h"

/* Fills in, from the task's kernel, the times and coefficients that its rows did not give. Times
 * are scaled from that on the cluster `timed`, and rounded up to a multiple of `grain`. An affinity
 * that no pin can express takes away the task's times on the other clusters. */
bool importer_complete_task(const Importer *importer, int32_t task, int32_t timed, Duration grain);
/* Returns the cluster to which the task's affinity pins it, or NONE. */
int32_t importer_pinned_cluster(const Importer *importer, int32_t task);
/* Says which times came from kernels. */
void importer_note_derived(const Importer *importer, Buffer *notes);

/* Returns the last cluster on which the task has a time, or NONE. */
int32_t import_timed_cluster(const Problem *problem, int32_t task);

/* Names tasks in a note. A zeroed list is empty. */
typedef struct {
    Phrase first; /* as many names as are easily read */
    int32_t count, unnamed;
} TaskList;

void import_list_task(TaskList *list, const char *name);
/* Such as "NAV, FCS and 12 more". */
Phrase import_list_text(const TaskList *list);
