#include "ui/work/proposal.h"

#include "base/clock.h"
#include "base/memory.h"
#include "model/compare.h"
#include "ui/app.h"
#include "ui/work/lesson_progress.h"

#include <math.h>

enum { PROGRESS_INTERVAL_MS = 100 };

static void clear_run(Proposal *proposal)
{
    worker_stop(&proposal->worker);
    design_free(&proposal->basis);
    schedule_free(&proposal->best.schedule);
    free(proposal->moved);
    proposal->moved = NULL;
    proposal->best = (SolveResult){.cost = NAN, .bound = NAN};
    proposal->active = false;
}

void proposal_free(Proposal *proposal)
{
    clear_run(proposal);
    for (Objective objective = 0; objective < OBJECTIVE_COUNT; objective++)
        design_free(&proposal->proofs[objective].basis);
    *proposal = (Proposal){0};
}

/* Window pins count as the same when they group the same tasks. */
static bool same_question(const Design *a, const Design *b)
{
    if (a->problem != b->problem)
        return false;
    int32_t count = a->schedule.task_count;
    int32_t *groups = NEW_ARRAY(int32_t, 2 * count);
    schedule_pin_groups(&a->schedule, groups);
    schedule_pin_groups(&b->schedule, groups + count);
    bool same = true;
    for (int32_t task = 0; task < count && same; task++)
        same = groups[task] == groups[count + task] &&
               a->schedule.pins[task].cluster == b->schedule.pins[task].cluster;
    free(groups);
    return same;
}

const Proof *proposal_proof(const App *app, Objective objective)
{
    const Proof *proof = &app->proposal.proofs[objective];
    return same_question(&proof->basis, app_design(app)) ? proof : NULL;
}

static void keep_proof(Proposal *proposal)
{
    Proof *proof = &proposal->proofs[proposal->options.objective];
    const SolveResult *best = &proposal->best;
    if (isnan(best->bound) && best->status != STATUS_INFEASIBLE)
        return;
    if (!same_question(&proof->basis, &proposal->basis)) {
        design_free(&proof->basis);
        *proof = (Proof){design_copy(&proposal->basis), -INFINITY, STATUS_UNKNOWN};
    }
    proof->bound = fmax(proof->bound, best->bound);
    proof->status = MAX(proof->status, best->status);
}

bool proposal_is_outdated(const App *app)
{
    return app->proposal.basis_id != history_present(&app->history)->id;
}

bool proposal_has_news(const App *app)
{
    const Proposal *proposal = &app->proposal;
    return proposal->moved && !schedule_equal(&proposal->best.schedule, &app_design(app)->schedule);
}

static Design proposed_design(const App *app)
{
    Design design = app_edit(app);
    solver_apply(&design, &app->proposal.options, &app->proposal.best);
    return design;
}

void proposal_follow_work(App *app)
{
    Proposal *proposal = &app->proposal;
    const Design *design = app_design(app);
    free(proposal->moved);
    proposal->moved = NULL;
    if (!proposal->best.has_schedule || !same_question(&proposal->basis, design))
        return;
    compare_line_up(design->problem, &design->schedule, &proposal->best.schedule);
    proposal->moved = NEW_ARRAY(bool, design->problem->task_count);
    proposal->moved_count =
        compare_moved(&design->schedule, &proposal->best.schedule, proposal->moved);
}

typedef struct {
    Proposal *proposal;
    bool new_schedule;
} Arrivals;

static void take_result(void *context, int64_t tag, SolveResult result)
{
    (void)tag;
    Arrivals *arrivals = context;
    SolveResult *best = &arrivals->proposal->best;
    arrivals->new_schedule |= result.has_schedule;
    schedule_free(result.has_schedule ? &best->schedule : &result.schedule);
    if (!result.has_schedule) {
        result.schedule = best->schedule;
        result.has_schedule = best->has_schedule;
    }
    *best = result;
}

