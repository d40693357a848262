/* Solves a node's relaxation no more accurately than it has to be. Rough bundle steps prune most
 * nodes, or show what to branch on. Fine steps and then lp_solve take the others. */
#pragma once

#include "solve/exact/master.h"

/* Goes on to the next accuracy if one fails. After NODE_SOLVED, `node->accuracy` is the one that
 * was reached. The node must have duals. */
NodeOutcome relaxation_solve(Pricing *pricing, Node *node, double cutoff, Accuracy least);
