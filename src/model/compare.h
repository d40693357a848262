/* Compares two schedules. Schedules count as the same if they differ only in the order of their
 * windows, or in which core of a cluster runs a task, because neither affects power. */
#pragma once

#include "base/text.h"
#include "model/design.h"

/* Reorders the windows and renumbers the cores of `other` so that as many tasks as possible have
 * the seat that they have in `base`. A window that matches one of `base` takes its `origin`. */
void compare_line_up(const Problem *problem, const Schedule *base, Schedule *other);

/* Returns the fewest tasks that must change window or cluster to turn one schedule into the other.
 * Unless `moved` is NULL, it receives a flag for each task that says whether it is one of them. */
int32_t compare_moved(const Schedule *base, const Schedule *other, bool *moved);

/* Returns, for each window of `other`, the window of `base` that compare_moved takes it for, or
 * NONE. The caller frees the array. */
int32_t *compare_match_windows(const Schedule *base, const Schedule *other);

/* Returns, for each task of `from`, the task with the same name in `to` or NONE. The caller frees
 * the array. */
int32_t *compare_namesakes(const Problem *from, const Problem *to);
/* Returns the design's windows with the task and cluster numbers of another problem, for matching
 * them with that problem's windows. Tasks that the problem lacks are left
 * out, and a cluster that it lacks is CLUSTER_LIMIT. The caller frees the result. */
Schedule compare_translated(const Design *design, const Problem *problem);
/* Whether two coefficients are equal in single precision, to which the tools of the paper's authors
 * round them. Two unknown ones are equal. */
bool compare_nearly_equal(double a, double b);

/* Whether two problems have the same tasks, clusters, times and coefficients, in whatever order.
 * If not, `difference` names the first thing that differs. */
bool compare_same_problem(const Problem *base, const Problem *other, Phrase *difference);

/* Returns a copy of `other` that can take the place of `base`. If the two have the same problem,
 * the copy shares that of `base`, has its pins, and is lined up with it. Otherwise it keeps its own
 * problem, windows and cores. The caller frees the result. */
Design compare_lined_up(const Design *base, const Design *other);
