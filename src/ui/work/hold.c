#include "ui/work/hold.h"

#include "model/edit.h"
#include "ui/app.h"
#include "ui/board/chart.h"

#include <stdlib.h>

void hold_free(Hold *hold)
{
    move_judge_free(&hold->judge);
    free(hold->best);
    *hold = (Hold){0};
}

void hold_release(App *app)
{
    hold_free(&app->hold);
    app_end_preview(app);
}

void hold_rejudge(App *app)
{
    Hold *hold = &app->hold;
    if (!hold->active)
        return;
    move_judge_free(&hold->judge);
    free(hold->best);
    hold->best = NULL;
    hold->judge = move_judge_new(app_design(app)->problem, &app_design(app)->schedule, app->model);
}

static void show_drop(App *app)
{
    const Hold *hold = &app->hold;
    Design design = app_edit(app);
    edit_preview_drop(design.problem, &design.schedule, hold->task, hold->from, hold->to);
    app_preview(app, PREVIEW_HOLD, design, "");
}

bool hold_pick_up(App *app, bool by_mouse)
{
    Seat from;
    int32_t task = selection_task(app, &from);
    if (task == NONE)
        return false;
    app->hold = (Hold){.active = true,
                       .by_mouse = by_mouse,
                       .task = task,
                       .from = from,
                       .to = selection_seat(app)};
    hold_rejudge(app);
    show_drop(app);
    return true;
}

void hold_follow_selection(App *app)
{
    Seat to = selection_seat(app);
    if (!app->hold.active || seat_equal(to, app->hold.to))
        return;
    app->hold.to = to;
    show_drop(app);
}

void hold_next_best(App *app, int32_t step)
{
    Hold *hold = &app->hold;
    if (!hold->best) {
        hold->best = move_list(&hold->judge, hold->task, hold->from, &hold->best_count);
        hold->best_index = step > 0 ? -1 : 0;
    }
    if (hold->best_count == 0) {
        app_say(app, ROLE_WARNING,
                "No other place fits this task. You may still drop it anywhere.");
        return;
    }
    hold->best_index = (hold->best_index + step + hold->best_count) % hold->best_count;
    selection_to_seat(app, hold->best[hold->best_index].to);
    hold_follow_selection(app);
}

Phrase hold_name_move(const Design *design, int32_t task, int32_t other, Seat to)
{
    const Problem *problem = design->problem;
    Phrase name = text_abridged(problem->tasks[task].name);
    if (other != NONE)
        return phrase("Swap %s with %s", name.text, text_abridged(problem->tasks[other].name).text);
    if (to.window == NONE)
        return phrase("Unplace %s", name.text);
    return phrase("Move %s to %s in %s", name.text,
                  text_abridged(problem->clusters[to.cluster].name).text,
                  to.window == design->schedule.window_count ? "a new window"
                                                             : phrase("W%d", to.window + 1).text);
}

static int32_t task_in_the_way(const Design *design, Seat from, Seat to)
{
    if (to.window == NONE || to.window == design->schedule.window_count || seat_equal(from, to))
        return NONE;
    const Window *window = &design->schedule.windows[to.window];
    int32_t occupant = window_occupant(window, to.cluster, to.core);
    return occupant == NONE ? NONE : window->placements[occupant].task;
}

void hold_commit_move(App *app, int32_t task, Seat from, Seat to)
{
    Phrase label =
        hold_name_move(app_design(app), task, task_in_the_way(app_design(app), from, to), to);
    Design design = app_edit(app);
    Seat seat =
        seat_equal(from, to) ? to : edit_drop(design.problem, &design.schedule, task, from, to);
    hold_release(app);
    app_commit(app, design, "%s", label.text);
    if (seat.window == NONE)
        selection_to_task(app, task);
    else
        selection_to_seat(app, seat);
}

