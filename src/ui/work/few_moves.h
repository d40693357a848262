/* The best schedules that polishing finds within 1, 2, 3, 5 and 10 moves of a design. A worker
 * looks for them one after another. Each is feasible, and none is proved to be the best. */
#pragma once

#include "worker/worker.h"

enum { FEW_MOVES_STEPS = 5 };

/* A zeroed FewMoves may be freed. */
typedef struct {
    Worker worker;
    SolveResult results[FEW_MOVES_STEPS];
    int32_t done; /* how many of the steps have their result */
} FewMoves;

/* How many tasks the schedule of that step may move. */
int32_t few_moves_limit(int32_t step);
/* Where polishing cannot start from the design, every step ends at once without a schedule. */
bool few_moves_start(FewMoves *few, const Design *design, Objective objective, Error *error);
/* Takes what the worker has sent. Fails if the worker has. */
bool few_moves_poll(FewMoves *few, Error *error);
/* The best result so far within the limit of that step, or NULL if there is none. */
const SolveResult *few_moves_best(const FewMoves *few, int32_t step);
void few_moves_free(FewMoves *few);
