/* Makes a good schedule from a fractional solution. The solution's windows are merged into whole
 * ones, the tasks are assigned to those, and a short cold run of the annealer makes them fit.
 * No proof depends on it. */
#pragma once

#include "solve/exact/node.h"
#include "solve/search.h"

/* The node must have values, and the problem one minor frame. Runs with another `stream` draw other
 * random numbers. */
void rounding_offer(Search *search, const EntryTable *table, const Node *node, uint64_t stream);
