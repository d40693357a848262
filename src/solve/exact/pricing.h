/* Pricing finds the columns of least reduced cost, and from them a Lagrangian lower bound.
 *
 * For each anchor (the entry that sets a window's length), one sweep through the entries by rising
 * intercept finds the best window. The bound holds for any duals of the right signs, so no proof
 * depends on the accuracy of lp_solve. README.md has the formulas. */
#pragma once

#include "solve/exact/node.h"
#include "solve/search.h"

/* The window of least reduced cost among those with one anchor. */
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
    Candidate *candidates; /* one for each entry, as the anchor */
    /* The least reduced cost for each length and intercept, or NULL if there are too many pairs. */
    float *shape_costs;
    double bound;
    /* The last pass's input, and working space. */
    const Node *node;
    const double *duals;
    double *profits, *empty_costs, *task_least;
} Pricing;

Pricing pricing_new(const Search *search, const EntryTable *table);
void pricing_free(Pricing *pricing);

/* Borrows the node and the duals until the next pass. Returns false if the search was stopped, and
 * then the results are not valid. */
bool pricing_pass(Pricing *pricing, const Node *node, const double *duals);
/* Adds the window of a candidate from the last pass. */
void pricing_add_column(Pricing *pricing, const Candidate *candidate, Columns *columns);
/* Rules out the shapes that, by the last pass over this node, occur only in schedules that cost
 * more than `cutoff`. */
void pricing_rule_out(const Pricing *pricing, Node *node, double cutoff);
