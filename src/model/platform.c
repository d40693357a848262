#include "model/platform.h"

#include "base/choice.h"
#include "base/memory.h"
#include "base/text.h"

#include <float.h>
#include <math.h>
#include <strings.h>

Platform platform_new(void)
{
    Platform platform = {.chip = problem_new(MILLISECOND)};
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        platform.model_error_w[model] = NAN;
    return platform;
}

void platform_free(Platform *platform)
{
    problem_release(platform->chip);
    for (int32_t i = 0; i < platform->kernel_count; i++)
        free(platform->kernels[i].name);
    free(platform->kernels);
    free(platform->path);
    *platform = (Platform){0};
}

int32_t platform_add_kernel(Platform *platform, const char *name)
{
    Kernel kernel = {.name = memory_string(name)};
    for (int32_t k = 0; k < CLUSTER_LIMIT; k++)
        kernel.options[k] = (KernelOption){NAN, NAN, NAN};
    APPEND(platform->kernels, platform->kernel_count, platform->kernel_capacity, kernel);
    return platform->kernel_count - 1;
}

int32_t platform_find_kernel(const Platform *platform, const char *name)
{
    for (int32_t i = 0; i < platform->kernel_count; i++)
        if (strcasecmp(platform->kernels[i].name, name) == 0)
            return i;
    return NONE;
}

int32_t platform_choose_kernel(const Platform *platform, const char *name, Error *error)
{
    int32_t kernel = platform_find_kernel(platform, name);
    if (kernel != NONE)
        return kernel;
    Phrase board = text_abridged(platform->chip->platform ? platform->chip->platform : "this chip");
    if (platform->kernel_count == 0) {
        error_format(error,
                     "unknown kernel '%s'; %s has no kernels until 'coolframe calibrate' "
                     "fits them to measurements",
                     text_abridged(name).text, board.text);
        return NONE;
    }
    const char **names = NEW_ARRAY(const char *, platform->kernel_count);
    for (int32_t i = 0; i < platform->kernel_count; i++)
        names[i] = platform->kernels[i].name;
    int32_t nearest = choice_nearest(name, names, platform->kernel_count);
    error_format(error, "unknown kernel '%s'; %s'coolframe platforms %s' lists the kernels",
                 text_abridged(name).text,
                 nearest == NONE
                     ? ""
                     : phrase("did you mean '%s'? ", text_abridged(names[nearest]).text).text,
                 platform->path ? platform->path : board.text);
    free(names);
    return NONE;
}

/* Rounds up to a multiple of `step`. Returns 0 if a speed is unknown or the limit is passed. */
static Duration scale_time(Duration time, double from_speed, double to_speed, Duration step)
{
    /* Rounding errors can lift a whole result just above itself. They grow with the result, so the
     * allowance for them is relative. */
    double steps =
        ceil((double)time / (double)step * from_speed / to_speed * (1 - 4 * DBL_EPSILON));
    return steps * (double)step <= (double)DURATION_LIMIT ? (Duration)steps * step : 0;
}

Option platform_kernel_option(const Platform *platform, int32_t kernel, int32_t cluster,
                              int32_t timed_cluster, Duration time)
{
    return platform_kernel_option_by(platform, kernel, cluster, timed_cluster, time, MILLISECOND);
}

Option platform_kernel_option_by(const Platform *platform, int32_t kernel, int32_t cluster,
                                 int32_t timed_cluster, Duration time, Duration step)
{
    const KernelOption *options = platform->kernels[kernel].options;
    if (cluster != timed_cluster)
        time = scale_time(time, options[timed_cluster].iterations_per_s,
                          options[cluster].iterations_per_s, step);
    if (isnan(options[cluster].slope) || time == 0)
        return (Option){0, NAN, NAN, NAN};
    return (Option){time, options[cluster].slope, options[cluster].intercept, NAN};
}

Problem *platform_new_problem(const Platform *platform, Duration frame)
{
    Problem *problem = problem_copy(platform->chip);
    problem->frame = frame;
    return problem;
}

