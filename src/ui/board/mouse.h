/* What a position of the mouse pointer means on the board. These functions only read the layout;
 * actions_mouse.c acts on their answers. Buttons and tray items are hotspots of the canvas. */
#pragma once

#include "ui/board/board_layout.h"

typedef enum {
    TARGET_NONE,
    TARGET_MINORS,
    TARGET_OVERVIEW,
    TARGET_HEADING, /* the row of the windows' names */
    TARGET_LANES,
    TARGET_SCROLLBAR,
    TARGET_GAUGE,
    TARGET_TRAY,
} MouseTarget;

MouseTarget mouse_target_at(const BoardLayout *layout, int32_t x, int32_t y);
/* The nearest row that can be selected, counted as in Selection. */
int32_t mouse_row_at(const BoardLayout *layout, int32_t y);
/* Whether that row of the screen lies between the top of the chart and the tray, inclusive. */
bool mouse_is_level_with_chart(const BoardLayout *layout, int32_t y);

/* The viewport's `scroll` that centres the chart on that point of the gauge. */
int32_t mouse_gauge_scroll(const BoardLayout *layout, int32_t x);
/* The same for the `start` of the overview's range. */
Duration mouse_gauge_time(const BoardLayout *layout, int32_t x);
/* The `first_row` that centres the chart or the overview on that point of the scroll bar. */
int32_t mouse_scrollbar_row(const BoardLayout *layout, int32_t y);
/* The chart's viewport, scrolled one step towards a pointer that is at or beyond its border. It
 * scrolls up and down only if `vertically` is set. */
Viewport mouse_border_scroll(const BoardLayout *layout, int32_t x, int32_t y, bool vertically);
