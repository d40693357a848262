/* The cost from which a part of the search holds no better schedule: the best cost less a margin,
 * or more than any schedule can cost while none is known. */
#pragma once

#include "solve/instance.h"
#include "solve/search.h"

typedef struct {
    const Search *search;
    const Instance *instance;
    double ceiling; /* no schedule costs more */
    _Atomic double
        lowest; /* of those taken, so whatever was pruned or ruled out costs at least this */
} Cutoff;

/* It borrows the search and the instance. */
Cutoff cutoff_new(const Search *search, const Instance *instance);
/* Returns the present cutoff, divided by the instance's scale. */
double cutoff_take(Cutoff *cutoff);
/* A slightly cheaper schedule can have a far narrower margin, if less of its cost cancels. What was
 * pruned under the wider margin must then be searched again. */
bool cutoff_has_risen(Cutoff *cutoff);

/* The cost of the search's best schedule, as a sum of CostTerms. */
double cutoff_best_cost(const Cutoff *cutoff);
/* More than rounding can have added to a bound of this size. */
double cutoff_rounding(const Instance *instance, double cost);
/* Whether a feasible schedule's cost agrees with what the cutoff assumes about all costs. */
bool cutoff_fits_schedule(const Cutoff *cutoff, const Schedule *schedule);
