/* What single moves and swaps would do, without making them. */
#pragma once

#include "model/figures.h"

typedef enum {
    MOVE_FINE,
    MOVE_NOTHING, /* it changes no more than a core's number */
    MOVE_OVERRUNS,
    MOVE_TOO_LONG, /* for a window that is not tight */
    MOVE_BREAKS_PIN,
    MOVE_WRONG_CLUSTER,
} MoveVerdict;

typedef struct {
    int32_t task;
    int32_t other; /* the task that it swaps with, or NONE */
    Seat from, to;
    MoveVerdict verdict;
    double watts;     /* the change; NAN if it sends a task to the tray, which saves nothing */
    Duration growth;  /* of the windows' sum */
    Duration overrun; /* after the move */
} Move;

static inline bool move_evicts(const Move *move)
{
    return move->from.window == NONE && move->other != NONE;
}

/* Whether a task is unplaced afterwards that was not before. */
bool move_unplaces(const Figures *before, const Figures *after);
/* The change in watts. NAN if it unplaces a task: work that is left undone is no saving. */
double move_watts(const Figures *before, const Figures *after, PowerModel model);

/* Borrows the problem and the schedule, which must not change. */
typedef struct {
    const Problem *problem;
    const Schedule *schedule;
    PowerModel model;
    Duration used;
    double *energies; /* by window */
    Window scratch[2];
} MoveJudge;

MoveJudge move_judge_new(const Problem *problem, const Schedule *schedule, PowerModel model);
void move_judge_free(MoveJudge *judge);

/* Seats are as for edit_drop, but `to` is not the tray. */
Move move_judge(MoveJudge *judge, int32_t task, Seat from, Seat to);
/* For qsort: less overrun first, then placing a task without evicting one, then fewer watts. */
int move_compare(const void *a, const void *b);

/* The moves of one task that fit or shorten an overrun, one for all the free cores of a cluster in
 * a window, best first. The caller frees them. */
Move *move_list(MoveJudge *judge, int32_t task, Seat from, int32_t *count);
