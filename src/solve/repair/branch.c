#include "solve/repair/branch.h"

#include "base/memory.h"
#include "model/compare.h"
#include "model/offsets.h"
#include "solve/repair/settle.h"

enum { STEPS_BETWEEN_CHECKS = 100000, STEPS_OF_NODE = 20 };

Brancher brancher_new(const Search *search)
{
    int32_t count = search->problem->task_count;
    Brancher brancher = {
        .search = search,
        .sketch = sketch_new(search->problem, search->start, search->options.objective),
        .best = {.moves = NO_REPAIR, .spots = NEW_ARRAY(Spot, count)},
        .doubtful_moves = NO_REPAIR,
        .cost_only_rises = true,
        .lifted = NEW_ARRAY(int32_t, count),
    };
    const Variants *variants = brancher.sketch.variants;
    for (const Variant *way = variants->all; way < variants_on(variants, count, 0); way++)
        brancher.cost_only_rises &= way->terms.per_length >= 0 && way->terms.intercept >= 0;
    return brancher;
}

void brancher_free(Brancher *brancher)
{
    sketch_free(&brancher->sketch);
    schedule_free(&brancher->best.schedule);
    free(brancher->best.spots);
    free(brancher->lifted);
    free(brancher->branches.items);
}

int32_t brancher_moves(const Brancher *brancher)
{
    const Sketch *sketch = &brancher->sketch;
    int32_t moves = 0;
    for (const SketchTask *at = sketch->tasks; at < sketch->tasks + sketch->problem->task_count;
         at++)
        moves += !at->spot.variant || !spot_equal(at->spot, at->home);
    return moves;
}

static bool beats_best(const Brancher *brancher, int32_t moves, double cost)
{
    const Repair *best = &brancher->best;
    if (moves != best->moves)
        return moves < best->moves;
    return brancher->search->options.objective != OBJECTIVE_FEASIBLE &&
           cost < best->cost - 1e-12 * fabs(best->cost);
}

static bool wants_shortest(const Brancher *brancher)
{
    return brancher->search->options.objective == OBJECTIVE_FRAME;
}

/* `used` is how far the fullest minor frame is filled. */
static double full_cost(Brancher *brancher, Duration used)
{
    return wants_shortest(brancher) ? (double)used * brancher->sketch.problem->minor_count
                                    : sketch_cost(&brancher->sketch);
}

/* Takes over the sketch's schedule. */
static void keep_if_best(Brancher *brancher, int32_t moves, Schedule schedule)
{
    const Sketch *sketch = &brancher->sketch;
    Repair *best = &brancher->best;
    double cost = full_cost(brancher, schedule_used(sketch->problem, &schedule));
    if (!beats_best(brancher, moves, cost)) {
        schedule_free(&schedule);
        return;
    }
    schedule_free(&best->schedule);
    *best = (Repair){moves, cost, best->spots, schedule};
    for (int32_t task = 0; task < sketch->problem->task_count; task++)
        best->spots[task] = sketch->tasks[task].spot;
}

void brancher_adopt(Brancher *brancher, Schedule schedule)
{
    Sketch *sketch = &brancher->sketch;
    bool *moved = NEW_ARRAY(bool, schedule.task_count);
    Spot *spots = NEW_ARRAY(Spot, schedule.task_count);
    compare_moved(sketch->start, &schedule, moved);
    for (int32_t j = 0, fresh = sketch->start->window_count; j < schedule.window_count; j++) {
        const Window *window = &schedule.windows[j];
        int32_t index = NONE;
        for (int32_t i = 0; i < window->count; i++)
            if (!moved[window->placements[i].task])
                index = sketch->origins[window->placements[i].task].window;
        index = index == NONE ? fresh++ : index;
        for (int32_t i = 0; i < window->count; i++) {
            Placement at = window->placements[i];
            spots[at.task] =
                (Spot){index, at.rhythm.phase,
                       variants_find(sketch->variants, at.task, at.cluster, at.rhythm.slices)};
        }
    }
    sketch_load(sketch, spots);
    Settlement settled = settle_sketch(sketch, wants_shortest(brancher));
    keep_if_best(brancher, brancher_moves(brancher),
                 settled.is_found ? settled.schedule : schedule);
    schedule_free(settled.is_found ? &schedule : &settled.schedule);
    free(spots);
    free(moved);
}

/* Returns false if the sketch has no cores or order that fit, so that more must move. */
static bool reach_leaf(Brancher *brancher, int32_t moves)
{
    Sketch *sketch = &brancher->sketch;
    if (!beats_best(brancher, moves,
                    full_cost(brancher, sketch->loads[sketch_fullest_minor(sketch)])))
        return true;
    Settlement settled = settle_sketch(sketch, wants_shortest(brancher));
    if (!settled.is_certain)
        brancher->doubtful_moves = MIN(brancher->doubtful_moves, moves);
    if (settled.is_found)
        keep_if_best(brancher, moves, settled.schedule);
    else
        schedule_free(&settled.schedule);
    return settled.is_found;
}

