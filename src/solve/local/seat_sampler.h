/* The sampler for a problem with one minor frame, whose state is a grid. */
#pragma once

#include "solve/local/grid.h"
#include "solve/local/sampler.h"

typedef struct {
    Sampler base;
    Grid grid;
    int32_t *by_need; /* for each cluster, the tasks in order of their need on it */
    int32_t *ranks;   /* for each task and cluster, the position in by_need */
    GridCell *first, *best;
} SeatSampler;

/* Takes over the grid, which must hold every task. */
SeatSampler seat_sampler_new(Search *search, Grid grid);
void seat_sampler_free(SeatSampler *sampler);
