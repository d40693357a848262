/* The one entry point to all solving methods. Every method keeps the pins of the schedule that it
 * is given. */
#pragma once

#include "solve/options.h"

enum { DEFAULT_TIME_LIMIT_MS = 10000, DEFAULT_MAX_MOVES = 5 };

const char *method_name(Method method);
const char *method_summary(Method method);
/* Finds a method by its name, in any letter case. The error lists the valid names. */
bool method_find(const char *name, Method *method, Error *error);
/* Returns `wanted` if the method can optimise it, and otherwise the method's default objective. */
Objective method_objective(Method method, Objective wanted);

/* Sets the threads that solver_options gives from here on. Until then, or after a 0, it gives one
 * for each usable core, up to THREAD_LIMIT. */
void solver_set_default_threads(int32_t threads);
/* Returns options with the method's default objective and the default limits. */
SolveOptions solver_options(Method method);
/* For a user who did not ask for the objective in `options`. If the problem lacks coefficients for
 * it, and the method can do without them, this changes it to the shortest frame. It then returns a
 * sentence that says so, and otherwise an empty one. figures_missing_coefficients has the cause and
 * the next step. */
Phrase solver_fall_back(const Problem *problem, SolveOptions *options);
/* Fails, with the reason, if the method cannot handle this objective or this design. */
bool solver_accepts(const Design *design, const SolveOptions *options, Error *error);
/* Runs the method. solver_accepts must have accepted the options. The caller frees the result's
 * schedule. */
SolveResult solver_run(const Design *design, const SolveOptions *options);
/* Says how many tasks a repair moves and what is proved, such as "2 moves, proved the fewest;
 * proved the coolest of those". It is empty if the result is no repair. */
Phrase solver_describe_repair(const SolveResult *result, Objective objective);
/* Gives the design a copy of the result's schedule, and records the solver's claims about it. */
void solver_apply(Design *design, const SolveOptions *options, const SolveResult *result);
