/* The random moves in a roster. Both functions add to its pending move, and leave that as it was if
 * they return false. */
#pragma once

#include "base/random.h"
#include "solve/local/roster.h"

/* Moves the task, alone or with others of its window. */
bool roster_propose(Roster *roster, Random *random, int32_t task);
/* Returns the task to its origin. Whoever is in its way takes its place, unless that is at its own
 * origin. */
bool roster_move_back(Roster *roster, Random *random, const Seat *origins, int32_t task);

static inline bool roster_has_left(const Roster *roster, int32_t task, const Seat *origin)
{
    const Berth *berth = &roster->lineup.berths[task];
    return berth->window != origin->window || berth->variant->cluster != origin->cluster ||
           !rhythm_equal((Rhythm){berth->variant->slices, berth->phase}, origin->rhythm);
}
