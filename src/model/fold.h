/* Finds the schedule that unrolls to a timeline, if there is one. */
#pragma once

#include "base/text.h"
#include "model/timeline.h"

/* Adds the windows to `schedule`, which has none. A gap that the order of the windows does not
 * explain becomes an empty window. The schedule may still break rules. If the timeline is no
 * schedule of ours, nothing is added and `reason` says why in a sentence without its full stop. */
bool fold_timeline(const Problem *problem, const Timeline *timeline, Schedule *schedule,
                   Phrase *reason);
/* The same for the slots of a configuration, which has no windows. Slots that start together share
 * a window as long as the longest. It also fails if the slots or the schedule break a rule, other
 * than by leaving a task out, because only the timeline can show where. */
bool fold_slots(const Problem *problem, const Timeline *timeline, Schedule *schedule,
                Phrase *reason);
