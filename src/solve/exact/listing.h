/* Tries every tight schedule of a small problem, leaving out those that cannot beat
 * the cutoff. It settles what the linear programs do not see: phases, cores, the order of the
 * windows and window pins. Without periods it is the last resort after numerical trouble. */
#pragma once

#include "solve/exact/cutoff.h"

enum { LISTING_TASK_LIMIT = 24 };

/* Offers each schedule that costs less than the cutoff. Returns
 * whether it got through them all before the search stopped and within `effort`, which counts the
 * minor frames that it looks at. */
bool listing_run(Search *search, Cutoff *cutoff, int64_t effort);
