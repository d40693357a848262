#include "ui/board/gauge.h"

/* The free time gets a fixed width, so that the bar keeps its size. Periods bring decimals. */
enum { FREE_TIME_WIDTH = 13, FINE_FREE_TIME_WIDTH = 15 };

static void place_bar(Gauge *gauge, int32_t label_width)
{
    gauge->bar = rect_inset(gauge->row, 1, 0);
    rect_take_left(&gauge->bar, label_width - 1);
    int32_t texts = text_width(gauge->free_time.text) + text_width(gauge->in_view.text);
    gauge->bar.width = MAX(gauge->bar.width - texts - 1, 0);
}

Gauge gauge_of_chart(Rect row, const Problem *problem, Duration used, const Layout *chart)
{
    bool periods = problem_has_periods(problem);
    int32_t first = layout_index_at(chart, chart->lanes.x);
    int32_t end =
        MIN(layout_index_at(chart, chart->lanes.x + chart->lanes.width) + 1, chart->window_count);
    Duration spare = problem_minor(problem) - used;
    Phrase rest = phrase(" %s %s", duration_text(spare < 0 ? -spare : spare).text,
                         spare < 0 ? "over" : "free");
    Gauge gauge = {row,
                   .label = periods ? "load" : "frame",
                   .length = problem_minor(problem),
                   .used = used,
                   .view_from = chart->places[first].start,
                   .view_to = chart->places[end].start,
                   .free_time =
                       phrase("%*s", periods ? FINE_FREE_TIME_WIDTH : FREE_TIME_WIDTH, rest.text),
                   .scrolls = chart->width > chart->lanes.width};
    /* With periods the numbers of the windows have holes, and the ruler says what is in view. */
    if (gauge.scrolls && first < chart->window_count && !periods)
        gauge.in_view = phrase(" W%d-%d of %d ", first + 1, end, chart->window_count);
    place_bar(&gauge, chart->labels.width);
    return gauge;
}

Gauge gauge_of_overview(Rect row, const Problem *problem, const TimelineLayout *overview)
{
    TimeRange range = overview->range;
    Gauge gauge = {row,
                   .label = "frame",
                   .length = problem->frame,
                   .used = overview->extent,
                   .view_from = range.start,
                   .view_to = range.start + (Duration)(overview->lanes.width / range.scale),
                   .free_time = phrase(" %s", duration_text(problem->frame).text),
                   .scrolls = range.scale > overview->fitting_scale};
    place_bar(&gauge, overview->labels.width);
    gauge.is_to_scale = !gauge.scrolls;
    if (gauge.is_to_scale) {
        gauge.bar.width = MAX(overview->lanes.width - 1, 0);
        gauge.free_time = phrase("%s ", gauge.free_time.text);
    }
    return gauge;
}

void gauge_draw(Canvas *canvas, const Gauge *gauge)
{
    Duration length = gauge->length;
    Duration used = gauge->used;
    Rect bar = gauge->bar;
    Pen pen = pen_at(canvas, rect_inset(gauge->row, 1, 0), 0);
    pen_column(&pen, ROLE_DIM, bar.x - pen.x, gauge->label);
    double per_cell = (double)MAX(length, used) / MAX(bar.width, 1);
    int32_t end =
        used > length ? MIN(bar.width - 1, (int32_t)((double)length / per_cell)) : bar.width;
    if (gauge->is_to_scale) {
        end = (int32_t)((double)length / per_cell + 0.5);
        pen.end = CLAMP(bar.x + end, pen.x, pen.end);
    }
    int32_t filled = MIN((int32_t)((double)used / per_cell + 0.5), bar.width - (used < length));
    canvas_fill(canvas, bar, ROLE_SLACK, "┄");
    canvas_fill(canvas, (Rect){bar.x, bar.y, filled, bar.height},
                gauge->scrolls ? ROLE_BORDER : ROLE_DIM, "━");
    canvas_fill(canvas, (Rect){bar.x + end + 1, bar.y, bar.width - end, bar.height}, ROLE_BAD, "▓");
    canvas_fill(canvas, (Rect){bar.x + end, bar.y, bar.width > 0, bar.height},
                used > length ? ROLE_BAD : ROLE_STRONG, "┃");
    pen_right(&pen, used > length ? ROLE_BAD : ROLE_DIM, gauge->free_time.text);
    pen_right(&pen, ROLE_ACCENT, gauge->in_view.text);
    if (gauge->scrolls) {
        int32_t from = (int32_t)MIN((double)gauge->view_from / per_cell, bar.width - 1);
        int32_t to = (int32_t)MIN((double)gauge->view_to / per_cell, bar.width);
        canvas_fill(canvas, (Rect){bar.x + from, bar.y, MAX(to - from, 1), bar.height}, ROLE_ACCENT,
                    "■");
    }
}
