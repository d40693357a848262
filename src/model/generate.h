/* Generates random problems as the paper does. A seed gives the same problem on every machine. */
#pragma once

#include "model/platform.h"

/* WORKLOAD_CPU leaves out the memory benchmarks. */
typedef enum { WORKLOAD_MIXED, WORKLOAD_CPU } Workload;

#define DEFAULT_KAPPA 3.5

typedef struct {
    int32_t task_count;
    Workload workload;
    double kappa; /* the frame is task_count · the mean task time / kappa */
    uint64_t seed;
} Recipe;

/* Each task gets a random kernel and a random time on the platform's last cluster, which is taken
 * to be the big one. All times are whole milliseconds. Returns NULL if the platform has no suitable
 * kernel. The caller releases the problem. */
Problem *generate_problem(const Platform *platform, Recipe recipe, Error *error);
