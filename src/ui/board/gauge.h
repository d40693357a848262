/* The gauge is the row under the chart. It shows the whole frame to scale: how much of it the
 * windows use, and which part the chart has in view. It is also the horizontal scroll bar. */
#pragma once

#include "model/design.h"
#include "ui/board/layout.h"

typedef struct {
    Rect row;
    Rect bar;         /* the part of the row that stands for the frame */
    Phrase free_time; /* such as "26 ms free" */
    Phrase in_view;   /* such as "W1-3 of 20"; empty when the chart does not scroll */
} Gauge;

Gauge gauge_lay_out(Rect row, const Design *design, const Layout *chart);
void gauge_draw(Canvas *canvas, const Gauge *gauge, const Design *design, const Layout *chart);
