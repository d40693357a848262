/* Where the parts of the chart are. A layout is a pure function of the schedule, the viewport and
 * the size. Drawing and the mouse both read it, so they cannot disagree.
 *
 * The chart has a row for each core, and the places of one minor frame lie side by side across it.
 * It may be wider than the screen, and then scrolls behind `lanes`. places[i] takes the columns
 * from edges[i] up to edges[i + 1], and the last of them shows its right edge. The slack comes
 * last. */
#pragma once

#include "ui/board/core_rows.h"
#include "ui/work/places.h"

/* The zoom and the scrolling. A zeroed one shows all of the first minor frame if the windows stay
 * legible. */
typedef struct {
    double scale; /* columns for each step of Duration; 0 lets the layout choose */
    int32_t scroll, first_row;
    int32_t minor;
} Viewport;

typedef struct {
    /* On the screen: the windows' names on top, the cores' names on the left, the tasks' bars, and
     * the strip of power under them. The heading and the strip scroll sideways with the lanes. So
     * does the ruler above the heading. */
    Rect ruler, heading, labels, lanes, strip;
    CoreRows rows;
    Viewport viewport;    /* with the scale chosen and the scrolling within bounds */
    double fitting_scale; /* the scale at which the whole minor frame is in view */
    double least_scale;   /* the least that leaves the windows legible, or else shows all of them */
    bool fits_legibly;    /* the windows are wide enough at the fitting scale, the default */
    Place *places;
    int32_t *edges;
    int32_t window_count; /* of the places before the slack: a gap counts as an empty window */
    int32_t frame_end;    /* the column that marks the end of the minor frame */
    int32_t width;        /* of the whole chart, in view or not */
} Layout;

/* The rows that a chart takes without scrolling. */
int32_t layout_height(const Problem *problem, ChartShape shape);
/* The caller frees it. */
Layout layout_chart(const Problem *problem, const Schedule *schedule, Viewport viewport, Rect area,
                    ChartShape shape);
void layout_free(Layout *layout);

/* The functions below name a place by its window, as a seat does. One that the minor frame does not
 * have stands for the next that it has. */

/* The index into `places` and `edges` of a place, and of the one in a column of the screen. */
int32_t layout_index(const Layout *layout, int32_t window);
int32_t layout_index_at(const Layout *layout, int32_t x);
/* The area on the screen of one core in one window, without the window's edge. It may lie partly or
 * wholly outside the lanes. The index after the last window is the slack. */
Rect layout_cell(const Layout *layout, int32_t window, int32_t row);
/* These give the place or the row at that position, or the nearest one that is in view. */
int32_t layout_window_at(const Layout *layout, int32_t x);
int32_t layout_row_at(const Layout *layout, int32_t y);
/* The window whose right edge is in this column, or NONE. */
int32_t layout_edge_at(const Layout *layout, int32_t x);
/* The viewport, scrolled no further than it takes to show the cell. A row of NONE is any row. */
Viewport layout_reveal(const Layout *layout, int32_t window, int32_t row);
