/* The most profitable entries that a sweep of pricing has met so far on each cluster, best first.
 */
#pragma once

#include "solve/instance.h"

typedef struct {
    double profits[CORE_LIMIT];
    int32_t entries[CORE_LIMIT];
    int32_t first[CLUSTER_LIMIT], room[CLUSTER_LIMIT], count[CLUSTER_LIMIT];
    double displaced[CLUSTER_LIMIT]; /* the profit that a new entry displaces; 0 if there is room */
    double total;
} Selection;

static inline void selection_start(Selection *selection, const Instance *instance)
{
    selection->total = 0;
    for (int32_t k = 0, first = 0; k < instance->cluster_count; first += instance->cores[k++]) {
        selection->first[k] = first;
        selection->room[k] = instance->cores[k];
        selection->count[k] = 0;
        selection->displaced[k] = 0;
    }
}

/* Gives a core to an entry that is in the window whatever its profit. */
static inline void selection_reserve(Selection *selection, int32_t cluster, double profit)
{
    selection->total += profit;
    if (--selection->room[cluster] == 0)
        selection->displaced[cluster] = INFINITY;
}

static inline void selection_insert(Selection *selection, int32_t cluster, int32_t entry,
                                    double profit)
{
    double *profits = selection->profits + selection->first[cluster];
    int32_t *entries = selection->entries + selection->first[cluster];
    selection->total += profit - selection->displaced[cluster];
    if (selection->count[cluster] < selection->room[cluster])
        selection->count[cluster]++;
    int32_t at = selection->count[cluster] - 1;
    for (; at > 0 && profits[at - 1] < profit; at--) {
        profits[at] = profits[at - 1];
        entries[at] = entries[at - 1];
    }
    profits[at] = profit;
    entries[at] = entry;
    if (selection->count[cluster] == selection->room[cluster])
        selection->displaced[cluster] = profits[selection->count[cluster] - 1];
}
