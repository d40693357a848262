/* Draws a Timeline to scale: the whole frame, or any part of it, for any number of minor frames.
 *
 * A caller keeps a TimeRange, which starts zeroed, and a Timeline for each design
 * (design_timeline). For each frame it calls timeline_lay_out and then timeline_draw. To zoom or
 * scroll, it stores what timeline_zoomed, timeline_scrolled or timeline_revealing returns as its
 * range. For a click it asks timeline_hit; the slot gives the task and the window, and
 * timeline_minor_of their minor frame. Each call takes time in proportion to the slots and the
 * cells. */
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

void timeline_draw(Canvas *canvas, const TimelineScene *scene, const TimelineLayout *layout);
