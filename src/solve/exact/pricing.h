/* Pricing finds the columns of least reduced cost, and from them a Lagrangian lower bound.
 *
 * For each anchor (the entry that sets a window's length), one sweep through the entries by rising
 * intercept finds the best window. With periods, one more sweep for each length finds the best
 * padded run, which is longer than any of its own entries needs. The bound holds for any duals of
 * the right signs, so no proof depends on the accuracy of lp_solve. README.md has the formulas. */
#pragma once

#include "solve/exact/node.h"
#include "solve/search.h"

/* The window of least reduced cost among those with one anchor, or among the padded runs of one
 * length. */
typedef struct {
    double reduced_cost;
    Shape shape;
    int32_t anchor;  /* NONE for a padded run */
    int32_t hottest; /* the family that sets the intercept, which may be the anchor's */
} Candidate;

/* The most profitable entry of a family, among those that are short enough for the present sweep.
 */
typedef struct {
    double
        profit; /* without the part that grows with the length; minus infinity if there is none */
    double per_length;
    int32_t entry, task, cluster, intercept;
    int32_t shortest, longest; /* the lengths that the task rules allow */
} Bid;

typedef struct {
    const Search *search;
    const EntryTable *table;
    /* Padded runs are priced up to this intercept. See pricing_skip_padding. */
    int32_t padded_intercept;
    /* What the last pass found. */
    Candidate
        *candidates; /* one for each entry as the anchor, then with periods one for each length */
    int32_t candidate_count;
    int32_t *task_anchors; /* each task's entry that lowers the bound most, or NONE */
    /* The least reduced cost for each length and intercept, or NULL if there are too many pairs. */
    float *shape_costs;
    double bound;
    /* The last pass's input, and working space. */
    const Node *node;
    const double *duals;
    Bid *bids; /* one for each family */
    double *profits, *empty_costs, *task_least;
} Pricing;

Pricing pricing_new(const Search *search, const EntryTable *table);
void pricing_free(Pricing *pricing);

/* While `skip` is set, the padded runs that would cost no more without their padding are left out.
 * The bound then holds only for a node without rules, and no shapes may be ruled out. */
void pricing_skip_padding(Pricing *pricing, bool skip);

/* Borrows the node and the duals until the next pass. Returns false if the search was stopped, and
 * then the results are not valid. */
bool pricing_pass(Pricing *pricing, const Node *node, const double *duals);
/* Adds the window of a candidate from the last pass. */
void pricing_add_column(Pricing *pricing, const Candidate *candidate, Columns *columns);
/* Rules out the shapes that, by the last pass over this node, occur only in schedules that cost
 * more than `cutoff`. */
void pricing_rule_out(const Pricing *pricing, Node *node, double cutoff);
