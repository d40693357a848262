/* A bound without a linear program: the volume algorithm, a subgradient method, on the pricing.
 * At hundreds of tasks it is done long before column generation is. */
#pragma once

#include "solve/exact/pricing.h"

/* Leaves its best duals, its bound and the columns around them in the root. `target` is the cost
 * of a known schedule. Calls `progress` with each better bound. */
void ascent_run(Pricing *pricing, Node *root, double target,
                void (*progress)(void *context, double bound), void *context);
