/* A problem, a schedule for it, and what is claimed about that schedule: one state of the work. */
#pragma once

#include "base/clock.h"
#include "model/objective.h"

typedef enum { STATUS_UNKNOWN, STATUS_FEASIBLE, STATUS_OPTIMAL, STATUS_INFEASIBLE } Status;

typedef enum {
    CLAIMS_NONE,      /* edited by hand */
    CLAIMS_FROM_FILE, /* as read, true or not; a save leaves them as they are */
    CLAIMS_FROM_SOLVER,
} ClaimSource;

/* A task time in a file's solution that differs from the task's own. */
typedef struct {
    int32_t task;
    Duration stated, actual;
} WrongTime;

typedef struct {
    ClaimSource source;
    bool has_flag, feasible;
    char solver[64];
    Millis solve_time;
    Status status;
    bool has_objective; /* whether we know which objective `value` is of */
    Objective objective;
    double value, bound; /* as objective_value gives them, or NAN */
    WrongTime *wrong_times;
    int32_t wrong_time_count, wrong_time_capacity;
} Claims;

/* Owns a share of the problem, the schedule and the claims. A zeroed Design may be freed. */
typedef struct {
    Problem *problem;
    Schedule schedule;
    Claims claims;
} Design;

const char *status_name(Status status);

/* Takes over the caller's share of the problem. Nothing is placed or claimed. */
Design design_new(Problem *problem);
Design design_copy(const Design *design);
void design_free(Design *design);

void design_drop_claims(Design *design);
/* Takes over the schedule, and drops the claims about the old one. */
void design_set_schedule(Design *design, Schedule schedule);
/* The problem, ready to be changed without touching other designs. */
Problem *design_own_problem(Design *design);
