/* A problem, its pins and an objective, laid out in flat arrays for the solvers' inner loops. Costs
 * here are sums of CostTerms, which have not been divided by objective_divisor.
 *
 * The tasks that are pinned to one window form a pin group. Groups are numbered from 0. */
#pragma once

#include "model/objective.h"
#include "model/seat.h"

/* No number of minor frames has more divisors. */
enum { SLICING_LIMIT = 32 };

/* One task on one cluster, cut into some number of slices. `need` is the shortest window that holds
 * one of its runs, and the terms are those of one run. The need is 0 if the task cannot run on the
 * cluster, is pinned to another, may not be cut so, or would not fit a minor frame. */
typedef struct {
    Duration need;
    CostTerms terms;
} Choice;

typedef struct {
    const Problem *problem;
    const Schedule *pinned; /* only its pins are used */
    Objective objective;
    int32_t task_count, cluster_count;
    int32_t cores[CLUSTER_LIMIT];    /* capped at the number of tasks that can use the cluster */
    int32_t slicings[SLICING_LIMIT]; /* the numbers of slices that occur, rising from 1 */
    int32_t slicing_count;
    Choice *choices; /* indexed by slicing, then by task, then by cluster */
    int32_t *groups; /* each task's pin group, or NONE */
    int32_t group_count;
    Duration frame;      /* the problem's frame, less any part that no tight schedule can use */
    Duration minor;      /* likewise for one minor frame */
    double divisor;      /* objective_divisor */
    double scale;        /* the typical cost of one task, with outliers capped; always positive */
    double step;         /* every tight schedule's cost is a multiple of this, unless it is 0 */
    double typical_need; /* likewise with outliers capped, and positive */
} Instance;

/* The instance borrows the problem and the pins. The objective `feasible` is replaced by `frame`,
 * because shortening the windows leads a search towards a schedule that fits. The terms of `frame`
 * add up to the mean load of the minor frames, which is a lower bound on the fullest. */
Instance instance_new(const Problem *problem, const Schedule *pinned, Objective objective);
void instance_free(Instance *instance);

/* Forgets the window pins, which relaxes the problem. */
void instance_drop_groups(Instance *instance);

static inline int32_t instance_choice_count(const Instance *instance)
{
    return instance->slicing_count * instance->task_count * instance->cluster_count;
}

/* What an index into `choices` stands for. `runs` counts the task's runs in a frame. */
typedef struct {
    int32_t task, cluster, slices, runs;
} ChoiceKey;

ChoiceKey instance_key(const Instance *instance, int32_t index);
/* Returns the index of the task's next choice after `index` that has a need, or NONE. An index of
 * NONE gives the first. They come by cluster, and then by rising slices. */
int32_t instance_next_choice(const Instance *instance, int32_t task, int32_t index);

#define FOR_EACH_CHOICE(index, instance, task)                                                     \
    for (int32_t index = instance_next_choice(instance, task, NONE); (index) != NONE;              \
         (index) = instance_next_choice(instance, task, index))

/* This and the next two speak of the task in one slice. */
static inline const Choice *instance_choice(const Instance *instance, int32_t task, int32_t cluster)
{
    return &instance->choices[task * instance->cluster_count + cluster];
}

/* The answer of model/seat.h for a window as long as the frame, worked out beforehand. */
static inline bool instance_may_run(const Instance *instance, int32_t task, int32_t cluster)
{
    return instance_choice(instance, task, cluster)->need > 0;
}

/* Whether the task may run on the cluster in the window of pin group `group`. NONE stands for a
 * window that belongs to no group. */
static inline bool instance_may_sit(const Instance *instance, int32_t task, int32_t cluster,
                                    int32_t group)
{
    return instance_may_run(instance, task, cluster) && pin_allows(instance->groups[task], group);
}

Duration instance_longest_need(const Instance *instance);
/* The least that the task adds to the cost of a tight schedule with no window above `longest`. */
double instance_task_lower_bound(const Instance *instance, int32_t task, Duration longest);
/* A quick lower bound on the cost of every tight schedule. It does not hold for ISM. */
double instance_lower_bound(const Instance *instance);
/* Removes the choices that occur only in schedules that cost far more than `known`, which is the
 * cost of some tight schedule. Then it works out the frame, the scale and the step again. It must
 * not be used for ISM. */
void instance_narrow(Instance *instance, double known);

/* Returns a task that may run on no cluster, however it is sliced, or NONE. */
int32_t instance_unplaceable_task(const Instance *instance);

/* Builds a tight schedule from each task's window and cluster. The window numbers are below
 * `window_count`, and those that no task has are left out. The caller frees the schedule. */
Schedule instance_schedule(const Instance *instance, const Seat *seats, int32_t window_count);
