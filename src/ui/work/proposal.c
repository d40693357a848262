#include "ui/work/proposal.h"

#include "base/clock.h"
#include "base/memory.h"
#include "model/compare.h"
#include "model/ranking.h"

#include <assert.h>
#include <math.h>

enum { PROGRESS_INTERVAL_MS = 100 };

void proposal_dismiss(Proposal *proposal)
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
    proposal_dismiss(proposal);
    for (Objective objective = 0; objective < OBJECTIVE_COUNT; objective++)
        design_free(&proposal->proofs[objective].basis);
    *proposal = (Proposal){0};
}

/* Whether two designs ask a solver the same thing. Window pins count as the same when they group
 * the same tasks, whatever the numbers of the windows. */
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

const Proof *proposal_proof(const Proposal *proposal, const WorkingCopy *copy, Objective objective)
{
    const Proof *proof = &proposal->proofs[objective];
    return same_question(&proof->basis, working_copy_design(copy)) ? proof : NULL;
}

const Remedy *proposal_remedy(const Proposal *proposal, const WorkingCopy *copy)
{
    const SolveResult *best = &proposal->best;
    return best->remedy.kind != REMEDY_NONE && !best->has_schedule &&
                   same_question(&proposal->basis, working_copy_design(copy))
               ? &best->remedy
               : NULL;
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

bool proposal_is_outdated(const Proposal *proposal, const WorkingCopy *copy)
{
    int64_t revision = working_copy_revision(copy);
    return revision < proposal->basis_revision || revision > proposal->last_revision;
}

bool proposal_take_part(Proposal *proposal, WorkingCopy *copy, Message *message, Design design,
                        const char *label)
{
    bool was_outdated = proposal_is_outdated(proposal, copy);
    if (!working_copy_commit(copy, message, design, "%s", label))
        return false;
    if (!was_outdated)
        proposal->last_revision = working_copy_revision(copy);
    return true;
}

double proposal_saving(const WorkingCopy *copy, Objective objective, double cost)
{
    const Design *design = working_copy_design(copy);
    const Figures *figures = &copy->evaluation.figures;
    if (!figures_feasible(figures) || objective == OBJECTIVE_FEASIBLE)
        return NAN;
    if (objective_is_power(objective))
        return figures->above_idle[(PowerModel)objective] - cost;
    return design->foreign ? NAN
                           : objective_cost(design->problem, &design->schedule, objective) - cost;
}

Phrase proposal_saving_text(Objective objective, double saved)
{
    double size = fabs(saved);
    if (isnan(saved))
        return phrase("%s", "");
    if (size < 1e-9)
        return phrase("saves nothing");
    if (objective_is_power(objective))
        return phrase("%s %.*f W", saved > 0 ? "saves" : "adds", size < 0.001 ? 5 : 3, size);
    Phrase amount = objective == OBJECTIVE_ENERGY ? phrase("%.1f mJ", size)
                                                  : duration_text(llround(size * MILLISECOND));
    return phrase("%s by %s", saved > 0 ? "better" : "worse", amount.text);
}

bool proposal_differs(const Proposal *proposal, const WorkingCopy *copy)
{
    return proposal->moved &&
           !schedule_equal(&proposal->best.schedule, &working_copy_design(copy)->schedule);
}

bool proposal_is_on_offer(const Proposal *proposal, Message *message)
{
    if (!proposal->best.has_schedule)
        message_say(message, ROLE_WARNING,
                    proposal->worker.running ? "The solver has no schedule yet."
                                             : "There is no proposal. s suggests one.");
    else if (!proposal->moved)
        message_say(message, ROLE_WARNING,
                    "The problem or the pins have changed since this proposal. s makes a new one.");
    return proposal->moved != NULL;
}

Design proposal_design(const Proposal *proposal, const WorkingCopy *copy)
{
    assert(proposal->moved);
    Design design = working_copy_draft(copy);
    solver_apply(&design, &proposal->options, &proposal->best);
    return design;
}

void proposal_compare(Proposal *proposal, const WorkingCopy *copy)
{
    const Design *design = working_copy_design(copy);
    free(proposal->moved);
    proposal->moved = NULL;
    if (!proposal->best.has_schedule || !same_question(&proposal->basis, design))
        return;
    compare_line_up(design->problem, &design->schedule, &proposal->best.schedule);
    proposal->moved = NEW_ARRAY(bool, design->problem->task_count);
    Design proposed = {.problem = design->problem, .schedule = proposal->best.schedule};
    proposal->moved_count = ranking_moved(design, &proposed, proposal->moved);
}

static void take_result(void *context, int64_t tag, SolveResult result)
{
    (void)tag;
    Proposal *proposal = context;
    proposal->changes.improved |= result.has_schedule;
    worker_keep_result(&proposal->best, result);
}

Millis proposal_poll(Proposal *proposal, Message *message)
{
    if (!proposal->worker.running)
        return NONE;
    Error failure;
    if (worker_poll(&proposal->worker, take_result, proposal, &failure) == WORKER_FAILED) {
        error_format(&proposal->best.note, "The solver %s; your work is safe.", failure.message);
        message_say(message, ROLE_BAD, "%s", proposal->best.note.message);
    }
    keep_proof(proposal);
    proposal->changes.ended = !proposal->worker.running;
    return proposal->worker.running ? PROGRESS_INTERVAL_MS : NONE;
}

bool proposal_start(Proposal *proposal, const WorkingCopy *copy, SolveOptions options, Error *error)
{
    const Design *design = working_copy_design(copy);
    if (!solver_accepts(design, &options, error))
        return false;
    proposal_dismiss(proposal);
    proposal->options = options;
    proposal->basis = design_copy(design);
    proposal->basis_revision = proposal->last_revision = working_copy_revision(copy);
    proposal->started = clock_millis();
    proposal->active = worker_start_solver(&proposal->worker, design, &options, error);
    return proposal->active;
}

void proposal_stop(Proposal *proposal)
{
    worker_stop(&proposal->worker);
    proposal->best.elapsed = clock_millis() - proposal->started;
}
