#include "ui/board/timeline_layout.h"

#include "model/offsets.h"

enum { FAR_OUT_OF_VIEW = 1000000 };

int32_t timeline_height(const Problem *problem, ChartShape shape)
{
    return problem_has_periods(problem) + 1 + core_rows_height(problem, shape) + shape.strip_height;
}

static void choose_range(TimelineLayout *layout, const Problem *problem, const Timeline *timeline,
                         TimeRange range)
{
    Duration shortest = layout->extent = problem->frame;
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        const Slot *slot = &timeline->slots[i];
        layout->extent = MAX(layout->extent, slot->start + slot->length);
        shortest = slot->length > 0 ? MIN(shortest, slot->length) : shortest;
    }
    /* The last column is kept for the mark at the frame's end. */
    double room = MAX(layout->lanes.width - 1, 1);
    layout->fitting_scale = room / (double)layout->extent;
    layout->closest_scale = room / (double)shortest;
    range.scale = CLAMP(range.scale, layout->fitting_scale, layout->closest_scale);
    range.start = CLAMP(range.start, 0, layout->extent - llround(room / range.scale));
    range.first_row = CLAMP(range.first_row, 0, layout->rows.count - layout->rows.shown);
    layout->range = range;
    /* Scrolling by whole columns keeps the bars from changing their shapes. */
    layout->columns =
        (Intervals){range.scale, round((double)range.start * range.scale), layout->lanes.width};
}

TimelineLayout timeline_lay_out(const Problem *problem, const Timeline *timeline, TimeRange range,
                                Rect area, ChartShape shape)
{
    int32_t room = area.height - problem_has_periods(problem) - 1 - shape.strip_height;
    TimelineLayout layout = {.rows = core_rows_lay_out(problem, shape, room)};
    layout.labels = rect_take_left(&area, core_rows_label_width(problem));
    /* The last column is the scroll bar's. */
    area.width = MAX(area.width - 1, 0);
    layout.minors = rect_take_top(&area, problem_has_periods(problem));
    layout.ruler = rect_take_top(&area, 1);
    layout.lanes = rect_take_top(&area, layout.rows.height);
    layout.strip = rect_take_top(&area, shape.strip_height);
    layout.labels.y = layout.lanes.y;
    layout.labels.height = layout.lanes.height;
    choose_range(&layout, problem, timeline, range);
    return layout;
}

Rect timeline_lane(const TimelineLayout *layout, int32_t index)
{
    int32_t first = layout->range.first_row;
    return (Rect){layout->lanes.x,
                  layout->lanes.y + core_rows_offset(&layout->rows, first, first + index),
                  layout->lanes.width, layout->rows.bar_height};
}

int32_t timeline_x_of(const TimelineLayout *layout, Duration time)
{
    double position = intervals_position(layout->columns, time) + 0.5;
    return layout->lanes.x + (position < 0 ? -1 : (int32_t)MIN(position, FAR_OUT_OF_VIEW));
}

/* The whole frame stays whole when the size or the schedule changes. */
static TimeRange kept_range(const TimelineLayout *layout, TimeRange range)
{
    return range.scale <= layout->fitting_scale * (1 + 1e-9) ? (TimeRange){0, 0, range.first_row}
                                                             : range;
}

TimeRange timeline_zoomed(const TimelineLayout *layout, double factor, int32_t x)
{
    TimeRange range = layout->range;
    double column = CLAMP(x - layout->lanes.x, 0, layout->lanes.width - 1) + 0.5;
    double time = (double)range.start + column / range.scale;
    range.scale = CLAMP(range.scale * factor, layout->fitting_scale, layout->closest_scale);
    range.start = MAX(llround(time - column / range.scale), 0);
    return kept_range(layout, range);
}

TimeRange timeline_scrolled(const TimelineLayout *layout, int32_t columns, int32_t rows)
{
    TimeRange range = layout->range;
    Duration step = llround(columns / range.scale);
    range.start = MAX(range.start + (step != 0 ? step : COMPARE(columns, 0)), 0);
    range.first_row = CLAMP(range.first_row + rows, 0, layout->rows.count - layout->rows.shown);
    return kept_range(layout, range);
}

TimeRange timeline_revealing(const TimelineLayout *layout, Duration start, Duration length,
                             int32_t row)
{
    TimeRange range = layout->range;
    Duration in_view = llround(MAX(layout->lanes.width - 1, 1) / range.scale);
    range.start = MIN(start, MAX(range.start, start + length - in_view));
    if (row != NONE)
        range.first_row = MIN(row, MAX(range.first_row, row + 1 - layout->rows.shown));
    return kept_range(layout, range);
}

int32_t timeline_row_of(const Problem *problem, const Slot *slot)
{
    return problem_core_row(problem, slot->cluster,
                            CLAMP(slot->core, 0, problem->clusters[slot->cluster].cores - 1));
}

TimelineHit timeline_hit(const Problem *problem, const Timeline *timeline,
                         const TimelineLayout *layout, int32_t x, int32_t y)
{
    double middle = CLAMP(x - layout->lanes.x, 0, layout->lanes.width - 1) + 0.5;
    TimelineHit hit = {
        .time = (Duration)((middle + layout->columns.scroll) / layout->range.scale),
        .row = core_rows_at(&layout->rows, layout->range.first_row, y - layout->lanes.y),
        .slot = NONE};
    hit.minor = (int32_t)MIN(hit.time / problem_minor(problem), problem->minor_count - 1);
    for (hit.core = hit.row; hit.core >= problem->clusters[hit.cluster].cores; hit.cluster++)
        hit.core -= problem->clusters[hit.cluster].cores;
    double nearest = INFINITY;
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        const Slot *slot = &timeline->slots[i];
        if (slot->cluster != hit.cluster || timeline_row_of(problem, slot) != hit.row)
            continue;
        double before = intervals_position(layout->columns, slot->start) - middle;
        double after = middle - intervals_position(layout->columns, slot->start + slot->length);
        double distance = fmax(fmax(before, after), 0);
        if (distance < nearest) {
            nearest = distance;
            hit.slot = i;
        }
    }
    hit.on_slot = nearest < 0.5;
    return hit;
}

int32_t timeline_minor_of(const Problem *problem, const Schedule *schedule, const Slot *slot)
{
    Duration start = slot->start;
    if (slot->window != NONE) {
        Offsets offsets = offsets_of(problem, schedule);
        start -= offsets.starts[slot->window];
        offsets_free(&offsets);
    }
    return (int32_t)MIN(start / problem_minor(problem), problem->minor_count - 1);
}
