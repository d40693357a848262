/* The lineups that annealing and polishing start from. They obey every rule, except that minor
 * frames may overrun. Both functions fail if they find no such lineup, after they have given the
 * search a proof of infeasibility or else a note. Otherwise the caller frees the lineup. */
#pragma once

#include "solve/local/lineup.h"
#include "solve/search.h"

/* Every task that may keep its seat in the starting schedule does, in a window of the same index.
 */
bool lineup_of_start(Search *search, const Variants *variants, Lineup *lineup);
/* The best of that lineup and a few that are packed anew. */
bool lineup_construct(Search *search, const Variants *variants, Lineup *lineup);
