/* Actions on the schedules that stand beside the working copy: the proposal and the alternatives.
 */
#include "ui/action_handlers.h"

#include <ctype.h>

void action_solve(App *app, int32_t method)
{
    Work *work = &app->work;
    SolveOptions options = solver_options((Method)method);
    options.objective = work_objective(work);
    Error error;
    if (lesson_progress_allows_solvers(work->progress, &app->message) &&
        !(working_copy_check_tasks(&work->copy, &error) &&
          work_start_solver(work, options, &error)))
        message_say(&app->message, ROLE_WARNING, "Cannot solve: %s.", error.message);
}

void action_preview_proposal(App *app, int32_t unused)
{
    (void)unused;
    Work *work = &app->work;
    bool was_shown = work->preview.kind == PREVIEW_PROPOSAL;
    app_return_to_copy(app);
    if (!was_shown && proposal_is_on_offer(&work->proposal, &app->message))
        work_show_preview(work, PREVIEW_PROPOSAL, proposal_design(&work->proposal, &work->copy),
                          "proposal");
}

static void apply_remedy(App *app, const Remedy *remedy)
{
    Work *work = &app->work;
    Design design = working_copy_draft(&work->copy);
    Phrase action = remedy_action(&design, remedy);
    Error error;
    if (!remedy_apply(&design, remedy, &error)) {
        message_say(&app->message, ROLE_WARNING, "Cannot %s: %s.", action.text, error.message);
        design_free(&design);
        return;
    }
    action.text[0] = (char)toupper((unsigned char)action.text[0]);
    alternatives_keep_timeline(&work->alternatives, work_design(work));
    working_copy_push(&work->copy, &app->message, design, action.text);
    if (!work_start_solver(work, work->proposal.options, &error))
        message_say(&app->message, ROLE_WARNING, "%s. Cannot solve: %s.", action.text,
                    error.message);
}

void action_accept(App *app, int32_t unused)
{
    (void)unused;
    Work *work = &app->work;
    Proposal *proposal = &work->proposal;
    if (work->preview.kind == PREVIEW_ALTERNATIVE) {
        work_end_preview(work);
        alternatives_take(&work->alternatives, work->alternatives.current, &work->copy,
                          &app->message);
        return;
    }
    app_return_to_copy(app);
    const Remedy *remedy = proposal_remedy(proposal, &work->copy);
    if (remedy)
        apply_remedy(app, remedy);
    else if (proposal_is_on_offer(&work->proposal, &app->message))
        alternatives_accept(&work->alternatives, proposal, &work->copy, &app->message);
}

void action_dismiss(App *app, int32_t unused)
{
    (void)unused;
    Proposal *proposal = &app->work.proposal;
    if (proposal->worker.running) {
        proposal_stop(proposal);
        message_say(&app->message, ROLE_TEXT, "Stopped. x again dismisses the proposal.");
    } else {
        proposal_dismiss(proposal);
    }
}

/* The alternative to show first. If there is none, it says so and returns NONE. */
static int32_t first_alternative(App *app)
{
    int32_t first = alternatives_first_to_show(&app->work.alternatives, work_design(&app->work));
    if (first == NONE)
        message_say(&app->message, ROLE_WARNING,
                    "There is no other schedule. N keeps a snapshot; A adds a file.");
    return first;
}

void action_flip(App *app, int32_t unused)
{
    (void)unused;
    Work *work = &app->work;
    Alternatives *alternatives = &work->alternatives;
    const Design *working = work_design(work);
    bool is_stacked = alternatives_are_stacked(alternatives);
    int32_t shown = is_stacked ? alternatives->stacked.index : work_previewed_alternative(work);
    app_return_to_copy(app);
    int32_t next = shown == NONE ? first_alternative(app)
                                 : alternatives_next(alternatives, working, shown + 1);
    /* After the last alternative the stacked chart starts again, whereas a preview ends. */
    if (is_stacked && next == NONE)
        next = alternatives_next(alternatives, working, 0);
    if (next != NONE && is_stacked)
        alternatives_stack(alternatives, next, working);
    else if (next != NONE)
        work_preview_alternative(work, next);
}

void action_stack(App *app, int32_t unused)
{
    (void)unused;
    Work *work = &app->work;
    Alternatives *alternatives = &work->alternatives;
    int32_t index = work_previewed_alternative(work);
    app_return_to_copy(app);
    if (alternatives_are_stacked(alternatives)) {
        alternatives_unstack(alternatives);
        return;
    }
    index = index == NONE ? first_alternative(app) : index;
    if (index != NONE)
        alternatives_stack(alternatives, index, work_design(work));
}
