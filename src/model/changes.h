/* What has changed between two designs, which may be of different problems. Tasks and clusters are
 * matched by name, and windows so that the fewest tasks move. changes_text.h puts it into words. */
#pragma once

#include "model/design.h"

/* A list of changes has them in this order. */
typedef enum {
    /* These have `time`. */
    CHANGE_FRAME,
    CHANGE_MINOR_FRAME,
    CHANGE_TICK,
    CHANGE_GUARD,
    /* These have `number`. */
    CHANGE_SC_PART,
    CHANGE_IDLE_POWER,
    CHANGE_AMBIENT,
    CHANGE_THERMAL_SLOPE,
    CHANGE_THERMAL_OFFSET,
    /* These have a cluster and `number`, which for the first three is that of its cores. */
    CHANGE_CLUSTER_REMOVED,
    CHANGE_CLUSTER_ADDED,
    CHANGE_CORES,
    CHANGE_LR_SLOPE,
    CHANGE_LR_INTERCEPT,
    /* The rest, apart from CHANGE_LENGTH, have a task. */
    CHANGE_TASK_REMOVED, /* with its place */
    CHANGE_TASK_ADDED,   /* with its place */
    CHANGE_TIME,         /* with a cluster and `time`, which is 0 if it cannot run there */
    CHANGE_SLOPE,        /* these three with a cluster and `number` */
    CHANGE_INTERCEPT,
    CHANGE_ENERGY,
    CHANGE_PERIOD,      /* with `time` */
    CHANGE_SLICE_LIMIT, /* with `number` */
    CHANGE_CRITICALITY, /* these two with `text` */
    CHANGE_COMMAND,
    /* From here on they are changes of the schedule, and a task has its place. */
    CHANGE_MOVE,   /* to another window, cluster, phase or number of slices */
    CHANGE_LENGTH, /* of the window `seat.window`, in `time` */
    CHANGE_START,  /* of a task that has not moved */
    CHANGE_CORE,   /* of a task that has not moved, within its cluster */
    CHANGE_KINDS
} ChangeKind;

/* How things stand in one of the two designs, in that design's own numbering. A task's place is
 * `seat`, with the `start` and the `time` of its first run. In a foreign timeline the seat has no
 * window, and the run is the first that differs. */
typedef struct {
    int32_t task, cluster; /* NONE if the change is not about one, or this design lacks it */
    Duration time;
    double number;
    const char *text; /* may be NULL */
    Seat seat;
    Duration start;
} ChangeSide;

typedef struct {
    ChangeKind kind;
    ChangeSide before, after;
} Change;

/* It keeps a reference to both problems, so it may outlive the designs. A zeroed Changes is empty
 * and may be freed. */
typedef struct {
    Problem *before, *after;
    Change *items;
    int32_t count, capacity;
} Changes;

/* Either design may be a foreign timeline. That has no windows to match, so a task has moved if any
 * of its runs has. Pins and claims are not compared. The caller frees the result. */
Changes changes_between(const Design *before, const Design *after);
void changes_free(Changes *changes);

int32_t changes_count(const Changes *changes, ChangeKind kind);
/* Returns how many tasks have moved, and flags them among the tasks of either design. The flags
 * start out false, and either array may be NULL. */
int32_t changes_moved(const Changes *changes, bool *before, bool *after);
/* Both return NULL if the change is not about a task, or not about a cluster. */
const char *change_task_name(const Changes *changes, const Change *change);
const char *change_cluster_name(const Changes *changes, const Change *change);

/* The time of all the task's slices together, on the cluster where this side places it. */
static inline Duration change_whole_time(const Problem *problem, const ChangeSide *side)
{
    return problem_option(problem, side->task, side->seat.cluster)->time;
}

static inline bool change_is_of_schedule(ChangeKind kind)
{
    return kind >= CHANGE_MOVE;
}

/* Whether its sides hold a task's place. */
static inline bool change_has_place(ChangeKind kind)
{
    return kind == CHANGE_TASK_REMOVED || kind == CHANGE_TASK_ADDED ||
           (change_is_of_schedule(kind) && kind != CHANGE_LENGTH);
}
