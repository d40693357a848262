/* Actions that change the minor frame on the screen, and the slices of a task. */
#include "model/timing.h"
#include "ui/action_handlers.h"
#include "ui/widgets/form.h"

static bool has_minor_frames(App *app)
{
    bool periods = problem_has_periods(work_shown(&app->work)->design->problem);
    if (!periods)
        message_say(&app->message, ROLE_WARNING,
                    "There is only one minor frame. e gives a task a shorter period.");
    return periods;
}

void action_next_minor(App *app, int32_t step)
{
    Work *work = &app->work;
    int32_t count = work_shown(work)->design->problem->minor_count;
    if (!has_minor_frames(app))
        return;
    /* Of all drags, only that of a task makes sense in another minor frame. */
    if (!work->hold.active)
        app_abandon_drag(app);
    work_show_minor(work, (work->selection.minor + step + count) % count);
}

static bool apply_minor(Form *form, ViewContext *context, Error *error)
{
    int64_t number;
    if (!form_integer(form, 0, 1, work_shown(context->work)->design->problem->minor_count, &number,
                      error))
        return false;
    work_show_minor(context->work, (int32_t)number - 1);
    return true;
}

void action_ask_minor(App *app, int32_t unused)
{
    (void)unused;
    if (!has_minor_frames(app))
        return;
    Form *form = form_open(&app->views, "Go to a minor frame", apply_minor);
    form_add_number(
        form, phrase("Number, 1 to %d", work_shown(&app->work)->design->problem->minor_count).text,
        app->work.selection.minor + 1, NULL);
}

/* Returns NONE, and says why, if the task cannot have more or fewer slices than it has. */
static int32_t next_slices(App *app, int32_t task, int32_t slices, int32_t step)
{
    const Problem *problem = work_design(&app->work)->problem;
    Phrase name = text_abridged(problem->tasks[task].name);
    int32_t next = timing_next_slices(problem, task, slices, step);
    if (next == NONE && step < 0)
        message_say(&app->message, ROLE_WARNING, "%s is in one piece already.", name.text);
    else if (next == NONE)
        message_say(&app->message, ROLE_WARNING,
                    "%s runs in every minor frame already. E sets a shorter minor frame.",
                    name.text);
    else if (step > 0 && !timing_allows_slices(problem, task, next))
        message_say(&app->message, ROLE_WARNING,
                    "%s is limited to %s. Press e and raise its limit to %d.", name.text,
                    text_counted(problem->tasks[task].max_slices, "slice").text, next);
    else
        return next;
    return NONE;
}

static void explain_slices_in_tray(App *app, int32_t task)
{
    const Problem *problem = work_design(&app->work)->problem;
    Phrase name = text_abridged(problem->tasks[task].name);
    int32_t needed = NONE;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        int32_t fewest =
            problem_allows(problem, task, k) ? timing_fewest_slices(problem, task, k) : NONE;
        if (fewest != NONE && (needed == NONE || fewest < needed))
            needed = fewest;
    }
    if (needed != NONE && !timing_allows_slices(problem, task, needed))
        message_say(&app->message, ROLE_WARNING,
                    "%s needs %d slices to fit a minor frame. Press e and raise its limit to %d, "
                    "then drop it in the chart.",
                    name.text, needed, needed);
    else
        message_say(&app->message, ROLE_WARNING,
                    "Drop %s in the chart first. It takes the fewest slices that fit a minor "
                    "frame, as far as its limit allows.",
                    name.text);
}

/* The task keeps its core if it can, and displaces no other task. */
static void slice_in_place(App *app, int32_t task, Seat from, int32_t slices)
{
    Work *work = &app->work;
    const Schedule *schedule = &work_design(work)->schedule;
    const Problem *problem = work_design(work)->problem;
    Phrase name = text_abridged(problem->tasks[task].name);
    Seat to = edit_make_way(problem, schedule, task,
                            edit_resliced(problem, task, from, slices, work->selection.minor));
    if (to.window != from.window && schedule->pins[task].window != NONE) {
        message_say(&app->message, ROLE_WARNING,
                    "%s is pinned to W%d, which has no free core for %s. p unpins it.", name.text,
                    from.window + 1, text_counted(slices, "slice").text);
        return;
    }
    Design design = working_copy_draft(&work->copy);
    const char *moved = to.window != from.window ? ", in a new window"
                        : to.core != from.core   ? ", on a free core"
                                                 : "";
    Seat seat = edit_drop(problem, &design.schedule, task, from, to);
    Phrase time = duration_text(placement_time(problem, seat_placement(seat, task)));
    working_copy_commit(&work->copy, &app->message, design, "Run %s as %s of %s%s", name.text,
                        text_counted(slices, "slice").text, time.text, moved);
    work_select_seat(work, seat);
}

void action_slice(App *app, int32_t step)
{
    Work *work = &app->work;
    if (preview_is_comparison(&work->preview)) {
        message_say(&app->message, ROLE_WARNING, PREVIEW_NOTICE);
        return;
    }
    if (!work->hold.active)
        app_return_to_copy(app);
    Seat seat;
    int32_t task = work_selected_task(work, &seat);
    if (task != NONE && seat.window == NONE && work_tray_is_selected(work)) {
        explain_slices_in_tray(app, task);
        return;
    }
    if (task == NONE || seat.window == NONE) {
        message_say(&app->message, ROLE_WARNING,
                    "Select a task in the chart first, or hold one over it.");
        return;
    }
    int32_t slices = next_slices(app, task, seat.rhythm.slices, step);
    if (slices != NONE && work->hold.active) {
        hold_set_slices(&work->hold, slices);
        action_carry(app);
    } else if (slices != NONE) {
        slice_in_place(app, task, seat, slices);
    }
}
