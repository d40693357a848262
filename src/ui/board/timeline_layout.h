/* Where the parts of the whole-frame view are. Unlike the chart it is strictly to scale: a column
 * is a fixed length of time. A layout is a pure function of its arguments, and owns no memory. */
#pragma once

#include "model/power_profile.h"
#include "ui/board/core_rows.h"

/* The zoom and the scrolling. A zeroed one shows the whole frame, at any size. */
typedef struct {
    Duration start; /* the time at the left edge */
    double scale;   /* columns for each step of Duration; 0 fits the whole frame */
    int32_t first_row;
} TimeRange;

typedef struct {
    /* On the screen, from the top: the minor frames' numbers (no row if there is only one), the
     * ruler, the bars with the cores' names on their left, and the strip of power. */
    Rect minors, ruler, labels, lanes, strip;
    CoreRows rows;
    TimeRange range;   /* with the scale chosen, and all within bounds */
    Intervals columns; /* of the lanes */
    Duration extent;   /* the frame, and whatever overruns it */
    /* At the first scale everything is in view. At the second the shortest slot fills the lanes. */
    double fitting_scale, closest_scale;
} TimelineLayout;

/* The rows that the view takes without scrolling. */
int32_t timeline_height(const Problem *problem, ChartShape shape);
TimelineLayout timeline_lay_out(const Problem *problem, const Timeline *timeline, TimeRange range,
                                Rect area, ChartShape shape);

/* The area of the bars of the core that is so many rows below the first in view. */
Rect timeline_lane(const TimelineLayout *layout, int32_t index);
/* The column of the screen in which something that starts at this time begins. For a time that is
 * out of view, it is a column outside the lanes. */
int32_t timeline_x_of(const TimelineLayout *layout, Duration time);

/* Each of these three returns the range for the next layout. Zooming multiplies the scale, and
 * keeps the time in column `x` of the screen where it is. */
TimeRange timeline_zoomed(const TimelineLayout *layout, double factor, int32_t x);
TimeRange timeline_scrolled(const TimelineLayout *layout, int32_t columns, int32_t rows);
/* Scrolls no further than it takes to show that time on that row. A row of NONE is any row. */
TimeRange timeline_revealing(const TimelineLayout *layout, Duration start, Duration length,
                             int32_t row);

/* Returns the slot's row among all cores. A core that does not exist gets its cluster's nearest. */
int32_t timeline_row_of(const Problem *problem, const Slot *slot);

/* What a cell of the screen stands for. */
typedef struct {
    Duration time; /* in the middle of the cell */
    int32_t minor; /* the minor frame that this time lies in, or the last one */
    int32_t row, cluster, core;
    int32_t slot; /* the index of that core's nearest slot, or NONE if the core has none */
    bool on_slot; /* the cell touches that slot */
} TimelineHit;

/* A cell outside the lanes counts as the nearest one inside. */
TimelineHit timeline_hit(const Problem *problem, const Timeline *timeline,
                         const TimelineLayout *layout, int32_t x, int32_t y);
/* Returns the minor frame that a slot of the unrolled schedule belongs to. For a slot that an
 * overrun has pushed out, that is not the one in which it lies. */
int32_t timeline_minor_of(const Problem *problem, const Schedule *schedule, const Slot *slot);
