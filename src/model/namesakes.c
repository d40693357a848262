#include "model/namesakes.h"

#include "base/memory.h"

/* Returns NULL unless the task can run on the cluster, and the kernel was measured there. */
static const KernelOption *measured(const Platform *platform, int32_t kernel,
                                    const Problem *problem, int32_t task, int32_t cluster)
{
    int32_t twin = problem_find_cluster(platform->chip, problem->clusters[cluster].name);
    if (twin == NONE || !problem_allows(problem, task, cluster))
        return NULL;
    const KernelOption *option = &platform->kernels[kernel].options[twin];
    return isnan(option->slope) ? NULL : option;
}

static bool take(const Platform *platform, int32_t kernel, Problem *problem, int32_t index)
{
    Task *task = &problem->tasks[index];
    bool lent = task->lent_kernel != NULL;
    bool taken = false;
    for (int32_t k = 0; k < problem->cluster_count && lent; k++)
        if (problem_allows(problem, index, k) && !measured(platform, kernel, problem, index, k))
            return false;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        const KernelOption *source = measured(platform, kernel, problem, index, k);
        Option *option = &task->options[k];
        if (!source || !(lent || (isnan(option->slope) && isnan(option->intercept))))
            continue;
        option->slope = source->slope;
        option->intercept = source->intercept;
        taken = true;
    }
    memory_set_string(&task->lent_kernel, NULL);
    return taken;
}

int32_t namesakes_take_coefficients(const Platform *platform, Problem *problem)
{
    int32_t count = 0;
    for (int32_t task = 0; task < problem->task_count; task++) {
        int32_t kernel = platform_find_kernel(platform, problem->tasks[task].name);
        count += kernel != NONE && take(platform, kernel, problem, task);
    }
    return count;
}
