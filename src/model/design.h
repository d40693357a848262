/* A design is one state of the user's work: a problem, a schedule for it, and the claims about that
 * schedule. Claims are what a file or a solver asserts, such as that the schedule is feasible or
 * optimal. They need not be true; audit.h checks them. */
#pragma once

#include "base/clock.h"
#include "model/figures.h"
#include "model/objective.h"

typedef enum { STATUS_UNKNOWN, STATUS_FEASIBLE, STATUS_OPTIMAL, STATUS_INFEASIBLE } Status;

typedef enum {
    CLAIMS_NONE,      /* the schedule was edited by hand */
    CLAIMS_FROM_FILE, /* read from a file; a save leaves them as they are, true or not */
    CLAIMS_FROM_SOLVER,
} ClaimSource;

/* What the method repair says of its schedule. It is zeroed for every other method. */
typedef struct {
    bool is_made;
    int32_t moves;       /* of tasks to another window, cluster or rhythm, or to their first seat */
    int32_t least_moves; /* no repair has fewer, so "fewest" is proved if this equals `moves` */
    bool is_best;        /* it is proved that no repair with as many moves costs less */
} RepairClaim;

/* A task time that a file's solution states, and that differs from the task's real time. */
typedef struct {
    int32_t task;
    Duration stated, actual;
} WrongTime;

/* What a configuration says of one of its partitions. */
typedef struct {
    int32_t line;
    /* How long each of its slots is, if they became the schedule. It may be more than the task's
     * time. */
    Duration time;
} StatedTask;

typedef struct {
    ClaimSource source;
    /* Whether there is a `feasible` flag, and what it says. */
    bool has_flag, feasible;
    char solver[64];
    Millis solve_time;
    Status status;
    bool has_objective; /* whether it is known which objective `value` belongs to */
    Objective objective;
    double value, bound; /* as objective_value gives them, or NAN */
    RepairClaim repair;
    WrongTime *wrong_times;
    int32_t wrong_time_count, wrong_time_capacity;
    /* The file's repeating windows contradict its unrolled ones, and were not used. */
    bool stale_windows;
    /* Of a configuration: an entry for each task, and the violations that only the file shows. */
    StatedTask *stated;
    int32_t stated_count;
    Violations faults;
    Phrase obstacle; /* why its slots are a foreign timeline, as fold_slots says; or empty */
} Claims;

/* A Design owns its schedule, its claims and one reference to the problem. A zeroed Design may be
 * freed. */
typedef struct {
    Problem *problem;
    Schedule schedule;
    Claims claims;
    /* A file's timeline that is no schedule of ours, or NULL. It can be checked, scored, drawn and
     * compared, but not edited: the schedule has no windows, and the timeline goes with the claims.
     */
    Timeline *foreign;
} Design;

const char *status_name(Status status);

/* Takes over the caller's reference to the problem. No task is placed and nothing is claimed. */
Design design_new(Problem *problem);
/* The copy has its own schedule and claims, and shares the problem. */
Design design_copy(const Design *design);
void design_free(Design *design);

/* These two are of the foreign timeline if there is one, and else of the schedule. The caller frees
 * the figures and releases the timeline. Both include what a configuration states. */
Figures design_figures(const Design *design);
Timeline *design_timeline(const Design *design);

void design_drop_claims(Design *design);
/* Takes over the schedule, and drops the claims about the old one. */
void design_set_schedule(Design *design, Schedule schedule);
/* Returns the design's problem for changing, after copying it if another design shares it. */
Problem *design_own_problem(Design *design);
