/* A problem, its pins and an objective, flattened for the solvers' inner loops. Costs here are
 * sums of CostTerms, not yet divided by objective_divisor. */
#pragma once

#include "model/objective.h"

/* A task on a cluster. `need` is 0 where the option is missing, pinned away or past the frame. */
typedef struct {
    Duration need;
    CostTerms terms;
} Choice;

typedef struct {
    const Problem *problem;
    const Schedule *pinned;
    Objective objective;
    int32_t task_count, cluster_count;
    int32_t cores[CLUSTER_LIMIT]; /* no more than there are tasks for */
    Choice *choices;              /* by task and cluster */
    int32_t *groups;              /* by task: which window pin it has, numbered from 0, or NONE */
    int32_t group_count;
    Duration frame; /* no longer than any schedule can use */
    double divisor;
    double scale; /* the usual size of one task's cost, whatever outliers there are; positive */
    double step;  /* every schedule's cost is a multiple of this; 0 if nothing is known */
    double typical_need;
} Instance;

/* Borrows the problem and the pins. `feasible` becomes `frame`, which gives a search a slope. */
Instance instance_new(const Problem *problem, const Schedule *pinned, Objective objective);
void instance_free(Instance *instance);

static inline const Choice *instance_choice(const Instance *instance, int32_t task, int32_t cluster)
{
    return &instance->choices[task * instance->cluster_count + cluster];
}

/* No tight schedule costs less. Not for ISM. */
double instance_lower_bound(const Instance *instance);
/* Given the cost of a known tight schedule, removes the choices that only much worse schedules can
 * use, and measures what is left. Not for ISM. */
void instance_narrow(Instance *instance, double known);

/* A task that has nowhere to run, or NONE. */
int32_t instance_unplaceable_task(const Instance *instance);

/* A schedule with tight windows from each task's window and cluster. Window numbers are below
 * `window_count`; unused ones are left out. */
Schedule instance_schedule(const Instance *instance, const Seat *seats, int32_t window_count);
