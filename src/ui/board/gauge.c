#include "ui/board/gauge.h"

#include "model/offsets.h"

static Duration time_before(const Schedule *schedule, int32_t window)
{
    Duration time = 0;
    for (int32_t j = 0; j < MIN(window, schedule->window_count); j++)
        time += schedule->windows[j].length;
    return time;
}

static int32_t first_in_view(const Layout *chart)
{
    return layout_window_at(chart, chart->lanes.x);
}

static int32_t last_in_view(const Layout *chart)
{
    return layout_window_at(chart, chart->lanes.x + chart->lanes.width);
}

Gauge gauge_lay_out(Rect row, const Design *design, const Layout *chart)
{
    Duration spare = design->problem->frame - schedule_used(design->problem, &design->schedule);
    Phrase rest = phrase(" %s %s", duration_text(spare < 0 ? -spare : spare).text,
                         spare < 0 ? "over" : "free");
    Gauge gauge = {row, rect_inset(row, 1, 0), .free_time = phrase("%13s", rest.text)};
    if (chart->width > chart->lanes.width && first_in_view(chart) < chart->window_count)
        gauge.in_view =
            phrase(" W%d-%d of %d ", first_in_view(chart) + 1,
                   MIN(last_in_view(chart) + 1, chart->window_count), chart->window_count);
    rect_take_left(&gauge.bar, chart->labels.width - 1);
    int32_t texts = text_width(gauge.free_time.text) + text_width(gauge.in_view.text);
    gauge.bar.width = MAX(gauge.bar.width - texts - 1, 0);
    return gauge;
}

void gauge_draw(Canvas *canvas, const Gauge *gauge, const Design *design, const Layout *chart)
{
    Duration frame = design->problem->frame;
    Duration used = schedule_used(design->problem, &design->schedule);
    bool scrolls = chart->width > chart->lanes.width;
    Rect bar = gauge->bar;
    Pen pen = pen_at(canvas, rect_inset(gauge->row, 1, 0), 0);
    pen_column(&pen, ROLE_DIM, chart->labels.width - 1, "frame");
    pen_right(&pen, used > frame ? ROLE_BAD : ROLE_DIM, gauge->free_time.text);
    pen_right(&pen, ROLE_ACCENT, gauge->in_view.text);
    double per_cell = (double)MAX(frame, used) / MAX(bar.width, 1);
    int32_t end =
        used > frame ? MIN(bar.width - 1, (int32_t)((double)frame / per_cell)) : bar.width;
    int32_t filled = MIN((int32_t)((double)used / per_cell + 0.5), bar.width - (used < frame));
    canvas_fill(canvas, bar, ROLE_SLACK, "┄");
    canvas_fill(canvas, (Rect){bar.x, bar.y, filled, bar.height}, scrolls ? ROLE_BORDER : ROLE_DIM,
                "━");
    canvas_fill(canvas, (Rect){bar.x + end + 1, bar.y, bar.width - end, bar.height}, ROLE_BAD, "▓");
    canvas_fill(canvas, (Rect){bar.x + end, bar.y, bar.width > 0, bar.height},
                used > frame ? ROLE_BAD : ROLE_STRONG, "┃");
    if (scrolls) {
        int32_t from =
            MIN((int32_t)((double)time_before(&design->schedule, first_in_view(chart)) / per_cell),
                bar.width - 1);
        int32_t to = MIN(
            (int32_t)((double)time_before(&design->schedule, last_in_view(chart) + 1) / per_cell),
            bar.width);
        canvas_fill(canvas, (Rect){bar.x + from, bar.y, MAX(to - from, 1), bar.height}, ROLE_ACCENT,
                    "■");
    }
}
