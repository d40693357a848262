/* The best schedules that polishing finds within 1, 2, 3, 5 and 10 moves of a design. A worker
 * looks for them one after another. Each is feasible, and none is proved to be the best. */
#pragma once

#include "worker/worker.h"

enum { FEW_MOVES_STEPS = 5 };

/* The steps from `first` up to, but not including, `end`. */
typedef struct {
    int32_t first, end;
} FewSteps;

/* A zeroed FewMoves may be freed. */
typedef struct {
    Worker worker;
    SolveResult results[FEW_MOVES_STEPS];
    FewSteps steps; /* those that are searched */
    int32_t done;   /* the steps before this one have their result, or are left out */
} FewMoves;

/* How many tasks the schedule of that step may move. */
int32_t few_moves_limit(int32_t step);
/* The steps whose limit is at least `least` and less than `below`. */
FewSteps few_moves_steps(int32_t least, int32_t below);
/* Where polishing cannot start from the design, every step ends at once without a schedule. */
bool few_moves_start(FewMoves *few, const Design *design, Objective objective, FewSteps steps,
                     Error *error);
/* Takes what the worker has sent. Fails if the worker has. */
bool few_moves_poll(FewMoves *few, Error *error);
/* The best result so far within the limit of that step, or NULL if there is none. */
const SolveResult *few_moves_best(const FewMoves *few, int32_t step);
void few_moves_free(FewMoves *few);
