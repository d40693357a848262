/* The power models, and the temperature that follows from them. coolframe(7) defines the models. An
 * energy here is watts times a Duration: dividing it by a Duration gives watts, and dividing it by
 * MILLISECOND gives mJ. */
#pragma once

#include "model/timeline.h"

typedef enum { MODEL_SM, MODEL_LR, MODEL_LR_UB, MODEL_ISM, MODEL_COUNT } PowerModel;

/* One task's share in the cost of a window of length l, which is
 *     Σ fixed + l · (Σ per_length + max intercept).
 * ISM is the exception: power_interval_energy takes the place of l · max intercept. */
typedef struct {
    double fixed, per_length, intercept;
} CostTerms;

static inline double cost_of_window(CostTerms sum, Duration length)
{
    return sum.fixed + (double)length * (sum.per_length + sum.intercept);
}

/* Adds a further task's terms to those of a window that is not empty. */
static inline CostTerms cost_join(CostTerms sum, CostTerms task)
{
    /* Written so that an unknown intercept on either side stays unknown. */
    bool higher = task.intercept > sum.intercept || task.intercept != task.intercept;
    return (CostTerms){sum.fixed + task.fixed, sum.per_length + task.per_length,
                       higher ? task.intercept : sum.intercept};
}

/* A running task, as ISM sees it. */
typedef struct {
    Duration time;
    double intercept;
} Run;

/* "SM", "LR", "LR-UB", "ISM". */
const char *power_model_label(PowerModel model);

/* Returns the terms of one run of the task that takes `time`. */
CostTerms power_terms(const Problem *problem, int32_t task, int32_t cluster, Duration time,
                      PowerModel model);
/* Returns the index of the placement with the highest intercept, or NONE in an empty window. */
int32_t power_hottest(const Problem *problem, const Window *window);
/* Cuts a window wherever a task ends, and sums each interval's length times the highest intercept
 * of the tasks that run in it. This reorders `runs`. */
double power_interval_energy(Run *runs, int32_t count);
/* Sums over every run of the window in a frame. */
double power_window_energy(const Problem *problem, const Window *window, PowerModel model);
/* The watts above idle at `time` after the start of one run of a window (see window_in_minor).
 * Their mean over the window is its energy divided by its length. */
double power_at(const Problem *problem, const Window *window, PowerModel model, Duration time);
double power_above_idle(const Problem *problem, const Schedule *schedule, PowerModel model);
/* For a timeline that a schedule unrolled to, this gives the same. For SM, any other is cut
 * wherever a slot starts or ends. */
double power_of_timeline(const Problem *problem, const Timeline *timeline, PowerModel model);

/* Charts colour a task by which of three classes its intercept is in. Benchmarks that stay in the
 * cache measure about 0.2 W, and those that use main memory heavily measure over 1 W. */
typedef enum { HEAT_COOL, HEAT_WARM, HEAT_HOT, HEAT_COUNT } Heat;
#define WARM_INTERCEPT_W 0.45
#define HOT_INTERCEPT_W 0.9

static inline Heat power_heat(double intercept)
{
    return intercept >= HOT_INTERCEPT_W    ? HEAT_HOT
           : intercept >= WARM_INTERCEPT_W ? HEAT_WARM
                                           : HEAT_COOL;
}

typedef struct {
    double celsius;
    bool extrapolated; /* the power lies outside the range that the line was fitted on */
    bool long_frame;   /* the chip has time to cool and heat within one frame */
} Temperature;

Temperature power_temperature(const Problem *problem, double ism_above_idle_w);