static bool should_stop(Brancher *brancher)
{
    int64_t steps = brancher->sketch.steps;
    if (steps >= brancher->next_check) {
        brancher->next_check = steps + STEPS_BETWEEN_CHECKS;
        brancher->is_stopped |= search_should_stop(brancher->search);
    }
    return brancher->is_stopped |= steps > brancher->step_limit;
}

static int32_t lifts_left(const Brancher *brancher, int32_t moves)
{
    return MIN(brancher->move_limit, brancher->best.moves) - moves;
}

/* Whether the lifts that are left could remove the overrun, if there is one. */
static bool may_fit(Brancher *brancher, int32_t lifts)
{
    Sketch *sketch = &brancher->sketch;
    int32_t minor = sketch_fullest_minor(sketch);
    Duration overrun = sketch->loads[minor] - problem_minor(sketch->problem);
    bool fits = lifts >= 0 && (overrun <= 0 || overrun <= conflict_relief(sketch, minor, lifts));
    brancher->has_met_limit |= !fits;
    return fits;
}

static void explore(Brancher *brancher, int32_t moves);

/* The conflict is on the stack from `first` on. */
static void branch_on_conflict(Brancher *brancher, int32_t moves, int32_t first)
{
    Sketch *sketch = &brancher->sketch;
    Branches *branches = &brancher->branches;
    branches_sort(branches, first);
    brancher->has_met_limit |= lifts_left(brancher, moves) == 0;
    for (int32_t i = first; i < branches->count && !brancher->is_stopped; i++) {
        int32_t lifts = lifts_left(brancher, moves);
        if (lifts <= 0 || (i > first && !may_fit(brancher, lifts)))
            break;
        int32_t task = branches->items[i].task;
        Spot home = sketch->tasks[task].spot;
        sketch_lift(sketch, task);
        brancher->lifted[brancher->lifted_count++] = task;
        explore(brancher, moves + 1);
        brancher->lifted_count--;
        sketch_put(sketch, task, home);
        sketch->tasks[task].is_fixed = true;
    }
    for (int32_t i = first; i < branches->count; i++)
        sketch->tasks[branches->items[i].task].is_fixed = false;
}

/* Empty windows are all alike. A task's own is preferred, because it has a place in the order. */
static int32_t empty_window_for(const Sketch *sketch, int32_t task)
{
    int32_t index = sketch->origins[task].window;
    if (index != NONE && sketch->windows[index].first == NONE)
        return index;
    for (index = sketch->start->window_count; sketch->windows[index].first != NONE;)
        index++;
    return index;
}

/* The least by which the spot's minor frames overrun once the task is put there. */
static Duration overrun_at(Sketch *sketch, Spot spot, Duration minor_length)
{
    const SketchWindow *window = &sketch->windows[spot.window];
    Duration length = MAX(window->length, spot.variant->need);
    Duration fullest = 0;
    for (int32_t minor = 0; minor < sketch->problem->minor_count; minor++) {
        if (minor_set_has(&window->minors, minor))
            fullest = MAX(fullest, sketch->loads[minor] + length - window->length);
        else if (spot_has_minor(spot, minor))
            fullest = MAX(fullest, sketch->loads[minor] + length);
    }
    sketch->steps += 1 + sketch->problem->minor_count;
    return fullest - minor_length;
}

typedef struct {
    int32_t easy_count; /* of the spots that cause no conflict */
    double least_share; /* of the task's own terms */
} Prospects;

static double own_share(const Variant *variant)
{
    return variant->terms.fixed + variant->terms.per_length * (double)variant->need;
}

/* Adds the spots that the task could take, with a score that is 0 for the easy ones. `reach` is the
 * greatest overrun that further lifts might remove. */
static Prospects list_spots(Brancher *brancher, int32_t task, int32_t lifts, Duration reach)
{
    Sketch *sketch = &brancher->sketch;
    Prospects prospects = {0, INFINITY};
    int32_t empty = empty_window_for(sketch, task);
    Duration minor_length = problem_minor(sketch->problem);
    for (int32_t j = 0; j <= sketch->window_count && !should_stop(brancher); j++) {
        if (sketch->windows[j].first == NONE && j != empty)
            continue;
        for (const Variant *way = variants_on(sketch->variants, task, 0);
             way < variants_on(sketch->variants, task + 1, 0); way++) {
            for (Spot spot = {j, 0, way}; spot.phase < way->stride; spot.phase++) {
                Duration overrun = overrun_at(sketch, spot, minor_length);
                bool is_easy = overrun <= 0 && sketch_full_minor(sketch, spot, 0) == NONE;
                bool is_too_hard = !is_easy && (lifts == 0 || overrun > reach);
                brancher->has_met_limit |= is_too_hard;
                if (is_too_hard || spot_equal(spot, sketch->tasks[task].home))
                    continue;
                branches_add(&brancher->branches,
                             (Branch){task, spot, is_easy ? 0 : 1 + (double)MAX(overrun, 0)});
                prospects.easy_count += is_easy;
                prospects.least_share = MIN(prospects.least_share, own_share(way));
            }
        }
    }
    return prospects;
}

