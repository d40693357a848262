#include "solve/exact/division.h"

#include "base/memory.h"
#include "solve/exact/branching.h"
#include "solve/exact/leaf.h"
#include "solve/exact/relaxation.h"

#include <math.h>

enum { BRANCH_LIMIT = 10, TRIAL_LIMIT = 3, RECORD_COUNT = 4093 };
/* These were tuned by benchmark. Costs are divided by the instance's scale. */
#define LEAST_GAIN 0.01    /* keeps a child that gains nothing from deciding a score alone */
#define ROOM_PER_TRIAL 0.2 /* near the cutoff the tree ends soon, whatever is chosen */
#define GOOD_SCORE 0.1     /* of the room squared; with that, no other count is tried */

static Offspring solve_children(Pricing *pricing, Cutoff *cutoff, Node *one, Node *other)
{
    Offspring offspring = {{one, other}, INFINITY};
    for (int32_t side = 0; side < 2; side++) {
        Node *child = offspring.children[side];
        NodeOutcome outcome = relaxation_solve(pricing, child, cutoff_take(cutoff), ACCURACY_ROUGH);
        if (outcome == NODE_SOLVED)
            continue;
        if (outcome != NODE_PRUNED)
            offspring.abandoned = fmin(offspring.abandoned, child->bound);
        node_free(child);
        offspring.children[side] = NULL;
    }
    return offspring;
}

CountRecord *division_new_history(void)
{
    return NEW_ARRAY(CountRecord, RECORD_COUNT);
}

/* Each count has one place in the history, and takes it from any other that had it. */
static CountRecord *record_of(CountRecord *history, Shape from)
{
    uint32_t hash =
        (uint32_t)from.length * 7919 + (uint32_t)from.intercept * 104729 + (uint32_t)from.group;
    return &history[hash % RECORD_COUNT];
}

static double score_of(double fewer, double more)
{
    return (fewer + LEAST_GAIN) * (more + LEAST_GAIN);
}

/* NAN if the count has not been tried. */
static double predict(CountRecord *history, const Branch *branch, double room)
{
    const CountRecord *record = record_of(history, branch->rule.from);
    if (!record->known || !shape_equal(record->from, branch->rule.from))
        return NAN;
    return score_of(fmin(record->gains[0] * branch->fraction, room),
                    fmin(record->gains[1] * (1 - branch->fraction), room));
}

typedef struct {
    Offspring offspring;
    double score; /* infinite if at most one child is left, so that the tree does not grow */
} Trial;

/* Solves the children, and keeps them in `best` if they gain more than its own. */
static void try_branch(Pricing *pricing, const Node *node, Cutoff *cutoff, CountRecord *history,
                       const Branch *branch, Trial *best)
{
    const EntryTable *table = pricing->table;
    CountRule more = {branch->rule.from, true, branch->rule.count + 1};
    Trial trial = {solve_children(pricing, cutoff, node_child_by_count(table, node, branch->rule),
                                  node_child_by_count(table, node, more)),
                   0};
    Node *const *children = trial.offspring.children;
    double gains[2];
    for (int32_t side = 0; side < 2; side++)
        gains[side] =
            fmax((children[side] ? children[side]->bound : cutoff_take(cutoff)) - node->bound, 0);
    if (trial.offspring.abandoned == INFINITY) {
        trial.score = children[0] && children[1] ? score_of(gains[0], gains[1]) : INFINITY;
        *record_of(history, more.from) = (CountRecord){
            true, more.from, {gains[0] / branch->fraction, gains[1] / (1 - branch->fraction)}};
    }
    const Trial loser = trial.score > best->score ? *best : trial;
    if (trial.score > best->score)
        *best = trial;
    node_free(loser.offspring.children[0]);
    node_free(loser.offspring.children[1]);
}

/* Tries the count of which the history expects most, and a few that it does not know. */
static Offspring divide_by_count(Pricing *pricing, const Node *node, Cutoff *cutoff,
                                 CountRecord *history, const Branch *branches, int32_t count)
{
    double room = cutoff_take(cutoff) - node->bound;
    Trial best = {.score = -1};
    int32_t favourite = NONE;
    double promise = 0;
    for (int32_t i = 0; i < count; i++) {
        double predicted = predict(history, &branches[i], room);
        if (predicted > promise) {
            promise = predicted;
            favourite = i;
        }
    }
    if (favourite != NONE)
        try_branch(pricing, node, cutoff, history, &branches[favourite], &best);
    int32_t trials = (int32_t)fmin(TRIAL_LIMIT, room / ROOM_PER_TRIAL);
    for (int32_t i = 0; i < count; i++) {
        bool is_promising = trials > 0 && best.score < GOOD_SCORE * room * room &&
                            isnan(predict(history, &branches[i], room));
        if (best.score < 0 || is_promising) {
            try_branch(pricing, node, cutoff, history, &branches[i], &best);
            trials--;
        }
    }
    return best.offspring;
}

Offspring division_of(Search *search, Pricing *pricing, Node *node, Cutoff *cutoff,
                      CountRecord *history)
{
    const EntryTable *table = pricing->table;
    for (;;) {
        Branch branches[BRANCH_LIMIT];
        int32_t count = branching_counts(table, node, branches, BRANCH_LIMIT);
        if (count > 0)
            return divide_by_count(pricing, node, cutoff, history, branches, count);
        leaf_offer(search, table, node);
        if (node->bound >= cutoff_take(cutoff))
            return (Offspring){.abandoned = INFINITY};
        if (node->accuracy == ACCURACY_EXACT)
            break;
        NodeOutcome outcome =
            relaxation_solve(pricing, node, cutoff_take(cutoff), node->accuracy + 1);
        if (outcome != NODE_SOLVED)
            return (Offspring){.abandoned = outcome == NODE_PRUNED ? INFINITY : node->bound};
    }
    SeatRule seat;
    if (branching_seat(node, &seat))
        return solve_children(
            pricing, cutoff, node_child_by_seat(table, node, seat),
            node_child_by_seat(table, node, (SeatRule){seat.shape, false, seat.entry}));
    /* With times of many digits, a millionth of a window can be what makes the others fit. */
    Branch slight;
    node->error = 0;
    if (branching_counts(table, node, &slight, 1) > 0)
        return divide_by_count(pricing, node, cutoff, history, &slight, 1);
    return (Offspring){.abandoned = node->bound};
}
