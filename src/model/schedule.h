/* A schedule is a sequence of windows. A window is a span of time that all cores share, in which
 * each core runs at most one task. A window is tight if it is exactly as long as its tasks need
 * (see problem_need), and padded if it is longer.
 *
 * A Schedule can also hold every invalid state that a file or an edit can produce; rules.h finds
 * what is wrong with it. A zeroed Schedule may be freed. */
#pragma once

#include "model/problem.h"

enum { WINDOW_LIMIT = 2 * TASK_LIMIT, PLACEMENT_LIMIT = 2 * TASK_LIMIT };

/* A task on a core, within some window. */
typedef struct {
    int32_t task, cluster;
    int32_t core; /* counted from 0 in each cluster */
} Placement;

typedef struct {
    Duration length;
    Placement *placements;
    int32_t count, capacity;
    int32_t origin;
} Window;

/* A pin is the user's demand that a task stay on a cluster, in a window, or both. Either part may
 * be NONE. `window` is a label and not a position: tasks with the same label must share a window,
 * and tasks with different labels must not. schedule_relabel_pins changes the labels to the indices
 * of the windows that the tasks are in. */
typedef struct {
    int32_t cluster, window;
} Pin;

typedef struct {
    Window *windows;
    int32_t window_count, window_capacity;
    Pin *pins; /* one for each task */
    int32_t task_count;
} Schedule;

/* The place of a task in a schedule. All three parts are NONE for a task that is not placed. */
typedef struct {
    int32_t window, cluster, core;
} Seat;

#define NO_SEAT ((Seat){NONE, NONE, NONE})

static inline bool pin_is_set(Pin pin)
{
    return pin.cluster != NONE || pin.window != NONE;
}

static inline bool seat_equal(Seat a, Seat b)
{
    return a.window == b.window && a.cluster == b.cluster && a.core == b.core;
}

/* Returns a schedule without windows or pins. */
Schedule schedule_new(int32_t task_count);
/* Returns a schedule without windows that has the same pins as the given one. */
Schedule schedule_blank(const Schedule *schedule);
Schedule schedule_copy(const Schedule *schedule);
void schedule_free(Schedule *schedule);
/* Whether both have the same windows in the same order, the same seats and the same pins. */
bool schedule_equal(const Schedule *a, const Schedule *b);

/* These three invalidate all earlier pointers to the schedule's windows. */
Window *schedule_insert_window(Schedule *schedule, int32_t index, Duration length);
Window *schedule_add_window(Schedule *schedule, Duration length);
void schedule_remove_window(Schedule *schedule, int32_t index);

void window_add(Window *window, Placement placement);
void window_remove(Window *window, int32_t index);
/* Returns the index of the first placement on that core, or NONE. */
int32_t window_occupant(const Window *window, int32_t cluster, int32_t core);
/* Returns how many tasks the window has on the cluster. */
int32_t window_load(const Window *window, int32_t cluster);
/* Returns the lowest core of the cluster that has no task in this window, or NONE. */
int32_t window_free_core(const Problem *problem, const Window *window, int32_t cluster);
/* Returns the index of the placement that needs the longest window, or NONE if there is none. */
int32_t window_neediest(const Problem *problem, const Window *window);
/* Returns the length at which the window is tight, which is 0 for an empty window. */
Duration window_tight_length(const Problem *problem, const Window *window);

/* Makes every window tight and removes the empty ones. */
void schedule_tighten(const Problem *problem, Schedule *schedule);

/* Returns the sum of the windows' lengths. */
Duration schedule_used(const Schedule *schedule);
/* Returns the task's seat. Of a task that is placed more than once, it returns the first. */
Seat schedule_seat(const Schedule *schedule, int32_t task);
/* Returns schedule_seat for every task. The caller frees the array. */
Seat *schedule_seats(const Schedule *schedule);

/* Returns the cluster of every task, with NONE for an unplaced one. The caller frees the array. */
int32_t *schedule_clusters(const Schedule *schedule);

/* Returns one more than the highest label of a window pin, or 0 if there is no such pin. */
int32_t schedule_label_count(const Schedule *schedule);
/* A group is the set of tasks whose window pins have one label. This numbers the groups from 0,
 * stores each task's group or NONE in `groups`, and returns the number of groups. */
int32_t schedule_pin_groups(const Schedule *schedule, int32_t *groups);
/* Changes the label of each group to the index of the window that holds it, where that is possible.
 * Which tasks share a label does not change. */
void schedule_relabel_pins(Schedule *schedule);
