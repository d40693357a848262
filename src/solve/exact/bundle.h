/* Raises a node's bound by a proximal bundle method. Each round steps away from good duals
 * (projection.h), prices at the result, and adds the columns that it finds. A child's duals are
 * near its parent's, so a few rounds come near the value of its linear program. */
#pragma once

#include "solve/exact/master.h"

/* Goes on from the node's duals, which it must have, and from its values if it has them. It aims at
 * the node's accuracy, and leaves new values but no basis. */
NodeOutcome bundle_solve(Pricing *pricing, Node *node, double cutoff, int32_t rounds);
