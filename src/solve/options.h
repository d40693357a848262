/* What a solver is asked to do, and what it answers. */
#pragma once

#include "model/remedy.h"

#include <stdatomic.h>

enum { THREAD_LIMIT = 64 };

/* The table in solver.c has a row for each. */
typedef enum {
    METHOD_AUTO,
    METHOD_ANNEAL,
    METHOD_EXACT,
    METHOD_POLISH,
    METHOD_REPAIR,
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

typedef struct {
    Status status;
    bool has_schedule;
    /* It is feasible. Its windows and cores are ordered to resemble the starting schedule. */
    Schedule schedule;
    double cost; /* the schedule's objective_cost, or NAN without a schedule */
    /* A lower bound on the cost of every tight schedule that keeps the pins, or NAN. */
    double bound;
    RepairClaim repair; /* solver_describe_repair words it */
    Millis elapsed;
    Error note;    /* why nothing fits, or why the method ended early; it may be empty */
    Remedy remedy; /* what would help, if there is no schedule; the note mentions it */
} SolveResult;

typedef struct {
    Method method;
    Objective objective;
    Millis time_limit;
    uint64_t seed;
    int64_t iterations;        /* how many moves or genomes may be tried, or 0 for no limit */
    int32_t max_moves;         /* how many tasks polishing may move */
    int32_t threads;           /* how many may search at once; 0 means 1 */
    const atomic_bool *cancel; /* the solver stops when this becomes true; it may be NULL */
    /* If it is not NULL, this is called with each better schedule or bound. The calls may come from
     * any thread, but never overlap. The result is only lent, and it has a schedule only when that
     * schedule is new. That is not yet ordered like the starting schedule, which takes long. */
    void (*observer)(void *context, const SolveResult *so_far);
    void *observer_context;
} SolveOptions;
