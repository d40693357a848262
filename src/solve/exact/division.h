/* Divides a solved node of a problem with one minor frame, and offers the schedules that it finds
 * on the way. splitting.h does the dividing with periods. */
#pragma once

#include "solve/exact/cutoff.h"
#include "solve/exact/pricing.h"

/* What branching on one count gained on each side when it was last tried, for each unit by which
 * the count had to change. These are known as pseudo-costs. */
typedef struct {
    bool known;
    Shape from;
    double gains[2];
} CountRecord;

/* The caller frees the history, which is an array of records. */
CountRecord *division_new_history(void);

/* It may solve the node again, more accurately. */
Offspring division_of(Search *search, Pricing *pricing, Node *node, Cutoff *cutoff,
                      CountRecord *history);
