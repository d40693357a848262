/* The strip of power under the chart. Each window has its figure, and a block whose height runs
 * from idle power up to the hottest window's. The figure stands above the block, or before it in a
 * strip of one row. */
#include "ui/board/chart_parts.h"

#include <math.h>

enum { FINE_FIGURE_FROM = 6, FINE_INLINE_FIGURE_FROM = 10 };

/* One window's part of the strip. */
typedef struct {
    Rect area;
    double watts; /* above idle; NAN where there is no window */
    Phrase figure;
    Rect label;
} Reading;

static double watts_at(const Painter *painter, int32_t index)
{
    const Window *window = chart_column_at(painter, index).window;
    return window ? places_watts(painter->scene->problem, window, painter->layout->viewport.minor,
                                 painter->scene->model)
                  : NAN;
}

static Reading reading_at(const Painter *painter, int32_t index)
{
    const Layout *layout = painter->layout;
    Rect cell = layout_cell(layout, layout->places[index].window, 0);
    Reading reading = {
        chart_clip(painter, (Rect){cell.x, layout->strip.y, cell.width, layout->strip.height}),
        .watts = watts_at(painter, index)};
    double idle = painter->scene->problem->idle_w;
    int32_t fine_from = layout->strip.height > 1 ? FINE_FIGURE_FROM : FINE_INLINE_FIGURE_FROM;
    reading.figure =
        isnan(idle) ? phrase("%+.1f", reading.watts)
                    : phrase("%.*f", reading.area.width >= fine_from ? 2 : 1, idle + reading.watts);
    reading.label = (Rect){reading.area.x, reading.area.y, text_width(reading.figure.text), 1};
    return reading;
}

static void write_figure(Canvas *canvas, const Reading *reading, Role role)
{
    Pen pen = pen_at(canvas, reading->label, 0);
    pen_text(&pen, role, reading->figure.text);
}

/* Whatever else is in its row keeps a column clear of the hottest figure. */
static Rect clear_of(Rect area, Rect label)
{
    if (area.y != label.y)
        return area;
    if (area.x < label.x)
        area.width = MIN(area.width, label.x - 1 - area.x);
    else
        rect_take_left(&area, MAX(label.x + label.width + 1 - area.x, 0));
    return area;
}

static void draw_reading(Canvas *canvas, const Reading *reading, Rect hottest, double highest)
{
    Rect block = reading->area;
    Rect room = clear_of(block, hottest);
    bool has_figure = room.x == block.x && reading->label.width <= room.width;
    if (has_figure)
        write_figure(canvas, reading, ROLE_DIM);
    double share = reading->watts / fmax(highest, 1e-9);
    if (block.height > 1) {
        rect_take_top(&block, 1);
    } else {
        rect_take_left(&block, has_figure ? reading->label.width + 1 : 0);
        share *= core_rows_strip_share(1);
    }
    canvas_column(canvas, clear_of(block, hottest), ROLE_POWER, share);
}

void chart_draw_power(const Painter *painter)
{
    const Layout *layout = painter->layout;
    Rect strip = layout->strip;
    if (rect_is_empty(strip))
        return;
    int32_t first = layout_index_at(layout, strip.x);
    int32_t last = layout_index_at(layout, strip.x + strip.width);
    double highest = 0;
    Reading hottest = {.watts = -INFINITY};
    for (int32_t i = 0; i <= layout->window_count; i++) {
        double watts = watts_at(painter, i);
        highest = fmax(highest, watts);
        if (i >= first && i <= last && watts > hottest.watts) {
            Reading reading = reading_at(painter, i);
            if (reading.area.width > 0)
                hottest = reading;
        }
    }
    /* The hottest window in view gets its figure however narrow it is. */
    hottest.label.x = MIN(hottest.label.x, strip.x + strip.width - hottest.label.width);
    for (int32_t i = first; i <= last; i++) {
        Reading reading = reading_at(painter, i);
        if (!isnan(reading.watts))
            draw_reading(painter->canvas, &reading, hottest.label, highest);
    }
    write_figure(painter->canvas, &hottest, ROLE_STRONG);
    Pen model = pen_at(painter->canvas,
                       (Rect){layout->labels.x + 1, strip.y, layout->labels.width - 1, 1}, 0);
    pen_format(&model, ROLE_DIM, "%s W", power_model_label(painter->scene->model));
}
