/* Quickly finds seats for the tasks of a problem with periods. The tasks that run most often go
 * first. Each takes a free core in the shortest window that holds it, or else opens a window in the
 * emptiest minor frames. */
#pragma once

#include "solve/local/lineup.h"

/* Gives new windows to the tasks that have no berth, which must have no window pin either. A task
 * is cut into as many slices as bring its need down to `longest`, as far as it may be. */
void lineup_pack(const Variants *variants, Lineup *lineup, Duration longest);