Millis proposal_work(App *app)
{
    Proposal *proposal = &app->proposal;
    if (!proposal->worker.running)
        return NONE;
    Arrivals arrivals = {proposal, false};
    Error failure;
    if (worker_poll(&proposal->worker, take_result, &arrivals, &failure) == WORKER_FAILED) {
        error_format(&proposal->best.note, "The solver %s; your work is safe.", failure.message);
        app_say(app, ROLE_BAD, "%s", proposal->best.note.message);
    }
    keep_proof(proposal);
    if (arrivals.new_schedule)
        proposal_follow_work(app);
    if (arrivals.new_schedule && app->preview.kind == PREVIEW_PROPOSAL && proposal->moved)
        app_preview(app, PREVIEW_PROPOSAL, proposed_design(app), "proposal");
    if (proposal->worker.running)
        return PROGRESS_INTERVAL_MS;
    app->generation++;
    return NONE;
}

bool proposal_start(App *app, SolveOptions options, Error *error)
{
    Proposal *proposal = &app->proposal;
    if (!solver_accepts(app_design(app), &options, error))
        return false;
    clear_run(proposal);
    proposal->options = options;
    proposal->basis = design_copy(app_design(app));
    proposal->basis_id = history_present(&app->history)->id;
    proposal->started = clock_millis();
    proposal->active = worker_start_solver(&proposal->worker, app_design(app), &options, error);
    app->explains_power = false;
    return proposal->active;
}

Objective proposal_objective(const App *app)
{
    Error unknown;
    return objective_available(app_design(app)->problem, (Objective)app->model, &unknown)
               ? (Objective)app->model
               : OBJECTIVE_FRAME;
}

bool proposal_is_allowed(App *app)
{
    bool allowed =
        !app->progress || app->progress->lesson.allows_solvers || app->progress->finished;
    if (!allowed)
        app_say(app, ROLE_WARNING,
                "The solvers rest until you have finished. H gives a hint, and M shows how.");
    return allowed;
}

void proposal_run(App *app, int32_t method)
{
    SolveOptions options = solver_options((Method)method);
    options.objective = proposal_objective(app);
    Error error;
    if (proposal_is_allowed(app) && !proposal_start(app, options, &error))
        app_say(app, ROLE_WARNING, "Cannot solve: %s.", error.message);
}

static bool has_proposal(App *app)
{
    const Proposal *proposal = &app->proposal;
    if (!proposal->best.has_schedule)
        app_say(app, ROLE_WARNING,
                proposal->worker.running ? "The solver has no schedule yet."
                                         : "There is no proposal. s suggests one.");
    else if (!proposal->moved)
        app_say(app, ROLE_WARNING,
                "The problem or the pins have changed since this proposal. s makes a new one.");
    return proposal->moved != NULL;
}

void proposal_preview(App *app, int32_t unused)
{
    (void)unused;
    bool was_shown = app->preview.kind == PREVIEW_PROPOSAL;
    hold_cancel(app);
    if (!was_shown && has_proposal(app))
        app_preview(app, PREVIEW_PROPOSAL, proposed_design(app), "proposal");
}

void proposal_accept(App *app, int32_t unused)
{
    (void)unused;
    Proposal *proposal = &app->proposal;
    if (app->preview.kind == PREVIEW_ALTERNATIVE) {
        alternatives_take(app, app->alternatives.current);
        return;
    }
    hold_cancel(app);
    if (!has_proposal(app))
        return;
    Design design = proposed_design(app);
    Phrase value =
        objective_describe(design.problem, proposal->options.objective, proposal->best.cost);
    Phrase name = phrase("%s %s", method_name(proposal->options.method),
                         objective_name(proposal->options.objective));
    int32_t moved = proposal->moved_count;
    clear_run(proposal);
    if (app_commit(app, design, "Accept the proposal: %s, %s moved", value.text,
                   text_counted(moved, "task").text))
        alternatives_add(app, ALTERNATIVE_PROPOSAL, name.text, design_copy(app_design(app)));
    else
        app_say(app, ROLE_TEXT, "The proposal is the schedule that you have.");
}

void proposal_dismiss(App *app, int32_t unused)
{
    (void)unused;
    Proposal *proposal = &app->proposal;
    if (proposal->worker.running) {
        worker_stop(&proposal->worker);
        proposal->best.elapsed = clock_millis() - proposal->started;
        app_say(app, ROLE_TEXT, "Stopped. x again dismisses the proposal.");
    } else {
        clear_run(proposal);
    }
}
