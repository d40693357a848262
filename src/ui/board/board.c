#include "ui/board/board.h"

#include "ui/actions.h"
#include "ui/board/chart.h"
#include "ui/board/panels.h"

enum {
    LEAST_DOCK = 6,
    ROOMY_DOCK = 11, /* what the panels keep before the chart's rows grow */
    WIDE = 130,
    WHY_ROWS = 10,
};

/* The topmost view that sits in the dock. */
static const View *docked_view(const App *app)
{
    for (int32_t i = app->view_count - 1; i >= 0; i--)
        if (!app->views[i]->closed && app->views[i]->dock_rows > 0)
            return app->views[i];
    return NULL;
}

static int32_t least_dock(const App *app, Rect screen)
{
    const View *docked = docked_view(app);
    if (docked)
        return MIN(docked->dock_rows, screen.height / 2);
    if (app->explains_power)
        return MIN(WHY_ROWS, screen.height / 2);
    if (app->progress)
        return MIN(panel_lesson(app, NULL, screen), screen.height * 2 / 3);
    return app->alternatives.stacked.problem ? 0 : MIN(LEAST_DOCK, screen.height / 3);
}

static Regions divide(const App *app, Rect screen)
{
    const Problem *problem = app_design(app)->problem;
    Regions regions = {.header = rect_take_top(&screen, 2),
                       .hints = rect_take_bottom(&screen, 1),
                       .row_height = 1,
                       .strip_height = 1};
    regions.message = rect_take_bottom(&screen, 1);
    int32_t charts = app->alternatives.stacked.problem ? 2 : 1;
    /* The gauge, the tray, and the lower chart's caption. */
    int32_t others = 1 + charts;
    int32_t roomy = screen.height - others - ROOMY_DOCK - (app->progress ? LEAST_DOCK : 0);
    if (charts * layout_height(problem, 3, 3) + WHY_ROWS / 2 <= roomy)
        regions.row_height = regions.strip_height = 3;
    else if (charts * layout_height(problem, 1, 3) <= roomy)
        regions.strip_height = 3;
    int32_t height = MIN(layout_height(problem, regions.row_height, regions.strip_height),
                         (screen.height - others - least_dock(app, screen)) / charts);
    regions.chart = rect_take_top(&screen, height);
    regions.gauge = rect_take_top(&screen, 1);
    regions.tray = rect_take_top(&screen, 1);
    regions.stacked = rect_take_top(&screen, charts == 2 ? height + 1 : 0);
    /* A long message takes a second row from the dock, so the chart stays where it is. */
    if (canvas_paragraph(NULL, rect_inset(screen, 1, 0), ROLE_TEXT, app->message.message) > 1 &&
        screen.height > (app->progress ? panel_lesson(app, NULL, screen) : 0)) {
        regions.message.y = rect_take_bottom(&screen, 1).y;
        regions.message.height++;
    }
    regions.dock = screen;
    return regions;
}

static Layout lay_out(const App *app, const Design *design, Viewport viewport, Rect area)
{
    return layout_chart(design->problem, &design->schedule, viewport, area, app->regions.row_height,
                        app->regions.strip_height);
}

static void place_chart(App *app)
{
    const Design *design =
        app->hold.active && app->hold.by_mouse ? app_design(app) : app_shown(app);
    Viewport wanted = app->viewport;
    if (app->drag.holds_scale)
        wanted.scale = app->drag.scale;
    Layout *layout = &app->layout;
    *layout = lay_out(app, design, wanted, app->regions.chart);
    if (app->selection.wants_view)
        layout->viewport = layout_reveal(layout, app->selection.window,
                                         selection_in_tray(app) ? NONE : app->selection.row);
    app->selection.wants_view = false;
    app->viewport.scroll = layout->viewport.scroll;
    app->viewport.first_row = layout->viewport.first_row;
}

static void draw_chart(App *app, Canvas *canvas)
{
    const Design *shown = app_shown(app);
    Hold *hold = &app->hold;
    InHand in_hand = {hold->task, hold->from, hold->to, &hold->judge, hold->by_mouse};
    Scene scene = {shown->problem,
                   &shown->schedule,
                   &app_shown_figures(app)->violations,
                   app->model,
                   .moved =
                       app->preview.moved ? app->preview.moved : app->alternatives.stacked_moved,
                   .without_colour = app_lacks_colour(app),
                   .selection = selection_seat(app),
                   .in_hand = hold->active ? &in_hand : NULL};
    chart_draw(canvas, &scene, &app->layout);
    app->regions.gauge_cells = chart_draw_gauge(canvas, app->regions.gauge, &scene, &app->layout);
}

