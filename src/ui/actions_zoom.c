/* Actions that scroll and zoom. Zooming out of the chart leads on into the overview of the whole
 * frame at nearly the same scale, and zooming in leads back. */
#include "ui/action_handlers.h"

#include <math.h>
#include <stdlib.h>

#define ZOOM_STEP 1.5
/* Scales that differ by less count as the same. */
#define SAME_SCALE 1.01
enum { WIDEST_TICK = 20 }; /* in columns, for a tick of up to a millisecond */

/* The layout of the last frame may be several keys old. */
static TimelineLayout present_overview(const App *app)
{
    return board_overview(&app->layout, &app->work, app->range);
}

void action_scroll(App *app, int32_t key)
{
    int32_t rows = (key == K_DOWN) - (key == K_UP);
    int32_t columns =
        ((key == K_RIGHT) - (key == K_LEFT)) * MAX(app->layout.chart.lanes.width / 8, 1);
    if (work_shows_overview(&app->work) && board_is_laid_out(&app->layout)) {
        TimelineLayout overview = present_overview(app);
        app->range = timeline_scrolled(&overview, columns, rows);
    } else {
        app->viewport.first_row += rows;
        app->viewport.scroll += columns;
    }
}

static void select_slot(Work *work, int32_t index)
{
    const Design *design = work_shown(work)->design;
    const Slot *slot = &work_shown(work)->timeline->slots[index];
    if (design->foreign) {
        selection_to_slot(&work->selection, design, index);
        return;
    }
    work->selection.minor = timeline_minor_of(design->problem, &design->schedule, slot);
    work->selection.window = slot->window;
    work->selection.row = timeline_row_of(design->problem, slot);
    work->selection.wants_view = true;
}

static void show_chart(App *app, double scale)
{
    app->work.wants_overview = false;
    app->work.selection.wants_view = true;
    app->viewport.scale = scale;
}

static void select_cell(App *app, const TimelineLayout *overview, int32_t x, int32_t y)
{
    Work *work = &app->work;
    const Design *design = work_selectable(work);
    TimelineHit hit = timeline_hit(design->problem, work_shown(work)->timeline, overview, x, y);
    if (hit.slot != NONE && (design->foreign || (hit.on_slot && !work->hold.active))) {
        select_slot(work, hit.slot);
        return;
    }
    work->selection.minor = hit.minor;
    work->selection.window =
        places_at(design, hit.minor, hit.time - hit.minor * problem_minor(design->problem)).window;
    work->selection.row = hit.row;
    action_carry(app);
}

void action_go_to_cell(App *app, int32_t x, int32_t y)
{
    select_cell(app, &app->layout.overview, x, y);
    show_chart(app, 0);
}

/* The slot on that row that starts nearest to `time`, and after `low` and before `high`; or NONE.
 */
static int32_t nearest_slot(const Evaluation *shown, int32_t row, Duration time, Duration low,
                            Duration high)
{
    const Slot *slots = shown->timeline->slots;
    int32_t nearest = NONE;
    for (int32_t i = 0; i < shown->timeline->slot_count; i++)
        if (slots[i].start > low && slots[i].start < high &&
            timeline_row_of(shown->design->problem, &slots[i]) == row &&
            (nearest == NONE || llabs(slots[i].start - time) < llabs(slots[nearest].start - time)))
            nearest = i;
    return nearest;
}

void action_select_run(App *app, int32_t key)
{
    Work *work = &app->work;
    const Evaluation *shown = work_shown(work);
    int32_t cores = problem_core_count(shown->design->problem);
    int32_t row = work->selection.row;
    Duration now = work_selected_time(work).start;
    Duration page = app->layout.gauge.view_to - app->layout.gauge.view_from;
    int32_t slot = NONE;
    if (key == K_UP || key == K_DOWN) {
        int32_t step = key == K_UP ? -1 : 1;
        for (row += step; slot == NONE && row >= 0 && row < cores; row += step)
            slot = nearest_slot(shown, row, now, NONE, INT64_MAX);
        if (slot == NONE && key == K_DOWN)
            work->selection.row = cores;
    } else if (key == K_LEFT || key == K_PAGE_UP || key == K_HOME) {
        slot = nearest_slot(shown, row,
                            key == K_LEFT   ? now
                            : key == K_HOME ? 0
                                            : now - page,
                            NONE, now);
    } else {
        slot = nearest_slot(shown, row,
                            key == K_RIGHT ? now
                            : key == K_END ? 2 * DURATION_LIMIT
                                           : now + page,
                            now, INT64_MAX);
    }
    if (slot != NONE)
        select_slot(work, slot);
}

