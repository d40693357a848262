/* Branch and price, which README.md in this folder explains. It proves the search's best schedule
 * optimal, finding better ones on the way, or proves that no schedule exists. It handles every
 * objective but ISM. A schedule that the search already has must be tight.
 *
 * With periods it may return early with only a bound, because the linear programs see no phases. */
#pragma once

#include "solve/search.h"

/* It works in all the search's threads that no annealer is using. */
void tree_run(Search *search);
/* The same without listing.h and scout.h, which could hide a fault of the tree from a test. */
void tree_run_bare(Search *search);
