#include "ui/actions_mouse.h"

#include "base/clock.h"
#include "ui/action_handlers.h"
#include "ui/actions.h"
#include "ui/board/mouse.h"

#include <math.h>

enum { SCROLL_INTERVAL_MS = 60 };

static void point_selection(App *app, int32_t x, int32_t y)
{
    Work *work = &app->work;
    int32_t window = layout_window_at(&app->layout.chart, x);
    /* Unless the mouse holds the task, the chart is laid out as it would be after the drop. */
    work->selection.window = work->hold.by_mouse ? window : hold_place_before(&work->hold, window);
    work->selection.row = mouse_row_at(&app->layout, y);
    work_clamp_selection(work);
}

static bool is_seat(MouseTarget target)
{
    return target == TARGET_LANES || target == TARGET_TRAY;
}

/* Whether letting go here cancels the drag. A task must be over a seat or a minor frame, whereas a
 * window or an edge only has to be level with the chart. */
static bool is_off_target(const App *app)
{
    const Drag *drag = &app->drag;
    MouseTarget target = mouse_target_at(&app->layout, drag->x, drag->y);
    if (app->work.hold.active)
        return !is_seat(target) && target != TARGET_MINORS;
    return !mouse_is_level_with_chart(&app->layout, drag->y);
}

static bool has_moved(const Drag *drag)
{
    return drag->x != drag->start_x || drag->y != drag->start_y;
}

static int32_t pointed_minor(const App *app)
{
    /* Which of several minor frames a column stands for must not depend on the held task. */
    const Work *work = &app->work;
    const Evaluation *shown = work->hold.active ? &work->copy.evaluation : work_shown(work);
    return minor_strip_at(&app->layout.minors, shown->design->problem, shown->offsets.ends,
                          app->drag.x);
}

static void move_minors(App *app)
{
    /* A key may have taken the strip away meanwhile. */
    if (!rect_is_empty(app->layout.minors.area) && pointed_minor(app) != app->work.selection.minor)
        work_show_minor(&app->work, pointed_minor(app));
}

static void move_task(App *app)
{
    Work *work = &app->work;
    const Drag *drag = &app->drag;
    if (!work->hold.active && !(has_moved(drag) && action_pick_up(app, true)))
        return;
    message_clear(&app->message);
    if (is_off_target(app)) {
        /* The task goes back to its seat, while the selection stays in the pointer's window. */
        work->selection.row = drag->row;
        work_aim(work, work_tray_is_selected(work) ? NO_SEAT : work->hold.from);
        work->selection.window = layout_window_at(&app->layout.chart, drag->x);
    } else if (mouse_target_at(&app->layout, drag->x, drag->y) == TARGET_MINORS) {
        /* The task keeps its window and its core, and takes the phase of that minor frame. */
        work->selection.window = drag->window;
        work->selection.row = drag->row;
        work_show_minor(work, pointed_minor(app));
    } else {
        point_selection(app, drag->x, drag->y);
        action_carry(app);
    }
}

static void finish_task(App *app)
{
    if (app->work.hold.active)
        action_drop(app);
}

static Duration dragged_length(const App *app)
{
    const Drag *drag = &app->drag;
    const Design *design = work_design(&app->work);
    Duration length = design->schedule.windows[drag->window].length;
    int32_t cells = drag->x - drag->start_x + app->viewport.scroll - drag->start_scroll;
    double wanted = fmin((double)length + cells / drag->scale, DURATION_LIMIT);
    return cells == 0 || is_off_target(app)
               ? length
               : action_legal_length(design, drag->window, llround(wanted));
}

static void move_edge(App *app)
{
    Design design = working_copy_draft(&app->work.copy);
    design.schedule.windows[app->drag.window].length = dragged_length(app);
    work_show_preview(&app->work, PREVIEW_GESTURE, design, "");
    message_say(&app->message, ROLE_TEXT, "W%d: %s. It stops at what its tasks need.",
                app->drag.window + 1, duration_text(dragged_length(app)).text);
}

