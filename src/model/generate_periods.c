#include "model/generate_periods.h"

#include "base/memory.h"
#include "base/random.h"
#include "model/timing.h"

/* How much of a minor frame the plain schedule below may fill at the default kappa. */
#define PLAIN_FILL 0.9

enum { LEAST_TICKS_PER_RUN = 10 };

/* A task that is cut into as many slices as it may be. */
typedef struct {
    int32_t task, slices, stride;
    double stretch; /* a run takes the time that was drawn, times this and the common scale */
    double longest; /* of its stretched times on the clusters */
} Draft;

static int by_stride_then_time(const void *a, const void *b)
{
    const Draft *x = a;
    const Draft *y = b;
    if (x->stride != y->stride)
        return COMPARE(x->stride, y->stride);
    return x->longest != y->longest ? COMPARE(y->longest, x->longest) : COMPARE(x->task, y->task);
}

static double stretched(const Problem *problem, const Draft *draft, int32_t cluster)
{
    return (double)problem_option(problem, draft->task, cluster)->time * draft->stretch;
}

static Draft draft_of(const Problem *problem, int32_t task)
{
    Draft draft = {.task = task, .slices = timing_slices_up_to(problem, task, MINOR_FRAME_LIMIT)};
    draft.stride = problem_span(problem, task) / draft.slices;
    /* Rarer tasks take longer, but far from in proportion: each run must fit a minor frame. Unlike
     * pow, sqrt gives the same result on every machine. */
    draft.stretch = sqrt(sqrt(draft.stride));
    for (int32_t k = 0; k < problem->cluster_count; k++)
        draft.longest = fmax(draft.longest, stretched(problem, &draft, k));
    return draft;
}

/* Adds a window at the phase where it starts earliest, and returns its end. */
static double add_window(const Problem *problem, double *ends, int32_t stride, double length)
{
    double earliest = INFINITY;
    int32_t best = 0;
    for (int32_t phase = 0; phase < stride; phase++) {
        double start = 0;
        for (int32_t minor = phase; minor < problem->minor_count; minor += stride)
            start = fmax(start, ends[minor]);
        best = start < earliest ? phase : best;
        earliest = fmin(earliest, start);
    }
    for (int32_t minor = best; minor < problem->minor_count; minor += stride)
        ends[minor] = earliest + length;
    return earliest + length;
}

/* Returns the fullest minor frame of a plain schedule: tasks that are neighbours in the sorted
 * drafts share a window, with the longest on the last cluster. */
static double plain_fullest(const Problem *problem, const Draft *drafts)
{
    double *ends = NEW_ARRAY(double, problem->minor_count);
    double fullest = 0;
    for (int32_t i = 0; i < problem->task_count;) {
        int32_t stride = drafts[i].stride;
        double length = 0;
        for (int32_t k = problem->cluster_count - 1; k >= 0; k--)
            for (int32_t core = 0; core < problem->clusters[k].cores && i < problem->task_count &&
                                   drafts[i].stride == stride;
                 core++)
                length = fmax(length, stretched(problem, &drafts[i++], k));
        fullest = fmax(fullest, add_window(problem, ends, stride, length));
    }
    free(ends);
    return fullest;
}

static double common_scale(const Problem *problem, const Draft *drafts, double kappa)
{
    double load = 0;
    for (int32_t i = 0; i < problem->task_count; i++)
        for (int32_t k = 0; k < problem->cluster_count; k++)
            load += stretched(problem, &drafts[i], k) / (drafts[i].stride * problem->cluster_count);
    return kappa * (double)problem_minor(problem) /
           fmax(load, plain_fullest(problem, drafts) * DEFAULT_KAPPA / PLAIN_FILL);
}

static void set_times(Problem *problem, const Draft *drafts, double scale)
{
    double shortest = INFINITY;
    for (int32_t i = 0; i < problem->task_count; i++)
        for (int32_t k = 0; k < problem->cluster_count; k++)
            shortest = fmin(shortest, stretched(problem, &drafts[i], k) * scale);
    Duration tick = MILLISECOND;
    while (tick > 1 &&
           (problem_minor(problem) % tick != 0 || (double)tick * LEAST_TICKS_PER_RUN > shortest))
        tick /= 10;
    problem->tick = tick;
    for (int32_t i = 0; i < problem->task_count; i++) {
        Duration step = tick * drafts[i].slices;
        Duration most = DURATION_LIMIT / step;
        for (int32_t k = 0; k < problem->cluster_count; k++) {
            double ticks = stretched(problem, &drafts[i], k) * scale / (double)tick;
            problem->tasks[drafts[i].task].options[k].time =
                (Duration)CLAMP(ticks, 1, (double)most) * step;
        }
    }
}

bool generate_periods(Problem *problem, Recipe recipe, const PeriodRecipe *timing, Error *error)
{
    Random random = {~recipe.seed};
    for (int32_t task = 0; task < problem->task_count; task++) {
        problem->tasks[task].period =
            timing->periods[task < timing->count ? task : random_below(&random, timing->count)];
        problem->tasks[task].max_slices = timing->max_slices;
    }
    problem->tick = 1;
    problem->frame = timing_common_frame(problem);
    if (problem->frame == NONE)
        return FAIL(error,
                    "the periods have no common multiple up to %s; choose periods of which each "
                    "divides the next",
                    duration_text(DURATION_LIMIT).text);
    if (!timing_settle(problem, error))
        return false;
    Draft *drafts = NEW_ARRAY(Draft, problem->task_count);
    for (int32_t task = 0; task < problem->task_count; task++)
        drafts[task] = draft_of(problem, task);
    qsort(drafts, (size_t)problem->task_count, sizeof *drafts, by_stride_then_time);
    set_times(problem, drafts, common_scale(problem, drafts, recipe.kappa));
    free(drafts);
    return true;
}
