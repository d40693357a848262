/* Assigns tasks to windows whose lengths are given. The cheapest assignment is then a minimum-cost
 * flow, which is the paper's Theorem 2. */
#pragma once

#include "base/assignment.h"
#include "solve/instance.h"
#include "solve/search.h"

/* `count` identical windows, which accept tasks whose need and intercept do not exceed these. A
 * type with a pin group has one window, and that is the only place for the group's tasks. */
typedef struct {
    Duration length;
    double intercept;
    int32_t group;
    int32_t count;
} WindowType;

/* Finds the cheapest assignment. Each seat gets a cluster, and the index of a type as its `window`.
 */
AssignmentOutcome flow_assign(const Search *search, const Instance *instance,
                              const WindowType *types, int32_t type_count, Seat *seats);

/* Replaces the type in each seat by one window of that type, and chooses a core. The windows are
 * numbered through the types in order, and their number is returned. The tasks of greatest need go
 * to different windows, which keeps each window as long as possible. */
int32_t flow_distribute(const Instance *instance, const WindowType *types, int32_t type_count,
                        Seat *seats);

/* Keeps the starting schedule's window lengths, and reassigns all the tasks. */
void method_flow(Search *search);
