/* Branch and price, which README.md in this folder explains. It proves the search's best schedule
 * optimal, finding better ones on the way, or proves that no schedule exists. It handles every
 * objective but ISM. A schedule that the search already has must be tight.
 *
 * With periods it may return early with only a bound, because the linear programs see no phases. */
#pragma once

#include "solve/search.h"

void tree_run(Search *search);
/* The same, but a small problem with periods is not finished by listing.h. */
void tree_run_without_listing(Search *search);
