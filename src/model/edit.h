/* The edits that a user makes to a design by hand. A window that was tight (exactly as long as its
 * tasks need) grows or shrinks to stay tight. Any other window keeps its length. Tasks that are in
 * no window are said to be in the tray. An edit may leave the schedule infeasible. */
#pragma once

#include "model/design.h"

/* A task may be dropped between two windows, which opens a new one there. The seat's window is then
 * the gap before the later one. No window has the number of a gap. */
enum { FIRST_GAP = 2 * WINDOW_LIMIT };

static inline int32_t edit_gap_before(int32_t window)
{
    return FIRST_GAP + window;
}

static inline bool edit_is_gap(int32_t window)
{
    return window >= FIRST_GAP;
}

/* Returns the index of a window, or the one that a window opened in a gap takes. */
static inline int32_t edit_position(int32_t window)
{
    return edit_is_gap(window) ? window - FIRST_GAP : window;
}

/* Returns the seat that a task takes if it is dropped on a core of a window while the minor frame
 * `minor` is shown: that sets its phase. The task keeps its slices. One that comes from the tray
 * takes the fewest with which it fits a minor frame, as far as it is allowed them. */
Seat edit_aim(const Problem *problem, int32_t task, Seat from, Seat target, int32_t minor);
/* The same with so many slices, unless that is 0. */
Seat edit_aim_sliced(const Problem *problem, int32_t task, Seat from, int32_t slices, Seat target,
                     int32_t minor);
/* Returns the same seat with another number of slices, which must divide the task's period. It
 * still runs in the minor frame `minor` if it did before. */
Seat edit_resliced(const Problem *problem, int32_t task, Seat seat, int32_t slices, int32_t minor);
/* Returns the placement that has the seat's core in one of the minor frames in which the task would
 * run there, or NULL. The task is never in its own way. */
const Placement *edit_in_the_way(const Problem *problem, const Schedule *schedule, int32_t task,
                                 Seat seat);
/* Returns the nearest seat on which the task displaces no other: that one, or another core of its
 * cluster, or else the same core in a new window after its own. */
Seat edit_make_way(const Problem *problem, const Schedule *schedule, int32_t task, Seat seat);

/* Moves every run of a task between two windows, which may be the same. The tasks that have the
 * target core in one of its minor frames take its old core, and their phases shift by as much as
 * its own does, the other way. A NULL window stands for the tray. Returns the first of those tasks,
 * or NONE. */
int32_t edit_exchange(const Problem *problem, int32_t task, Window *from_window, Seat from,
                      Window *to_window, Seat to);

/* Like edit_exchange, for seats in a schedule. The window NONE stands for the tray, and the index
 * after the last window adds a new one, as a gap does. A window that becomes empty stays, so only a
 * drop in a gap changes an index. */
int32_t edit_preview_drop(const Problem *problem, Schedule *schedule, int32_t task, Seat from,
                          Seat to);
/* Like edit_preview_drop, but removes a tight window that becomes empty. Returns the task's new
 * seat. */
Seat edit_drop(const Problem *problem, Schedule *schedule, int32_t task, Seat from, Seat to);

void edit_move_window(Schedule *schedule, int32_t from, int32_t to);
/* The window's tasks go to the tray and lose their window pins. */
void edit_delete_window(Schedule *schedule, int32_t window);
/* Regroups the placed tasks into the shortest schedule in which each keeps its cluster. With
 * periods each keeps its rhythm too, and the result is no longer than before but may not be the
 * shortest. */
void edit_pack(const Problem *problem, Schedule *schedule);
/* Pins the task to the window that it is in. It joins the tasks that are already pinned there. */
void edit_pin_window(Schedule *schedule, int32_t task, int32_t window);

/* Every change to the problem is made between edit_begin and edit_end. A change can alter what
 * tasks need, so edit_end makes the windows that were tight before it tight again. If the minor
 * frames have changed, it keeps each task as near to its old time as it can. A caller that changes
 * the frame, the tick or a period first asks timing_settle, and drops the design if that fails. */
typedef struct {
    Problem *problem; /* not shared with another design, so it may be changed */
    bool *was_tight;  /* one flag for each window */
    Duration minor;   /* as it was */
} ProblemEdit;

ProblemEdit edit_begin(Design *design);
void edit_end(Design *design, ProblemEdit *edit);

/* Call these between edit_begin and edit_end. A new task starts in the tray, and a task whose core
 * is removed goes there unless its cluster has a free core in the same window. */
int32_t edit_add_task(Design *design, const char *name, const char *command);
void edit_remove_task(Design *design, int32_t task);
void edit_set_cores(Design *design, int32_t cluster, int32_t cores);
void edit_remove_cluster(Design *design, int32_t cluster);
