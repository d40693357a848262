#include "ui/board/board_layout.h"

#include "ui/board/panels.h"

enum {
    LEAST_DOCK = 6,
    ROOMY_DOCK = 8,
    WHY_ROWS = 10,
    LEAST_RULED_ROWS = 6, /* where the cores scroll, the ruler needs so many rows of them */
    TALLEST_PITCH = 5,
    INSPECTOR_FROM = 70,    /* the narrowest dock that has room for the inspector */
    SIDE_BY_SIDE_FROM = 78, /* the narrowest room in which the solver stands beside the checks */
    NARROWEST_WHY = 56,
    NOTES_WIDTH = 50, /* of the solver and the checks, where they stand beside the explanation */
};

/* It depends on nothing that a selection or a move changes, so that the chart keeps its size. */
static DockClaim claim_dock(const BoardState *state, int32_t rows, int32_t lesson_rows)
{
    const Work *work = state->work;
    if (work->hold.active && state->last_claim.roomy > 0)
        return state->last_claim;
    int32_t lesson_room = work->progress ? MAX(lesson_rows, ROOMY_DOCK) : 0;
    if (state->docked_rows > 0)
        return (DockClaim){MIN(state->docked_rows, rows / 2), MAX(state->docked_rows, ROOMY_DOCK)};
    if (work->explains_power)
        return (DockClaim){MIN(WHY_ROWS, rows / 2), lesson_room + WHY_ROWS};
    if (work->progress)
        return (DockClaim){MIN(lesson_rows, rows * 2 / 3), lesson_room + LEAST_DOCK};
    if (alternatives_are_stacked(&work->alternatives))
        return (DockClaim){0, LEAST_DOCK};
    return (DockClaim){MIN(LEAST_DOCK, rows / 3), ROOMY_DOCK};
}

/* The chart gets its ruler from `room` rows, and all else from `spare` rows, which are fewer. */
static ChartShape shape_chart(const Work *work, int32_t room, int32_t spare)
{
    const Problem *problem = work_design(work)->problem;
    bool has_power = problem->task_count > 0 && !work_power_is_unknown(work);
    ChartShape shape = {.pitch = 1, .strip_height = has_power};
    int32_t bare = layout_height(problem, shape);
    shape.has_ruler =
        bare < room || (bare > room && room - 2 - shape.strip_height >= LEAST_RULED_ROWS);
    shape.has_line_rows = true;
    shape.has_line_rows = layout_height(problem, shape) <= spare;
    ChartShape taller = shape;
    for (taller.pitch = 2; taller.pitch <= TALLEST_PITCH; taller.pitch++)
        if (layout_height(problem, taller) <= spare)
            shape = taller;
    int32_t left = spare - layout_height(problem, shape);
    /* The strip gets a row for its figures, and a second row of blocks only under tall bars. */
    if (has_power)
        shape.strip_height += CLAMP(left, 0, shape.pitch > SPACED_PITCH ? 2 : 1);
    return shape;
}

/* Sets the shape, and returns the height of a chart. A stacked one has the same size. `rows` are
 * those between the header and the message. */
static int32_t size_chart(BoardLayout *layout, const Work *work, int32_t rows)
{
    int32_t charts = alternatives_are_stacked(&work->alternatives) ? 2 : 1;
    /* The gauge, the tray, and the title of the stacked chart. */
    rows -= 1 + charts;
    int32_t room = (rows - layout->claim.least) / charts;
    layout->shape = shape_chart(work, room, (rows - layout->claim.roomy) / charts);
    int32_t height = layout_height(work_design(work)->problem, layout->shape);
    return MIN(height, room);
}

static Layout lay_out_chart(const Design *design, Viewport viewport, Rect area, ChartShape shape)
{
    return layout_chart(design->problem, &design->schedule, viewport, area, shape);
}

/* An overview in the chart's area may need a row more or less on top. The power makes up for it. */
static ChartShape overview_shape(const Problem *problem, ChartShape shape)
{
    if (shape.strip_height > 0)
        shape.strip_height += shape.has_ruler - problem_has_periods(problem);
    return shape;
}

