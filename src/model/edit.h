/* What a hand does to a design. Tight windows follow their tasks; others keep their length. An
 * edit may leave the schedule infeasible. */
#pragma once

#include "model/design.h"

/* Moves a task between two windows, which may be one, and swaps with a task that is in the way.
 * A NULL window is the tray. Returns the other task, or NONE. */
int32_t edit_exchange(const Problem *problem, int32_t task, Window *from_window, Seat from,
                      Window *to_window, Seat to);

/* The same within a schedule. A window of NONE is the tray, and one past the last opens a new
 * window. Every window keeps its number, even one that this empties. */
int32_t edit_preview_drop(const Problem *problem, Schedule *schedule, int32_t task, Seat from,
                          Seat to);
/* Also removes a tight window that this empties. Returns where the task is now. */
Seat edit_drop(const Problem *problem, Schedule *schedule, int32_t task, Seat from, Seat to);

void edit_move_window(Schedule *schedule, int32_t from, int32_t to);
/* Its tasks go to the tray and lose their window pins. */
void edit_delete_window(Schedule *schedule, int32_t window);
/* Packs the placed tasks as shortly as their clusters allow. */
void edit_pack(const Problem *problem, Schedule *schedule);
/* Pins the task to the window that it is in, with the tasks that are pinned there. */
void edit_pin_window(Schedule *schedule, int32_t task, int32_t window);

/* Edits of the problem come between these two, which make the windows that were tight so again. */
typedef struct {
    Problem *problem; /* the design's own, to change */
    bool *was_tight;  /* by window */
} ProblemEdit;

ProblemEdit edit_begin(Design *design);
void edit_end(Design *design, ProblemEdit *edit);

/* Within a problem edit. A new task starts in the tray; so do those that lose their core. */
int32_t edit_add_task(Design *design, const char *name, const char *command);
void edit_remove_task(Design *design, int32_t task);
void edit_set_cores(Design *design, int32_t cluster, int32_t cores);
void edit_remove_cluster(Design *design, int32_t cluster);
