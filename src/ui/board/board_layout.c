#include "ui/board/board_layout.h"

#include "ui/board/panels.h"

enum {
    LEAST_DOCK = 6,
    ROOMY_DOCK = 11, /* the rows that the panels get before the chart's rows grow taller */
    WHY_ROWS = 10,
    INSPECTOR_FROM = 70,    /* the narrowest dock that has room for the inspector */
    SIDE_BY_SIDE_FROM = 78, /* the narrowest room in which the solver stands beside the checks */
};

typedef struct {
    int32_t row_height, strip_height, height;
} ChartSize;

static int32_t least_dock(const BoardState *state, int32_t rows, int32_t lesson_rows)
{
    const Work *work = state->work;
    if (state->docked_rows > 0)
        return MIN(state->docked_rows, rows / 2);
    if (work->explains_power)
        return MIN(WHY_ROWS, rows / 2);
    if (work->progress)
        return MIN(lesson_rows, rows * 2 / 3);
    return alternatives_are_stacked(&work->alternatives) ? 0 : MIN(LEAST_DOCK, rows / 3);
}

/* `rows` are those between the header and the message. A stacked chart has the same size. */
static ChartSize size_chart(const BoardState *state, int32_t rows, int32_t lesson_rows)
{
    const Work *work = state->work;
    const Problem *problem = work_design(work)->problem;
    int32_t charts = alternatives_are_stacked(&work->alternatives) ? 2 : 1;
    /* The gauge, the tray, and the title of the stacked chart. */
    int32_t others = 1 + charts;
    int32_t roomy = rows - others - ROOMY_DOCK - (work->progress ? LEAST_DOCK : 0);
    ChartSize size = {.row_height = 1, .strip_height = 1};
    if (charts * layout_height(problem, 3, 3) + WHY_ROWS / 2 <= roomy)
        size.row_height = size.strip_height = 3;
    else if (charts * layout_height(problem, 1, 3) <= roomy)
        size.strip_height = 3;
    size.height = MIN(layout_height(problem, size.row_height, size.strip_height),
                      (rows - others - least_dock(state, rows, lesson_rows)) / charts);
    return size;
}

static Layout lay_out_chart(const Design *design, Viewport viewport, Rect area, ChartSize size)
{
    return layout_chart(design->problem, &design->schedule, viewport, area, size.row_height,
                        size.strip_height);
}

TimelineLayout board_overview(const BoardLayout *layout, const Work *work, TimeRange range)
{
    const Evaluation *shown = work_shown(work);
    return timeline_lay_out(shown->design->problem, shown->timeline, range, layout->chart_area,
                            layout->chart.row_height, layout->chart.strip.height);
}

static void place_overview(BoardLayout *layout, const Work *work, TimeRange range)
{
    layout->shows_overview = true;
    /* The overview has a row of its own with the minor frames' numbers. */
    layout->minors.label = "load";
    layout->overview = board_overview(layout, work, range);
    if (work->selection.wants_view && !work_tray_is_selected(work)) {
        Place place = work_selected_time(work);
        range =
            timeline_revealing(&layout->overview, place.start, place.length, work->selection.row);
        layout->overview = board_overview(layout, work, range);
    }
}

/* An alternative that no chart can show is drawn as an overview of the chart's minor frame. */
static void place_stacked(BoardLayout *layout, const Design *design, ChartSize size, Rect area)
{
    Viewport viewport = layout->chart.viewport;
    layout->stacked_title = rect_take_top(&area, 1);
    if (!layout->shows_overview && !design->foreign) {
        layout->stacked = lay_out_chart(design, viewport, area, size);
        return;
    }
    Duration minor = problem_minor(design->problem);
    TimeRange range = {viewport.minor * minor, (layout->chart.lanes.width - 1) / (double)minor,
                       viewport.first_row};
    layout->stacked_timeline = design_timeline(design);
    /* Where the chart has no room for its ruler, this one takes a row from the power. */
    bool cramped = problem_has_periods(design->problem) && layout->chart.ruler.height == 0 &&
                   !layout->shows_overview;
    layout->stacked_overview =
        timeline_lay_out(design->problem, layout->stacked_timeline,
                         layout->shows_overview ? layout->overview.range : range, area,
                         size.row_height, size.strip_height - cramped);
}

