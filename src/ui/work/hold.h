/* The task that the user has picked up with the keyboard or the mouse, and where it would land. */
#pragma once

#include "model/design.h"
#include "model/moves.h"

/* A zeroed Hold holds nothing. A hold borrows the working design, so it must end before an edit. */
typedef struct {
    bool active, by_mouse;
    int32_t task;
    Seat from, to;
    int32_t slices; /* as the user has chosen since picking it up, or 0 */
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
/* Every later drop, and the list of the best places, is with so many slices. */
void hold_set_slices(Hold *hold, int32_t slices);
/* Steps forwards (1) or backwards (-1) through the places where the task fits, best first. Returns
 * false if there is none. */
bool hold_next_best(Hold *hold, int32_t step, Seat *place);

/* The seat that the task takes if it is dropped on that core while that minor frame is shown. */
Seat hold_aim(const Hold *hold, Seat target, int32_t minor);
/* A drop in a gap renumbers the later windows. The first of these gives the number that a place of
 * the working design has in the preview of the drop, and the second does the reverse. Without a
 * held task they change nothing. */
int32_t hold_place_after(const Hold *hold, int32_t window);
int32_t hold_place_before(const Hold *hold, int32_t window);

/* Whether the drop would bring a window into a minor frame in which it does not run yet. */
bool hold_brings_window(const Hold *hold, int32_t minor);

/* The task that a move from one seat to the other would swap with, or NONE. */
int32_t hold_task_in_the_way(const Design *design, int32_t task, Seat from, Seat to);
/* Such as "Move RADAR to A53 in W2". `other` is the task in the way, or NONE. */
Phrase hold_name_briefly(const Design *design, int32_t task, int32_t other, Seat to);
/* The same with the first minor frame, if the task does not run in all. */
Phrase hold_name_move(const Design *design, int32_t task, int32_t other, Seat to);
