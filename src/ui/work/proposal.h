/* The background solver, its proposal, and what solvers have proved. A proposal never replaces
 * the work unasked. */
#pragma once

#include "ui/widgets/view.h"

/* Holds for as long as the problem and the pins are those that it was proved for. */
typedef struct {
    Design basis; /* without a problem while there is no proof */
    double bound;
    Status status;
} Proof;

/* A zeroed Advice is idle. */
typedef struct {
    Worker worker;
    bool active; /* there is a run, or what it left, to show */
    SolveOptions options;
    Design basis;     /* the work when the run began */
    int64_t basis_id; /* and its revision */
    Millis started;
    SolveResult best;
    bool *moved; /* by task, against the working copy; NULL when the proposal no longer applies */
    int32_t moved_count;
    Proof proofs[OBJECTIVE_COUNT];
} Proposal;

void proposal_free(Proposal *proposal);
bool proposal_start(App *app, SolveOptions options, Error *error);
/* Returns the ms until progress should be drawn again, or NONE. */
Millis proposal_work(App *app);
/* Call when the work has changed. */
void proposal_follow_work(App *app);

/* The chosen model, or the frame's length when power is unknown. */
Objective proposal_objective(const App *app);
/* NULL when nothing is proved for the present problem and pins. */
const Proof *proposal_proof(const App *app, Objective objective);
bool proposal_is_outdated(const App *app);
/* There is a proposal, and it differs from the working copy. */
bool proposal_has_news(const App *app);
/* A lesson may switch the solvers off; this says so. */
bool proposal_is_allowed(App *app);

/* Actions. */
void proposal_run(App *app, int32_t method);
void proposal_preview(App *app, int32_t unused);
void proposal_accept(App *app, int32_t unused);
void proposal_dismiss(App *app, int32_t unused);
