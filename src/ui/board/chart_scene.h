/* What the chart of one minor frame shows. */
#pragma once

#include "model/rules.h"
#include "ui/board/layout.h"
#include "ui/work/hold.h"

/* Everything that a chart shows. */
typedef struct {
    const Problem *problem;
    const Schedule *schedule;
    const Violations *violations;
    PowerModel model;
    const bool *moved; /* for each task, whether it is marked as moved; may be NULL */
    Seat selection;    /* or NO_SEAT */
    /* NULL unless a task is held. `schedule` then shows the task dropped, and every other seat gets
     * guidance: a note of what a drop there would do. While the mouse holds the task, the layout
     * is that of the schedule before the move, so that no seat shifts under the pointer. */
    const Hold *hold;
    bool without_colour; /* bars are then drawn with symbols */
} Scene;
