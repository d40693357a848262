/* Polishing improves the starting schedule while moving only a few tasks. It is simulated annealing
 * that rejects every state in which more than `max_moves` tasks have changed their window,
 * cluster, slices or phase. */
#pragma once

#include "solve/search.h"

void method_polish(Search *search);
