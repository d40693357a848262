#include "solve/exact/relaxation.h"

#include "solve/exact/bundle.h"

enum { BUNDLE_ROUNDS = 200 };
/* So near to the cutoff, the bundle's own error would hide what is left to decide. */
#define NARROW_ROOM 2e-4

NodeOutcome relaxation_solve(Pricing *pricing, Node *node, double cutoff, Accuracy least)
{
    node->accuracy = cutoff - node->bound < NARROW_ROOM ? ACCURACY_EXACT : least;
    for (; node->accuracy < ACCURACY_EXACT && !pricing->ill_conditioned; node->accuracy++) {
        NodeOutcome outcome = bundle_solve(pricing, node, cutoff, BUNDLE_ROUNDS);
        if (outcome != NODE_UNFINISHED && outcome != NODE_FAILED)
            return outcome;
    }
    NodeOutcome outcome = master_solve(pricing, node, cutoff, ALL_ROUNDS);
    /* A numerical failure often comes from lp_solve's state, so a program built afresh may succeed.
     */
    return outcome == NODE_FAILED ? master_solve(pricing, node, cutoff, ALL_ROUNDS) : outcome;
}
