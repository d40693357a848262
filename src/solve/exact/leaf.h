/* Turns the solution of a node's linear program into schedules. */
#pragma once

#include "solve/exact/node.h"
#include "solve/search.h"

/* The node's solution must have a whole number of windows of each shape. This offers the search two
 * schedules with those windows: the cheapest assignment of the tasks, and the one that the solution
 * itself uses. */
void leaf_offer(Search *search, const EntryTable *table, const Node *node);
