/* Actions that move and pin tasks, and undo. A held task goes wherever the selection goes, and the
 * board previews the schedule as it would be after the drop. */
#include "model/edit.h"
#include "ui/action_handlers.h"
#include "ui/board/notation.h"

bool action_pick_up(App *app, bool by_mouse)
{
    Work *work = &app->work;
    Seat from;
    int32_t task = work_selected_task(work, &from);
    if (task == NONE || work_design(work)->foreign)
        return false;
    work->hold = hold_new(work_design(work), work->model, task, from);
    work->hold.by_mouse = by_mouse;
    work->selection.wants_view |= work->wants_overview;
    work->wants_overview = false;
    work_aim(work, work_selected_seat(work));
    return true;
}

void action_carry(App *app)
{
    Work *work = &app->work;
    if (work->hold.active)
        work_aim(work, work_selected_seat(work));
}

void action_drop(App *app)
{
    Work *work = &app->work;
    bool by_mouse = work->hold.by_mouse;
    work_move_task(work, work->hold.task, work->hold.from, work->hold.to, &app->message);
    /* The chart stays where the pointer left it. */
    work->selection.wants_view &= !by_mouse;
}

void action_hold(App *app, int32_t unused)
{
    (void)unused;
    app_abandon_drag(app);
    if (app->work.hold.active)
        action_drop(app);
    else if (app->work.preview.kind != PREVIEW_NONE)
        message_say(&app->message, ROLE_WARNING, PREVIEW_NOTICE);
    else if (work_design(&app->work)->foreign)
        message_say(&app->message, ROLE_WARNING, FOREIGN_NOTICE);
    else if (!action_pick_up(app, false))
        message_say(&app->message, ROLE_WARNING, "No task is here. Tab goes to the next one.");
}

void action_cancel(App *app, int32_t unused)
{
    (void)unused;
    Work *work = &app->work;
    if (work->preview.kind == PREVIEW_NONE) {
        if (!work->hold.active && !work->wants_overview && !work->explains_power)
            alternatives_unstack(&work->alternatives);
        work->selection.wants_view |= work->wants_overview;
        work->explains_power = work->wants_overview = false;
    }
    app_return_to_copy(app);
}

void action_unplace(App *app, int32_t unused)
{
    (void)unused;
    Seat from;
    int32_t task = work_selected_task(&app->work, &from);
    if (task == NONE || from.window == NONE)
        message_say(&app->message, ROLE_WARNING, "Select a task in the chart first.");
    else
        work_move_task(&app->work, task, from, NO_SEAT, &app->message);
}

void action_pin(App *app, int32_t parts)
{
    Work *work = &app->work;
    Seat seat;
    int32_t task = work_selected_task(work, &seat);
    Pin was = task == NONE ? (Pin){NONE, NONE} : work_design(work)->schedule.pins[task];
    bool unpin = ((parts & PIN_CLUSTER) && was.cluster != NONE) ||
                 ((parts & PIN_WINDOW) && was.window != NONE);
    if (task == NONE || (seat.window == NONE && !unpin)) {
        message_say(&app->message, ROLE_WARNING,
                    "Select a task in the chart first: a pin keeps it where it is.");
        return;
    }
    Design design = working_copy_draft(&work->copy);
    Pin *pin = &design.schedule.pins[task];
    if (parts & PIN_CLUSTER)
        pin->cluster = unpin ? NONE : seat.cluster;
    if ((parts & PIN_WINDOW) && unpin)
        pin->window = NONE;
    else if (parts & PIN_WINDOW)
        edit_pin_window(&design.schedule, task, seat.window);
    Phrase name = text_abridged(design.problem->tasks[task].name);
    Phrase where = notation_pin_text(design.problem, *pin);
    if (where.text[0])
        working_copy_commit(&work->copy, &app->message, design, "Pin %s to %s", name.text,
                            where.text);
    else
        working_copy_commit(&work->copy, &app->message, design, "Unpin %s", name.text);
    if (!unpin && problem_has_periods(work_design(work)->problem))
        message_say(&app->message, ROLE_TEXT,
                    "%s is pinned to %s. A pin holds only its cluster and which pinned tasks share "
                    "its window: a solver may change its slices and phase.",
                    name.text, where.text);
}

void action_undo(App *app, int32_t step)
{
    WorkingCopy *copy = &app->work.copy;
    const char *label = step < 0 ? working_copy_undo(copy) : working_copy_redo(copy);
    if (label)
        message_say(&app->message, ROLE_TEXT, "%s: %s.", step < 0 ? "Undone" : "Redone", label);
    else
        message_say(&app->message, ROLE_WARNING, "There is nothing to %s.",
                    step < 0 ? "undo" : "redo");
}
