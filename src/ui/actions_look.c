/* Actions that change what is selected and how it is shown, but not the design. */
#include "ui/action_handlers.h"

#include <math.h>

#define ZOOM_STEP 1.5
/* In columns for each step of Duration. */
#define CLOSEST_SCALE (20.0 / MILLISECOND)

void action_select(App *app, int32_t key)
{
    Work *work = &app->work;
    Selection *selection = &work->selection;
    const Design *design = work_selectable(work);
    const Layout *chart = &app->layout.chart;
    bool along_tray = work_tray_is_selected(work) && !work->hold.active;
    int32_t *across = along_tray ? &selection->tray_index : &selection->window;
    int32_t last = along_tray ? work_shown(work)->tray_count - 1 : design->schedule.window_count;
    int32_t page = board_is_laid_out(&app->layout)
                       ? layout_window_at(chart, INT16_MAX) - layout_window_at(chart, 0)
                       : 1;
    if (key == K_UP || key == K_DOWN)
        selection->row =
            CLAMP(selection->row + (key == K_UP ? -1 : 1), 0, problem_core_count(design->problem));
    else if (key == K_LEFT || key == K_RIGHT)
        *across = CLAMP(*across + (key == K_LEFT ? -1 : 1), 0, last);
    else
        *across = MAX(0, view_navigate(*across, last + 1, MAX(page, 1), key));
    selection->wants_view = true;
    action_carry(app);
}

void action_next_task(App *app, int32_t step)
{
    Work *work = &app->work;
    Seat place;
    if (!work->hold.active) {
        selection_next_task(&work->selection, work_shown(work), step);
    } else if (hold_next_best(&work->hold, step, &place)) {
        work_select_seat(work, place);
        action_carry(app);
    } else {
        message_say(&app->message, ROLE_WARNING,
                    "No other place fits this task. You may still drop it anywhere.");
    }
}

void action_scroll(App *app, int32_t key)
{
    Viewport *viewport = &app->viewport;
    if (key == K_UP || key == K_DOWN)
        viewport->first_row += key == K_UP ? -1 : 1;
    else
        viewport->scroll += (key == K_LEFT ? -1 : 1) * MAX(app->layout.chart.lanes.width / 8, 1);
}

void action_zoom(App *app, int32_t direction)
{
    const Layout *layout = &app->layout.chart;
    if (!board_is_laid_out(&app->layout))
        return;
    double old = app->viewport.scale > 0 ? app->viewport.scale : layout->viewport.scale;
    double scale =
        direction == 0 ? 0 : fmin(old * pow(ZOOM_STEP, direction), fmax(CLOSEST_SCALE, old));
    bool whole = scale <= layout->fitting_scale * 1.01;
    /* Where the fitting scale is the default, a scale of 0 keeps fitting as the schedule changes.
     */
    app->viewport.scale = !whole ? scale : layout->fits_legibly ? 0 : layout->fitting_scale;
    double anchor = layout->edges[MIN(app->work.selection.window, layout->window_count)];
    app->viewport.scroll = whole ? 0
                                 : (int32_t)(anchor * scale / layout->viewport.scale -
                                             (anchor - layout->viewport.scroll));
    app->work.selection.wants_view = true;
}

void action_toggle_why(App *app, int32_t unused)
{
    (void)unused;
    app->work.explains_power = !app->work.explains_power;
}

void action_next_model(App *app, int32_t unused)
{
    (void)unused;
    Work *work = &app->work;
    work->model = (work->model + 1) % MODEL_COUNT;
    hold_set_model(&work->hold, work_design(work), work->model);
    message_say(&app->message, ROLE_TEXT, "The strip, the guidance and the solvers now use %s.",
                power_model_label(work->model));
}
