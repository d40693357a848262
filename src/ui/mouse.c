#include "ui/mouse.h"

#include "base/clock.h"
#include "ui/app.h"
#include "ui/window_edits.h"

#include <math.h>

enum { SCROLL_INTERVAL_MS = 60, SCROLL_CELLS = 4 };

static void point_selection(App *app, int32_t x, int32_t y)
{
    const Layout *layout = &app->layout;
    app->selection.window = layout_window_at(layout, x);
    app->selection.row = y >= app->regions.tray.y ? layout->row_count : layout_row_at(layout, y);
    selection_settle(app);
}

static bool is_on_seat(const App *app, int32_t x, int32_t y)
{
    return rect_contains(app->layout.lanes, x, y) || rect_contains(app->regions.tray, x, y);
}

/* Where letting go cancels. A task needs a seat; a window needs only a column of the chart. */
static bool is_off_target(const App *app)
{
    const Drag *drag = &app->drag;
    if (app->hold.active)
        return !is_on_seat(app, drag->x, drag->y);
    return drag->y < app->regions.chart.y || drag->y > app->regions.tray.y;
}

static void move_task(App *app)
{
    const Drag *drag = &app->drag;
    bool moved = drag->x != drag->start_x || drag->y != drag->start_y;
    if (!app->hold.active && !(moved && hold_pick_up(app, true)))
        return;
    app->message.message[0] = '\0';
    if (is_off_target(app)) {
        /* The task waits where it came from, while the cursor stays in sight of the pointer. */
        app->selection.window = drag->window;
        app->selection.row = drag->row;
        hold_follow_selection(app);
        app->selection.window = layout_window_at(&app->layout, drag->x);
    } else {
        point_selection(app, drag->x, drag->y);
        hold_follow_selection(app);
    }
}

static void finish_task(App *app)
{
    if (app->hold.active)
        hold_drop(app);
}

static Duration dragged_length(const App *app)
{
    const Drag *drag = &app->drag;
    const Design *design = app_design(app);
    Duration length = design->schedule.windows[drag->window].length;
    int32_t cells = drag->x - drag->start_x + app->viewport.scroll - drag->start_scroll;
    double wanted = fmin((double)length + cells / drag->scale, DURATION_LIMIT);
    return cells == 0 || is_off_target(app)
               ? length
               : window_edits_legal_length(design, drag->window, llround(wanted));
}

static void move_edge(App *app)
{
    Design design = app_edit(app);
    design.schedule.windows[app->drag.window].length = dragged_length(app);
    app_preview(app, PREVIEW_HOLD, design, "");
    app_say(app, ROLE_TEXT, "W%d: %s. It stops at what its tasks need.", app->drag.window + 1,
            duration_text(dragged_length(app)).text);
}

static void finish_edge(App *app)
{
    Duration length = dragged_length(app);
    app_end_preview(app);
    window_edits_set_length(app, app->drag.window, length);
}

static int32_t dragged_position(const App *app)
{
    if (is_off_target(app))
        return app->drag.window;
    return MIN(layout_window_at(&app->layout, app->drag.x),
               app_design(app)->schedule.window_count - 1);
}

static void move_heading(App *app)
{
    app->selection.window = dragged_position(app);
    app_say(app, ROLE_TEXT, "Let go to make W%d number %d.", app->drag.window + 1,
            dragged_position(app) + 1);
}

static void finish_heading(App *app)
{
    app->message.message[0] = '\0';
    window_edits_reorder(app, app->drag.window, dragged_position(app));
}

static void move_gauge(App *app)
{
    Rect gauge = app->regions.gauge_cells;
    double share = (double)(app->drag.x - gauge.x) / MAX(gauge.width, 1);
    app->viewport.scroll = (int32_t)(share * app->layout.width) - app->layout.lanes.width / 2;
}

static void move_scrollbar(App *app)
{
    const Layout *layout = &app->layout;
    app->viewport.first_row =
        (app->drag.y - layout->lanes.y) * layout->row_count / MAX(layout->lanes.height - 1, 1) -
        layout->shown_rows / 2;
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
                       .window = layout_window_at(&app->layout, event.x),
                       .row = app->selection.row,
                       .scale = app->layout.viewport.scale,
                       .scrolls = finish != NULL};
    if (!finish)
        move(app);
}

static void press_chart(App *app, Event event)
{
    const Layout *layout = &app->layout;
    bool on_heading = event.y < layout->lanes.y;
    if (app->hold.active && !is_on_seat(app, event.x, event.y))
        return;
    point_selection(app, event.x, on_heading ? layout->lanes.y : event.y);
    if (app->hold.active) {
        hold_follow_selection(app);
        hold_drop(app);
    } else if (app->preview.kind != PREVIEW_NONE) {
        app_say(app, ROLE_WARNING, PREVIEW_NOTICE);
    } else if (layout_edge_at(layout, event.x) != NONE) {
        begin(app, event, move_edge, finish_edge);
        app->drag.holds_scale = true;
    } else if (on_heading && selection_window(app) != NONE) {
        begin(app, event, move_heading, finish_heading);
    } else if (selection_task(app, NULL) != NONE) {
        begin(app, event, move_task, finish_task);
    }
}

