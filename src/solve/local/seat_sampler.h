/* A random walk over a grid that cools: what annealing and polishing have in common. Overrunning
 * the frame is allowed at a penalty for each ms, which rises while the walk overruns. */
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
    int32_t *ranks;   /* by task and cluster: the place in by_need */
    GridCell *best;   /* the cheapest state that fitted the frame */
    double best_cost;
    bool best_is_new;
    int64_t offered_at;
} SeatSampler;

SeatSampler seat_sampler_new(Search *search, const Instance *instance, const Schedule *schedule);
void seat_sampler_free(SeatSampler *sampler);

/* Starts a move of the task, or adds one to the move in hand. False when nothing came of it. */
bool seat_sampler_propose(SeatSampler *sampler, int32_t task);
/* Keeps or reverts the move in hand, by Metropolis' rule, and says which. `tie_break` counts
 * against the new state in the contest for the best. */
bool seat_sampler_decide(SeatSampler *sampler, double tie_break);

typedef struct {
    double from, to; /* temperatures, in units of the instance's scale */
    int64_t moves;
    /* Makes `count` moves. */
    void (*advance)(SeatSampler *sampler, void *context, int32_t count);
    void *context;
} Cooling;

/* Offers the best state to the search now and then, and at the end. False once the search or its
 * budget of iterations is over. */
bool seat_sampler_cool(SeatSampler *sampler, const Cooling *cooling);
