/* A problem with periods, its pins and an objective, laid out for the inner loops of annealing.
 * Costs here have not been divided by objective_divisor. */
#pragma once

#include "model/objective.h"

/* One way to run a task: on one cluster, in some number of slices. It keeps the task's pin and fits
 * a minor frame. */
typedef struct {
    int32_t cluster, slices;
    int32_t stride, runs;   /* it runs in every stride-th minor frame, which makes so many runs */
    Duration time, need;    /* of one run */
    CostTerms terms;        /* `fixed` and `per_length` are summed over the runs */
    const uint64_t *minors; /* for each phase, the words of a MinorSet that are in use */
} Variant;

typedef struct {
    const Problem *problem;
    const Schedule *pinned; /* only its pins are used */
    Objective objective;
    int32_t task_count, cluster_count;
    Variant *all;    /* by task, cluster and rising slices */
    int32_t *first;  /* by task and cluster: where its variants start; one more marks the end */
    int32_t *groups; /* each task's pin group, or NONE */
    int32_t group_count;
    /* A column is a core. A cluster has no more of them than tasks that can use it. */
    int32_t width;
    int32_t column_cluster[CORE_LIMIT];
    int32_t first_column[CLUSTER_LIMIT + 1];
    int32_t words;                           /* how many of a MinorSet are in use */
    uint64_t *minors[MINOR_FRAME_LIMIT + 1]; /* by stride; the variants point at these */
    /* By stride. Of any two strides that are chained, one divides the other. */
    bool is_chained[MINOR_FRAME_LIMIT + 1];
    double scale, typical_load; /* of one task in a frame; both are positive */
} Variants;

/* This borrows the problem and the pins. The objective `feasible` is replaced by `frame`. */
Variants *variants_new(const Problem *problem, const Schedule *pinned, Objective objective);
void variants_free(Variants *variants);

/* The task's variants on a cluster end where those on the next cluster begin. */
static inline const Variant *variants_on(const Variants *variants, int32_t task, int32_t cluster)
{
    return &variants->all[variants->first[task * variants->cluster_count + cluster]];
}

/* Returns NULL if the task may not run that way. */
const Variant *variants_find(const Variants *variants, int32_t task, int32_t cluster,
                             int32_t slices);
/* Returns the variant with the fewest slices that needs no more than `length`, or else the one with
 * the most. It is NULL if the task may not run on the cluster. */
const Variant *variants_fitting(const Variants *variants, int32_t task, int32_t cluster,
                                Duration length);

static inline const uint64_t *variant_minors(const Variants *variants, const Variant *variant,
                                             int32_t phase)
{
    return variant->minors + phase * variants->words;
}

static inline bool minors_meet(const Variants *variants, const uint64_t *a, const uint64_t *b)
{
    for (int32_t word = 0; word < variants->words; word++)
        if (a[word] & b[word])
            return true;
    return false;
}

/* Returns a task that has no variant, or NONE. Such a task proves the problem infeasible. */
int32_t variants_unplaceable_task(const Variants *variants);

/* Tasks that need more time than their cores have, which proves the problem infeasible. */
typedef struct {
    int32_t cluster; /* on which alone they can run, or NONE if they are all the tasks */
    int32_t cores;
    Duration load; /* the least that they need in a frame; 0 if there is no overload */
} Overload;

Overload variants_overload(const Variants *variants);
