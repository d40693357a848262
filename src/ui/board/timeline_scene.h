/* What the view of the whole frame shows. */
#pragma once

#include "model/violation.h"
#include "ui/board/timeline_layout.h"

/* Everything that the view shows. */
typedef struct {
    const Problem *problem;
    const Schedule *schedule; /* the one that was unrolled; of a foreign timeline, only its pins */
    const Timeline *timeline;
    const Violations *violations;
    PowerModel model;
    const bool *moved;   /* for each task, whether it is marked as moved; may be NULL */
    int32_t selected;    /* the task whose runs are picked out, or NONE */
    int32_t minor;       /* the minor frame whose number is picked out, or NONE */
    bool held;           /* the selected task is in hand */
    bool without_colour; /* bars are then drawn with symbols */
} TimelineScene;
