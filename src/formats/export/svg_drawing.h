/* What the two kinds of SVG chart share. Lengths are in pixels. */
#pragma once

#include "formats/export/xml_writer.h"
#include "model/design.h"

enum {
    SVG_MARGIN = 24,
    SVG_LEFT = 120, /* of the chart, past the cores' names */
    SVG_TOP = 128,  /* of the first core's row */
    SVG_ROW = 28,
    SVG_STRIP = 26,
    SVG_LEAST_WIDTH = 960,
    SVG_WINDOW_WIDTH = 110,
};
#define SVG_CHARACTER_WIDTH 7.3

typedef struct {
    XmlWriter *out;
    const Design *design;
    const Figures *figures;
    double width; /* of the chart */
} Drawing;

void svg_style(const Drawing *drawing, const char *rules);
void svg_text(const Drawing *drawing, double x, double y, const char *class, const char *text);
/* A label that is too long is clipped. */
void svg_box(const Drawing *drawing, double x, double y, double width, double height,
             const char *class, const char *label);
void svg_line(const Drawing *drawing, double x, double from_y, double to_y, const char *class);
/* Draws an empty, named row for each core, from `top` down. Returns the lower edge of the last. */
double svg_lanes(const Drawing *drawing, double top);
/* Draws a run on its core's row among those that start at `top`. */
void svg_bar(const Drawing *drawing, double x, double top, double width, const Slot *slot);

/* Each kind of chart chooses the drawing's width, draws, and returns its lower edge. */
double svg_window_chart(Drawing *drawing, const Timeline *timeline);
double svg_timeline_chart(Drawing *drawing, const Timeline *timeline);
