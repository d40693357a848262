#include "ui/board/mouse.h"

enum { SCROLL_COLUMNS = 4 };

MouseTarget mouse_target_at(const BoardLayout *layout, int32_t x, int32_t y)
{
    Rect lanes = layout->shows_overview ? layout->overview.lanes : layout->chart.lanes;
    if (rect_contains(layout->minors.area, x, y))
        return x >= layout->minors.cells.x ? TARGET_MINORS : TARGET_NONE;
    if (rect_contains(layout->gauge.row, x, y))
        return TARGET_GAUGE;
    if (rect_contains(layout->tray, x, y))
        return TARGET_TRAY;
    if (rect_contains((Rect){lanes.x + lanes.width, lanes.y, 1, lanes.height}, x, y))
        return TARGET_SCROLLBAR;
    if (layout->shows_overview)
        return rect_contains(layout->chart_area, x, y) && x >= lanes.x ? TARGET_OVERVIEW
                                                                       : TARGET_NONE;
    if (rect_contains(layout->chart.heading, x, y))
        return TARGET_HEADING;
    return rect_contains(lanes, x, y) ? TARGET_LANES : TARGET_NONE;
}

int32_t mouse_row_at(const BoardLayout *layout, int32_t y)
{
    return y >= layout->tray.y ? layout->chart.rows.count : layout_row_at(&layout->chart, y);
}

bool mouse_is_level_with_chart(const BoardLayout *layout, int32_t y)
{
    return y >= layout->chart_area.y && y <= layout->tray.y;
}

int32_t mouse_gauge_scroll(const BoardLayout *layout, int32_t x)
{
    Rect bar = layout->gauge.bar;
    double share = (double)(x - bar.x) / MAX(bar.width, 1);
    return (int32_t)(share * layout->chart.width) - layout->chart.lanes.width / 2;
}

Duration mouse_gauge_time(const BoardLayout *layout, int32_t x)
{
    const Gauge *gauge = &layout->gauge;
    double share = (double)(x - gauge->bar.x) / MAX(gauge->bar.width, 1);
    return (Duration)(share * (double)gauge->used) - (gauge->view_to - gauge->view_from) / 2;
}

int32_t mouse_scrollbar_row(const BoardLayout *layout, int32_t y)
{
    const Layout *chart = &layout->chart;
    return (y - chart->lanes.y) * chart->rows.count / MAX(chart->lanes.height - 1, 1) -
           chart->rows.shown / 2;
}

Viewport mouse_border_scroll(const BoardLayout *layout, int32_t x, int32_t y, bool vertically)
{
    const Layout *chart = &layout->chart;
    Rect lanes = chart->lanes;
    int32_t across = (x >= lanes.x + lanes.width - 1) - (x <= lanes.x);
    int32_t down = (y >= lanes.y + lanes.height && y < layout->tray.y) - (y < lanes.y);
    Viewport next = chart->viewport;
    next.scroll = CLAMP(next.scroll + across * SCROLL_COLUMNS, 0, chart->width - lanes.width);
    next.first_row =
        CLAMP(next.first_row + (vertically ? down : 0), 0, chart->rows.count - chart->rows.shown);
    return next;
}
