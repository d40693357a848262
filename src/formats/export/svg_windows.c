/* The SVG chart of a schedule with one minor frame: its windows, each with its length and power. */
#include "formats/export/svg_drawing.h"

static double strip_top(double bottom, PowerModel model)
{
    return bottom + 6 + SVG_STRIP * (int32_t)model;
}

/* `scale` is in pixels for each millisecond, and `bottom` is the lower edge of the cores' rows. */
static void draw_window(const Drawing *drawing, const Span *span, const Slot *slots, double scale,
                        double bottom)
{
    const Problem *problem = drawing->design->problem;
    const Window *window = &drawing->design->schedule.windows[span->window];
    double x = SVG_LEFT + duration_ms(span->start) * scale;
    double width = duration_ms(span->length) * scale;
    svg_window_name(drawing, x, SVG_TOP - 22, width, "none", span);
    for (int32_t i = span->first_slot; i < span->first_slot + span->slot_count; i++)
        svg_bar(drawing, x, SVG_TOP, duration_ms(slots[i].time) * scale, &slots[i]);
    for (PowerModel model = MODEL_SM; model <= MODEL_LR && span->length > 0; model++) {
        double watts = power_window_energy(problem, window, model) / (double)span->length;
        svg_box(drawing, x + 1, strip_top(bottom, model), width - 2, SVG_STRIP - 4, "strip",
                figures_watts(problem, watts).text);
    }
    svg_line(drawing, x + width, SVG_TOP - 24, bottom, "edge");
}

double svg_window_chart(Drawing *drawing, const Timeline *timeline)
{
    Duration frame = drawing->design->problem->frame;
    drawing->width = MAX(SVG_LEAST_WIDTH, SVG_WINDOW_WIDTH * timeline->span_count);
    double scale = drawing->width / duration_ms(MAX(drawing->figures->used, frame));
    double bottom = svg_lanes(drawing, SVG_TOP);
    svg_line(drawing, SVG_LEFT, SVG_TOP - 24, bottom, "edge");
    for (int32_t j = 0; j < timeline->span_count; j++)
        draw_window(drawing, &timeline->spans[j], timeline->slots, scale, bottom);
    for (PowerModel model = MODEL_SM; model <= MODEL_LR; model++)
        svg_box(drawing, SVG_MARGIN, strip_top(bottom, model), SVG_LEFT - SVG_MARGIN, SVG_STRIP - 4,
                "none", phrase("%s power", power_model_label(model)).text);
    double end = SVG_LEFT + duration_ms(frame) * scale;
    svg_line(drawing, end, SVG_TOP - 38, bottom, "frame");
    svg_text(drawing, fmax(end - 5, SVG_LEFT + 130), SVG_TOP - 28, "end",
             phrase("frame ends at %s", duration_text(frame).text).text);
    return bottom + 2 * SVG_STRIP;
}