/* Takes the rows of the charts, the gauge and the tray off the top of `rest`. */
static void place_charts(BoardLayout *layout, const Work *work, Viewport viewport, TimeRange range,
                         ChartSize size, Rect *rest)
{
    const Evaluation *shown = work_shown(work);
    const Problem *problem = shown->design->problem;
    const Selection *selection = &work->selection;
    viewport.minor = selection->minor;
    layout->chart_area = rect_take_top(rest, size.height);
    /* While the mouse drags a task, the seats must not shift under the pointer, unless the task
     * would have no window to be seen in. */
    bool keeps_seats = work->hold.by_mouse && !hold_brings_window(&work->hold, selection->minor);
    layout->chart = lay_out_chart(keeps_seats ? work_design(work) : shown->design, viewport,
                                  layout->chart_area, size);
    if (selection->wants_view)
        layout->chart.viewport =
            layout_reveal(&layout->chart,
                          work->hold.by_mouse ? selection->window
                                              : hold_place_after(&work->hold, selection->window),
                          work_tray_is_selected(work) ? NONE : selection->row);
    if (work_shows_overview(work))
        place_overview(layout, work, range);
    Rect gauge = rect_take_top(rest, 1);
    layout->gauge =
        layout->shows_overview
            ? gauge_of_overview(gauge, problem, &layout->overview)
            : gauge_of_chart(gauge, problem, shown->offsets.ends[layout->chart.viewport.minor],
                             &layout->chart);
    layout->tray = rect_take_top(rest, 1);
    if (alternatives_are_stacked(&work->alternatives))
        place_stacked(layout, &work->alternatives.stacked.design, size,
                      rect_take_top(rest, size.height + 1));
}

/* The inspector stands on the left, and the solver and the checks share the rest. */
static void place_columns(BoardLayout *layout, const Work *work, Rect rest)
{
    if (rest.width >= INSPECTOR_FROM) {
        layout->inspector = rect_take_left(&rest, CLAMP(rest.width * 2 / 5, 38, 56));
        rect_take_left(&rest, 1);
    }
    if (work->proposal.active && rest.width >= SIDE_BY_SIDE_FROM) {
        layout->solver = rect_take_left(&rest, rest.width / 2);
        rect_take_left(&rest, 1);
    } else if (work->proposal.active) {
        layout->solver = rect_take_top(&rest, panel_solver_rows(work, rest));
    }
    if (rest.height > 1)
        layout->checks = rest;
}

static void place_panels(BoardLayout *layout, const Work *work, int32_t lesson_rows)
{
    Rect rest = layout->dock;
    int32_t why_rows = CLAMP(problem_core_count(work_design(work)->problem) + 4, 8, 2 * WHY_ROWS);
    if (!work->explains_power || rest.height >= lesson_rows + WHY_ROWS)
        layout->lesson = rect_take_top(&rest, lesson_rows);
    /* On a tall screen the power is explained without being asked for. */
    if (rest.height >= why_rows + LEAST_DOCK && !work->progress && !work_power_is_unknown(work))
        layout->why = rect_take_bottom(&rest, MAX(why_rows, rest.height - WHY_ROWS));
    else if (work->explains_power)
        layout->why = rect_take_bottom(&rest, rest.height);
    if (rest.height >= 3)
        place_columns(layout, work, rest);
}

BoardLayout board_lay_out(const BoardState *state, Viewport viewport, TimeRange range, Rect screen)
{
    const Work *work = state->work;
    int32_t lesson_rows = work->progress ? panel_lesson_rows(work, screen.width) : 0;
    Rect rest = screen;
    BoardLayout layout = {.header = rect_take_top(&rest, 2)};
    layout.hints = rect_take_bottom(&rest, 1);
    layout.message = rect_take_bottom(&rest, 1);
    const Design *shown = work_shown(work)->design;
    if (!shown->foreign)
        layout.minors =
            minor_strip_lay_out(shown->problem, &rest, layout_label_width(shown->problem));
    place_charts(&layout, work, viewport, range, size_chart(state, rest.height, lesson_rows),
                 &rest);
    /* A long message takes a second row from the dock, so the chart stays where it is. */
    if (canvas_paragraph(NULL, rect_inset(rest, 1, 0), ROLE_TEXT, state->message->text) > 1 &&
        rest.height > lesson_rows) {
        layout.message.y = rect_take_bottom(&rest, 1).y;
        layout.message.height++;
    }
    layout.dock = rest;
    if (state->docked_rows == 0)
        place_panels(&layout, work, lesson_rows);
    return layout;
}

void board_layout_free(BoardLayout *layout)
{
    layout_free(&layout->chart);
    layout_free(&layout->stacked);
    timeline_release(layout->stacked_timeline);
    *layout = (BoardLayout){0};
}
