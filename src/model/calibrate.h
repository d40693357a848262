/* A platform's coefficients from measurements. Errors are taken on measurements that the fit did
 * not see: each fifth of them is predicted from the other four. */
#pragma once

#include "model/platform.h"
#include "model/power.h"

/* Total power with some copies of one kernel on one cluster. */
typedef struct {
    int32_t kernel, cluster, copies;
    double watts;
} KernelSample;

/* Total power, and perhaps temperature, while a schedule ran. What was not given is NAN. */
typedef struct {
    double watts, rise_k;          /* above ambient */
    double sums[CLUSTER_LIMIT][2]; /* Σ slope · time and Σ intercept · time, over the frame */
    double sm, ism;                /* above idle */
} RunSample;

/* A zeroed Measurements is empty. */
typedef struct {
    KernelSample *kernels;
    RunSample *runs;
    int32_t kernel_count, kernel_capacity, run_count, run_capacity;
    bool guessed_encoding; /* of some table */
} Measurements;

/* Mean absolute errors are NAN where nothing could be held out. */
typedef struct {
    int32_t kernel_lines, regression_runs, thermal_runs, judged_runs;
    double kernel_error_w, thermal_error_k;
} Calibration;

void measurements_free(Measurements *measurements);
/* Fills in the sums and predictions. Fails when the chip lacks a cluster or a task coefficients. */
bool calibrate_describe_run(const Problem *chip, const Problem *problem, const Schedule *schedule,
                            RunSample *run, Error *error);

/* Fits into the platform whatever the measurements allow, with the power models' errors. */
bool calibrate(const Measurements *measurements, Platform *platform, Calibration *calibration,
               Error *error);
