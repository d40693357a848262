/* Finds a lower bound without a linear program, by the volume algorithm. That is a subgradient
 * method, which moves the duals so as to raise the Lagrangian bound of pricing.h. With hundreds of
 * tasks it finishes long before column generation would. */
#pragma once

#include "solve/exact/pricing.h"

/* Stores in the root the best duals, their bound, and the columns whose reduced cost is near zero
 * at those duals. It stops early if the bound reaches `target`, and calls `progress` with each
 * better bound. */
void ascent_run(Pricing *pricing, Node *root, double target,
                void (*progress)(void *context, double bound), void *context);