void hold_drop(App *app)
{
    bool by_mouse = app->hold.by_mouse;
    hold_commit_move(app, app->hold.task, app->hold.from, app->hold.to);
    /* The chart stays where the pointer left it. */
    app->selection.wants_view &= !by_mouse;
}

void hold_cancel(App *app)
{
    int32_t task = app->hold.active ? app->hold.task : NONE;
    hold_release(app);
    app->drag = (Drag){0};
    if (task != NONE)
        selection_to_task(app, task);
}

/* One that the working copy does not have, if there is any; unplaced tasks are in plain sight. */
static const Violation *telling_violation(const App *app)
{
    const Violations *after = &app->preview.figures.violations;
    const Violation *first = NULL;
    for (int32_t i = 0; i < after->count && after->items[i].rule != RULE_TASK_UNPLACED; i++) {
        const Violation *violation = &after->items[i];
        if (violation->task != NONE && (violation->seat.window == app->hold.to.window ||
                                        violation->seat.window == app->hold.from.window))
            return violation;
        first = first ? first : violation;
    }
    return first;
}

void hold_describe(const App *app, Pen *pen)
{
    const Hold *hold = &app->hold;
    const Design *design = app_design(app);
    const Violation *violation = telling_violation(app);
    if (seat_equal(hold->from, hold->to)) {
        pen_format(pen, ROLE_STRONG, "Holding %s. ",
                   text_abridged(design->problem->tasks[hold->task].name).text);
        pen_format(pen, ROLE_TEXT, "A drop there: ▼▲ changes %s by so many W, ✗ does not fit.",
                   power_model_label(app->model));
        return;
    }
    if (hold->best && hold->best_index >= 0 && hold->best_count > 0 &&
        seat_equal(hold->best[hold->best_index].to, hold->to))
        pen_format(pen, ROLE_ACCENT, "%d/%d ", hold->best_index + 1, hold->best_count);
    int32_t other = task_in_the_way(design, hold->from, hold->to);
    Phrase move = hold_name_move(design, hold->task, other, hold->to);
    bool unplaces = move_unplaces(&app->figures, &app->preview.figures);
    double watts = move_watts(&app->figures, &app->preview.figures, app->model);
    Phrase change = chart_change(watts);
    Duration growth = app->preview.figures.used - app->figures.used;
    Phrase outcome = phrase("✓ fits, %s", duration_change(growth).text);
    if (violation && violation->rule == RULE_FRAME_OVERRUN)
        outcome = phrase("✗ would overrun the frame by %s", duration_text(violation->amount).text);
    else if (violation)
        outcome = phrase(
            "✗ %s",
            violation_message(design->problem, &app->preview.design.schedule, violation).text);
    else if (unplaces)
        outcome =
            phrase("✗ %s would not run",
                   other == NONE ? "it" : text_abridged(design->problem->tasks[other].name).text);
    Pen name = *pen;
    name.end = MAX(pen->x + 12, pen->end - text_width(outcome.text) - 12);
    pen_text(&name, ROLE_STRONG, move.text);
    pen->x = name.x;
    pen_format(pen, chart_change_role(watts), change.text[0] ? "  %s W  " : "  %s", change.text);
    pen_text(pen, violation || unplaces ? ROLE_BAD : ROLE_GOOD, outcome.text);
}

void hold_toggle(App *app, int32_t unused)
{
    (void)unused;
    mouse_abandon(app);
    if (app->hold.active)
        hold_drop(app);
    else if (app->preview.kind != PREVIEW_NONE)
        app_say(app, ROLE_WARNING, PREVIEW_NOTICE);
    else if (!hold_pick_up(app, false))
        app_say(app, ROLE_WARNING, "No task is here. Tab goes to the next one.");
}

void hold_unplace(App *app, int32_t unused)
{
    (void)unused;
    Seat from;
    int32_t task = selection_task(app, &from);
    if (task == NONE || from.window == NONE)
        app_say(app, ROLE_WARNING, "Select a task in the chart first.");
    else
        hold_commit_move(app, task, from, NO_SEAT);
}
