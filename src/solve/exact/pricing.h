/* Pricing finds the columns of least reduced cost, and from them a Lagrangian lower bound.
 *
 * For each anchor (the entry that sets a window's length), one sweep through the entries by rising
 * intercept finds the best window. With periods, one more sweep for each length finds the best
 * padded run, which is longer than any of its own entries needs. The bound holds for any duals of
 * the right signs, so no proof depends on the accuracy of lp_solve. README.md has the formulas. */
#pragma once

#include "solve/exact/pricing_state.h"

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
