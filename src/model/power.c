#include "model/power.h"

#include "base/memory.h"

#include <math.h>

enum { FEW_RUNS = 16 };
/* In a longer frame the temperature rises and falls with the windows. */
#define LONGEST_STEADY_FRAME (10 * SECOND)

const char *power_model_label(PowerModel model)
{
    static const char *const labels[MODEL_COUNT] = {"SM", "LR", "LR-UB", "ISM"};
    return labels[model];
}

/* What the task adds while it runs, apart from any max term. */
static double task_watts(const Problem *problem, int32_t task, int32_t cluster, PowerModel model)
{
    const Option *option = problem_option(problem, task, cluster);
    const Cluster *chip = &problem->clusters[cluster];
    if (model == MODEL_SM || model == MODEL_ISM)
        return option->slope;
    return chip->lr_slope * option->slope + chip->lr_intercept * option->intercept;
}

CostTerms power_terms(const Problem *problem, int32_t task, int32_t cluster, PowerModel model)
{
    const Option *option = problem_option(problem, task, cluster);
    double watts = task_watts(problem, task, cluster, model);
    if (model == MODEL_LR_UB)
        return (CostTerms){.per_length = watts};
    return (CostTerms){.fixed = watts * (double)option->time,
                       .intercept = model == MODEL_LR ? 0 : option->intercept};
}

int32_t power_hottest(const Problem *problem, const Window *window)
{
    int32_t hottest = NONE;
    double highest = 0;
    for (int32_t i = 0; i < window->count; i++) {
        double intercept =
            problem_option(problem, window->placements[i].task, window->placements[i].cluster)
                ->intercept;
        if (hottest == NONE || intercept > highest) {
            hottest = i;
            highest = intercept;
        }
    }
    return hottest;
}

static int by_falling_time(const void *a, const void *b)
{
    return COMPARE(((const Run *)b)->time, ((const Run *)a)->time);
}

static void sort_runs(Run *runs, int32_t count)
{
    if (count > FEW_RUNS) {
        qsort(runs, (size_t)count, sizeof *runs, by_falling_time);
        return;
    }
    /* The annealer comes here millions of times a second with a handful of tasks. */
    for (int32_t i = 1; i < count; i++) {
        Run run = runs[i];
        int32_t at = i;
        for (; at > 0 && runs[at - 1].time < run.time; at--)
            runs[at] = runs[at - 1];
        runs[at] = run;
    }
}

double power_interval_energy(Run *runs, int32_t count)
{
    sort_runs(runs, count);
    double energy = 0;
    double intercept = -INFINITY;
    for (int32_t i = 0; i < count; i++) {
        if (isnan(runs[i].intercept))
            return NAN;
        intercept = MAX(intercept, runs[i].intercept);
        energy += intercept * (double)(runs[i].time - (i + 1 < count ? runs[i + 1].time : 0));
    }
    return energy;
}

static double window_interval_energy(const Problem *problem, const Window *window)
{
    Run few[FEW_RUNS];
    Run *runs = window->count <= FEW_RUNS ? few : NEW_ARRAY(Run, window->count);
    for (int32_t i = 0; i < window->count; i++) {
        const Option *option =
            problem_option(problem, window->placements[i].task, window->placements[i].cluster);
        runs[i] = (Run){option->time, option->intercept};
    }
    double energy = power_interval_energy(runs, window->count);
    if (runs != few)
        free(runs);
    return energy;
}

double power_window_energy(const Problem *problem, const Window *window, PowerModel model)
{
    CostTerms sum = {0};
    for (int32_t i = 0; i < window->count; i++) {
        CostTerms terms =
            power_terms(problem, window->placements[i].task, window->placements[i].cluster, model);
        sum = i == 0 ? terms : cost_join(sum, terms);
    }
    if (model == MODEL_ISM)
        return sum.fixed + window_interval_energy(problem, window);
    return cost_of_window(sum, window->length);
}

double power_at(const Problem *problem, const Window *window, PowerModel model, Duration time)
{
    double watts = 0;
    double intercept = -INFINITY;
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        bool running = time < problem_option(problem, at.task, at.cluster)->time;
        if (running || model == MODEL_LR_UB)
            watts += task_watts(problem, at.task, at.cluster, model);
        if (running || model == MODEL_SM)
            intercept = fmax(intercept, power_terms(problem, at.task, at.cluster, model).intercept);
    }
    return isinf(intercept) ? watts : watts + intercept;
}

double power_above_idle(const Problem *problem, const Schedule *schedule, PowerModel model)
{
    double energy = 0;
    for (int32_t j = 0; j < schedule->window_count; j++)
        energy += power_window_energy(problem, &schedule->windows[j], model);
    return energy / (double)problem->frame;
}

Temperature power_temperature(const Problem *problem, double ism_above_idle_w)
{
    const Thermal *line = &problem->thermal;
    double watts = problem->idle_w + ism_above_idle_w;
    return (Temperature){
        .celsius = problem->ambient_c + line->kelvin_per_watt * watts + line->offset_k,
        .extrapolated = watts < line->fitted_from_w || watts > line->fitted_to_w,
        .long_frame = problem->frame > LONGEST_STEADY_FRAME,
    };
}