static void draw_stacked(const App *app, Canvas *canvas)
{
    const Alternatives *alternatives = &app->alternatives;
    const Design *design = &alternatives->stacked;
    const Figures *figures = &alternatives->stacked_figures;
    Rect area = app->regions.stacked;
    Phrase title = phrase(
        "%s  %s  %s %s  %s  * %d moved",
        text_abridged(alternatives->items[alternatives->current].name).text,
        figures_feasible(figures) ? "✓" : "✗ infeasible",
        objective_describe(design->problem, (Objective)app->model, figures->above_idle[app->model])
            .text,
        chart_change(move_watts(&app->figures, figures, app->model)).text,
        duration_text(figures->used).text, alternatives->stacked_moved_count);
    canvas_section(canvas, rect_take_top(&area, 1), title.text);
    Layout layout = lay_out(app, design, app->layout.viewport, area);
    int32_t task = selection_task(app, NULL);
    Scene scene = {design->problem,
                   &design->schedule,
                   &figures->violations,
                   app->model,
                   .moved = alternatives->stacked_moved,
                   .without_colour = app_lacks_colour(app),
                   .selection = task == NONE ? NO_SEAT : schedule_seat(&design->schedule, task)};
    chart_draw(canvas, &scene, &layout);
    layout_free(&layout);
}

static void draw_panels(App *app, Canvas *canvas, Rect dock)
{
    Rect left = rect_take_left(&dock, dock.width >= 70 ? CLAMP(dock.width * 2 / 5, 38, 56) : 0);
    rect_take_left(&dock, left.width > 0);
    app->regions.shows_task = left.width > 0 && left.height >= 4;
    if (left.width > 0)
        panel_inspector(app, canvas, left);
    Rect solver = dock;
    if (dock.width >= WIDE * 3 / 5 && app->proposal.active) {
        solver = rect_take_left(&dock, dock.width / 2);
        rect_take_left(&dock, 1);
    } else if (app->proposal.active) {
        solver = rect_take_top(&dock, panel_solver(app, NULL, dock));
    }
    if (app->proposal.active)
        panel_solver(app, canvas, solver);
    if (dock.height > 1)
        panel_checks(app, canvas, dock);
}

static void draw_dock(App *app, Canvas *canvas)
{
    Rect dock = app->regions.dock;
    int32_t why_rows = CLAMP(problem_core_count(app_design(app)->problem) + 4, 8, 2 * WHY_ROWS);
    if (app->progress &&
        !(app->explains_power && dock.height < panel_lesson(app, NULL, dock) + WHY_ROWS))
        panel_lesson(app, canvas, rect_take_top(&dock, panel_lesson(app, NULL, dock)));
    if (dock.height >= why_rows + LEAST_DOCK && !app->progress)
        panel_why(app, canvas, rect_take_bottom(&dock, MAX(why_rows, dock.height - WHY_ROWS)));
    else if (app->explains_power)
        panel_why(app, canvas, rect_take_bottom(&dock, dock.height));
    if (dock.height >= 3)
        draw_panels(app, canvas, dock);
}

void board_draw(App *app, Canvas *canvas)
{
    app->regions = divide(app, (Rect){0, 0, canvas->width, canvas->height});
    place_chart(app);
    panel_header(app, canvas, app->regions.header);
    draw_chart(app, canvas);
    panel_tray(app, canvas, app->regions.tray);
    if (app->alternatives.stacked.problem)
        draw_stacked(app, canvas);
    if (!docked_view(app))
        draw_dock(app, canvas);
    if (app->regions.message.height > 1)
        canvas_paragraph(canvas, rect_inset(app->regions.message, 1, 0), app->message_role,
                         app->message.message);
    else
        panel_message(app, canvas, app->regions.message);
    if (!app_top_view(app))
        panel_hints(app, canvas, app->regions.hints);
}

void board_key(App *app, Key key)
{
    const Action *action = action_for_key(key);
    if (key >= K_ITEM) {
        if (!app->hold.active)
            check_jump(app, key - K_ITEM);
    } else if (action) {
        action_run(app, action);
    } else if (key_is_character(key) && key < 0x7F) {
        app_say(app, ROLE_DIM, "%s does nothing. ? lists the keys, and : searches the commands.",
                key_label(key).text);
    }
}
