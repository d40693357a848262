#include "solve/repair/repair.h"

#include "base/memory.h"
#include "base/random.h"
#include "model/offsets.h"
#include "model/rules.h"
#include "solve/exact/exact.h"
#include "solve/local/polish.h"
#include "solve/repair/branch.h"
#include "solve/repair/restore.h"

/* The work is counted and not timed, so that a repair is the same on every machine. */
enum {
    USUAL_STEPS = 80000000, /* of the exact search; improving gets half as many */
    ROUND_STEPS = 300000,
    IDLE_ROUNDS_PER_MOVE = 40,
    MOST_TAKEN_BACK = 5,
    ANNEALING_MOVES_PER_TASK = 500,
    ANNEALING_MOVE_LIMIT = 100000,
};

static int64_t allowed_steps(const Search *search)
{
    return search->options.iterations > 0 ? MIN(search->options.iterations, INT64_MAX / 4)
                                          : USUAL_STEPS;
}

/* Tries each number of moves in turn, and returns what that proved. */
static RepairClaim search_exactly(Brancher *brancher)
{
    int32_t limit = brancher_moves(brancher);
    int64_t steps = allowed_steps(brancher->search);
    Branching outcome = brancher_run(brancher, limit, steps);
    while (outcome == BRANCHING_COMPLETE && brancher->best.moves == NO_REPAIR &&
           limit < brancher->search->problem->task_count)
        outcome = brancher_run(brancher, ++limit, steps);
    return (RepairClaim){
        .is_made = true,
        .least_moves = MIN(limit, brancher->doubtful_moves),
        .is_best = outcome != BRANCHING_STOPPED && brancher->best.moves <= limit &&
                   brancher->doubtful_moves > limit,
    };
}

static void anneal_within(Brancher *brancher, int32_t limit)
{
    const Search *search = brancher->search;
    Search nearby;
    search_begin_nested(&nearby, search, search->problem, search->start, OBJECTIVE_FEASIBLE);
    nearby.options.max_moves = limit;
    nearby.options.iterations =
        MIN(ANNEALING_MOVES_PER_TASK * search->problem->task_count, ANNEALING_MOVE_LIMIT);
    method_polish(&nearby);
    SolveResult result = search_end(&nearby);
    if (result.has_schedule)
        brancher_adopt(brancher, result.schedule);
}

/* Bisects for the lowest limit of moves within which annealing finds a repair. */
static void anneal_for_fewer(Brancher *brancher, int32_t least)
{
    while (least < brancher->best.moves && !search_should_stop(brancher->search)) {
        int32_t limit = (least + brancher->best.moves) / 2;
        anneal_within(brancher, limit);
        if (brancher->best.moves > limit)
            least = limit + 1;
    }
}

/* Returns false if it is proved that nothing fits. */
static bool start_afresh(Brancher *brancher)
{
    SolveResult result = exact_find_feasible(brancher->search, brancher->search->start);
    if (result.has_schedule) {
        schedule_tighten(brancher->search->problem, &result.schedule);
        brancher_adopt(brancher, result.schedule);
    }
    return result.status != STATUS_INFEASIBLE;
}

/* Loads the best repair without a few of its moves. */
static void take_back_some(Brancher *brancher, Random *random)
{
    Sketch *sketch = &brancher->sketch;
    int32_t left = brancher->best.moves;
    int32_t wanted = random_between(random, 2, MOST_TAKEN_BACK);
    Spot *spots = COPY_ARRAY(brancher->best.spots, sketch->problem->task_count);
    for (int32_t task = 0; task < sketch->problem->task_count; task++) {
        if (!spot_equal(spots[task], sketch->tasks[task].home) &&
            random_below(random, left--) < wanted) {
            spots[task] = sketch->tasks[task].home;
            wanted--;
        }
    }
    sketch_load(sketch, spots);
    free(spots);
}

/* Again and again, takes back a few moves and searches for fewer or cheaper ones in their place. */
static void improve(Brancher *brancher)
{
    const Repair *best = &brancher->best;
    const Sketch *sketch = &brancher->sketch;
    Random random = {brancher->search->options.seed};
    int64_t end = sketch->steps + allowed_steps(brancher->search) / 2;
    for (int32_t idle = 0; idle < IDLE_ROUNDS_PER_MOVE * best->moves && sketch->steps < end &&
                           !search_should_stop(brancher->search);) {
        const Repair before = *best;
        take_back_some(brancher, &random);
        int64_t steps = sketch->steps + ROUND_STEPS;
        int32_t limit = brancher_moves(brancher);
        while (limit <= best->moves && brancher_run(brancher, limit, steps) == BRANCHING_COMPLETE)
            limit++;
        idle = best->moves < before.moves || best->cost < before.cost ? 0 : idle + 1;
    }
}

static void offer(Search *search, Schedule schedule, RepairClaim claim)
{
    search->result.repair = claim;
    search_offer(search, schedule);
    search->result.repair.is_made = search->result.has_schedule;
}

static void offer_best(Search *search, const Brancher *brancher, RepairClaim claim)
{
    Schedule schedule = schedule_copy(&brancher->best.schedule);
    restore_start(&brancher->sketch, brancher->best.spots,
                  search->options.objective == OBJECTIVE_FRAME
                      ? schedule_used(search->problem, &schedule)
                      : problem_minor(search->problem),
                  &schedule);
    claim.moves = brancher->best.moves;
    offer(search, schedule, claim);
}

static void repair(Search *search, Brancher *brancher)
{
    const Repair *best = &brancher->best;
    /* Under a short time limit, half is kept for finding any repair. */
    int64_t deadline = search->deadline;
    search->deadline -= (deadline - search->started) / 2;
    RepairClaim claim = search_exactly(brancher);
    search->deadline = deadline;
    if (best->moves == NO_REPAIR)
        anneal_within(brancher, 2 * claim.least_moves + 1);
    if (best->moves == NO_REPAIR && !start_afresh(brancher))
        search_prove(search);
    if (best->moves == NO_REPAIR)
        return;
    if (!claim.is_best) {
        anneal_for_fewer(brancher, claim.least_moves);
        improve(brancher);
        /* The windows of a result with many moves may match the start's better in another way. */
        brancher_adopt(brancher, schedule_copy(&best->schedule));
    }
    offer_best(search, brancher, claim);
}

void method_repair(Search *search)
{
    if (rules_hold(search->problem, search->start)) {
        offer(search, schedule_copy(search->start),
              (RepairClaim){.is_made = true, .is_best = true});
        return;
    }
    Brancher brancher = brancher_new(search);
    const Variants *variants = brancher.sketch.variants;
    if (variants_unplaceable_task(variants) != NONE || variants_overload(variants).load > 0)
        search_prove(search);
    else
        repair(search, &brancher);
    brancher_free(&brancher);
}
