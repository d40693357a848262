/* The methods that end in a proof. Each combines annealing, which finds good schedules quickly,
 * with the branch and price of tree.h, which README.md in this folder explains. */
#pragma once

#include "solve/search.h"

/* Anneals briefly, and then runs branch and price. With periods that improves the schedule only if
 * the problem is small, and otherwise raises the bound. */
void method_exact(Search *search);
/* Runs annealing and branch and price in two threads. For ISM it only anneals. */
void method_auto(Search *search);
/* Finds any feasible schedule, or proves that there is none. */
void method_feasible(Search *search);

/* Asks the same question for the pins of `pinned`, within the time that `search` has left. The
 * status is STATUS_OPTIMAL if a schedule was found. The caller frees the result's schedule. */
SolveResult exact_find_feasible(const Search *search, const Schedule *pinned);