static void finish_edge(App *app)
{
    Duration length = dragged_length(app);
    work_end_preview(&app->work);
    action_set_length(&app->work.copy, &app->message, app->drag.window, length);
}

static int32_t dragged_position(const App *app)
{
    if (is_off_target(app))
        return app->drag.window;
    int32_t place = layout_window_at(&app->layout.chart, app->drag.x);
    bool is_window = place < work_design(&app->work)->schedule.window_count;
    /* In a gap or the slack it goes before the window that follows, which its leaving renumbers. */
    return edit_position(place) - (!is_window && edit_position(place) > app->drag.window);
}

static void move_heading(App *app)
{
    app->work.selection.window = dragged_position(app);
    work_clamp_selection(&app->work);
    message_say(&app->message, ROLE_TEXT, "Let go to make W%d number %d.", app->drag.window + 1,
                dragged_position(app) + 1);
}

static void finish_heading(App *app)
{
    message_clear(&app->message);
    action_reorder_window(app, app->drag.window, dragged_position(app));
}

static void move_gauge(App *app)
{
    if (app->layout.shows_overview)
        app->range.start = mouse_gauge_time(&app->layout, app->drag.x);
    else
        app->viewport.scroll = mouse_gauge_scroll(&app->layout, app->drag.x);
}

static void move_scrollbar(App *app)
{
    app->viewport.first_row = app->range.first_row = mouse_scrollbar_row(&app->layout, app->drag.y);
}

static void begin(App *app, Event event, void (*move)(App *), void (*finish)(App *))
{
    app->drag = (Drag){.move = move,
                       .finish = finish,
                       .x = event.x,
                       .y = event.y,
                       .start_x = event.x,
                       .start_y = event.y,
                       .start_scroll = app->viewport.scroll,
                       .window = layout_window_at(&app->layout.chart, event.x),
                       .row = app->work.selection.row,
                       .scale = app->layout.chart.viewport.scale};
    if (!finish)
        move(app);
}

static void press_chart(App *app, Event event, MouseTarget target)
{
    Work *work = &app->work;
    const Layout *layout = &app->layout.chart;
    bool on_heading = target == TARGET_HEADING;
    if (work->hold.active && !is_seat(target))
        return;
    point_selection(app, event.x, on_heading ? layout->lanes.y : event.y);
    if (work->hold.active) {
        action_carry(app);
        action_drop(app);
    } else if (work->preview.kind != PREVIEW_NONE) {
        message_say(&app->message, ROLE_WARNING, PREVIEW_NOTICE);
    } else if (layout_edge_at(layout, event.x) != NONE && target != TARGET_TRAY) {
        begin(app, event, move_edge, finish_edge);
        app->drag.resizes_window = true;
    } else if (on_heading && work_selected_window(work) != NONE) {
        begin(app, event, move_heading, finish_heading);
    } else if (work_selected_task(work, NULL) != NONE) {
        begin(app, event, move_task, finish_task);
    }
}

static Key press(App *app, Event event)
{
    Key key = canvas_key_at(&app->canvas, event.x, event.y);
    MouseTarget target = mouse_target_at(&app->layout, event.x, event.y);
    if (key >= K_TRAY && key < K_ITEM) {
        app->work.selection.tray_index = key - K_TRAY;
        press_chart(app, event, target);
    } else if (key != K_NONE) {
        return key;
    } else if (target == TARGET_MINORS) {
        begin(app, event, move_minors, NULL);
    } else if (target == TARGET_OVERVIEW) {
        action_go_to_cell(app, event.x, event.y);
    } else if (target == TARGET_GAUGE) {
        begin(app, event, move_gauge, NULL);
    } else if (target == TARGET_SCROLLBAR) {
        begin(app, event, move_scrollbar, NULL);
    } else if (target == TARGET_HEADING || target == TARGET_LANES ||
               (target == TARGET_TRAY && app->work.hold.active)) {
        press_chart(app, event, target);
    }
    return K_NONE;
}

