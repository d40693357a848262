/* A schedule is a sequence of windows. A window is a span of time that all cores share, in which
 * each core runs at most one task. A window is tight if it is exactly as long as its tasks need
 * (see problem_need), and padded if it is longer.
 *
 * A window runs in each minor frame in which one of its tasks does, always with the same length and
 * at the same offset (see offsets.h). Tasks that share no minor frame may take turns on one core.
 *
 * A Schedule can also hold every invalid state that a file or an edit can produce; rules.h finds
 * what is wrong with it. A zeroed Schedule may be freed. */
#pragma once

#include "model/cycle.h"

enum { WINDOW_LIMIT = 2 * TASK_LIMIT, PLACEMENT_LIMIT = 2 * TASK_LIMIT };

/* When a task runs: once in each of its `slices` equal parts of a period, starting in the minor
 * frame `phase`. The slices always divide the period's number of minor frames, and the phase lies
 * within the first part. */
typedef struct {
    int32_t slices, phase;
} Rhythm;

/* Once a period, from the first minor frame: the only rhythm of a problem without periods. */
#define UNSLICED ((Rhythm){1, 0})

/* A task on a core, within some window. */
typedef struct {
    int32_t task, cluster;
    int32_t core; /* counted from 0 in each cluster */
    Rhythm rhythm;
} Placement;

typedef struct {
    Duration length;
    Placement *placements;
    int32_t count, capacity;
    int32_t origin;
    Cycle when_empty; /* the minor frames in which it takes up time while it has no task */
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

/* The place of a task in a schedule. The window, cluster and core are NONE for a task that is not
 * placed. */
typedef struct {
    int32_t window, cluster, core;
    Rhythm rhythm;
} Seat;

#define NO_SEAT ((Seat){NONE, NONE, NONE, UNSLICED})

static inline bool pin_is_set(Pin pin)
{
    return pin.cluster != NONE || pin.window != NONE;
}

static inline bool rhythm_equal(Rhythm a, Rhythm b)
{
    return a.slices == b.slices && a.phase == b.phase;
}

static inline bool seat_equal(Seat a, Seat b)
{
    return a.window == b.window && a.cluster == b.cluster && a.core == b.core &&
           rhythm_equal(a.rhythm, b.rhythm);
}

static inline Seat placement_seat(Placement at, int32_t window)
{
    return (Seat){window, at.cluster, at.core, at.rhythm};
}

static inline Placement seat_placement(Seat seat, int32_t task)
{
    return (Placement){task, seat.cluster, seat.core, seat.rhythm};
}

/* Returns the minor frames in which the task runs. */
static inline Cycle placement_cycle(const Problem *problem, Placement at)
{
    if (!problem_has_periods(problem))
        return EVERY_MINOR;
    return (Cycle){problem_span(problem, at.task) / at.rhythm.slices, at.rhythm.phase};
}

/* Returns how often the task runs in a frame. */
static inline int32_t placement_run_count(const Problem *problem, Placement at)
{
    return problem->minor_count / placement_cycle(problem, at).stride;
}

/* These two are of one run. */
static inline Duration placement_time(const Problem *problem, Placement at)
{
    return problem_run_time(problem, at.task, at.cluster, at.rhythm.slices);
}

static inline Duration placement_need(const Problem *problem, Placement at)
{
    return problem_need(problem, at.task, at.cluster, at.rhythm.slices);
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
/* Returns the index of the first placement that has that core in one of those minor frames, or
 * NONE. */
int32_t window_occupant(const Problem *problem, const Window *window, int32_t cluster, int32_t core,
                        Cycle cycle);
/* Returns how many tasks the window has on the cluster in any of those minor frames. */
int32_t window_load(const Problem *problem, const Window *window, int32_t cluster, Cycle cycle);
/* Returns the lowest core of the cluster that is free in all of those minor frames, or NONE. */
int32_t window_free_core(const Problem *problem, const Window *window, int32_t cluster,
                         Cycle cycle);
/* Returns the minor frames in which the window runs. */
MinorSet window_minors(const Problem *problem, const Window *window);
/* Makes `run` the window with only the tasks that run in that minor frame. It keeps its own memory,
 * so it starts zeroed, may be used again, and has its placements freed at the end. */
void window_in_minor(const Problem *problem, const Window *window, int32_t minor, Window *run);
/* Returns the index of the placement that needs the longest window, or NONE if there is none. */
int32_t window_neediest(const Problem *problem, const Window *window);
/* Returns the length at which the window is tight, which is 0 for an empty window. */
Duration window_tight_length(const Problem *problem, const Window *window);

/* Makes every window tight and removes the empty ones. */
void schedule_tighten(const Problem *problem, Schedule *schedule);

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
