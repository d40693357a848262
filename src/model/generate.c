#include "model/generate.h"

#include "base/memory.h"
#include "base/random.h"
#include "base/text.h"

#include <math.h>

enum { SHORTEST_MS = 40, LONGEST_MS = 160 };

static bool is_drawable(const Platform *platform, int32_t kernel, Workload workload)
{
    int32_t big = platform->chip->cluster_count - 1;
    for (int32_t k = 0; k <= big; k++)
        if (platform_kernel_option(platform, kernel, k, big, LONGEST_MS * MILLISECOND).time == 0)
            return false;
    return workload == WORKLOAD_MIXED || !text_contains(platform->kernels[kernel].name, "membench");
}

Problem *generate_problem(const Platform *platform, Recipe recipe, Error *error)
{
    int32_t *kernels = NEW_ARRAY(int32_t, platform->kernel_count);
    int32_t kernel_count = 0;
    for (int32_t kernel = 0; kernel < platform->kernel_count; kernel++)
        if (is_drawable(platform, kernel, recipe.workload))
            kernels[kernel_count++] = kernel;
    if (kernel_count == 0) {
        free(kernels);
        error_format(error,
                     "platform %s has no kernel of this workload with coefficients and a speed on "
                     "every cluster",
                     text_abridged(platform->chip->platform).text);
        return NULL;
    }
    Problem *problem = platform_new_problem(platform, MILLISECOND);
    Random random = {recipe.seed};
    Duration total = 0;
    for (int32_t task = 0; task < recipe.task_count; task++) {
        int32_t kernel = kernels[random_below(&random, kernel_count)];
        Duration time = random_between(&random, SHORTEST_MS, LONGEST_MS) * MILLISECOND;
        problem_add_task(problem, phrase("%d_%s", task, platform->kernels[kernel].name).text,
                         phrase("./%s", platform->kernels[kernel].name).text);
        for (int32_t k = 0; k < problem->cluster_count; k++) {
            problem->tasks[task].options[k] =
                platform_kernel_option(platform, kernel, k, problem->cluster_count - 1, time);
            total += problem->tasks[task].options[k].time;
        }
    }
    double frame_ms = ceil(duration_ms(total) / problem->cluster_count / recipe.kappa);
    problem->frame = duration_from_ms(CLAMP(frame_ms, 1, duration_ms(DURATION_LIMIT)), NULL);
    free(kernels);
    return problem;
}
