/* The pieces that windows are made of, sorted in the two orders that pricing needs. An entry is one
 * run of a task, on one cluster and with one number of slices. Lengths and intercepts are referred
 * to by their index among the distinct values, so comparing them is exact. */
#pragma once

#include "solve/instance.h"

typedef struct {
    int32_t task, cluster, slices;
    int32_t runs; /* how many the task has in a frame */
    /* Entries that differ only in their slices are adjacent, and form a family. */
    int32_t family;
    int32_t length, intercept; /* indices into the table's lengths and intercepts */
    /* Its position in order of rising need. The entry of highest rank in a window sets the window's
     * length, and is called its anchor. */
    int32_t rank;
    double fixed, per_length; /* as in CostTerms, divided by the instance's scale */
} Entry;

typedef struct {
    const Instance *instance;
    Entry *entries;   /* in order of rising intercept */
    int32_t *by_rank; /* indices of the entries, in order of rising need */
    int32_t entry_count, family_count;
    Duration *lengths;  /* the distinct needs, rising */
    double *intercepts; /* the distinct intercepts, rising and not divided by the scale */
    int32_t length_count, intercept_count;
    int32_t *group_lengths; /* for each pin group, the shortest length that all its tasks fit */
} EntryTable;

/* The table borrows the instance. With periods, that must have no pin groups. */
EntryTable entry_table_new(const Instance *instance);
void entry_table_free(EntryTable *table);

/* The number of pairs of a length and an intercept. */
static inline int64_t entry_table_shape_count(const EntryTable *table)
{
    return (int64_t)table->length_count * table->intercept_count;
}
