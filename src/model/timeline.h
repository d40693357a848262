/* A timeline is the whole frame as it happens: a flat list of every run of every task. Each
 * schedule unrolls to one. A timeline can also hold what no schedule of ours can, such as runs that
 * are unevenly spaced; fold.h turns a timeline back into a schedule where that is possible. */
#pragma once

#include "model/schedule.h"

/* The time on one core that is set aside for one run of a task. */
typedef struct {
    int32_t task, cluster, core;
    Duration start, length; /* the start is counted from that of the frame */
    Duration time;          /* how long the task runs, from the slot's start */
    int32_t window;         /* in the schedule that was unrolled, or NONE */
    int32_t line;           /* in the configuration that it was read from, or 0 */
} Slot;

/* Whether two slots of a task are one run on several cores. */
static inline bool slots_are_one_run(const Slot *a, const Slot *b)
{
    return a->start == b->start && a->length == b->length;
}

/* One run of a window, or a gap between two. Its slots are neighbours in the timeline's list. */
typedef struct {
    int32_t window; /* as in a Slot; NONE for a gap */
    Duration start, length;
    int32_t first_slot, slot_count;
} Span;

/* A Timeline is reference-counted, and is not changed once it is shared. */
typedef struct {
    int32_t references;
    Slot *slots; /* in order of time, except that an overrunning minor frame overlaps the next */
    /* Back to back, without the idle time at the frame's end. There are none if the cores do not
     * share their windows. */
    Span *spans;
    int32_t slot_count, slot_capacity, span_count, span_capacity;
} Timeline;

Timeline *timeline_new(void);
/* Both take NULL. The first adds a reference and returns the timeline. */
Timeline *timeline_retain(Timeline *timeline);
void timeline_release(Timeline *timeline);

void timeline_add_span(Timeline *timeline, int32_t window, Duration start, Duration length);
/* The slot joins the last span, if there is one. */
void timeline_add_slot(Timeline *timeline, Slot slot);

/* The caller releases the result. Time and memory grow with the number of runs. */
Timeline *timeline_unroll(const Problem *problem, const Schedule *schedule);

/* Returns the end of the last slot. */
Duration timeline_end(const Timeline *timeline);

/* The slots of each task, in order of time. Those of task t are the slots whose indices are
 * order[first[t]] up to, but without, order[first[t + 1]]. */
typedef struct {
    int32_t *order, *first;
} TaskSlots;

TaskSlots timeline_by_task(const Problem *problem, const Timeline *timeline);
void task_slots_free(TaskSlots *slots);

/* Returns the difference between the longest and the shortest time from one of the task's starts to
 * the next, around the end of the frame. It is 0 for a strictly periodic task. */
Duration timeline_jitter(const Problem *problem, const Timeline *timeline, const TaskSlots *by_task,
                         int32_t task);

/* Returns a slot whose task is running on another core when it starts, or NULL. */
const Slot *timeline_find_parallel(const Problem *problem, const Timeline *timeline);
