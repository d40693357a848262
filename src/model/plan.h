/* Plans the schedules to measure on a new board, and recognises them again. Each schedule gives one
 * power, so the plan has one for each unknown: the idle power, and each task's slope and intercept
 * on each cluster. coolframe(7) gives the reasons. */
#pragma once

#include "model/samples.h"

enum { PLAN_RUN_LIMIT = 1001 };

/* `copies` of the task run on the cluster, which is none for the idle board. With `accompanied`,
 * all the tasks of the clusters that have several cores take turns beside it. */
typedef struct {
    int32_t task, cluster, copies;
    bool accompanied;
} PlannedRun;

/* A zeroed Plan is empty. It borrows the problem, and its owner frees `runs`. */
typedef struct {
    const Problem *problem;
    PlannedRun *runs;
    int32_t count, capacity;
} Plan;

/* Fails if there is no task, if one has no command, or if there would be too many runs. */
bool plan_make(const Problem *problem, Plan *plan, Error *error);
/* Such as "4 x FFT on little". */
Phrase plan_describe(const Plan *plan, int32_t run);
/* Returns the run's schedule, on a board of that name. Its tasks are numbered copies such as
 * "FFT-2", which fill their windows. The caller frees it. */
Design plan_design(const Plan *plan, int32_t run, const char *board);

/* Adds what was measured while a schedule of plan_design ran, and adds its tasks to the platform as
 * kernels, up to `kernel_limit`. A platform without clusters takes the schedule's, and its name.
 * Fails for any other schedule. */
bool plan_add_samples(const Design *design, RunSample run, Platform *platform, int32_t kernel_limit,
                      Measurements *measurements, Error *error);
