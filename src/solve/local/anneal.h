/* Simulated annealing, which can optimise every objective but gives no lower bound. */
#pragma once

#include "solve/search.h"

/* Anneals until the search stops. */
void method_anneal(Search *search);

/* First offers the starting schedule, made tight, and a newly constructed one. Then it anneals for
 * about `moves_per_task` moves for each task, or until the search stops if that is 0. */
void anneal_run(Search *search, int64_t moves_per_task);
