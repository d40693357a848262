/* Where the chart's parts are: a pure function of the schedule, the viewport and the size, which
 * drawing and hit-testing both read.
 *
 * The chart is a strip of cells that scrolls behind `lanes`. Window j has the cells from edges[j]
 * to edges[j + 1], the last of which is its edge. The slack follows the last window. */
#pragma once

#include "model/schedule.h"
#include "ui/term/canvas.h"

/* A zeroed Viewport shows the whole frame if the windows stay legible. */
typedef struct {
    double scale; /* cells for each ms; 0 to choose one */
    int32_t scroll, first_row;
} Viewport;

typedef struct {
    Rect heading, labels, lanes, strip; /* on the screen; the heading and the strip scroll too */
    int32_t row_height, row_count, shown_rows;
    Viewport viewport; /* with the scale chosen and the scrolling within bounds */
    double fitting_scale;
    bool fits_unaided; /* the fitting scale is the one that would be chosen */
    int32_t *edges;
    int32_t window_count;
    int32_t frame_end; /* the cell that marks it */
    int32_t width;     /* of the whole strip */
} Layout;

/* The rows that a chart takes without scrolling. */
int32_t layout_height(const Problem *problem, int32_t row_height, int32_t strip_height);
/* The caller frees it. */
Layout layout_chart(const Problem *problem, const Schedule *schedule, Viewport viewport, Rect area,
                    int32_t row_height, int32_t strip_height);
void layout_free(Layout *layout);

Seat layout_row_seat(const Problem *problem, int32_t window, int32_t row);
/* On the screen, without the edge, and not clipped. The window after the last is the slack. */
Rect layout_cell(const Layout *layout, int32_t window, int32_t row);
/* Both give the nearest one that is shown. */
int32_t layout_window_at(const Layout *layout, int32_t x);
int32_t layout_row_at(const Layout *layout, int32_t y);
/* The window whose right edge is in this column, or NONE. */
int32_t layout_edge_at(const Layout *layout, int32_t x);
/* The viewport, scrolled no further than it takes to show the cell. A row of NONE is any row. */
Viewport layout_reveal(const Layout *layout, int32_t window, int32_t row);
