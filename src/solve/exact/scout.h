/* Decides when an explorer of the tree looks for better schedules, by rounding.h and rework.h. Each
 * gets less time the longer it has gone without a gain. */
#pragma once

#include "base/random.h"
#include "solve/exact/node.h"
#include "solve/search.h"

typedef struct {
    Search *search;
    const EntryTable *table;
    void (*solve_part)(Search *part);
    Random random;
    int64_t visits, next_rounding; /* counts of nodes */
    int64_t left_at;               /* when the last visit ended, by clock_microseconds */
    double credit;                 /* the microseconds that reworking may take */
    int32_t failures;              /* parts that were reworked since the best cost last fell */
    double best_cost;
} Scout;

/* Scouts with another `number` draw other random numbers. */
Scout scout_new(Search *search, const EntryTable *table, int32_t number,
                void (*solve_part)(Search *part));
/* Call this for each solved node of a problem with one minor frame, before it is divided. */
void scout_visit(Scout *scout, const Node *node);
