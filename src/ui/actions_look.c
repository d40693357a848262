/* Actions that change what is selected and how it is shown, but not the design. */
#include "ui/action_handlers.h"
#include "ui/views/power_advice.h"

#include <stdlib.h>

static int32_t navigate(const App *app, int32_t index, int32_t last, int32_t key)
{
    const Layout *chart = &app->layout.chart;
    int32_t page = board_is_laid_out(&app->layout)
                       ? layout_index_at(chart, INT16_MAX) - layout_index_at(chart, 0)
                       : 1;
    if (key == K_LEFT || key == K_RIGHT)
        return CLAMP(index + (key == K_LEFT ? -1 : 1), 0, last);
    return MAX(0, view_navigate(index, last + 1, MAX(page, 1), key));
}

/* Returns the place of the shown minor frame to which the key leads. */
static int32_t place_across(const App *app, int32_t key)
{
    const Work *work = &app->work;
    const Design *design = work_selectable(work);
    int32_t now = work->selection.window;
    int32_t count;
    Place *places = places_of(design->problem, &design->schedule, work->selection.minor, &count);
    int32_t index = places_find(places, count, now);
    /* A held task may be in a window that only it brings here, which lies before that index. */
    bool between = places[index].window != now;
    int32_t next = between && key == K_RIGHT     ? places[index].window
                   : index == 0 && key == K_LEFT ? now
                                                 : places[navigate(app, index, count, key)].window;
    free(places);
    if (!work->hold.active || work->hold.from.window == NONE || (key != K_LEFT && key != K_RIGHT))
        return next;
    /* The arrows stop at the task's own window, whether that runs in this minor frame or not. */
    int32_t step = key == K_LEFT ? -1 : 1;
    int32_t to_own = step * (places_rank(work->hold.from.window) - places_rank(now));
    int32_t to_next = step * (places_rank(next) - places_rank(now));
    return to_own > 0 && (to_own < to_next || next == now) ? work->hold.from.window : next;
}

void action_select(App *app, int32_t key)
{
    Work *work = &app->work;
    Selection *selection = &work->selection;
    bool vertical = key == K_UP || key == K_DOWN;
    if (work_tray_is_selected(work) && !work->hold.active && !vertical)
        selection->tray_index =
            navigate(app, selection->tray_index, work_shown(work)->tray_count - 1, key);
    else if (work_shows_overview(work) && !work->hold.active)
        action_select_run(app, key);
    else if (vertical)
        selection->row = CLAMP(selection->row + (key == K_UP ? -1 : 1), 0,
                               problem_core_count(work_shown(work)->design->problem));
    else
        selection->window = place_across(app, key);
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
        const Problem *problem = work_design(work)->problem;
        Selection *selection = &work->selection;
        Cycle cycle = placement_cycle(problem, seat_placement(place, work->hold.task));
        selection->window = place.window;
        selection->row = problem_core_row(problem, place.cluster, place.core);
        work_show_minor(work, cycle_has(cycle, selection->minor) ? selection->minor : cycle.phase);
    } else {
        message_say(&app->message, ROLE_WARNING,
                    "No other place fits this task. You may still drop it anywhere.");
    }
}

void action_toggle_why(App *app, int32_t unused)
{
    (void)unused;
    if (!app->work.explains_power && work_power_is_unknown(&app->work)) {
        app_return_to_copy(app);
        power_advice_open(&app->context);
    } else {
        app->work.explains_power = !app->work.explains_power;
    }
}

void action_next_model(App *app, int32_t unused)
{
    (void)unused;
    Work *work = &app->work;
    work->model = (work->model + 1) % MODEL_COUNT;
    hold_set_model(&work->hold, work_design(work), work->model);
    static const char *const gists[MODEL_COUNT] = {[MODEL_SM] = "sum-max, best for comparing",
                                                   [MODEL_LR] = "a linear regression",
                                                   [MODEL_LR_UB] = "an upper bound on LR",
                                                   [MODEL_ISM] = "the best estimate to quote"};
    message_say(&app->message, ROLE_TEXT, "The strip, guidance and solvers now use %s: %s.",
                power_model_label(work->model), gists[work->model]);
}
