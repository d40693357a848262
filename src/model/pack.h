/* Given each task's cluster, packing is a sort: window j takes the j-th neediest group of every
 * cluster. Without window pins no schedule with those clusters is shorter. */
#pragma once

#include "model/schedule.h"

/* `pinned` lends its pins. `clusters` has one for each task, or NONE to leave the task out. The
 * caller frees the result. Tasks pinned to one window stay together even if they do not fit. */
Schedule schedule_pack(const Problem *problem, const Schedule *pinned, const int32_t *clusters);
