#include "ui/app.h"

void app_init(App *app, const Theme *theme)
{
    *app = (App){.theme = *theme};
    app->context =
        (ViewContext){&app->work, &app->views, &app->message, &app->theme, .chosen_action = NONE};
    work_init(&app->work);
}

void app_free(App *app)
{
    view_stack_free(&app->views, &app->context);
    work_free(&app->work);
    board_layout_free(&app->layout);
    canvas_free(&app->canvas);
}

void app_abandon_drag(App *app)
{
    if (app->drag.resizes_window)
        work_end_preview(&app->work);
    app->drag = (Drag){0};
}

void app_return_to_copy(App *app)
{
    work_return_to_copy(&app->work);
    app->drag = (Drag){0};
}

static void follow_edit(App *app)
{
    Work *work = &app->work;
    Message warning = {0};
    app_return_to_copy(app);
    proposal_compare(&work->proposal, &work->copy);
    if (alternatives_are_stacked(&work->alternatives))
        alternatives_stack(&work->alternatives, work->alternatives.stacked.index,
                           work_design(work));
    if (work->progress)
        lesson_progress_check(work->progress, &work->copy.evaluation, &warning);
    /* A warning replaces the plain label of the edit, but not what the edit itself warned of. */
    if (!message_is_empty(&warning) && app->message.role == ROLE_TEXT)
        app->message = warning;
}

static void follow_better_proposal(Work *work)
{
    proposal_compare(&work->proposal, &work->copy);
    if (work->preview.kind == PREVIEW_PROPOSAL && work->proposal.moved)
        work_show_preview(work, PREVIEW_PROPOSAL, proposal_design(&work->proposal, &work->copy),
                          "proposal");
}

static void keep_optimum(Work *work)
{
    const Proposal *proposal = &work->proposal;
    const SolveResult *best = &proposal->best;
    Objective objective = proposal->options.objective;
    if (best->status == STATUS_OPTIMAL && best->has_schedule && objective_is_power(objective))
        work->optima[objective] = (Optimum){
            best->cost, power_above_idle(proposal->basis.problem, &best->schedule, MODEL_ISM)};
}

void app_follow_changes(App *app)
{
    Work *work = &app->work;
    const CopyChanges copy = work->copy.changes;
    const ProposalChanges proposal = work->proposal.changes;
    work->copy.changes = (CopyChanges){0};
    work->proposal.changes = (ProposalChanges){0};

    if (copy.opened) {
        app->viewport = (Viewport){0};
        app->range = (TimeRange){0};
        app->drag = (Drag){0};
    }
    if (copy.edited || copy.saved)
        alternatives_keep_versions(&work->alternatives, &work->copy, copy.saved);
    if (copy.edited)
        follow_edit(app);
    if (proposal.improved)
        follow_better_proposal(work);
    if (proposal.ended)
        keep_optimum(work);
    alternatives_follow_proposal(&work->alternatives, &work->proposal, &work->copy);
    const bool alternatives_changed = work->alternatives.changed;
    work->alternatives.changed = false;
    if (work->progress && work->progress->changed) {
        work->progress->changed = false;
        lesson_progress_check(work->progress, &work->copy.evaluation, &app->message);
    }
    if (copy.opened || copy.edited || copy.saved || alternatives_changed) {
        work->has_changes = alternatives_baseline(&work->alternatives, work_design(work)) != NONE;
        autosave_plan(&work->autosave, work_unsaved(work));
    }
    autosave_report(&work->autosave, &app->message);
    /* An open view takes the mouse, so the release that would end a drag never reaches the board.
     */
    if (view_stack_top(&app->views))
        app_abandon_drag(app);
    if (copy.edited || alternatives_changed || proposal.ended || app->views.needs_refresh)
        view_stack_refresh(&app->views, &app->context);
}
