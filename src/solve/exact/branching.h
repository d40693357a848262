/* What to branch on. Counts of windows come first: once they are whole, the windows are known and
 * placing the tasks is a flow. */
#pragma once

#include "solve/exact/node.h"

/* The "at most" side of the count that is furthest from whole, weighed by the gap between the
 * windows that it counts and those that it does not. False when every count is whole. Trying
 * several out by their programs costs more than it saves. */
bool branching_count(const EntryTable *table, const Node *node, CountRule *rule);

/* The seat that the node's solution uses most nearly half. False if it uses each wholly or not. */
bool branching_seat(const Node *node, SeatRule *seat);
