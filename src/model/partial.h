/* A schedule part of the way from one to another: of the tasks that the target moves, the taken
 * ones have their new seats, and the others keep their old ones. Every task keeps a seat. A move to
 * a core that another move frees is taken and left together with that one. The result may still be
 * infeasible, above all by being too long. */
#pragma once

#include "base/text.h"
#include "model/schedule.h"

/* A zeroed Partial may be freed. */
typedef struct {
    Problem *problem;
    Schedule base;
    Schedule target; /* lined up with the base */
    int32_t *homes; /* for each window of the target: its index in the base, or NONE if it is new */
    Seat *seats;    /* for each task: its seat in the target */
    bool *moved;    /* for each task */
    bool *taken;    /* for each task; only a moved one is ever taken */
    int32_t moved_count, taken_count;
} Partial;

/* Copies both schedules, of which the target must be feasible. Every move starts as taken. */
Partial partial_new(Problem *problem, const Schedule *base, const Schedule *target);
void partial_free(Partial *partial);

/* Takes the move of a task along with those that it needs, or leaves it along with those that need
 * it. */
void partial_set(Partial *partial, int32_t task, bool taken);
void partial_set_all(Partial *partial, bool taken);
/* With every move taken this is the target. Otherwise only the windows that a taken move leaves or
 * enters change: they become tight, or go if they are empty. The caller frees it. */
Schedule partial_schedule(const Partial *partial);
/* The task's seat in the target, with the number that its window has in `made`, the result of
 * partial_schedule. A window that no task has reached yet keeps its number in the target. */
Seat partial_destination(const Partial *partial, const Schedule *made, int32_t task);

/* Where a task goes between any two seats, such as "W1 A72 → W1 A53  80 → 230 ms". */
Phrase partial_move_text(Problem *problem, int32_t task, Seat from, Seat to);