/* Leaves on the stack the spots of the lifted task that has the fewest easy ones, and returns its
 * place in `lifted`. `shares` receives the least that the other lifted tasks will cost. */
static int32_t list_hardest(Brancher *brancher, int32_t lifts, double *shares)
{
    Sketch *sketch = &brancher->sketch;
    Branches *branches = &brancher->branches;
    Duration reach =
        problem_has_periods(sketch->problem) ? DURATION_LIMIT : conflict_relief(sketch, 0, lifts);
    int32_t first = branches->count;
    int32_t hardest = NONE;
    Prospects worst = {INT32_MAX, 0};
    *shares = 0;
    for (int32_t i = 0; i < brancher->lifted_count && worst.easy_count > 0; i++) {
        int32_t own = branches->count;
        Prospects prospects = list_spots(brancher, brancher->lifted[i], lifts, reach);
        int32_t count = branches->count - own;
        if (prospects.easy_count >= worst.easy_count) {
            *shares += prospects.least_share;
            branches->count = own;
            continue;
        }
        *shares += worst.least_share;
        worst = prospects;
        hardest = i;
        if (count > 0)
            memmove(branches->items + first, branches->items + own, (size_t)count * sizeof(Branch));
        branches->count = first + count;
    }
    return hardest;
}

/* By how much the sketch's cost rises if the task is put there. */
static double rise_at(Sketch *sketch, int32_t task, Spot spot)
{
    double before = sketch_window_cost(sketch, spot.window);
    sketch_put(sketch, task, spot);
    double after = sketch_window_cost(sketch, spot.window);
    sketch_lift(sketch, task);
    sketch->windows[spot.window].cost = before;
    return after - before;
}

static void branch_on_spot(Brancher *brancher, int32_t moves)
{
    Sketch *sketch = &brancher->sketch;
    Branches *branches = &brancher->branches;
    int32_t first = branches->count;
    int32_t lifts = lifts_left(brancher, moves);
    double shares;
    int32_t place = list_hardest(brancher, lifts, &shares);
    int32_t task = brancher->lifted[place];
    bool is_bounded = lifts == 0 && brancher->cost_only_rises;
    double floor = is_bounded ? sketch_cost(sketch) + shares : 0;
    for (int32_t i = first; i < branches->count && lifts == 0 && !should_stop(brancher); i++)
        branches->items[i].score = rise_at(sketch, task, branches->items[i].spot);
    branches_sort(branches, first);
    sketch->steps += 8 * (int64_t)(branches->count - first);
    int32_t last = brancher->lifted[--brancher->lifted_count];
    brancher->lifted[place] = last;
    sketch->tasks[task].is_fixed = true;
    for (int32_t i = first; i < branches->count && !brancher->is_stopped; i++) {
        if (is_bounded && !beats_best(brancher, moves, floor + branches->items[i].score))
            break;
        sketch_put(sketch, task, branches->items[i].spot);
        explore(brancher, moves);
        sketch_lift(sketch, task);
    }
    sketch->tasks[task].is_fixed = false;
    brancher->lifted[brancher->lifted_count++] = last;
    brancher->lifted[place] = task;
}

static void explore(Brancher *brancher, int32_t moves)
{
    Branches *branches = &brancher->branches;
    int32_t first = branches->count;
    brancher->sketch.steps += STEPS_OF_NODE;
    if (should_stop(brancher) || !beats_best(brancher, moves, -INFINITY) ||
        !may_fit(brancher, lifts_left(brancher, moves)))
        return;
    if (conflict_find(&brancher->sketch, branches)) {
        branch_on_conflict(brancher, moves, first);
    } else if (brancher->lifted_count > 0) {
        branch_on_spot(brancher, moves);
    } else if (!reach_leaf(brancher, moves)) {
        conflict_of_all(&brancher->sketch, branches);
        branch_on_conflict(brancher, moves, first);
    }
    branches->count = first;
}

Branching brancher_run(Brancher *brancher, int32_t move_limit, int64_t step_limit)
{
    Sketch *sketch = &brancher->sketch;
    brancher->move_limit = move_limit;
    brancher->step_limit = step_limit;
    brancher->is_stopped = brancher->has_met_limit = false;
    brancher->next_check = 0;
    brancher->lifted_count = 0;
    for (int32_t task = 0; task < sketch->problem->task_count; task++)
        if (!sketch->tasks[task].spot.variant)
            brancher->lifted[brancher->lifted_count++] = task;
    sketch->steps += sketch->problem->task_count;
    explore(brancher, brancher_moves(brancher));
    return brancher->is_stopped      ? BRANCHING_STOPPED
           : brancher->has_met_limit ? BRANCHING_COMPLETE
                                     : BRANCHING_EXHAUSTED;
}
