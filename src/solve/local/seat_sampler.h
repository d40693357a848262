/* The Metropolis sampler that annealing and polishing share. It proposes random changes of seats in
 * a grid, and accepts fewer of the worse ones as its temperature falls. A state may overrun the
 * frame, at a penalty in proportion to the overrun. The penalty rises for as long as the state
 * overruns, and falls while it fits. */
#pragma once

#include "solve/local/grid.h"
#include "solve/search.h"

typedef struct {
    Search *search;
    Grid grid;
    Random random;
    double temperature, penalty;
    int64_t moves;
    int32_t *by_need; /* for each cluster, the tasks in order of their need on it */
    int32_t *ranks;   /* for each task and cluster, the position in by_need */
    GridCell *best;   /* the cheapest state that fitted the frame */
    double best_cost;
    bool best_is_new;
    int64_t offered_at;
} SeatSampler;

SeatSampler seat_sampler_new(Search *search, const Instance *instance, const Schedule *schedule);
void seat_sampler_free(SeatSampler *sampler);

/* Adds a random change of the task's seat to the grid's pending move. Returns false if the change
 * that it drew is not allowed. */
bool seat_sampler_propose(SeatSampler *sampler, int32_t task);
/* Keeps or reverts the pending move by the Metropolis rule, and returns whether it was kept.
 * `tie_break` is added to the new state's cost only when that is compared with the best state. */
bool seat_sampler_decide(SeatSampler *sampler, double tie_break);

typedef struct {
    double from, to; /* temperatures, in units of the instance's scale */
    int64_t moves;
    /* Makes `count` moves. */
    void (*advance)(SeatSampler *sampler, void *context, int32_t count);
    void *context;
} Cooling;

/* Makes one run from the first temperature to the second. It offers the best state to the search
 * from time to time, and at the end. Returns false once the search has stopped or has used up its
 * iterations. */
bool seat_sampler_cool(SeatSampler *sampler, const Cooling *cooling);
