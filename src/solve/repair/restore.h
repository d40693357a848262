/* Gives a repaired schedule back what the search leaves out of the starting one: the order of the
 * windows, their padding and the empty windows, each as far as it fits. */
#pragma once

#include "solve/repair/sketch.h"

/* The schedule must be tight and feasible, and have its tasks at `spots`. It stays feasible. Its
 * order changes only in ways that let it end by `limit` while it is tight. */
void restore_start(const Sketch *sketch, const Spot *spots, Duration limit, Schedule *schedule);
