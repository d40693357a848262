/* The gauge is the row under the chart. It shows the minor frame to scale: how much of it the
 * windows use, and which part the chart has in view. Under the overview it shows the whole frame.
 * It is also the horizontal scroll bar. */
#pragma once

#include "ui/board/layout.h"
#include "ui/board/timeline_layout.h"

typedef struct {
    Rect row;
    Rect bar; /* the part of the row that stands for `length` */
    const char *label;
    Duration length, used;
    Duration view_from, view_to;
    Phrase free_time; /* such as "26 ms free" */
    Phrase in_view;   /* such as "W1-3 of 20"; may be empty */
    bool scrolls;
    bool is_to_scale; /* it lines up with the overview above, and its text stands on the bar */
} Gauge;

/* `used` is of the design on the screen, which the chart does not follow during a drag. */
Gauge gauge_of_chart(Rect row, const Problem *problem, Duration used, const Layout *chart);
Gauge gauge_of_overview(Rect row, const Problem *problem, const TimelineLayout *overview);
void gauge_draw(Canvas *canvas, const Gauge *gauge);