int32_t platform_foreign_cluster(const Platform *platform, const Problem *problem)
{
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (problem_find_cluster(platform->chip, problem->clusters[k].name) == NONE)
            return k;
    return NONE;
}

bool platform_matches(const Platform *platform, const Problem *problem)
{
    return platform_foreign_cluster(platform, problem) == NONE &&
           problem->cluster_count == platform->chip->cluster_count;
}

bool platform_holds(const Platform *platform, const Problem *problem)
{
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        int32_t twin = problem_find_cluster(platform->chip, problem->clusters[k].name);
        if (twin == NONE || problem->clusters[k].cores > platform->chip->clusters[twin].cores)
            return false;
    }
    return true;
}

void platform_detach(const Platform *platform, Problem *problem)
{
    const Thermal *line = &platform->chip->thermal;
    problem->platform_stated = false;
    if (problem->thermal.kelvin_per_watt == line->kelvin_per_watt &&
        problem->thermal.offset_k == line->offset_k)
        problem->thermal_stated = false;
    platform_forget_assumed(problem);
}

/* With `impose`, the platform's values replace stated ones and become stated themselves. */
static void take_coefficients(const Platform *platform, Problem *problem, bool impose)
{
    const Problem *chip = platform->chip;
    memory_set_string(&problem->platform, chip->platform);
    /* A chip with more cores may borrow the board's coefficients, but is not that board. */
    memory_set_string(&problem->platform_title,
                      platform_holds(platform, problem) ? chip->platform_title : "custom chip");
    problem->platform_stated |= impose;
    if (!problem->idle_stated) {
        problem->idle_w = chip->idle_w;
        problem->idle_stated = impose && chip->idle_stated;
    }
    if (!problem->thermal_stated || (impose && chip->thermal_stated)) {
        problem->thermal = chip->thermal;
        problem->thermal_stated = impose && chip->thermal_stated;
    }
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        Cluster *cluster = &problem->clusters[k];
        int32_t match = problem_find_cluster(chip, cluster->name);
        if (match == NONE || (cluster->lr_stated && !(impose && chip->clusters[match].lr_stated)))
            continue;
        cluster->lr_slope = chip->clusters[match].lr_slope;
        cluster->lr_intercept = chip->clusters[match].lr_intercept;
        cluster->lr_stated = impose && chip->clusters[match].lr_stated;
    }
}

void platform_assume(const Platform *platform, Problem *problem)
{
    take_coefficients(platform, problem, false);
}

void platform_forget_assumed(Problem *problem)
{
    if (!problem->platform_stated) {
        free(problem->platform);
        free(problem->platform_title);
        problem->platform = problem->platform_title = NULL;
    }
    if (!problem->idle_stated)
        problem->idle_w = NAN;
    if (!problem->thermal_stated)
        problem->thermal = thermal_unknown();
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (!problem->clusters[k].lr_stated)
            problem->clusters[k].lr_slope = problem->clusters[k].lr_intercept = NAN;
}

bool platform_apply(const Platform *platform, Problem *problem, Error *error)
{
    int32_t foreign = platform_foreign_cluster(platform, problem);
    if (foreign != NONE)
        return FAIL(error, "platform %s has no cluster %s",
                    text_abridged(platform->chip->platform).text,
                    text_abridged(problem->clusters[foreign].name).text);
    take_coefficients(platform, problem, true);
    return true;
}

void platform_inherit(Platform *platform, const Platform *parent)
{
    Problem *chip = platform->chip;
    platform_assume(parent, chip);
    chip->idle_stated = !isnan(chip->idle_w);
    chip->thermal_stated = !isnan(chip->thermal.kelvin_per_watt);
    for (int32_t k = 0; k < chip->cluster_count; k++)
        chip->clusters[k].lr_stated = !isnan(chip->clusters[k].lr_slope);
    for (int32_t i = 0; i < parent->kernel_count; i++) {
        int32_t kernel = platform_add_kernel(platform, parent->kernels[i].name);
        for (int32_t k = 0; k < chip->cluster_count; k++)
            platform->kernels[kernel].options[k] =
                parent->kernels[i]
                    .options[problem_find_cluster(parent->chip, chip->clusters[k].name)];
    }
}
