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

/* Keeps lp_solve's set-up, which cannot be interrupted, short. */
enum { MILP_X_LIMIT = 7200 };

/* After a proof that nothing fits, notes what stands in the way. */
void explain_infeasible(Search *search);
