#include "ui/work/selection.h"

#include "base/memory.h"
#include "ui/app.h"

#include <math.h>

#define ZOOM_STEP 1.5
#define CLOSEST_SCALE (20.0 / MILLISECOND)

static int32_t core_count(const App *app)
{
    return problem_core_count(app_design(app)->problem);
}

/* A held task may have opened a window, but its targets are still those of the working copy. */
static int32_t window_count(const App *app)
{
    return (app->hold.active ? app_design(app) : app_shown(app))->schedule.window_count;
}

void selection_settle(App *app)
{
    Selection *selection = &app->selection;
    const Violations *violations = &app_shown_figures(app)->violations;
    selection->tray_count = 0;
    for (int32_t i = 0; i < violations->count; i++) {
        const Violation *violation = &violations->items[i];
        if (violation->rule == RULE_BAD_CORE || violation->rule == RULE_TASK_UNPLACED)
            APPEND(selection->tray, selection->tray_count, selection->tray_capacity,
                   (TrayItem){violation->task, violation->seat});
    }
    selection->window = CLAMP(selection->window, 0, window_count(app));
    selection->row = CLAMP(selection->row, 0, core_count(app));
    selection->tray_index = CLAMP(selection->tray_index, 0, selection->tray_count - 1);
}

void selection_start(App *app)
{
    app->selection.window = app->selection.row = app->selection.tray_index = 0;
    if (selection_task(app, NULL) == NONE)
        selection_next_task(app, 1);
}

bool selection_in_tray(const App *app)
{
    return app->selection.row == core_count(app);
}

Seat selection_seat(const App *app)
{
    return selection_in_tray(app) ? NO_SEAT
                                  : layout_row_seat(app_design(app)->problem, app->selection.window,
                                                    app->selection.row);
}

int32_t selection_window(const App *app)
{
    return selection_in_tray(app) || app->selection.window >= app_shown(app)->schedule.window_count
               ? NONE
               : app->selection.window;
}

int32_t selection_task(const App *app, Seat *seat)
{
    const Selection *selection = &app->selection;
    TrayItem found = {NONE, selection_seat(app)};
    if (app->hold.active) {
        found.task = app->hold.task;
    } else if (selection_in_tray(app) && selection->tray_count > 0) {
        found = selection->tray[selection->tray_index];
    } else if (selection_window(app) != NONE) {
        const Window *window = &app_shown(app)->schedule.windows[selection->window];
        int32_t occupant = window_occupant(window, found.seat.cluster, found.seat.core);
        found.task = occupant == NONE ? NONE : window->placements[occupant].task;
    }
    if (seat)
        *seat = found.seat;
    return found.task;
}

void selection_to_seat(App *app, Seat seat)
{
    const Problem *problem = app_design(app)->problem;
    Selection *selection = &app->selection;
    if (seat.window == NONE) {
        selection->row = core_count(app);
        return;
    }
    selection->window = MIN(seat.window, window_count(app));
    selection->row =
        seat.cluster == NONE
            ? MIN(selection->row, core_count(app) - 1)
            : problem_core_row(problem, seat.cluster,
                               CLAMP(seat.core, 0, problem->clusters[seat.cluster].cores - 1));
    selection->wants_view = true;
}

void selection_to_task(App *app, int32_t task)
{
    selection_to_seat(app, schedule_seat(&app_shown(app)->schedule, task));
    for (int32_t i = 0; i < app->selection.tray_count; i++) {
        if (app->selection.tray[i].task == task) {
            app->selection.row = core_count(app);
            app->selection.tray_index = i;
        }
    }
}

void selection_move(App *app, int32_t key)
{
    Selection *selection = &app->selection;
    bool along_tray = selection_in_tray(app) && !app->hold.active;
    int32_t *across = along_tray ? &selection->tray_index : &selection->window;
    int32_t last = along_tray ? selection->tray_count - 1 : window_count(app);
    int32_t page = app->layout.edges ? layout_window_at(&app->layout, INT16_MAX) -
                                           layout_window_at(&app->layout, 0)
                                     : 1;
    if (key == K_UP || key == K_DOWN)
        selection->row = CLAMP(selection->row + (key == K_UP ? -1 : 1), 0, core_count(app));
    else if (key == K_LEFT || key == K_RIGHT)
        *across = CLAMP(*across + (key == K_LEFT ? -1 : 1), 0, last);
    else
        *across = MAX(0, view_navigate(*across, last + 1, MAX(page, 1), key));
    selection->wants_view = true;
    hold_follow_selection(app);
}

/* Down each window in turn, and then along the tray. */
void selection_next_task(App *app, int32_t step)
{
    if (app->hold.active) {
        hold_next_best(app, step);
        return;
    }
    Selection *selection = &app->selection;
    const Selection start = *selection;
    int32_t cores = core_count(app);
    int32_t seats = (window_count(app) + 1) * cores;
    int32_t count = seats + MAX(selection->tray_count, 1);
    int32_t place = selection_in_tray(app) ? seats + selection->tray_index
                                           : selection->window * cores + selection->row;
    for (int32_t tries = 0; tries < count; tries++) {
        place = (place + step + count) % count;
        selection->window = place < seats ? place / cores : start.window;
        selection->row = place < seats ? place % cores : cores;
        selection->tray_index = MAX(place - seats, 0);
        selection->wants_view = true;
        if (selection_task(app, NULL) != NONE)
            return;
    }
    *selection = start;
}

void selection_scroll(App *app, int32_t key)
{
    Viewport *viewport = &app->viewport;
    if (key == K_UP || key == K_DOWN)
        viewport->first_row += key == K_UP ? -1 : 1;
    else
        viewport->scroll += (key == K_LEFT ? -1 : 1) * MAX(app->layout.lanes.width / 8, 1);
}

void selection_zoom(App *app, int32_t direction)
{
    const Layout *layout = &app->layout;
    if (!layout->edges)
        return;
    double old = app->viewport.scale > 0 ? app->viewport.scale : layout->viewport.scale;
    double scale =
        direction == 0 ? 0 : fmin(old * pow(ZOOM_STEP, direction), fmax(CLOSEST_SCALE, old));
    bool whole = scale <= layout->fitting_scale * 1.01;
    /* With few windows the chosen scale is the fitting one, and goes on following the frame. */
    app->viewport.scale = !whole ? scale : layout->fits_unaided ? 0 : layout->fitting_scale;
    double anchor = layout->edges[MIN(app->selection.window, layout->window_count)];
    app->viewport.scroll = whole ? 0
                                 : (int32_t)(anchor * scale / layout->viewport.scale -
                                             (anchor - layout->viewport.scroll));
    app->selection.wants_view = true;
}
