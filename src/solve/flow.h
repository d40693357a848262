/* With the windows given, the cheapest placing of the tasks is a minimum-cost flow (Theorem 2). */
#pragma once

#include "base/assignment.h"
#include "solve/instance.h"
#include "solve/search.h"

/* `count` windows that take tasks up to a length and an intercept. One with a group is single, and
 * is the only place for that group's tasks. */
typedef struct {
    Duration length;
    double intercept;
    int32_t group;
    int32_t count;
} WindowType;

/* Gives each task a cluster and, as its `window`, the index of a type. */
AssignmentOutcome flow_assign(const Search *search, const Instance *instance,
                              const WindowType *types, int32_t type_count, Seat *seats);

/* Turns each seat's type into one of its windows, numbered through the types in order, and
 * returns the number of windows. Each window gets one of its type's neediest tasks. */
int32_t flow_distribute(const Instance *instance, const WindowType *types, int32_t type_count,
                        Seat *seats);

/* Keeps the starting schedule's window lengths, and reassigns all the tasks. */
void method_flow(Search *search);
