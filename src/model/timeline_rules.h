/* The checker for a timeline that is no schedule of ours. Tasks need not be strictly periodic here:
 * it is enough that each gets its time in each of its periods. */
#pragma once

#include "model/timeline.h"
#include "model/violation.h"

/* Lists the violations, of each rule at most one for each task. Of the pins, those to a cluster are
 * checked. The caller frees the list with violations_free. */
Violations timeline_check(const Problem *problem, const Timeline *timeline, const Pin *pins);
