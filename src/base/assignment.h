/* Solves the assignment problem with capacities, a special case of minimum-cost flow: put each item
 * into one bin, fill no bin beyond its capacity, and make the total cost as low as possible. */
#pragma once

#include "base/common.h"

/* A bin that an item may go to, and the cost of putting it there. */
typedef struct {
    int32_t bin;
    double cost;
} Edge;

typedef struct {
    int32_t item_count, bin_count;
    const int32_t *capacities;
    /* Fills `edges` with the bins that the item may go to, each once, and returns their number. */
    int32_t (*edges)(const void *context, int32_t item, Edge *edges);
    bool (*should_stop)(const void *context); /* may be NULL */
    const void *context;
} Assignment;

typedef enum { ASSIGNMENT_OPTIMAL, ASSIGNMENT_IMPOSSIBLE, ASSIGNMENT_STOPPED } AssignmentOutcome;

/* If the outcome is ASSIGNMENT_OPTIMAL, `bins` holds the bin of each item. */
AssignmentOutcome assignment_solve(const Assignment *assignment, int32_t *bins);
