/* A platform describes a board: its clusters, its power and thermal coefficients, and its kernels.
 * A kernel is a benchmark program whose power and speed were measured on the board. A task can take
 * its coefficients from a kernel that resembles it. */
#pragma once

#include "base/digest.h"
#include "base/error.h"
#include "model/power.h"

/* The measurements of a kernel on one cluster. A value that was not measured is NAN. The speed may
 * be known even if the slope and the intercept are not. */
typedef struct {
    double slope, intercept;
    double iterations_per_s;
} KernelOption;

typedef struct {
    char *name;
    KernelOption options[CLUSTER_LIMIT];
} Kernel;

typedef struct {
    Problem *chip; /* a problem without tasks: name, title, clusters and coefficients */
    char *path;    /* of the file that it was loaded from, or NULL */
    Digest digest; /* of that file */
    Kernel *kernels;
    int32_t kernel_count, kernel_capacity;
    double model_error_w[MODEL_COUNT]; /* mean absolute error of each model, or NAN */
} Platform;

/* Returns a platform without a name, clusters or kernels. */
Platform platform_new(void);
void platform_free(Platform *platform);
/* Adds a kernel without measurements, and returns its index. */
int32_t platform_add_kernel(Platform *platform, const char *name);
/* Ignores letter case. Returns NONE if there is no such kernel. */
int32_t platform_find_kernel(const Platform *platform, const char *name);
/* The same for a name that the user typed. The error says where the kernels are listed. */
int32_t platform_choose_kernel(const Platform *platform, const char *name, Error *error);

/* Returns the option on `cluster` for a task that behaves like the kernel and takes `time` on
 * `timed_cluster`. If the clusters differ, the time is scaled by the kernel's speeds and rounded up
 * to whole milliseconds. The option's time is 0 if a measurement is missing or the result would
 * exceed DURATION_LIMIT. */
Option platform_kernel_option(const Platform *platform, int32_t kernel, int32_t cluster,
                              int32_t timed_cluster, Duration time);
/* The same, with a scaled time rounded up to a multiple of `step`. */
Option platform_kernel_option_by(const Platform *platform, int32_t kernel, int32_t cluster,
                                 int32_t timed_cluster, Duration time, Duration step);

/* Returns a problem on this board, without tasks. The caller releases it. */
Problem *platform_new_problem(const Platform *platform, Duration frame);
/* Whether the problem and the platform have exactly the same cluster names. */
bool platform_matches(const Platform *platform, const Problem *problem);
/* Whether the problem's chip is the board or a part of it: each cluster is one of the board's, and
 * has no more cores than it has there. */
bool platform_holds(const Platform *platform, const Problem *problem);
/* Returns the first of the problem's clusters whose name the platform lacks, or NONE. */
int32_t platform_foreign_cluster(const Platform *platform, const Problem *problem);
/* Detaches the problem from the platform. This removes the platform's name, and the thermal line if
 * it is the platform's. A stated idle power and stated LR coefficients stay, for the user to
 * edit. */
void platform_detach(const Platform *platform, Problem *problem);
/* Fills in the coefficients that the problem does not state. They count as assumed, and so are not
 * saved. */
void platform_assume(const Platform *platform, Problem *problem);
/* Removes everything that platform_assume filled in. */
void platform_forget_assumed(Problem *problem);
/* Copies the platform's LR and thermal coefficients into the problem as stated values, replacing
 * the problem's own. The idle power is copied only if the problem states none. Fails if the
 * platform lacks one of the problem's clusters. */
bool platform_apply(const Platform *platform, Problem *problem, Error *error);
/* Gives the platform the kernels of `parent`, and the coefficients that it does not state itself.
 * Each of its clusters must be one of the parent's. */
void platform_inherit(Platform *platform, const Platform *parent);
