/* The state of the list of a proposal's moves, and how it looks. proposal_list.c handles the keys.
 */
#pragma once

#include "model/partial.h"
#include "ui/widgets/view.h"
#include "ui/work/few_moves.h"
#include "ui/work/work.h"

/* An offer is a schedule whose moves can be listed: a step of FewMoves, or else the proposal. */
enum { WHOLE_PROPOSAL = FEW_MOVES_STEPS, OFFER_COUNT };

typedef struct {
    View view;
    Objective objective;
    FewMoves few;
    int32_t offer;       /* the one that is listed */
    double offered_cost; /* its cost when it was listed */
    Partial partial;
    Schedule chosen; /* with the moves that are taken */
    int32_t *tasks;  /* those that it moves, one for each row */
    int32_t position, top;
    Rect section, rows, offers, verdict, buttons;
} ProposalList;

/* The best schedule that is known for that offer, or NULL. */
const SolveResult *proposal_list_offer(const ProposalList *list, const Work *work, int32_t offer);
/* Whether the whole proposal is listed, with every move taken. */
bool proposal_list_shows_whole(const ProposalList *list);
void proposal_list_arrange(View *view, Rect screen, Rect dock);
void proposal_list_draw(const View *view, const Work *work, Canvas *canvas);
