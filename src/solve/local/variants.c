#include "solve/local/variants.h"

#include "base/memory.h"
#include "model/seat.h"
#include "model/timing.h"

#include <assert.h>

#include <math.h>

static const uint64_t *minors_of_stride(Variants *variants, int32_t stride)
{
    if (variants->minors[stride])
        return variants->minors[stride];
    uint64_t *minors = NEW_ARRAY(uint64_t, stride * variants->words);
    for (int32_t minor = 0; minor < variants->problem->minor_count; minor++)
        minors[minor % stride * variants->words + minor / 64] |= (uint64_t)1 << (minor % 64);
    return variants->minors[stride] = minors;
}

static Variant variant_of(Variants *variants, int32_t task, int32_t cluster, int32_t slices)
{
    const Problem *problem = variants->problem;
    int32_t stride = problem_span(problem, task) / slices;
    assert(stride > 0);
    int32_t runs = problem->minor_count / stride;
    CostTerms terms = objective_terms(problem, task, cluster, slices, variants->objective);
    return (Variant){cluster,
                     slices,
                     stride,
                     runs,
                     problem_run_time(problem, task, cluster, slices),
                     problem_need(problem, task, cluster, slices),
                     {terms.fixed * runs, terms.per_length * runs, terms.intercept},
                     minors_of_stride(variants, stride)};
}

static void list_variants(Variants *variants)
{
    const Problem *problem = variants->problem;
    int32_t count = 0;
    int32_t capacity = 1;
    variants->all = NEW_ARRAY(Variant, capacity);
    for (int32_t i = 0; i < variants->task_count * variants->cluster_count; i++) {
        int32_t task = i / variants->cluster_count;
        int32_t k = i % variants->cluster_count;
        int32_t most = MIN(problem->tasks[task].max_slices, problem_span(problem, task));
        for (int32_t slices = 1; slices <= most; slices++) {
            if (!timing_allows_slices(problem, task, slices))
                continue;
            SeatFaults faults = seat_faults(problem, variants->pinned->pins, task, k, slices,
                                            problem_minor(problem));
            if (seat_allows_cluster(faults) && faults.shortfall == 0)
                APPEND(variants->all, count, capacity, variant_of(variants, task, k, slices));
        }
        variants->first[i + 1] = count;
    }
}

static void lay_out_columns(Variants *variants)
{
    for (int32_t k = 0; k < variants->cluster_count; k++) {
        int32_t users = 0;
        for (int32_t task = 0; task < variants->task_count; task++)
            users += variants_on(variants, task, k) < variants_on(variants, task, k + 1);
        for (int32_t core = 0; core < MIN(users, variants->problem->clusters[k].cores); core++)
            variants->column_cluster[variants->width++] = k;
        variants->first_column[k + 1] = variants->width;
    }
}

static double load_of(const Variant *variant)
{
    return (double)(variant->need * variant->runs);
}

static double cost_of(const Variant *variant)
{
    /* An intercept is shared with the window's other tasks. */
    return fabs(variant->terms.fixed) + fabs(variant->terms.per_length) * (double)variant->need +
           fabs(variant->terms.intercept) / 3 * load_of(variant);
}

/* The mean of the tasks' least sizes, which an absurd option does not distort. */
static double typical(const Variants *variants, double (*size_of)(const Variant *variant))
{
    double sum = 0;
    for (int32_t task = 0; task < variants->task_count; task++) {
        double least = INFINITY;
        for (const Variant *variant = variants_on(variants, task, 0);
             variant < variants_on(variants, task + 1, 0); variant++)
            if (size_of(variant) > 0)
                least = fmin(least, size_of(variant));
        sum += isinf(least) ? 0 : least;
    }
    return sum > 0 ? sum / variants->task_count : 1;
}

Variants *variants_new(const Problem *problem, const Schedule *pinned, Objective objective)
{
    Variants *variants = NEW(Variants);
    variants->problem = problem;
    variants->pinned = pinned;
    variants->objective = objective == OBJECTIVE_FEASIBLE ? OBJECTIVE_FRAME : objective;
    variants->task_count = problem->task_count;
    variants->cluster_count = problem->cluster_count;
    variants->words = (problem->minor_count + 63) / 64;
    variants->first = NEW_ARRAY(int32_t, problem->task_count * problem->cluster_count + 1);
    variants->groups = NEW_ARRAY(int32_t, problem->task_count);
    variants->group_count = schedule_pin_groups(pinned, variants->groups);
    list_variants(variants);
    lay_out_columns(variants);
    for (int32_t stride = 1, last = 1; stride <= problem->minor_count; stride++) {
        variants->is_chained[stride] = variants->minors[stride] && stride % last == 0;
        last = variants->is_chained[stride] ? stride : last;
    }
    variants->scale = typical(variants, cost_of);
    variants->typical_load = typical(variants, load_of);
    return variants;
}

void variants_free(Variants *variants)
{
    for (int32_t stride = 1; stride <= MINOR_FRAME_LIMIT; stride++)
        free(variants->minors[stride]);
    free(variants->all);
    free(variants->first);
    free(variants->groups);
    free(variants);
}

const Variant *variants_find(const Variants *variants, int32_t task, int32_t cluster,
                             int32_t slices)
{
    for (const Variant *variant = variants_on(variants, task, cluster);
         variant < variants_on(variants, task, cluster + 1); variant++)
        if (variant->slices == slices)
            return variant;
    return NULL;
}

const Variant *variants_fitting(const Variants *variants, int32_t task, int32_t cluster,
                                Duration length)
{
    const Variant *variant = variants_on(variants, task, cluster);
    const Variant *end = variants_on(variants, task, cluster + 1);
    while (variant + 1 < end && variant->need > length)
        variant++;
    return variant < end ? variant : NULL;
}

int32_t variants_unplaceable_task(const Variants *variants)
{
    for (int32_t task = 0; task < variants->task_count; task++)
        if (variants_on(variants, task, 0) == variants_on(variants, task + 1, 0))
            return task;
    return NONE;
}

Overload variants_overload(const Variants *variants)
{
    const Problem *problem = variants->problem;
    Duration bound_to[CLUSTER_LIMIT] = {0};
    Duration total = 0;
    for (int32_t task = 0; task < variants->task_count; task++) {
        const Variant *first = variants_on(variants, task, 0);
        const Variant *end = variants_on(variants, task + 1, 0);
        if (first == end)
            continue;
        Duration least = INT64_MAX;
        for (const Variant *variant = first; variant < end; variant++)
            least = MIN(least, variant->need * variant->runs);
        total += least;
        bound_to[first->cluster] += first->cluster == end[-1].cluster ? least : 0;
    }
    for (int32_t k = 0; k < variants->cluster_count; k++)
        if (bound_to[k] > problem->clusters[k].cores * problem->frame)
            return (Overload){k, problem->clusters[k].cores, bound_to[k]};
    int32_t cores = problem_core_count(problem);
    return (Overload){NONE, cores, total > cores * problem->frame ? total : 0};
}
