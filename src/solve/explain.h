/* Explains why a problem with one minor frame has no feasible schedule. */
#pragma once

#include "solve/search.h"

/* Call this once the search has proved infeasibility. In the time that is left, it writes into the
 * search's note which task has nowhere to run, which pins are in the way, and how long the frame
 * would have to be. It also sets the remedy. */
void explain_infeasible(Search *search);