static void press(App *app, Event event)
{
    const Layout *layout = &app->layout;
    Key key = canvas_key_at(&app->canvas, event.x, event.y);
    Rect lanes = layout->lanes;
    if (key >= K_TRAY && key < K_ITEM) {
        app->selection.tray_index = key - K_TRAY;
        press_chart(app, event);
    } else if (key != K_NONE) {
        app_press(app, key);
    } else if (rect_contains(app->regions.gauge, event.x, event.y)) {
        begin(app, event, move_gauge, NULL);
    } else if (rect_contains((Rect){lanes.x + lanes.width, lanes.y, 1, lanes.height}, event.x,
                             event.y)) {
        begin(app, event, move_scrollbar, NULL);
    } else if (rect_contains((Rect){lanes.x, layout->heading.y, lanes.width, lanes.height + 1},
                             event.x, event.y) ||
               (app->hold.active && rect_contains(app->regions.tray, event.x, event.y))) {
        press_chart(app, event);
    }
}

static void turn_wheel(App *app, Event event)
{
    bool vertical = event.key == K_UP || event.key == K_DOWN;
    if (event.control)
        selection_zoom(app, event.key == K_UP ? 1 : -1);
    else if (rect_contains(app->regions.tray, event.x, event.y) && !app->hold.active)
        app->selection.tray_index += event.key == K_UP || event.key == K_LEFT ? -1 : 1;
    else if (vertical && app->layout.shown_rows == app->layout.row_count)
        selection_scroll(app, event.key == K_UP ? K_LEFT : K_RIGHT);
    else
        selection_scroll(app, event.key);
    selection_settle(app);
}

static void follow_pointer(App *app)
{
    app->drag.move(app);
    if (app->drag.finish && is_off_target(app))
        app_say(app, ROLE_TEXT, "Let go here to cancel.");
}

static void let_go(App *app)
{
    if (app->drag.finish && is_off_target(app)) {
        hold_cancel(app);
        app_say(app, ROLE_TEXT, "The drag is cancelled, and nothing has changed.");
    } else if (app->drag.finish) {
        app->drag.finish(app);
    }
    app->drag = (Drag){0};
}

void mouse_abandon(App *app)
{
    if (app->drag.move == move_edge)
        app_end_preview(app);
    app->drag = (Drag){0};
}

void mouse_handle(App *app, Event event)
{
    Drag *drag = &app->drag;
    /* A release outside the terminal may never arrive; the next press ends that drag. */
    if (drag->move && (event.kind == EVENT_PRESS || event.kind == EVENT_MENU)) {
        hold_cancel(app);
        app_draw(app, app->canvas.width, app->canvas.height);
    }
    drag->x = event.x;
    drag->y = event.y;
    if (event.kind == EVENT_PRESS) {
        press(app, event);
    } else if (event.kind == EVENT_MENU) {
        if (!app->hold.active && rect_contains(app->layout.lanes, event.x, event.y))
            point_selection(app, event.x, event.y);
        app_press(app, ':');
    } else if (event.kind == EVENT_WHEEL) {
        turn_wheel(app, event);
    } else if (drag->move) {
        follow_pointer(app);
        if (event.kind == EVENT_RELEASE)
            let_go(app);
    }
}

Millis mouse_work(App *app)
{
    Drag *drag = &app->drag;
    Layout *layout = &app->layout;
    if (!drag->scrolls || !layout->edges || (drag->x == drag->start_x && drag->y == drag->start_y))
        return NONE;
    Rect lanes = layout->lanes;
    int32_t across = (drag->x >= lanes.x + lanes.width - 1) - (drag->x <= lanes.x);
    int32_t down =
        (drag->y >= lanes.y + lanes.height && drag->y < app->regions.tray.y) - (drag->y < lanes.y);
    Viewport next = layout->viewport;
    next.scroll = CLAMP(next.scroll + across * SCROLL_CELLS, 0, layout->width - lanes.width);
    next.first_row = CLAMP(next.first_row + (app->hold.active ? down : 0), 0,
                           layout->row_count - layout->shown_rows);
    if (next.scroll == layout->viewport.scroll && next.first_row == layout->viewport.first_row)
        return NONE;
    if (clock_millis() >= drag->next_scroll) {
        drag->next_scroll = clock_millis() + SCROLL_INTERVAL_MS;
        layout->viewport = next;
        app->viewport.scroll = next.scroll;
        app->viewport.first_row = next.first_row;
        follow_pointer(app);
    }
    return MAX(drag->next_scroll - clock_millis(), 0);
}
