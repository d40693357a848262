/* Chooses what to branch on. Counts of windows come first, because once they are whole numbers the
 * windows are known, and assigning the tasks to them is a minimum-cost flow. */
#pragma once

#include "solve/exact/node.h"

/* Gives the "at most" rule for the best fractional count, or returns false if every count is whole.
 * A count is better the further it is from a whole number, and the more the windows that it counts
 * differ from the others. Strong branching costs more time here than it saves. */
bool branching_count(const EntryTable *table, const Node *node, CountRule *rule);

/* Gives the rule that requires the entry and shape whose use in the node's solution is nearest to
 * one half. Returns false if no use is fractional. */
bool branching_seat(const Node *node, SeatRule *seat);
