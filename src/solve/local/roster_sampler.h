/* The sampler for a problem with periods, whose state is a roster.
 *
 * The fullest minor frame alone would tell a search too little. So for the objective `frame` it
 * minimises the sum of all minor frames, and whatever is not shorter than the best state counts as
 * an overrun. */
#pragma once

#include "solve/local/roster.h"
#include "solve/local/sampler.h"

typedef struct {
    Sampler base;
    Roster *roster;
    Lineup first, best;
    bool keeps_order; /* a schedule has the starting schedule's order unless that does harm */
} RosterSampler;

/* Takes over the lineup, in which every task must have a berth. */
RosterSampler roster_sampler_new(Search *search, const Variants *variants, Lineup lineup);
void roster_sampler_free(RosterSampler *sampler);