TimelineLayout board_overview(const BoardLayout *layout, const Work *work, TimeRange range)
{
    const Evaluation *shown = work_shown(work);
    const Problem *problem = shown->design->problem;
    return timeline_lay_out(problem, shown->timeline, range, layout->chart_area,
                            overview_shape(problem, layout->shape));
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
static void place_stacked(BoardLayout *layout, const Design *design, Rect area)
{
    Viewport viewport = layout->chart.viewport;
    viewport.minor %= design->problem->minor_count;
    layout->stacked_title = rect_take_top(&area, 1);
    if (!layout->shows_overview && !design->foreign) {
        layout->stacked = lay_out_chart(design, viewport, area, layout->shape);
        return;
    }
    Duration minor = problem_minor(design->problem);
    TimeRange range = {viewport.minor * minor, (layout->chart.lanes.width - 1) / (double)minor,
                       viewport.first_row};
    layout->stacked_timeline = design_timeline(design);
    layout->stacked_overview =
        timeline_lay_out(design->problem, layout->stacked_timeline,
                         layout->shows_overview ? layout->overview.range : range, area,
                         overview_shape(design->problem, layout->shape));
}

/* Takes the rows of the charts, the gauge and the tray off the top of `rest`. */
static void place_charts(BoardLayout *layout, const Work *work, Viewport viewport, TimeRange range,
                         Rect *rest)
{
    const Evaluation *shown = work_shown(work);
    const Problem *problem = shown->design->problem;
    const Selection *selection = &work->selection;
    viewport.minor = selection->minor;
    int32_t height = size_chart(layout, work, rest->height);
    layout->chart_area = rect_take_top(rest, height);
    /* While the mouse drags a task, the seats must not shift under the pointer, unless the task
     * would have no window to be seen in. */
    bool keeps_seats = work->hold.by_mouse && !hold_brings_window(&work->hold, selection->minor);
    layout->chart = lay_out_chart(keeps_seats ? work_design(work) : shown->design, viewport,
                                  layout->chart_area, layout->shape);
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
        place_stacked(layout, &work->alternatives.stacked.design, rect_take_top(rest, height + 1));
}

/* Whether the selected window has a power that can be explained without being asked for. */
static bool offers_why(const Work *work)
{
    int32_t window = work_selected_window(work);
    return !work->progress && !work_power_is_unknown(work) && window != NONE &&
           work_shown(work)->design->schedule.windows[window].count > 0;
}

/* The solver and the checks share the room, side by side if it is wide. */
static void place_notes(BoardLayout *layout, const Work *work, Rect rest, bool has_checks)
{
    if (work->proposal.active && !has_checks) {
        layout->solver = rest;
    } else if (work->proposal.active && rest.width >= SIDE_BY_SIDE_FROM) {
        layout->solver = rect_take_left(&rest, rest.width / 2);
        rect_take_left(&rest, 1);
    } else if (work->proposal.active) {
        layout->solver = rect_take_top(&rest, panel_solver_rows(work, rest));
    }
    if (has_checks && rest.height > 1)
        layout->checks = rest;
}

/* From the left: the inspector, the solver and the checks, and the explanation of the power if room
 * is left for it. A panel with nothing to say is left out. */
static void place_columns(BoardLayout *layout, const Work *work, Rect rest)
{
    bool has_checks = work_checks(work).count > 0;
    int32_t notes_width = (has_checks + work->proposal.active) * (NOTES_WIDTH + 1);
    int32_t inspector_width = rest.width >= INSPECTOR_FROM ? CLAMP(rest.width * 2 / 5, 38, 56) : 0;
    bool has_why = rect_is_empty(layout->why) && rest.height >= LEAST_DOCK && offers_why(work) &&
                   rest.width - inspector_width - notes_width > NARROWEST_WHY &&
                   inspector_width > 0;
    if (notes_width == 0 && !has_why) {
        layout->inspector = rest;
        return;
    }
    layout->inspector = rect_take_left(&rest, inspector_width);
    rect_take_left(&rest, inspector_width > 0);
    Rect notes = rect_take_left(&rest, has_why ? notes_width : rest.width);
    notes.width -= has_why && notes_width > 0;
    place_notes(layout, work, notes, has_checks);
    if (has_why)
        layout->why = rest;
}

static void place_panels(BoardLayout *layout, const Work *work, int32_t lesson_rows)
{
    Rect rest = layout->dock;
    int32_t why_rows = CLAMP(problem_core_count(work_design(work)->problem) + 4, 8, 2 * WHY_ROWS);
    if (!work->explains_power || rest.height >= lesson_rows + WHY_ROWS)
        layout->lesson = rect_take_top(&rest, lesson_rows);
    if (rest.height >= why_rows + ROOMY_DOCK && (work->explains_power || offers_why(work)))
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
            minor_strip_lay_out(shown->problem, &rest, core_rows_label_width(shown->problem));
    layout.claim = claim_dock(state, rest.height, lesson_rows);
    place_charts(&layout, work, viewport, range, &rest);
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
