/* What is to be scheduled: the chip, the frame and the tasks. A real number that is not known is
 * NAN, and so is whatever is computed from it. */
#pragma once

#include "base/duration.h"

#include <math.h>

enum {
    TASK_LIMIT = 10000,
    CLUSTER_LIMIT = 16,
    CORE_LIMIT = 256,
    CORE_ID_LIMIT = 65535,
    COEFFICIENT_LIMIT = 1000000,
    DEFAULT_AMBIENT_C = 25,
    COLDEST_AMBIENT_C = -273,
    HOTTEST_AMBIENT_C = 1000,
};
#define SMALLEST_SC_PART 0.001
#define DEFAULT_TICK MILLISECOND

/* A task on one cluster. */
typedef struct {
    Duration time; /* 0 when the task cannot run there */
    double slope, intercept;
    double energy; /* NAN stands for slope * time */
} Option;

/* `origin`, here and elsewhere, is the item's index in the file that it was read from, or NONE.
 * It lets a save keep the keys that we do not know. */
typedef struct {
    char *name;
    char *command;   /* or NULL; never run */
    Option *options; /* one for each cluster */
    int32_t origin;
} Task;

typedef struct {
    char *name;
    int32_t cores;
    int32_t *core_ids; /* one for each core, or NULL to count through the clusters */
    double lr_slope, lr_intercept;
    bool lr_stated;
    int32_t origin;
} Cluster;

/* Temperature = ambient + kelvin_per_watt * total power + offset_k. */
typedef struct {
    double kelvin_per_watt, offset_k;
    double fitted_from_w, fitted_to_w;
    double mean_error_k;
} Thermal;

/* Shared by count: whoever changes one takes a copy first. A `stated` value is the user's and is
 * saved; the others were assumed from a platform. */
typedef struct {
    int32_t references;
    Duration frame, tick, guard;
    double sc_part;
    double idle_w, ambient_c;
    Thermal thermal;
    char *platform, *platform_title; /* or NULL */
    bool idle_stated, thermal_stated, platform_stated;
    Cluster clusters[CLUSTER_LIMIT];
    int32_t cluster_count;
    Task *tasks;
    int32_t task_count, task_capacity;
} Problem;

Thermal thermal_unknown(void);

/* Without clusters or tasks, with scPart 1, tick 1 and no guard. */
Problem *problem_new(Duration frame);
Problem *problem_copy(const Problem *problem);
Problem *problem_share(Problem *problem);
void problem_release(Problem *problem);

/* The caller keeps within the limits. Both return the new index. A new task has no option. */
int32_t problem_add_cluster(Problem *problem, const char *name, int32_t cores);
int32_t problem_add_task(Problem *problem, const char *name, const char *command);
void problem_remove_cluster(Problem *problem, int32_t cluster);
void problem_remove_task(Problem *problem, int32_t task);

/* Both return NONE when there is no such name. */
int32_t problem_find_cluster(const Problem *problem, const char *name);
int32_t problem_find_task(const Problem *problem, const char *name);

int32_t problem_core_count(const Problem *problem);
/* A core's place among all cores, cluster after cluster. */
int32_t problem_core_row(const Problem *problem, int32_t cluster, int32_t core);
/* The chip's own number for a core of a cluster. */
int32_t problem_core_id(const Problem *problem, int32_t cluster, int32_t core);

static inline const Option *problem_option(const Problem *problem, int32_t task, int32_t cluster)
{
    return &problem->tasks[task].options[cluster];
}

/* For a total that is shown even when the idle power is unknown. */
static inline double problem_idle_or_zero(const Problem *problem)
{
    return isnan(problem->idle_w) ? 0 : problem->idle_w;
}

static inline bool problem_allows(const Problem *problem, int32_t task, int32_t cluster)
{
    return problem_option(problem, task, cluster)->time > 0;
}

/* The shortest window that holds the task on that cluster; 0 without an option. */
Duration problem_need(const Problem *problem, int32_t task, int32_t cluster);
