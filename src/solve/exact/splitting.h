/* Chooses how to split a node of a problem with periods: by a count of windows, or by a trait of
 * one task. Which of them raises the bound varies from problem to problem, so it is learnt by
 * trial. */
#pragma once

#include "solve/exact/pricing.h"

/* What splits of one kind have gained so far, for each unit of distance. These are known as
 * pseudo-costs. */
typedef struct {
    double gains[2];
    int32_t trials;
} SplitRecord;

/* The caller frees the history, which is an array of records. */
SplitRecord *splitting_new_history(const EntryTable *table);

/* Tries splits of a solved node, until one is of a kind that the history knows well enough, and
 * returns the best. The node is abandoned if there is nothing to split on. */
Offspring splitting_divide(Pricing *pricing, const Node *node, double cutoff, SplitRecord *history);
