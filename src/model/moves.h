/* Predicts what moving one task, or swapping two, would do to a schedule, without changing it. The
 * tray is where the unplaced tasks are. */
#pragma once

#include "model/figures.h"
#include "model/offsets.h"

typedef enum {
    MOVE_FINE,
    MOVE_NOTHING,  /* it changes no more than a core's number */
    MOVE_OVERRUNS, /* the windows would not fit a minor frame */
    MOVE_TOO_LONG, /* the task does not fit a padded window, which keeps its length */
    MOVE_CROWDS,   /* a task that it swaps with would not find its new core free */
    MOVE_BREAKS_PIN,
    MOVE_WRONG_CLUSTER,
} MoveVerdict;

typedef struct {
    int32_t task;
    int32_t other; /* the first of the tasks that it swaps with, or NONE */
    Seat from, to;
    MoveVerdict verdict;
    double watts;           /* the change in power; NAN if the move sends a task to the tray */
    Duration growth;        /* the change in how far the fullest minor frame is filled */
    Duration overrun;       /* by how much that one would overrun afterwards */
    Duration total_overrun; /* the same for all minor frames together */
} Move;

/* Whether a task from the tray takes the seat of another, which goes to the tray. */
static inline bool move_evicts(const Move *move)
{
    return move->from.window == NONE && move->other != NONE;
}

/* Whether a task is unplaced afterwards that was not before. */
bool move_unplaces(const Figures *before, const Figures *after);
/* The change in power. It is NAN if a task becomes unplaced, because leaving work out is no saving.
 */
double move_watts(const Figures *before, const Figures *after, PowerModel model);

/* Evaluates moves in one schedule. It borrows the problem and the schedule, which must not change
 * while it is in use. */
typedef struct {
    const Problem *problem;
    const Schedule *schedule;
    PowerModel model;
    Offsets offsets;
    Duration used, total_overrun;
    double *energies; /* of each window */
    Window scratch[2];
} MoveJudge;

MoveJudge move_judge_new(const Problem *problem, const Schedule *schedule, PowerModel model);
void move_judge_free(MoveJudge *judge);

/* The seats mean what they do for edit_drop, except that `to` may not be the tray. */
Move move_judge(MoveJudge *judge, int32_t task, Seat from, Seat to);
/* Orders moves for qsort, best first. A smaller overrun counts most, then taking a task out of the
 * tray without evicting another, and then lower power. */
int move_compare(const void *a, const void *b);

/* Lists, best first, the task's moves that break no rule or that shorten an overrun. The task
 * keeps its slices, and tries every phase. The free cores of one cluster in one window count as one
 * target. The caller frees the list. */
Move *move_list(MoveJudge *judge, int32_t task, Seat from, int32_t *count);
/* The same with so many slices, unless that is 0. */
Move *move_list_sliced(MoveJudge *judge, int32_t task, Seat from, int32_t slices, int32_t *count);
