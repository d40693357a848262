/* Packs tasks into windows when their clusters are given. Each cluster's tasks are sorted by
 * falling need, and each window in turn takes as many of them as the cluster has cores. Unless
 * there are window pins, no schedule with those clusters is shorter. */
#pragma once

#include "model/schedule.h"

/* Only the pins of `pinned` are used. `clusters` holds each task's cluster, or NONE to leave the
 * task out. The caller frees the result. Tasks pinned to one window stay together even if they do
 * not fit. */
Schedule schedule_pack(const Problem *problem, const Schedule *pinned, const int32_t *clusters);

/* The counterpart for a problem with periods, where each task also keeps the rhythm that `seats`
 * gives it; a seat without a cluster leaves the task out. The tasks that run most often are placed
 * first, each in the shortest window that has room for it as it is. This is quick, but need not be
 * the shortest. */
Schedule schedule_pack_rhythms(const Problem *problem, const Schedule *pinned, const Seat *seats);
