/* The checker. It tests a schedule against every rule of feasibility. */
#pragma once

#include "model/violation.h"

/* Lists every violation. The caller frees the list with violations_free. */
Violations rules_check(const Problem *problem, const Schedule *schedule);
bool rules_hold(const Problem *problem, const Schedule *schedule);
