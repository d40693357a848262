/* Runs a solver in a way that repeats exactly. */
#pragma once

#include "solve/solver.h"

/* A time limit that no test reaches. */
enum { PATIENCE_MS = 600000 };
enum { SOLVING_MAX_MOVES = 3 };

/* The test fails if the method refuses the design, or returns a schedule that is not feasible. The
 * caller frees the result's schedule. */
SolveResult solving_run(const Design *design, Method method, Objective objective,
                        int64_t iterations);
/* The same, but it returns only the cost, which is NAN without a schedule. */
double solving_cost(const Design *design, Method method, Objective objective, int64_t iterations);
