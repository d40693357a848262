/* Chooses what to branch on. Counts of windows come first, because once they are whole numbers the
 * windows are known, and assigning the tasks to them is a minimum-cost flow. */
#pragma once

#include "solve/exact/node.h"

typedef struct {
    CountRule rule;  /* the "at most" side */
    double fraction; /* by how much the solution exceeds it */
    double score;
} Branch;

/* Lists up to `most` fractional counts, best first, and returns their number. That is 0 if every
 * count is whole, as far as the node's error lets one tell. A count is better the further it is
 * from a whole number, and the more the windows that it counts differ from the others. */
int32_t branching_counts(const EntryTable *table, const Node *node, Branch *branches, int32_t most);

/* Gives the rule that requires the entry and shape whose use in the node's solution is nearest to
 * one half. Returns false if no use is fractional. */
bool branching_seat(const Node *node, SeatRule *seat);
