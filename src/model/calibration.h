/* The account of a calibration, which each of its fits adds to. Errors are found by five-fold
 * cross-validation: each fifth of the measurements is predicted by a fit to the other four. */
#pragma once

#include "base/buffer.h"
#include "model/problem.h"

enum { FOLDS = 5 };

/* How many fits and measurements a calibration used, and its mean absolute errors. An error is NAN
 * if there were too few measurements for cross-validation. */
typedef struct {
    int32_t kernel_lines, regression_runs, thermal_runs, judged_runs;
    double kernel_error_w, thermal_error_k;
    bool lr_fitted[CLUSTER_LIMIT], thermal_fitted;
    /* A line for each thing that could not be fitted, and for each result that is doubtful or needs
     * explaining. */
    Buffer gaps, notes;
} Calibration;

typedef struct {
    double sum;
    int32_t count;
} Residuals;

/* A difference that is NAN does not count. */
static inline void residuals_add(Residuals *residuals, double difference)
{
    residuals->sum += isnan(difference) ? 0 : fabs(difference);
    residuals->count += !isnan(difference);
}

static inline double residuals_mean(Residuals residuals)
{
    return residuals.count > 0 ? residuals.sum / residuals.count : NAN;
}
