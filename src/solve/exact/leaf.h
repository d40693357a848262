/* Schedules from the solution of a node. */
#pragma once

#include "solve/exact/node.h"
#include "solve/search.h"

/* For a node whose counts are whole: offers the flow into its windows, and the seats that its
 * solution favours. */
void leaf_offer(Search *search, const EntryTable *table, const Node *node);
