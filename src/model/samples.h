/* What was measured on a board, as calibration needs it. A value that was not given is NAN. */
#pragma once

#include "base/fit.h"
#include "base/text.h"
#include "model/design.h"
#include "model/platform.h"

/* The total power that was measured while some copies of one kernel ran on one cluster. */
typedef struct {
    int32_t kernel, cluster, copies;
    double watts;
} KernelSample;

/* A copy of a kernel that keeps one core busy for a whole window of a planned run. */
typedef struct {
    int32_t kernel, cluster, window;
    double share; /* of the frame */
} Load;

/* The total power, and perhaps the temperature, that was measured while a schedule ran. */
typedef struct {
    double watts, rise_k;          /* the rise is the temperature above the ambient */
    double sums[CLUSTER_LIMIT][2]; /* Σ slope · time / frame and Σ intercept · time / frame */
    double sm, ism;                /* the watts above idle that these models predict */
    bool for_regression; /* the sums are known, and the LR coefficients are fitted to it */
    /* A planned run has loads, in the order of their windows. Its sums follow from them once the
     * kernels are fitted. */
    int32_t first_load, load_count;
} RunSample;

#define UNKNOWN_RUN ((RunSample){.watts = NAN, .rise_k = NAN, .sm = NAN, .ism = NAN})

/* A power, and the file and row that state it. The place is empty if there is none. */
typedef struct {
    double watts;
    Phrase place;
} Reading;

/* A zeroed Measurements is empty. */
typedef struct {
    KernelSample *kernels;
    RunSample *runs;
    Load *loads;
    int32_t kernel_count, kernel_capacity, run_count, run_capacity, load_count, load_capacity;
    LineFit idle; /* its mean_y is the power of the planned runs in which nothing ran */
    /* The lowest power of all, the lowest from which the idle power is subtracted, and the
     * highest. */
    Reading lowest, lowest_loaded, highest;
} Measurements;

void measurements_free(Measurements *measurements);
/* Keeps the reading if it is one of the extremes. */
void measurements_note_power(Measurements *measurements, Reading reading, bool loaded);

/* Fills in the run's `sums`, `sm` and `ism` from the schedule that ran. Fails if `chip` lacks one
 * of the schedule's clusters, or if a task has no power coefficients. */
bool samples_describe_run(const Problem *chip, const Design *design, RunSample *run, Error *error);
