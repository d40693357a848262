/* Where everything on the board is. The layout is worked out before each frame, as a pure function
 * of the state, the viewport and the size of the screen. Drawing and the mouse only read it. */
#pragma once

#include "ui/board/gauge.h"
#include "ui/board/minor_strip.h"
#include "ui/work/work.h"

/* The rows that the charts leave to the panels. */
typedef struct {
    int32_t least; /* even if the cores have to scroll */
    int32_t roomy; /* before the chart gets taller bars, or anything else that it can do without */
} DockClaim;

/* What the board shows. */
typedef struct {
    const Work *work;
    const Message *message;
    bool has_view;        /* a view is open, so the board's keys do not apply */
    int32_t docked_rows;  /* the height of a view that takes the place of the panels, or 0 */
    bool without_colour;  /* the theme gives bars no colour on this terminal */
    DockClaim last_claim; /* of the frame before; it is kept while a task is held */
} BoardState;

/* The parts are listed from top to bottom, and one that is not shown is empty. A zeroed BoardLayout
 * means that the board is not on the screen. */
typedef struct {
    Rect header;
    MinorStrip minors;
    Rect chart_area;
    ChartShape shape; /* of the chart, and of a stacked one */
    Layout chart;
    bool shows_overview; /* in the chart's area; the chart is laid out all the same */
    TimelineLayout overview;
    Gauge gauge;
    Rect tray;
    Rect stacked_title;
    Layout stacked;             /* the chart of the stacked alternative */
    Timeline *stacked_timeline; /* NULL unless the alternative is drawn as an overview */
    TimelineLayout stacked_overview;
    Rect dock;
    DockClaim claim;
    Rect lesson, inspector, solver, checks, why; /* the panels in the dock */
    Rect message, hints;
} BoardLayout;

/* If the selection wants to be in view, the chart and the overview are scrolled to it. The caller
 * frees the result. */
BoardLayout board_lay_out(const BoardState *state, Viewport viewport, TimeRange range, Rect screen);
/* The overview of what is on the screen, for any range, whether it is shown or not. */
TimelineLayout board_overview(const BoardLayout *layout, const Work *work, TimeRange range);
void board_layout_free(BoardLayout *layout);

static inline bool board_is_laid_out(const BoardLayout *layout)
{
    return layout->chart.edges != NULL;
}
