/* The solver that runs in the background, the best schedule that it has found so far (the
 * proposal), and the bounds that solvers have proved. A proposal replaces the working copy only
 * when the user accepts it. */
#pragma once

#include "ui/work/working_copy.h"
#include "worker/worker.h"

/* A lower bound on an objective. It holds while the problem and the pins are those of `basis`. */
typedef struct {
    Design basis; /* has no problem while nothing is proved */
    double bound;
    Status status;
} Proof;

/* What has happened since app_follow_changes last looked. */
typedef struct {
    bool improved; /* the solver has sent a new schedule */
    bool ended;
} ProposalChanges;

/* A zeroed Proposal is idle. */
typedef struct {
    Worker worker;
    bool active; /* the solver is running, or its result has not been dismissed */
    SolveOptions options;
    Design basis;           /* the working design when the solver started */
    int64_t basis_revision; /* and its revision */
    int64_t last_revision;  /* up to this one, the only edits were moves taken from the proposal */
    Millis started;
    SolveResult best;
    /* For each task, whether the proposal moves it. This is NULL when there is no schedule, or when
     * the problem or the pins have changed, so that the proposal cannot be accepted. */
    bool *moved;
    int32_t moved_count;
    Proof proofs[OBJECTIVE_COUNT];
    ProposalChanges changes;
} Proposal;

void proposal_free(Proposal *proposal);
/* Starts a solver on the working copy, in place of any earlier one. */
bool proposal_start(Proposal *proposal, const WorkingCopy *copy, SolveOptions options,
                    Error *error);
/* Takes what the solver has sent. Returns how soon its progress should be drawn again, or NONE. */
Millis proposal_poll(Proposal *proposal, Message *message);
/* Stops the solver and keeps what it has found. */
void proposal_stop(Proposal *proposal);
/* Stops the solver and drops its schedule. The proofs are kept. */
void proposal_dismiss(Proposal *proposal);
/* Compares the proposal with the working copy again, after either of them has changed. */
void proposal_compare(Proposal *proposal, const WorkingCopy *copy);

/* Whether there is a proposal that can be accepted. If not, it says why. */
bool proposal_is_on_offer(const Proposal *proposal, Message *message);
/* The working design with the proposed schedule, which must be one that can be accepted. The
 * caller frees it. */
Design proposal_design(const Proposal *proposal, const WorkingCopy *copy);
/* NULL when nothing is proved for the problem and the pins of the working copy. */
const Proof *proposal_proof(const Proposal *proposal, const WorkingCopy *copy, Objective objective);
/* What would help the working copy, after a solver has found no schedule for it. NULL if nothing is
 * known to, or if the problem or the pins have changed since. */
const Remedy *proposal_remedy(const Proposal *proposal, const WorkingCopy *copy);
/* Takes over a design that has some of the proposed moves, as one undo step that does not outdate
 * the proposal. Returns false if it is what the working copy has. */
bool proposal_take_part(Proposal *proposal, WorkingCopy *copy, Message *message, Design design,
                        const char *label);
/* By how much a schedule of that cost is better than the working copy. It is NAN if that cannot be
 * said, as when the working copy is infeasible. */
double proposal_saving(const WorkingCopy *copy, Objective objective, double cost);
/* Words such a saving, as in "saves 0.926 W". It is empty for NAN. */
Phrase proposal_saving_text(Objective objective, double saved);
/* Whether the user has edited the working copy since the solver started. */
bool proposal_is_outdated(const Proposal *proposal, const WorkingCopy *copy);
/* Whether there is a proposal that can be accepted and that differs from the working copy. */
bool proposal_differs(const Proposal *proposal, const WorkingCopy *copy);
