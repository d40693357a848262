#include "model/loan.h"

#include "base/memory.h"
#include "base/text.h"

bool loan_is_open_to(const Problem *problem, int32_t task)
{
    if (problem->tasks[task].lent_kernel)
        return true;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        const Option *option = problem_option(problem, task, k);
        if (option->time > 0 && !(isnan(option->slope) && isnan(option->intercept)))
            return false;
    }
    return true;
}

/* The problem and the platform may list their clusters in different orders. */
static KernelOption measured_on(const Platform *platform, int32_t kernel, const Cluster *cluster)
{
    int32_t twin = problem_find_cluster(platform->chip, cluster->name);
    return twin == NONE ? (KernelOption){NAN, NAN, NAN} : platform->kernels[kernel].options[twin];
}

static bool check_measured(const Platform *platform, int32_t kernel, const Problem *problem,
                           int32_t task, Error *error)
{
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (problem_allows(problem, task, k) &&
            isnan(measured_on(platform, kernel, &problem->clusters[k]).slope))
            return FAIL(error, "kernel %s was not measured on %s, where %s can run",
                        text_abridged(platform->kernels[kernel].name).text,
                        text_abridged(problem->clusters[k].name).text,
                        text_abridged(problem->tasks[task].name).text);
    return true;
}

static void lend_to(const Platform *platform, int32_t kernel, Problem *problem, int32_t task)
{
    memory_set_string(&problem->tasks[task].lent_kernel, platform->kernels[kernel].name);
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        if (!problem_allows(problem, task, k))
            continue;
        KernelOption measured = measured_on(platform, kernel, &problem->clusters[k]);
        problem->tasks[task].options[k].slope = measured.slope;
        problem->tasks[task].options[k].intercept = measured.intercept;
    }
}

bool loan_lend(const Platform *platform, const char *kernel, Problem *problem, Error *error)
{
    int32_t lender = platform_choose_kernel(platform, kernel, error);
    if (lender == NONE)
        return false;
    for (int32_t task = 0; task < problem->task_count; task++)
        if (loan_is_open_to(problem, task) &&
            !check_measured(platform, lender, problem, task, error))
            return false;
    for (int32_t task = 0; task < problem->task_count; task++)
        if (loan_is_open_to(problem, task))
            lend_to(platform, lender, problem, task);
    return true;
}

int32_t loan_count(const Problem *problem)
{
    int32_t count = 0;
    for (int32_t task = 0; task < problem->task_count; task++)
        count += problem->tasks[task].lent_kernel != NULL;
    return count;
}

const char *loan_kernel(const Problem *problem)
{
    for (int32_t task = 0; task < problem->task_count; task++)
        if (problem->tasks[task].lent_kernel)
            return problem->tasks[task].lent_kernel;
    return NULL;
}

static bool is_new(double before, double after)
{
    return !isnan(after) && after != before;
}

void loan_set_options(Problem *problem, int32_t task, const Option *options)
{
    Task *changed = &problem->tasks[task];
    bool keeps_any = false;
    bool has_new = false;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        const Option *before = &changed->options[k];
        keeps_any |= !isnan(options[k].slope) || !isnan(options[k].intercept);
        has_new |= is_new(before->slope, options[k].slope) ||
                   is_new(before->intercept, options[k].intercept);
        changed->options[k] = options[k];
    }
    if (has_new || !keeps_any)
        memory_set_string(&changed->lent_kernel, NULL);
}
