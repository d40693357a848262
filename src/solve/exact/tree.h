/* Branch and price: proves the search's best schedule optimal, finding better ones on the way, or
 * proves that there is none. It takes every objective but ISM. */
#pragma once

#include "solve/search.h"

void tree_run(Search *search);
