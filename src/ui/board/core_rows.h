/* The rows of cores, which the chart and the overview have in common: how tall they are, which is
 * where, and the names and the lines that tell them apart. */
#pragma once

#include "model/problem.h"
#include "ui/term/canvas.h"

/* How a chart spends its height. */
typedef struct {
    int32_t pitch;        /* the rows for each core. From SPACED_PITCH on, the last one is blank. */
    int32_t strip_height; /* the rows of the power, or 0 */
    bool has_ruler;       /* the overview always has one */
    bool has_line_rows;   /* between clusters, unless a blank row has room for the line */
} ChartShape;

enum { SPACED_PITCH = 3 };

typedef struct {
    int32_t count, shown; /* of the cores */
    int32_t pitch, bar_height;
    int32_t height; /* of those that are shown */
    /* The cores that have a row for a line above them. There are none if the cores scroll. */
    int32_t lined[CLUSTER_LIMIT], lined_count;
} CoreRows;

/* The rows that all cores take without scrolling. */
int32_t core_rows_height(const Problem *problem, ChartShape shape);
/* The columns that the names take on the left of the lanes. */
int32_t core_rows_label_width(const Problem *problem);
CoreRows core_rows_lay_out(const Problem *problem, ChartShape shape, int32_t room);

/* In these, `first` is the first core in view, and an offset counts from the top of the lanes. */
int32_t core_rows_offset(const CoreRows *rows, int32_t first, int32_t core);
/* The core at that offset, or the nearest that is in view. A blank row or a line belongs to the
 * core above it. */
int32_t core_rows_at(const CoreRows *rows, int32_t first, int32_t offset);

/* What core_rows_draw needs to know of a chart. */
typedef struct {
    Rect labels, lanes;
    int32_t first;
    int32_t selected;    /* the core whose name is picked out, or NONE */
    bool without_colour; /* bars of symbols need no line to part them */
} CoreRowsView;

/* Draws the names, the lines between clusters and between bars that touch, and the scroll bar. The
 * bars must have been drawn. */
void core_rows_draw(Canvas *canvas, const Problem *problem, const CoreRows *rows,
                    const CoreRowsView *view);
/* The share of a strip of power that its blocks may fill, so that they stay clear of the last core.
 */
static inline double core_rows_strip_share(int32_t strip_height)
{
    return 1 - 0.375 / strip_height;
}
