/* Finds the windows of least reduced cost, and with them a Lagrangian bound.
 *
 * For each anchor, one sweep by rising intercept keeps each cluster's most profitable entries. The
 * bound holds for any duals of the right signs, so no proof rests on the accuracy of lp_solve. */
#pragma once

#include "solve/exact/node.h"
#include "solve/search.h"

/* The best window that an anchor can set the length of. */
typedef struct {
    double reduced_cost;
    Shape shape;
    int32_t anchor;
    int32_t hottest; /* the entry that sets the intercept, which may be the anchor */
} Candidate;

typedef struct {
    const Search *search;
    const EntryTable *table;
    /* What the last pass found. */
    Candidate *candidates; /* by anchor */
    float *shape_costs;    /* the least reduced cost by length and intercept; NULL if there are too
                              many */
    double bound;
    /* Its input and scratch. */
    const Node *node;
    const double *duals;
    double *profits, *empty_costs, *task_least;
} Pricing;

Pricing pricing_new(const Search *search, const EntryTable *table);
void pricing_free(Pricing *pricing);

/* Borrows the node and the duals until the next pass. False when stopped: there is no bound. */
bool pricing_pass(Pricing *pricing, const Node *node, const double *duals);
/* Adds the window of a candidate from the last pass. */
void pricing_add_column(Pricing *pricing, const Candidate *candidate, Columns *columns);
/* Rules out, in the node, the shapes that the last pass shows to cost more than `cutoff`. */
void pricing_rule_out(const Pricing *pricing, Node *node, double cutoff);
