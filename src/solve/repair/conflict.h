/* Finds what is wrong with a sketch. A conflict is a list of tasks of which at least one must leave
 * its spot, wherever the lifted tasks go. Fixed tasks are never listed, so an empty conflict is a
 * dead end. */
#pragma once

#include "solve/repair/sketch.h"

/* Lower scores are tried first. A conflict uses `task`, and a list of destinations uses `spot`. */
typedef struct {
    int32_t task;
    Spot spot;
    double score;
} Branch;

typedef struct {
    Branch *items;
    int32_t count, capacity;
} Branches;

void branches_add(Branches *branches, Branch branch);
/* Sorts those from `first` on. */
void branches_sort(Branches *branches, int32_t first);

/* Adds the tasks of one conflict about cores, window pins or an overrun. Returns false if there is
 * none. */
bool conflict_find(Sketch *sketch, Branches *out);
/* Adds every seated task that is not fixed. */
void conflict_of_all(Sketch *sketch, Branches *out);

/* The most by which lifting that many tasks can lower the load of the minor frame. */
Duration conflict_relief(Sketch *sketch, int32_t minor, int32_t lifts);
