/* Every method behind one call. Solvers keep the pins of the schedule they start from. */
#pragma once

#include "model/design.h"

#include <stdatomic.h>

typedef enum {
    METHOD_AUTO,
    METHOD_ANNEAL,
    METHOD_EXACT,
    METHOD_POLISH,
    METHOD_FLOW,
    METHOD_MILP,
    METHOD_ILP_SM,
    METHOD_QP_LR_UB,
    METHOD_ILP_IDLE_MIN,
    METHOD_ILP_IDLE_MAX,
    METHOD_ILP_FEAS,
    METHOD_HEUR,
    METHOD_BB_SM,
    METHOD_BB_LR,
    METHOD_COUNT
} Method;

enum { DEFAULT_TIME_LIMIT_MS = 10000, DEFAULT_MAX_MOVES = 5 };

typedef struct {
    Status status;
    bool has_schedule;
    Schedule schedule; /* feasible, and lined up with the one that the solver started from */
    double cost;       /* NAN without a schedule */
    double bound;      /* no tight schedule that keeps the pins costs less; NAN if there is none */
    Millis elapsed;
    Error note; /* why nothing fits or why the method ended early; may be empty */
} SolveResult;

typedef struct {
    Method method;
    Objective objective;
    Millis time_limit;
    uint64_t seed;
    int64_t iterations; /* a budget of moves or of genomes; 0 for none */
    int32_t max_moves;
    const atomic_bool *cancel; /* or NULL */
    /* Hears of each better schedule or bound, from any thread but one at a time. It borrows the
     * result, whose schedule is there only when it is new. May be NULL. */
    void (*observer)(void *context, const SolveResult *so_far);
    void *observer_context;
} SolveOptions;

const char *method_name(Method method);
const char *method_summary(Method method);
/* The error lists the names. */
bool method_find(const char *name, Method *method, Error *error);
/* The method's own objective if it has one, else `wanted` if it can take that, else its usual. */
Objective method_objective(Method method, Objective wanted);

/* With the method's usual objective and the default limits. */
SolveOptions solver_options(Method method);
/* Fails when the method cannot take this objective or problem. */
bool solver_accepts(const Design *design, const SolveOptions *options, Error *error);
/* For options that were accepted. The caller frees the result's schedule. */
SolveResult solver_run(const Design *design, const SolveOptions *options);
/* Gives the design the result's schedule, which stays the caller's too, and its claims. */
void solver_apply(Design *design, const SolveOptions *options, const SolveResult *result);
