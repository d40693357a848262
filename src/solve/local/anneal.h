/* Simulated annealing, for every objective. */
#pragma once

#include "solve/search.h"

/* Offers the schedule that the search started from, made tight, and a constructed one; then
 * anneals for about `moves_per_task`, or until the search stops if that is 0. */
void anneal_run(Search *search, int64_t moves_per_task);
