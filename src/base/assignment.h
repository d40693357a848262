/* Minimum-cost flow of the one shape we need: each item goes to one bin of limited capacity. */
#pragma once

#include "base/common.h"

typedef struct {
    int32_t bin;
    double cost;
} Edge;

typedef struct {
    int32_t item_count, bin_count;
    const int32_t *capacities;
    /* Lists the bins that an item may go to, each once, and returns how many. */
    int32_t (*edges)(const void *context, int32_t item, Edge *edges);
    bool (*should_stop)(const void *context); /* or NULL */
    const void *context;
} Assignment;

typedef enum { ASSIGNMENT_OPTIMAL, ASSIGNMENT_IMPOSSIBLE, ASSIGNMENT_STOPPED } AssignmentOutcome;

/* Fills in a bin for each item. */
AssignmentOutcome assignment_solve(const Assignment *assignment, int32_t *bins);
