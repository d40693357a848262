/* A problem is what is to be scheduled: the chip, the frame and the tasks. The chip consists of
 * clusters of identical cores. The frame is the time after which the whole schedule repeats. It is
 * cut into minor frames of equal length, and each task's period is a whole number of those. A real
 * number that is not known is NAN, and so is everything that is computed from it. */
#pragma once

#include "base/duration.h"

#include <math.h>

enum {
    TASK_LIMIT = 10000,
    CLUSTER_LIMIT = 16,
    CORE_LIMIT = 256,
    MINOR_FRAME_LIMIT = 1024,
    RUN_LIMIT = 150000, /* of all tasks together in one frame */
    CORE_ID_LIMIT = 65535,
    COEFFICIENT_LIMIT = 1000000,
    DEFAULT_AMBIENT_C = 25,
    COLDEST_AMBIENT_C = -273,
    HOTTEST_AMBIENT_C = 1000,
};
#define SMALLEST_SC_PART 0.001
#define DEFAULT_TICK MILLISECOND

/* What it takes to run a task on one cluster. The slope is the power in watts that each running
 * task adds. The intercept is the power of shared resources, such as memory, that the task keeps
 * active. power.h combines them. */
typedef struct {
    Duration time; /* the worst-case execution time (WCET); 0 if the task cannot run there */
    double slope, intercept;
    double energy; /* in mJ, as files state it; NAN stands for slope times time */
} Option;

/* The `origin` of a task, a cluster or a window is its index in the file that it was read from, or
 * NONE. It lets a save keep that entry's unknown keys. */
typedef struct {
    char *name;
    char *command;     /* may be NULL; it is exported, but never run */
    char *criticality; /* in ARINC 653's spelling, such as LEVEL_B, or NULL if it is not known */
    /* The kernel whose slopes and intercepts the task is assumed to have, or NULL (see loan.h). */
    char *lent_kernel;
    Option *options; /* one for each cluster */
    Duration period; /* 0 stands for the frame, however long that is */
    /* The task may be cut into at most this many equal slices, which run evenly spaced. */
    int32_t max_slices;
    int32_t origin;
} Task;

typedef struct {
    char *name;
    int32_t cores;
    int32_t *core_ids; /* one for each core, or NULL to number all the chip's cores from 0 */
    /* The weights that the linear regression (LR) power model gives to slopes and intercepts. */
    double lr_slope, lr_intercept;
    bool lr_stated;
    int32_t origin;
} Cluster;

/* The thermal line, which estimates temperature as ambient + kelvin_per_watt * total power +
 * offset_k. It also records the range of power that it was fitted on, and its mean error. */
typedef struct {
    double kelvin_per_watt, offset_k;
    double fitted_from_w, fitted_to_w;
    double mean_error_k;
} Thermal;

/* A Problem is reference-counted, so that designs can share one. A shared problem must not be
 * changed: use design_own_problem first.
 *
 * A value whose `stated` flag is set came from the user, and is saved. Otherwise it was assumed
 * from a platform, and is not saved. */
typedef struct {
    int32_t references;
    /* Window lengths are multiples of the tick. The guard is a margin added to each task's time. */
    Duration frame, tick, guard;
    /* The minor frame that the user chose, or 0 for the longest that the periods allow. */
    Duration stated_minor;
    /* How many minor frames the frame has. timing_settle works it out, and must be called after any
     * change to the frame, the periods or stated_minor of a problem that has either. */
    int32_t minor_count;
    /* The fraction of a window that a task may fill, called scPart (safety-critical part) in
     * files. */
    double sc_part;
    double idle_w, ambient_c;
    Thermal thermal;
    char *platform, *platform_title; /* may be NULL */
    bool idle_stated, thermal_stated, platform_stated;
    Cluster clusters[CLUSTER_LIMIT];
    int32_t cluster_count;
    Task *tasks;
    int32_t task_count, task_capacity;
} Problem;

Thermal thermal_unknown(void);

/* Returns a problem without clusters or tasks, with sc_part 1, the default tick and no guard. */
Problem *problem_new(Duration frame);
Problem *problem_copy(const Problem *problem);
/* Adds a reference and returns the problem. */
Problem *problem_retain(Problem *problem);
/* Drops a reference, and frees the problem if it was the last. NULL is allowed. */
void problem_release(Problem *problem);

/* Both return the new index. The caller must keep within the limits above. A new task cannot run on
 * any cluster until its options are filled in. */
int32_t problem_add_cluster(Problem *problem, const char *name, int32_t cores);
int32_t problem_add_task(Problem *problem, const char *name, const char *command);
void problem_remove_cluster(Problem *problem, int32_t cluster);
void problem_remove_task(Problem *problem, int32_t task);

/* Both return NONE when there is no such name. */
int32_t problem_find_cluster(const Problem *problem, const char *name);
int32_t problem_find_task(const Problem *problem, const char *name);

int32_t problem_core_count(const Problem *problem);
/* Returns a core's index among all the chip's cores, counted cluster after cluster. */
int32_t problem_core_row(const Problem *problem, int32_t cluster, int32_t core);
/* Returns the number by which the hardware, and so an export, identifies a core. */
int32_t problem_core_id(const Problem *problem, int32_t cluster, int32_t core);

static inline const Option *problem_option(const Problem *problem, int32_t task, int32_t cluster)
{
    return &problem->tasks[task].options[cluster];
}

/* For a total power that must be shown even if the idle power is unknown. */
static inline double problem_idle_or_zero(const Problem *problem)
{
    return isnan(problem->idle_w) ? 0 : problem->idle_w;
}

/* Whether the task can run on the cluster. */
static inline bool problem_allows(const Problem *problem, int32_t task, int32_t cluster)
{
    return problem_option(problem, task, cluster)->time > 0;
}

static inline Duration problem_minor(const Problem *problem)
{
    return problem->frame / problem->minor_count;
}

/* Whether the frame has several minor frames. If not, this is the paper's problem. */
static inline bool problem_has_periods(const Problem *problem)
{
    return problem->minor_count > 1;
}

static inline Duration problem_period(const Problem *problem, int32_t task)
{
    Duration period = problem->tasks[task].period;
    return period > 0 ? period : problem->frame;
}

/* Returns how many minor frames the task's period has. */
static inline int32_t problem_span(const Problem *problem, int32_t task)
{
    Duration period = problem->tasks[task].period;
    return period > 0 ? (int32_t)MAX(period / problem_minor(problem), 1) : problem->minor_count;
}

/* Returns how long each run of the task takes if it is cut into that many slices. */
static inline Duration problem_run_time(const Problem *problem, int32_t task, int32_t cluster,
                                        int32_t slices)
{
    Duration time = problem_option(problem, task, cluster)->time;
    return slices == 1 ? time : (time + slices - 1) / slices;
}

/* Returns the length of the shortest window that can hold a run of that time: the time divided by
 * sc_part and rounded up, plus the guard, rounded up to the tick. It is 0 for a time of 0. */
Duration problem_need_of_time(const Problem *problem, Duration time);

/* Returns the task's need, the length of the shortest window that can hold one of its runs on that
 * cluster. Returns 0 if the task cannot run there. */
static inline Duration problem_need(const Problem *problem, int32_t task, int32_t cluster,
                                    int32_t slices)
{
    return problem_need_of_time(problem, problem_run_time(problem, task, cluster, slices));
}
