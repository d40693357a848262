/* The paper's greedy heuristic, HEUR. It takes the tasks in order of falling energy, and fixes each
 * on the cheapest cluster for which a feasible schedule still exists. */
#pragma once

#include "solve/search.h"

void method_greedy(Search *search);
