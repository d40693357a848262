/* Fits a platform's coefficients to measurements. The errors are found by five-fold
 * cross-validation: each fifth of the measurements is predicted by a fit to the other four. */
#pragma once

#include "model/design.h"
#include "model/platform.h"
#include "model/power.h"

/* The total power that was measured while some copies of one kernel ran on one cluster. */
typedef struct {
    int32_t kernel, cluster, copies;
    double watts;
} KernelSample;

/* The total power, and perhaps the temperature, that was measured while a schedule ran. A value
 * that was not given is NAN. */
typedef struct {
    double watts, rise_k;          /* the rise is the temperature above the ambient */
    double sums[CLUSTER_LIMIT][2]; /* Σ slope · time / frame and Σ intercept · time / frame */
    double sm, ism;                /* the watts above idle that these models predict */
} RunSample;

/* A zeroed Measurements is empty. */
typedef struct {
    KernelSample *kernels;
    RunSample *runs;
    int32_t kernel_count, kernel_capacity, run_count, run_capacity;
    bool guessed_encoding; /* true if a table's encoding had to be guessed */
} Measurements;

/* How many fits and measurements a calibration used, and its mean absolute errors. An error is NAN
 * if there were too few measurements for cross-validation. */
typedef struct {
    int32_t kernel_lines, regression_runs, thermal_runs, judged_runs;
    double kernel_error_w, thermal_error_k;
} Calibration;

void measurements_free(Measurements *measurements);
/* Fills in the run's `sums`, `sm` and `ism` from the schedule that ran. Fails if `chip` lacks one
 * of the schedule's clusters, or if a task has no power coefficients. */
bool calibrate_describe_run(const Problem *chip, const Design *design, RunSample *run,
                            Error *error);

/* Fits every coefficient that the measurements determine, and stores it in the platform together
 * with the error of each power model. */
bool calibrate(const Measurements *measurements, Platform *platform, Calibration *calibration,
               Error *error);
