/* Finds a lower bound without a linear program, by the volume algorithm. That is a subgradient
 * method, which moves the duals so as to raise the Lagrangian bound of pricing.h. It gives the
 * bundle method its start, and the only bound where there are too many tasks for that. */
#pragma once

#include "solve/exact/pricing.h"

/* Stores in the root the best duals, their bound, and the columns whose reduced cost is near zero
 * at those duals. It takes at most `rounds` steps, stops early if the bound reaches `target`, and
 * calls `progress` with each better bound. */
void ascent_run(Pricing *pricing, Node *root, double target, int32_t rounds,
                void (*progress)(void *context, double bound), void *context);
