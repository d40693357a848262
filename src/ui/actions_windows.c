/* Actions that edit windows. Each is one undo step. */
#include "model/edit.h"
#include "model/offsets.h"
#include "ui/action_handlers.h"
#include "ui/widgets/form.h"

static int32_t selected_window(App *app)
{
    if (work_selected_window(&app->work) == NONE)
        message_say(&app->message, ROLE_WARNING, "Select a window first.");
    return work_selected_window(&app->work);
}

Duration action_legal_length(const Design *design, int32_t window, Duration wanted)
{
    Duration tick = design->problem->tick;
    Duration nearest = MIN(wanted + tick / 2, DURATION_LIMIT) / tick * tick;
    return MAX(nearest, window_tight_length(design->problem, &design->schedule.windows[window]));
}

void action_set_length(WorkingCopy *copy, Message *message, int32_t window, Duration length)
{
    Design design = working_copy_draft(copy);
    Duration padding =
        length - window_tight_length(design.problem, &design.schedule.windows[window]);
    design.schedule.windows[window].length = length;
    Phrase how = padding == 0  ? phrase("tight")
                 : padding > 0 ? phrase("padded by %s", duration_number(padding).text)
                               : phrase("too short");
    if (!working_copy_commit(copy, message, design, "Make W%d %s, %s", window + 1,
                             duration_text(length).text, how.text))
        message_say(message, ROLE_TEXT, "W%d stays %s, %s.", window + 1, duration_text(length).text,
                    how.text);
}

void action_reorder_window(App *app, int32_t from, int32_t to)
{
    Work *work = &app->work;
    Design design = working_copy_draft(&work->copy);
    edit_move_window(&design.schedule, from, to);
    Phrase effect =
        problem_has_periods(design.problem)
            ? phrase("fullest minor frame %s",
                     duration_text(schedule_used(design.problem, &design.schedule)).text)
            : phrase("the order changes no figure");
    if (working_copy_commit(&work->copy, &app->message, design, "Make W%d number %d; %s", from + 1,
                            to + 1, effect.text))
        work_select_seat(work, (Seat){to, NONE, NONE, UNSLICED});
}

void action_insert_window(App *app, int32_t unused)
{
    (void)unused;
    Work *work = &app->work;
    if (work_design(work)->schedule.window_count >= WINDOW_LIMIT) {
        message_say(&app->message, ROLE_WARNING, "The limit is %d windows.", WINDOW_LIMIT);
        return;
    }
    Design design = working_copy_draft(&work->copy);
    int32_t index = edit_position(work->selection.window);
    schedule_insert_window(&design.schedule, index, 0)->when_empty =
        cycle_of_one(design.problem, work->selection.minor);
    schedule_relabel_pins(&design.schedule);
    working_copy_commit(&work->copy, &app->message, design,
                        "Insert an empty W%d, which grows with its tasks", index + 1);
    work_select_seat(work, (Seat){index, NONE, NONE, UNSLICED});
}

void action_delete_window(App *app, int32_t unused)
{
    (void)unused;
    int32_t window = selected_window(app);
    if (window == NONE)
        return;
    Design design = working_copy_draft(&app->work.copy);
    int32_t tasks = design.schedule.windows[window].count;
    edit_delete_window(&design.schedule, window);
    working_copy_commit(
        &app->work.copy, &app->message, design, "Delete W%d%s", window + 1,
        tasks > 0 ? phrase(" and unplace its %s", text_counted(tasks, "task").text).text : "");
}

void action_shift_window(App *app, int32_t step)
{
    int32_t window = selected_window(app);
    if (window == NONE)
        return;
    /* It passes its neighbour in this minor frame. */
    const MinorSet *minors = app->work.copy.evaluation.offsets.minors;
    int32_t count = work_design(&app->work)->schedule.window_count;
    for (int32_t to = window + step; to >= 0 && to < count; to += step) {
        if (minor_set_has(&minors[to], app->work.selection.minor)) {
            action_reorder_window(app, window, to);
            return;
        }
    }
}

void action_pad_window(App *app, int32_t ticks)
{
    const Design *design = work_design(&app->work);
    int32_t window = selected_window(app);
    if (window != NONE)
        action_set_length(&app->work.copy, &app->message, window,
                          action_legal_length(design, window,
                                              design->schedule.windows[window].length +
                                                  ticks * design->problem->tick));
}

static bool apply_length(Form *form, ViewContext *context, Error *error)
{
    Duration length;
    if (!form_duration(form, 0, 0, &length, error))
        return false;
    action_set_length(&context->work->copy, context->message, form->subject, length);
    return true;
}

void action_ask_length(App *app, int32_t unused)
{
    (void)unused;
    int32_t window = selected_window(app);
    if (window == NONE)
        return;
    Form *form = form_open(&app->views, phrase("Window W%d", window + 1).text, apply_length);
    form->subject = window;
    form_add_duration(form, "Length, ms", work_design(&app->work)->schedule.windows[window].length,
                      "A window that is not tight keeps its length as tasks come and go.");
}

void action_tighten_window(App *app, int32_t unused)
{
    (void)unused;
    int32_t window = selected_window(app);
    if (window != NONE)
        action_set_length(&app->work.copy, &app->message, window,
                          action_legal_length(work_design(&app->work), window, 0));
}

void action_pack(App *app, int32_t unused)
{
    (void)unused;
    Work *work = &app->work;
    Design design = working_copy_draft(&work->copy);
    edit_pack(design.problem, &design.schedule);
    Duration used = schedule_used(design.problem, &design.schedule);
    if (!working_copy_commit(&work->copy, &app->message, design,
                             "Pack the windows from %s to %s, keeping each task's cluster",
                             duration_number(work->copy.evaluation.figures.used).text,
                             duration_text(used).text))
        message_say(&app->message, ROLE_TEXT, "The windows are packed already.");
}

void action_repair(App *app, int32_t unused)
{
    (void)unused;
    Work *work = &app->work;
    Design design = working_copy_draft(&work->copy);
    audit_repair(&design);
    bool needs_moves = !rules_hold(design.problem, &design.schedule);
    if (work->copy.evaluation.findings.repairable)
        working_copy_push(&work->copy, &app->message, design,
                          "Repair: tight windows, no empty ones, and true claims");
    else if (needs_moves)
        design_free(&design);
    else if (!working_copy_commit(&work->copy, &app->message, design, "Make every window tight"))
        message_say(&app->message, ROLE_TEXT,
                    "There is no padding, empty window, false claim or broken rule to repair.");
    if (needs_moves)
        action_solve(app, METHOD_REPAIR);
}
