/* The task that the user has picked up with the keyboard or the mouse, and where it would land. */
#pragma once

#include "model/design.h"
#include "model/moves.h"

/* A zeroed Hold holds nothing. A hold borrows the working design, so it must end before an edit. */
typedef struct {
    bool active, by_mouse;
    int32_t task;
    Seat from, to;
    /* Says what a drop on any seat would do. It is a pointer because asking it overwrites its
     * scratch space, which is no part of the state, and the chart asks it while drawing. */
    MoveJudge *judge;
    Move *best; /* the best places for the task; NULL until they are first asked for */
    int32_t best_count, best_index;
} Hold;

/* Picks up the task, which is on the seat `from` of the working design. The caller sets `to`. */
Hold hold_new(const Design *working, PowerModel model, int32_t task, Seat from);
void hold_free(Hold *hold);
/* Judges drops by this power model. Does nothing if no task is held. */
void hold_set_model(Hold *hold, const Design *working, PowerModel model);
/* Steps forwards (1) or backwards (-1) through the places where the task fits, best first. Returns
 * false if there is none. */
bool hold_next_best(Hold *hold, int32_t step, Seat *place);

/* The task that a move from one seat to the other would swap with, or NONE. */
int32_t hold_task_in_the_way(const Design *design, Seat from, Seat to);
/* Such as "Move RADAR to A53 in W2". `other` is the task in the way, or NONE. */
Phrase hold_name_move(const Design *design, int32_t task, int32_t other, Seat to);
