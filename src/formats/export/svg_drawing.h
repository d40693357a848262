/* What the two kinds of SVG chart share. Lengths are in pixels. */
#pragma once

#include "formats/export/xml_writer.h"
#include "model/design.h"
#include "model/offsets.h"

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
    double width;       /* of the chart */
    const bool *marked; /* by task: whether its bars get an outline; may be NULL */
} Drawing;

/* The style sheet of every chart. */
extern const char svg_rules[];

void svg_text(const Drawing *drawing, double x, double y, const char *class, const char *text);
/* The label is a figure, so it is shown whole or not at all. */
void svg_box(const Drawing *drawing, double x, double y, double width, double height,
             const char *class, const char *label);
/* Names the window, with its length if there is room. */
void svg_window_name(const Drawing *drawing, double x, double y, double width, const char *class,
                     const Span *span);
/* Explains the colours of the bars. */
void svg_legend(const Drawing *drawing, double y);
void svg_line(const Drawing *drawing, double x, double from_y, double to_y, const char *class);
/* Draws an empty, named row for each core, from `top` down. Returns the lower edge of the last. */
double svg_lanes(const Drawing *drawing, double top);
/* Draws a run on its core's row among those that start at `top`. */
void svg_bar(const Drawing *drawing, double x, double top, double width, const Slot *slot);

/* Each kind of chart chooses the drawing's width, draws, and returns its lower edge. */
double svg_window_chart(Drawing *drawing, const Timeline *timeline);
double svg_timeline_chart(Drawing *drawing, const Timeline *timeline);

/* A part of the frame. */
typedef struct {
    Duration start, end;
    int32_t minor;      /* the minor frame whose runs are drawn, or NONE for all */
    bool names_windows; /* if not, it must be the whole frame, and names the minor frames */
} Stretch;

/* Draws it across the drawing's width, from the top of the picture. Power is drawn to a scale that
 * ends at `peak_w` above idle. */
void svg_stretch(const Drawing *drawing, const Timeline *timeline, const Offsets *offsets,
                 Stretch stretch, double peak_w);
double svg_stretch_height(const Drawing *drawing, Stretch stretch);
