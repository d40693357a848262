/* What a pass of the pricing finds, from which lagrangian.h works out a bound. */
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
    /* Errors too small for bundle.h to remove change the bound by much, so lp_solve has to solve
     * every node. That happens when long times differ only in their last digits. */
    bool ill_conditioned;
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
    Bid *bids;     /* one for each family */
    int32_t *open; /* the intercepts that are not ruled out at the present length */
    int32_t open_count;
    double *profits, *empty_costs, *task_least;
} Pricing;
