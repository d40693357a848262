/* Builds a first schedule quickly. It chooses each task's cluster by a weighted sum of cost and
 * need, packs the tasks into windows, and keeps the best of a few dozen sets of weights. */
#pragma once

#include "solve/instance.h"
#include "solve/search.h"

/* The schedule obeys every rule, except that it may overrun the frame. The caller frees it. Returns
 * false if some task or pin group fits no window at all, which proves the problem infeasible. */
bool construct_schedule(const Search *search, const Instance *instance, Schedule *schedule);
