/* The frame to scale on one row, which is also the chart's horizontal scroll bar. */
#include "ui/board/chart.h"

static Duration time_before(const Schedule *schedule, int32_t window)
{
    Duration time = 0;
    for (int32_t j = 0; j < MIN(window, schedule->window_count); j++)
        time += schedule->windows[j].length;
    return time;
}

Rect chart_draw_gauge(Canvas *canvas, Rect row, const Scene *scene, const Layout *layout)
{
    Duration frame = scene->problem->frame;
    Duration used = schedule_used(scene->schedule);
    Pen pen = pen_at(canvas, rect_inset(row, 1, 0), 0);
    int32_t first = layout_window_at(layout, layout->lanes.x);
    int32_t last = layout_window_at(layout, layout->lanes.x + layout->lanes.width);
    bool scrolls = layout->width > layout->lanes.width;
    pen_column(&pen, ROLE_DIM, layout->labels.width - 1, "frame");
    Phrase rest = phrase(" %s %s", duration_text(used > frame ? used - frame : frame - used).text,
                         used > frame ? "over" : "free");
    pen_right(&pen, used > frame ? ROLE_BAD : ROLE_DIM, phrase("%13s", rest.text).text);
    if (scrolls && first < layout->window_count)
        pen_right(&pen, ROLE_ACCENT,
                  phrase(" W%d-%d of %d ", first + 1, MIN(last + 1, layout->window_count),
                         layout->window_count)
                      .text);
    Rect gauge = {pen.x, row.y, MAX(pen_room(&pen) - 1, 0), row.height};
    double per_cell = (double)MAX(frame, used) / MAX(gauge.width, 1);
    int32_t end =
        used > frame ? MIN(gauge.width - 1, (int32_t)((double)frame / per_cell)) : gauge.width;
    int32_t filled = MIN((int32_t)((double)used / per_cell + 0.5), gauge.width - (used < frame));
    canvas_fill(canvas, gauge, ROLE_SLACK, "┄");
    canvas_fill(canvas, (Rect){gauge.x, row.y, filled, row.height},
                scrolls ? ROLE_BORDER : ROLE_DIM, "━");
    canvas_fill(canvas, (Rect){gauge.x + end + 1, row.y, gauge.width - end, row.height}, ROLE_BAD,
                "▓");
    canvas_fill(canvas, (Rect){gauge.x + end, row.y, gauge.width > 0, row.height},
                used > frame ? ROLE_BAD : ROLE_STRONG, "┃");
    if (scrolls) {
        int32_t from =
            MIN((int32_t)((double)time_before(scene->schedule, first) / per_cell), gauge.width - 1);
        int32_t to =
            MIN((int32_t)((double)time_before(scene->schedule, last + 1) / per_cell), gauge.width);
        canvas_fill(canvas, (Rect){gauge.x + from, row.y, MAX(to - from, 1), row.height},
                    ROLE_ACCENT, "■");
    }
    return gauge;
}
