/* The paper's generator of problems. A seed gives the same problem on every machine. */
#pragma once

#include "model/platform.h"

typedef enum { WORKLOAD_MIXED, WORKLOAD_CPU } Workload;

#define DEFAULT_KAPPA 3.5

typedef struct {
    int32_t task_count;
    Workload workload;
    double kappa; /* the frame is n · the mean time / kappa */
    uint64_t seed;
} Recipe;

/* The last cluster counts as the big one. NULL when the platform has no kernel to draw. */
Problem *generate_problem(const Platform *platform, Recipe recipe, Error *error);
