/* Brute force over complete tight schedules, with every choice of cores and every order of the
 * windows. For problems of a few tasks. */
#pragma once

#include "model/design.h"
#include "model/objective.h"

/* The visitor may change the schedule, but must leave it as it was. */
typedef void (*SeatingVisitor)(Schedule *schedule, void *context);

/* Visits each way to seat all the tasks, in one order of the windows. The schedules have the
 * design's pins but may break them. Some ways that overrun the frame are left out. */
void every_seating(const Design *design, SeatingVisitor visit, void *context);

/* Returns the least cost among the feasible orders of the windows, or INFINITY if there is none. */
double least_cost_in_any_order(const Problem *problem, Schedule *schedule, Objective objective);
