/* Makes the starting schedule feasible by moving the fewest tasks, and of those ways takes the
 * cheapest. */
#pragma once

#include "solve/search.h"

void method_repair(Search *search);
