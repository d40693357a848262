/* Recognises the ways in which a task table names clusters: "A53", "Cortex-A53", "LITTLE", or the
 * numbers of their cores. */
#pragma once

#include "base/text.h"
#include "model/problem.h"

/* A bit for each cluster. */
typedef uint32_t ClusterSet;

static inline ClusterSet import_all_clusters(const Problem *chip)
{
    return (1U << chip->cluster_count) - 1;
}

/* Returns the set's one cluster, or NONE if it has none or several. */
int32_t import_only_cluster(ClusterSet clusters);

/* Returns a cluster that the key names, and takes the name out of the key. Returns NONE if there is
 * none. */
int32_t import_take_cluster(const Problem *chip, Phrase *key);

typedef struct {
    ClusterSet clusters;
    bool by_name, by_core; /* neither is set for a word such as "any" */
} Whereabouts;

/* Reads a cell such as "A72 only", "A53/A72", "any", "CPU 4", "0-3" or "0x30". Fails if any part of
 * it is not understood, or is a core that the chip lacks. */
bool import_read_whereabouts(const Problem *chip, const char *cell, Whereabouts *where);
/* Such as "A53 has cores 0-3, A72 has cores 4-5". */
Phrase import_core_numbers(const Problem *chip);