static void turn_wheel(App *app, Event event)
{
    Work *work = &app->work;
    bool vertical = event.key == K_UP || event.key == K_DOWN;
    MouseTarget target = mouse_target_at(&app->layout, event.x, event.y);
    if (event.control)
        action_zoom_at(app, event.key == K_UP ? 1 : -1, target == TARGET_OVERVIEW ? event.x : NONE,
                       event.y);
    else if (target == TARGET_MINORS)
        action_next_minor(app, event.key == K_UP || event.key == K_LEFT ? -1 : 1);
    else if (target == TARGET_TRAY && !work->hold.active)
        work->selection.tray_index += event.key == K_UP || event.key == K_LEFT ? -1 : 1;
    else if (vertical && app->layout.chart.rows.shown == app->layout.chart.rows.count)
        action_scroll(app, event.key == K_UP ? K_LEFT : K_RIGHT);
    else
        action_scroll(app, event.key);
    work_clamp_selection(work);
}

static void follow_pointer(App *app)
{
    app->drag.move(app);
    if (app->drag.finish && is_off_target(app))
        message_say(&app->message, ROLE_TEXT, "Let go here to cancel.");
}

static void let_go(App *app)
{
    if (app->drag.finish && is_off_target(app)) {
        app_return_to_copy(app);
        message_say(&app->message, ROLE_TEXT, "The drag is cancelled, and nothing has changed.");
    } else if (app->drag.finish) {
        app->drag.finish(app);
    }
    app->drag = (Drag){0};
}

/* Selects what a right click points at. Where that is no task, it stands for the palette's key. */
static Key open_menu(App *app, Event event)
{
    MouseTarget target = mouse_target_at(&app->layout, event.x, event.y);
    if (app->work.hold.active || !is_seat(target))
        return ':';
    if (target == TARGET_LANES) {
        point_selection(app, event.x, event.y);
    } else {
        /* The tray's tasks are hotspots, which a press selects. No drag follows it here. */
        Key key = press(app, event);
        app->drag = (Drag){0};
        if (key != K_NONE)
            return ':';
    }
    Seat seat;
    if (work_selected_task(&app->work, &seat) == NONE)
        return ':';
    action_open_task_menu(app);
    return K_NONE;
}

Key actions_mouse_handle(App *app, Event event)
{
    Drag *drag = &app->drag;
    drag->x = event.x;
    drag->y = event.y;
    if (event.kind == EVENT_PRESS)
        return press(app, event);
    if (event.kind == EVENT_MENU)
        return open_menu(app, event);
    if (event.kind == EVENT_WHEEL) {
        turn_wheel(app, event);
    } else if (drag->move) {
        follow_pointer(app);
        if (event.kind == EVENT_RELEASE)
            let_go(app);
    }
    return K_NONE;
}

Millis actions_mouse_scroll(App *app)
{
    Drag *drag = &app->drag;
    if (!drag->finish || !board_is_laid_out(&app->layout) || !has_moved(drag))
        return NONE;
    if (mouse_target_at(&app->layout, drag->x, drag->y) == TARGET_MINORS)
        return NONE;
    Viewport *shown = &app->layout.chart.viewport;
    Viewport next = mouse_border_scroll(&app->layout, drag->x, drag->y, app->work.hold.active);
    if (next.scroll == shown->scroll && next.first_row == shown->first_row)
        return NONE;
    if (clock_millis() >= drag->next_scroll) {
        drag->next_scroll = clock_millis() + SCROLL_INTERVAL_MS;
        /* The layout scrolls at once, so that the pointer is read against the new position. */
        *shown = next;
        app->viewport.scroll = next.scroll;
        app->viewport.first_row = next.first_row;
        follow_pointer(app);
    }
    return MAX(drag->next_scroll - clock_millis(), 0);
}
