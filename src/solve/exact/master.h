/* Solves the linear program of one node exactly, by column generation: lp_solve solves it over the
 * columns known so far, and pricing adds those that would improve it. */
#pragma once

#include "solve/exact/pricing.h"

enum { ALL_ROUNDS = INT32_MAX };

typedef enum {
    NODE_SOLVED,     /* no column improves its program */
    NODE_UNFINISHED, /* it ran out of rounds */
    NODE_PRUNED,     /* its bound reached the cutoff */
    NODE_STOPPED,    /* the search was stopped */
    NODE_FAILED,     /* numerical trouble; its bound still holds */
} NodeOutcome;

/* Raises the node's bound for at most `rounds` rounds of pricing. After NODE_SOLVED or
 * NODE_UNFINISHED the node has values, duals and a basis, and a later call continues from them. */
NodeOutcome master_solve(Pricing *pricing, Node *node, double cutoff, int32_t rounds);