static void zoom_overview(App *app, int32_t direction, int32_t x, int32_t y)
{
    Work *work = &app->work;
    const Layout *chart = &app->layout.chart;
    TimelineLayout overview = present_overview(app);
    Place selected = work_selected_time(work);
    int32_t anchor = x != NONE ? x : timeline_x_of(&overview, selected.start + selected.length / 2);
    bool reaches_chart = overview.range.scale * ZOOM_STEP * SAME_SCALE >= chart->least_scale ||
                         overview.range.scale >= overview.closest_scale;
    if (direction > 0 && reaches_chart && !work_shown(work)->design->foreign) {
        if (x != NONE)
            select_cell(app, &overview, x, y);
        show_chart(app, chart->fits_legibly ? 0 : chart->least_scale);
    } else {
        app->range = timeline_zoomed(&overview, pow(ZOOM_STEP, direction), anchor);
        work->selection.wants_view |= x == NONE;
    }
}

/* A scale of 0 shows the whole frame. Any other keeps the selection where the chart has it. */
static void show_overview(App *app, double scale)
{
    const Layout *chart = &app->layout.chart;
    int32_t column = layout_cell(chart, app->work.selection.window, 0).x - chart->lanes.x;
    Duration before = scale > 0 ? llround(CLAMP(column, 0, chart->lanes.width) / scale) : 0;
    app->range = (TimeRange){work_selected_time(&app->work).start - before, scale,
                             chart->viewport.first_row};
    app->work.wants_overview = true;
    app->work.selection.wants_view = true;
    app->viewport.scale = 0;
}

static void zoom_chart(App *app, int32_t direction)
{
    const Layout *chart = &app->layout.chart;
    const Problem *problem = work_shown(&app->work)->design->problem;
    double old = app->viewport.scale > 0 ? app->viewport.scale : chart->viewport.scale;
    double closest = fmax(WIDEST_TICK / (double)MIN(problem->tick, MILLISECOND), old);
    double scale = direction == 0 ? 0 : fmin(old * pow(ZOOM_STEP, direction), closest);
    bool shows_all = chart->fits_legibly && !problem_has_periods(problem);
    /* A drag needs the chart under the pointer. */
    if (!shows_all && !app->drag.move && direction <= 0 &&
        (direction == 0 || old <= chart->least_scale * SAME_SCALE)) {
        show_overview(app, scale);
        return;
    }
    bool least = scale <= chart->least_scale * SAME_SCALE && direction <= 0;
    bool fits = chart->fits_legibly && scale <= chart->fitting_scale * SAME_SCALE;
    scale = least ? chart->least_scale : scale;
    double anchor = chart->edges[layout_index(chart, app->work.selection.window)];
    app->viewport.scroll =
        (int32_t)(anchor * scale / chart->viewport.scale - (anchor - chart->viewport.scroll));
    /* Where the fitting scale is the default, a scale of 0 keeps fitting as the schedule changes.
     */
    show_chart(app, fits ? 0 : scale);
}

static bool shows_whole_frame(const App *app)
{
    TimelineLayout overview = present_overview(app);
    return overview.range.scale <= overview.fitting_scale * SAME_SCALE;
}

void action_zoom_at(App *app, int32_t direction, int32_t x, int32_t y)
{
    if (!board_is_laid_out(&app->layout))
        return;
    if (!work_shows_overview(&app->work))
        zoom_chart(app, direction);
    else if (direction == 0 && shows_whole_frame(app) && !work_shown(&app->work)->design->foreign)
        show_chart(app, 0);
    else if (direction == 0)
        app->range = (TimeRange){.first_row = app->range.first_row};
    else
        zoom_overview(app, direction, x, y);
}

void action_zoom(App *app, int32_t direction)
{
    action_zoom_at(app, direction, NONE, NONE);
}
