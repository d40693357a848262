#include "ui/work/selection.h"

#include "base/memory.h"
#include "ui/app.h"

#include <math.h>

#define ZOOM_STEP 1.5
#define CLOSEST_SCALE 20.0

static int32_t core_count(const App *app)
{
    return problem_core_count(app_design(app)->problem);
}

/* A held task may have opened a window, but its targets are still those of the working copy. */
static int32_t window_count(const App *app)
{
    return (app->hold.active ? app_design(app) : app_shown(app))->schedule.window_count;
}

void cursor_settle(App *app)
{
    Cursor *cursor = &app->cursor;
    const Violations *violations = &app_shown_figures(app)->violations;
    cursor->tray_count = 0;
    for (int32_t i = 0; i < violations->count; i++) {
        const Violation *violation = &violations->items[i];
        if (violation->rule == RULE_BAD_CORE || violation->rule == RULE_TASK_UNPLACED)
            APPEND(cursor->tray, cursor->tray_count, cursor->tray_capacity,
                   (TrayItem){violation->task, violation->seat});
    }
    cursor->window = CLAMP(cursor->window, 0, window_count(app));
    cursor->row = CLAMP(cursor->row, 0, core_count(app));
    cursor->tray_index = CLAMP(cursor->tray_index, 0, cursor->tray_count - 1);
}

void cursor_start(App *app)
{
    app->cursor.window = app->cursor.row = app->cursor.tray_index = 0;
    if (cursor_task(app, NULL) == NONE)
        cursor_next_task(app, 1);
}

bool cursor_in_tray(const App *app)
{
    return app->cursor.row == core_count(app);
}

Seat cursor_seat(const App *app)
{
    return cursor_in_tray(app)
               ? NO_SEAT
               : layout_row_seat(app_design(app)->problem, app->cursor.window, app->cursor.row);
}

int32_t cursor_window(const App *app)
{
    return cursor_in_tray(app) || app->cursor.window >= app_shown(app)->schedule.window_count
               ? NONE
               : app->cursor.window;
}

int32_t cursor_task(const App *app, Seat *seat)
{
    const Cursor *cursor = &app->cursor;
    TrayItem found = {NONE, cursor_seat(app)};
    if (app->hold.active) {
        found.task = app->hold.task;
    } else if (cursor_in_tray(app) && cursor->tray_count > 0) {
        found = cursor->tray[cursor->tray_index];
    } else if (cursor_window(app) != NONE) {
        const Window *window = &app_shown(app)->schedule.windows[cursor->window];
        int32_t occupant = window_occupant(window, found.seat.cluster, found.seat.core);
        found.task = occupant == NONE ? NONE : window->placements[occupant].task;
    }
    if (seat)
        *seat = found.seat;
    return found.task;
}

void cursor_to_seat(App *app, Seat seat)
{
    const Problem *problem = app_design(app)->problem;
    Cursor *cursor = &app->cursor;
    if (seat.window == NONE) {
        cursor->row = core_count(app);
        return;
    }
    cursor->window = MIN(seat.window, window_count(app));
    cursor->row =
        seat.cluster == NONE
            ? MIN(cursor->row, core_count(app) - 1)
            : problem_core_row(problem, seat.cluster,
                               CLAMP(seat.core, 0, problem->clusters[seat.cluster].cores - 1));
    cursor->wants_view = true;
}

void cursor_to_task(App *app, int32_t task)
{
    cursor_to_seat(app, schedule_seat(&app_shown(app)->schedule, task));
    for (int32_t i = 0; i < app->cursor.tray_count; i++) {
        if (app->cursor.tray[i].task == task) {
            app->cursor.row = core_count(app);
            app->cursor.tray_index = i;
        }
    }
}

void cursor_move(App *app, int32_t key)
{
    Cursor *cursor = &app->cursor;
    bool along_tray = cursor_in_tray(app) && !app->hold.active;
    int32_t *across = along_tray ? &cursor->tray_index : &cursor->window;
    int32_t last = along_tray ? cursor->tray_count - 1 : window_count(app);
    int32_t page = app->layout.edges ? layout_window_at(&app->layout, INT16_MAX) -
                                           layout_window_at(&app->layout, 0)
                                     : 1;
    if (key == K_UP || key == K_DOWN)
        cursor->row = CLAMP(cursor->row + (key == K_UP ? -1 : 1), 0, core_count(app));
    else if (key == K_LEFT || key == K_RIGHT)
        *across = CLAMP(*across + (key == K_LEFT ? -1 : 1), 0, last);
    else
        *across = MAX(0, view_navigate(*across, last + 1, MAX(page, 1), key));
    cursor->wants_view = true;
    hold_follow_cursor(app);
}

/* Down each window in turn, and then along the tray. */
void cursor_next_task(App *app, int32_t step)
{
    if (app->hold.active) {
        hold_next_best(app, step);
        return;
    }
    Cursor *cursor = &app->cursor;
    const Cursor start = *cursor;
    int32_t cores = core_count(app);
    int32_t seats = (window_count(app) + 1) * cores;
    int32_t count = seats + MAX(cursor->tray_count, 1);
    int32_t place =
        cursor_in_tray(app) ? seats + cursor->tray_index : cursor->window * cores + cursor->row;
    for (int32_t tries = 0; tries < count; tries++) {
        place = (place + step + count) % count;
        cursor->window = place < seats ? place / cores : start.window;
        cursor->row = place < seats ? place % cores : cores;
        cursor->tray_index = MAX(place - seats, 0);
        cursor->wants_view = true;
        if (cursor_task(app, NULL) != NONE)
            return;
    }
    *cursor = start;
}

void cursor_scroll(App *app, int32_t key)
{
    Viewport *viewport = &app->viewport;
    if (key == K_UP || key == K_DOWN)
        viewport->first_row += key == K_UP ? -1 : 1;
    else
        viewport->scroll += (key == K_LEFT ? -1 : 1) * MAX(app->layout.lanes.width / 8, 1);
}

void cursor_zoom(App *app, int32_t direction)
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
    double anchor = layout->edges[MIN(app->cursor.window, layout->window_count)];
    app->viewport.scroll = whole ? 0
                                 : (int32_t)(anchor * scale / layout->viewport.scale -
                                             (anchor - layout->viewport.scroll));
    app->cursor.wants_view = true;
}
