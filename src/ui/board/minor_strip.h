/* The strip of minor frames above the chart. It shows how full each one is, which of them overrun,
 * and in which the selected task runs. While there is room, each has a numbered bar on one row.
 * Otherwise the loads stand as columns above a row of numbers and marks, and where even that is too
 * wide, neighbours share a column. */
#pragma once

#include "model/cycle.h"
#include "ui/term/canvas.h"

/* A zeroed MinorStrip is not shown. */
typedef struct {
    Rect area;
    Rect cells; /* the part of it that stands for the frame */
    int32_t minor_count, cell_count, cell_width;
    bool has_bars;
    const char *label;
} MinorStrip;

/* Takes one or two rows off the top of `rest`, and none if there is only one minor frame. */
MinorStrip minor_strip_lay_out(const Problem *problem, Rect *rest, int32_t label_width);
/* The minor frame in that column of the screen, or the nearest. Of several that share the column it
 * is the first that overruns, or else the first. `ends` is as in Offsets. */
int32_t minor_strip_at(const MinorStrip *strip, const Problem *problem, const Duration *ends,
                       int32_t x);
/* `runs` are the minor frames of the selected task. */
void minor_strip_draw(Canvas *canvas, const MinorStrip *strip, const Problem *problem,
                      const Duration *ends, int32_t shown, const MinorSet *runs);
