/* A timeline may give a task its time in uneven pieces, where a schedule of ours needs equal and
 * evenly spaced slices. This finds how many slices, and how fine a tick, that takes. */
#pragma once

#include "model/timeline.h"

/* Raises max_slices and shortens the tick until the tasks of each of the timeline's cores fit on it
 * as slices. Nothing changes if they fit already, or if no way is found. Returns the number of
 * tasks whose max_slices rose. */
int32_t slicing_make_room(Problem *problem, const Timeline *timeline);
