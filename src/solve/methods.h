/* The methods of the table in solver.c. Each offers schedules to the search until it ends or the
 * search says stop. */
#pragma once

#include "solve/search.h"

void method_auto(Search *search);
void method_anneal(Search *search);
void method_exact(Search *search);
void method_polish(Search *search);
void method_flow(Search *search);
void method_milp(Search *search);
void method_feasible(Search *search);
void method_greedy(Search *search);
void method_genetic(Search *search);

/* Whether anything fits with these pins, in the search's time. The caller frees the schedule. */
SolveResult feasible_schedule(const Search *search, const Schedule *pinned);

/* Keeps lp_solve's set-up, which cannot be interrupted, short. */
enum { MILP_X_LIMIT = 7200 };

/* After a proof that nothing fits, notes what stands in the way. */
void explain_infeasible(Search *search);
