#include "ui/work/proposal.h"

#include "base/clock.h"
#include "base/memory.h"
#include "model/compare.h"
#include "ui/app.h"
#include "ui/work/lesson_progress.h"

#include <math.h>

enum { PROGRESS_INTERVAL_MS = 100 };

static void clear_run(Advice *advice)
{
    worker_stop(&advice->worker);
    design_free(&advice->basis);
    schedule_free(&advice->best.schedule);
    free(advice->moved);
    advice->moved = NULL;
    advice->best = (SolveResult){.cost = NAN, .bound = NAN};
    advice->active = false;
}

void advice_free(Advice *advice)
{
    clear_run(advice);
    for (Objective objective = 0; objective < OBJECTIVE_COUNT; objective++)
        design_free(&advice->proofs[objective].basis);
    *advice = (Advice){0};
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

const Proof *advice_proof(const App *app, Objective objective)
{
    const Proof *proof = &app->advice.proofs[objective];
    return same_question(&proof->basis, app_design(app)) ? proof : NULL;
}

static void keep_proof(Advice *advice)
{
    Proof *proof = &advice->proofs[advice->options.objective];
    const SolveResult *best = &advice->best;
    if (isnan(best->bound) && best->status != STATUS_INFEASIBLE)
        return;
    if (!same_question(&proof->basis, &advice->basis)) {
        design_free(&proof->basis);
        *proof = (Proof){design_copy(&advice->basis), -INFINITY, STATUS_UNKNOWN};
    }
    proof->bound = fmax(proof->bound, best->bound);
    proof->status = MAX(proof->status, best->status);
}

bool advice_is_outdated(const App *app)
{
    return app->advice.basis_id != history_present(&app->history)->id;
}

bool advice_has_news(const App *app)
{
    const Advice *advice = &app->advice;
    return advice->moved && !schedule_equal(&advice->best.schedule, &app_design(app)->schedule);
}

static Design proposal(const App *app)
{
    Design design = app_edit(app);
    solver_apply(&design, &app->advice.options, &app->advice.best);
    return design;
}

void advice_follow_work(App *app)
{
    Advice *advice = &app->advice;
    const Design *design = app_design(app);
    free(advice->moved);
    advice->moved = NULL;
    if (!advice->best.has_schedule || !same_question(&advice->basis, design))
        return;
    compare_line_up(design->problem, &design->schedule, &advice->best.schedule);
    advice->moved = NEW_ARRAY(bool, design->problem->task_count);
    advice->moved_count = compare_moved(&design->schedule, &advice->best.schedule, advice->moved);
}

typedef struct {
    Advice *advice;
    bool new_schedule;
} Arrivals;

static void take_result(void *context, int64_t tag, SolveResult result)
{
    (void)tag;
    Arrivals *arrivals = context;
    SolveResult *best = &arrivals->advice->best;
    arrivals->new_schedule |= result.has_schedule;
    schedule_free(result.has_schedule ? &best->schedule : &result.schedule);
    if (!result.has_schedule) {
        result.schedule = best->schedule;
        result.has_schedule = best->has_schedule;
    }
    *best = result;
}

Millis advice_work(App *app)
{
    Advice *advice = &app->advice;
    if (!advice->worker.running)
        return NONE;
    Arrivals arrivals = {advice, false};
    Error failure;
    if (worker_poll(&advice->worker, take_result, &arrivals, &failure) == WORKER_FAILED) {
        error_format(&advice->best.note, "The solver %s; your work is safe.", failure.message);
        app_say(app, ROLE_BAD, "%s", advice->best.note.message);
    }
    keep_proof(advice);
    if (arrivals.new_schedule)
        advice_follow_work(app);
    if (arrivals.new_schedule && app->peek.kind == PEEK_PROPOSAL && advice->moved)
        app_peek(app, PEEK_PROPOSAL, proposal(app), "proposal");
    if (advice->worker.running)
        return PROGRESS_INTERVAL_MS;
    app->generation++;
    return NONE;
}

bool advice_start(App *app, SolveOptions options, Error *error)
{
    Advice *advice = &app->advice;
    if (!solver_accepts(app_design(app), &options, error))
        return false;
    clear_run(advice);
    advice->options = options;
    advice->basis = design_copy(app_design(app));
    advice->basis_id = history_present(&app->history)->id;
    advice->started = clock_millis();
    advice->active = worker_start_solver(&advice->worker, app_design(app), &options, error);
    app->explains_power = false;
    return advice->active;
}

Objective advice_objective(const App *app)
{
    Error unknown;
    return objective_available(app_design(app)->problem, (Objective)app->model, &unknown)
               ? (Objective)app->model
               : OBJECTIVE_FRAME;
}

bool advice_is_allowed(App *app)
{
    bool allowed = !app->coach || app->coach->lesson.allows_solvers || app->coach->finished;
    if (!allowed)
        app_say(app, ROLE_WARNING,
                "The solvers rest until you have finished. H gives a hint, and M shows how.");
    return allowed;
}

void advice_run(App *app, int32_t method)
{
    SolveOptions options = solver_options((Method)method);
    options.objective = advice_objective(app);
    Error error;
    if (advice_is_allowed(app) && !advice_start(app, options, &error))
        app_say(app, ROLE_WARNING, "Cannot solve: %s.", error.message);
}

static bool has_proposal(App *app)
{
    const Advice *advice = &app->advice;
    if (!advice->best.has_schedule)
        app_say(app, ROLE_WARNING,
                advice->worker.running ? "The solver has no schedule yet."
                                       : "There is no proposal. s suggests one.");
    else if (!advice->moved)
        app_say(app, ROLE_WARNING,
                "The problem or the pins have changed since this proposal. s makes a new one.");
    return advice->moved != NULL;
}

void advice_preview(App *app, int32_t unused)
{
    (void)unused;
    bool was_shown = app->peek.kind == PEEK_PROPOSAL;
    hold_cancel(app);
    if (!was_shown && has_proposal(app))
        app_peek(app, PEEK_PROPOSAL, proposal(app), "proposal");
}

void advice_accept(App *app, int32_t unused)
{
    (void)unused;
    Advice *advice = &app->advice;
    if (app->peek.kind == PEEK_ALTERNATIVE) {
        shelf_take(app, app->shelf.current);
        return;
    }
    hold_cancel(app);
    if (!has_proposal(app))
        return;
    Design design = proposal(app);
    Phrase value = objective_describe(design.problem, advice->options.objective, advice->best.cost);
    Phrase name = phrase("%s %s", method_name(advice->options.method),
                         objective_name(advice->options.objective));
    int32_t moved = advice->moved_count;
    clear_run(advice);
    if (app_commit(app, design, "Accept the proposal: %s, %s moved", value.text,
                   text_counted(moved, "task").text))
        shelf_add(app, ALTERNATIVE_PROPOSAL, name.text, design_copy(app_design(app)));
    else
        app_say(app, ROLE_TEXT, "The proposal is the schedule that you have.");
}

void advice_dismiss(App *app, int32_t unused)
{
    (void)unused;
    Advice *advice = &app->advice;
    if (advice->worker.running) {
        worker_stop(&advice->worker);
        advice->best.elapsed = clock_millis() - advice->started;
        app_say(app, ROLE_TEXT, "Stopped. x again dismisses the proposal.");
    } else {
        clear_run(advice);
    }
}
