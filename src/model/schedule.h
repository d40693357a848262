/* Windows, the tasks in them, and pins. A schedule can hold every broken state that a file or a
 * hand can produce; rules.h says what is wrong with it. A zeroed Schedule may be freed. */
#pragma once

#include "model/problem.h"

enum { WINDOW_LIMIT = 2 * TASK_LIMIT, PLACEMENT_LIMIT = 2 * TASK_LIMIT };

typedef struct {
    int32_t task, cluster;
    int32_t core; /* from 0 in each cluster */
} Placement;

typedef struct {
    Duration length;
    Placement *placements;
    int32_t count, capacity;
    int32_t origin;
} Window;

/* Either part may be NONE. `window` is a label: tasks with one label belong together and those
 * with different labels apart. schedule_settle_pins makes it the index of their window. */
typedef struct {
    int32_t cluster, window;
} Pin;

typedef struct {
    Window *windows;
    int32_t window_count, window_capacity;
    Pin *pins; /* one for each task */
    int32_t task_count;
} Schedule;

/* Where a task is. All NONE for one that is not placed. */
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

/* Without windows or pins. */
Schedule schedule_new(int32_t task_count);
/* Without windows, with the same pins. */
Schedule schedule_blank(const Schedule *schedule);
Schedule schedule_copy(const Schedule *schedule);
void schedule_free(Schedule *schedule);
/* The same windows in the same order with the same seats, and the same pins. */
bool schedule_equal(const Schedule *a, const Schedule *b);

/* Pointers to windows do not survive these. */
Window *schedule_insert_window(Schedule *schedule, int32_t index, Duration length);
Window *schedule_add_window(Schedule *schedule, Duration length);
void schedule_remove_window(Schedule *schedule, int32_t index);

void window_add(Window *window, Placement placement);
void window_remove(Window *window, int32_t index);
/* The index of the first placement on that core, or NONE. */
int32_t window_occupant(const Window *window, int32_t cluster, int32_t core);
/* How many tasks the window has on the cluster. */
int32_t window_load(const Window *window, int32_t cluster);
/* The lowest free core of the cluster, or NONE. */
int32_t window_free_core(const Problem *problem, const Window *window, int32_t cluster);
/* The index of the placement that needs most, or NONE in an empty window. */
int32_t window_neediest(const Problem *problem, const Window *window);
/* What the neediest task needs; 0 for an empty window. */
Duration window_tight_length(const Problem *problem, const Window *window);

/* Makes every window tight and removes the empty ones. */
void schedule_tighten(const Problem *problem, Schedule *schedule);

Duration schedule_used(const Schedule *schedule);
/* The first seat of a task. */
Seat schedule_seat(const Schedule *schedule, int32_t task);
/* The first seat of every task; the caller frees the array. */
Seat *schedule_seats(const Schedule *schedule);

/* The cluster of every task, or NONE; the caller frees the array. */
int32_t *schedule_clusters(const Schedule *schedule);

/* One more than the highest label of a window pin. */
int32_t schedule_label_count(const Schedule *schedule);
/* Numbers the window pins from 0, gives each task its number or NONE, and returns how many. */
int32_t schedule_pin_groups(const Schedule *schedule, int32_t *groups);
/* Renames window pins after the windows that hold them. Which tasks share a label stays. */
void schedule_settle_pins(Schedule *schedule);
