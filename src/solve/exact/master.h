/* Column generation at one node. */
#pragma once

#include "solve/exact/pricing.h"

typedef enum {
    NODE_SOLVED,     /* no column improves its program */
    NODE_UNFINISHED, /* it ran out of rounds */
    NODE_PRUNED,     /* its bound reached the cutoff */
    NODE_STOPPED,
    NODE_FAILED, /* numerical trouble; its bound still holds */
} NodeOutcome;

/* Raises the node's bound for at most `rounds` rounds of pricing. After NODE_SOLVED and
 * NODE_UNFINISHED it has values, duals and a basis, and may be solved on from there. */
NodeOutcome master_solve(Pricing *pricing, Node *node, double cutoff, int32_t rounds);
