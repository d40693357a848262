#include "model/power.h"

#include "base/heap.h"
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

CostTerms power_terms(const Problem *problem, int32_t task, int32_t cluster, Duration time,
                      PowerModel model)
{
    const Option *option = problem_option(problem, task, cluster);
    double watts = task_watts(problem, task, cluster, model);
    if (model == MODEL_LR_UB)
        return (CostTerms){.per_length = watts};
    return (CostTerms){.fixed = watts * (double)time,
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

/* What the tasks of one run of a window have in common. */
typedef struct {
    CostTerms sum;
    int32_t count;
    int32_t first; /* where its tasks start in a list of Runs */
} WindowRun;

/* Returns after how many minor frames the window's runs repeat. */
static int32_t repeat_length(const Problem *problem, const Window *window)
{
    Duration length = 1;
    for (int32_t i = 0; i < window->count && length < problem->minor_count; i++) {
        int32_t stride = placement_cycle(problem, window->placements[i]).stride;
        length = length / duration_gcd(length, stride) * stride;
    }
    return (int32_t)length;
}

static double window_interval_energy(const Problem *problem, const Window *window,
                                     WindowRun *window_runs, int32_t repeat)
{
    int32_t total = 0;
    for (int32_t minor = 0; minor < repeat; minor++) {
        window_runs[minor].first = total;
        total += window_runs[minor].count;
        window_runs[minor].count = 0;
    }
    Run few[FEW_RUNS];
    Run *runs = total <= FEW_RUNS ? few : NEW_ARRAY(Run, total);
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        Cycle cycle = placement_cycle(problem, at);
        Run run = {placement_time(problem, at),
                   problem_option(problem, at.task, at.cluster)->intercept};
        for (int32_t minor = cycle.phase; minor < repeat; minor += cycle.stride)
            runs[window_runs[minor].first + window_runs[minor].count++] = run;
    }
    double energy = 0;
    for (int32_t minor = 0; minor < repeat; minor++)
        energy += window_runs[minor].sum.fixed +
                  power_interval_energy(runs + window_runs[minor].first, window_runs[minor].count);
    if (runs != few)
        free(runs);
    return energy;
}

double power_window_energy(const Problem *problem, const Window *window, PowerModel model)
{
    int32_t repeat = repeat_length(problem, window);
    WindowRun runs[MINOR_FRAME_LIMIT];
    memset(runs, 0, (size_t)repeat * sizeof *runs);
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        Cycle cycle = placement_cycle(problem, at);
        CostTerms terms =
            power_terms(problem, at.task, at.cluster, placement_time(problem, at), model);
        for (int32_t minor = cycle.phase; minor < repeat; minor += cycle.stride)
            runs[minor].sum = runs[minor].count++ == 0 ? terms : cost_join(runs[minor].sum, terms);
    }
    double energy = model == MODEL_ISM ? window_interval_energy(problem, window, runs, repeat) : 0;
    for (int32_t minor = 0; minor < repeat && model != MODEL_ISM; minor++)
        energy += cost_of_window(runs[minor].sum, window->length);
    int32_t repetitions = problem->minor_count / repeat;
    return energy * repetitions;
}

double power_at(const Problem *problem, const Window *window, PowerModel model, Duration time)
{
    double watts = 0;
    double intercept = -INFINITY;
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        bool running = time < placement_time(problem, at);
        if (running || model == MODEL_LR_UB)
            watts += task_watts(problem, at.task, at.cluster, model);
        if (running || model == MODEL_SM)
            intercept =
                fmax(intercept, power_terms(problem, at.task, at.cluster, 0, model).intercept);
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

/* Sums over time the highest intercept of the slots that are open, or for ISM of the tasks that are
 * running. */
static double highest_intercept_energy(const Problem *problem, const Timeline *timeline,
                                       PowerModel model)
{
    Heap open = {0}; /* by falling intercept; the tie is the slot's end */
    double energy = 0;
    Duration now = 0;
    for (int32_t i = 0; i <= timeline->slot_count; i++) {
        const Slot *next = i < timeline->slot_count ? &timeline->slots[i] : NULL;
        Duration until = next ? next->start : INT64_MAX;
        while (open.count > 0 && now < until) {
            Duration end = MAX(now, MIN(open.entries[0].tie, until));
            energy -= open.entries[0].key * (double)(end - now);
            now = end;
            if (open.entries[0].tie <= now)
                heap_pop(&open);
        }
        if (!next)
            break;
        now = next->start;
        double intercept = problem_option(problem, next->task, next->cluster)->intercept;
        if (isnan(intercept))
            energy = NAN;
        else
            heap_push(
                &open,
                (HeapEntry){-intercept, now + (model == MODEL_ISM ? next->time : next->length), i});
    }
    free(open.entries);
    return energy;
}

double power_of_timeline(const Problem *problem, const Timeline *timeline, PowerModel model)
{
    bool has_max_term = model == MODEL_SM || model == MODEL_ISM;
    double energy = has_max_term ? highest_intercept_energy(problem, timeline, model) : 0;
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        const Slot *slot = &timeline->slots[i];
        CostTerms terms = power_terms(problem, slot->task, slot->cluster, slot->time, model);
        terms.intercept = 0;
        energy += cost_of_window(terms, slot->length);
    }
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
