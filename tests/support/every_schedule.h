/* Every schedule that moves can lead to, feasible or not. For problems of a few tasks. */
#pragma once

#include "model/design.h"

/* Borrows the design. */
typedef void (*ScheduleVisitor)(const Design *design, void *context);

/* Visits each way to spread the tasks over tight windows, clusters, rhythms and the tray, under the
 * pins of `start`. The order of windows and the numbers of cores make no further ways. */
void every_schedule(const Design *start, ScheduleVisitor visit, void *context);
