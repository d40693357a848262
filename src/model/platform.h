/* A board: its clusters, its power and thermal coefficients, and the kernels measured on it. */
#pragma once

#include "base/error.h"
#include "model/power.h"

/* A kernel on one cluster. The slope is NAN where it was not measured; the speed may be alone. */
typedef struct {
    double slope, intercept;
    double iterations_per_s;
} KernelOption;

typedef struct {
    char *name;
    KernelOption options[CLUSTER_LIMIT];
} Kernel;

typedef struct {
    Problem *chip; /* the name, title, clusters and coefficients, without tasks */
    Kernel *kernels;
    int32_t kernel_count, kernel_capacity;
    double model_error_w[MODEL_COUNT]; /* mean, against measurements; NAN where unknown */
} Platform;

/* Without a name, clusters or kernels. */
Platform platform_new(void);
void platform_free(Platform *platform);
/* Returns the new index. The kernel is not measured on any cluster. */
int32_t platform_add_kernel(Platform *platform, const char *name);
/* Ignores letter case. NONE when there is no such kernel. */
int32_t platform_find_kernel(const Platform *platform, const char *name);

/* The kernel on `cluster`, for a task that takes `time` on `timed_cluster`: the time is scaled by
 * the kernel's speeds and rounded up. It is 0 when a figure is missing or the limit is passed. */
Option platform_kernel_option(const Platform *platform, int32_t kernel, int32_t cluster,
                              int32_t timed_cluster, Duration time);

/* A problem without tasks on this board. */
Problem *platform_new_problem(const Platform *platform, Duration frame);
/* Whether the problem's clusters have just the platform's names. */
bool platform_matches(const Platform *platform, const Problem *problem);
/* Whether the problem's chip is the board or a part of it: each cluster is one of the board's, and
 * has no more cores than it has there. */
bool platform_holds(const Platform *platform, const Problem *problem);
/* The first of the problem's clusters whose name the platform lacks, or NONE. */
int32_t platform_foreign_cluster(const Platform *platform, const Problem *problem);
/* Takes the platform's name off the problem, and the thermal line if that is the platform's. The
 * idle power and the LR weights stay, for the user to edit. */
void platform_leave(const Platform *platform, Problem *problem);
/* Fills in what the problem does not state, and marks none of it as stated. */
void platform_assume(const Platform *platform, Problem *problem);
void platform_forget_assumed(Problem *problem);
/* States the platform's LR and thermal coefficients, and a missing idle power, in the problem.
 * Fails when the platform lacks one of its clusters. */
bool platform_impose(const Platform *platform, Problem *problem, Error *error);
