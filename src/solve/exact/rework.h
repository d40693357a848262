/* Improves the best schedule of a large problem a part at a time, which is known as large
 * neighbourhood search. The tasks of a few similar windows make a small problem of their own, with
 * the time that the other windows leave. No proof depends on it. */
#pragma once

#include "base/random.h"
#include "solve/exact/node.h"
#include "solve/search.h"

enum { REWORK_TASKS = 48 };

/* Chooses one part, gives it to `solve` for a moment, and offers the outcome. It prefers windows
 * whose tasks the node's solution mixes. The search must have a schedule, and the problem one minor
 * frame. */
void rework_offer(Search *search, const EntryTable *table, const Node *node, Random *random,
                  void (*solve)(Search *part));
