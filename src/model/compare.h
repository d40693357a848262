/* Two schedules side by side. The order of windows and the numbers of cores are no difference. */
#pragma once

#include "base/text.h"
#include "model/design.h"

/* Reorders the windows and renumbers the cores of `other` so that as many tasks as possible sit
 * where they do in `base`. Matched windows take the base's origin. */
void compare_line_up(const Problem *problem, const Schedule *base, Schedule *other);

/* The fewest tasks that must change window or cluster to turn one into the other. `moved`, with
 * one flag for each task, may be NULL. */
int32_t compare_moved(const Schedule *base, const Schedule *other, bool *moved);

/* Whether two problems have the same tasks, clusters, times and coefficients, in whatever order.
 * If not, `difference` names the first thing that differs. */
bool compare_same_problem(const Problem *base, const Problem *other, Phrase *difference);

/* The design of the same problem, with its tasks and clusters numbered as in `base`, whose
 * coefficients and pins it takes. The caller frees it. */
Design compare_adopt(const Design *base, const Design *other);
