/* Simulated annealing, which can optimise every objective but gives no lower bound. */
#pragma once

#include "solve/instance.h"
#include "solve/search.h"

/* A zeroed Stint lasts until the search stops. */
typedef struct {
    int64_t moves_per_task; /* about so many, or 0 for no limit */
    bool ends_when_stalled; /* once it has long failed to improve the search's best schedule */
    uint64_t stream;        /* stints that differ in this draw other random numbers */
} Stint;

/* First offers the starting schedule, made tight, and a newly constructed one. Then it anneals. */
void anneal_run(Search *search, Stint stint);
/* Makes one short, cold run from a schedule with one minor frame, which may overrun it. */
void anneal_refine(Search *search, const Instance *instance, const Schedule *schedule,
                   uint64_t stream);
