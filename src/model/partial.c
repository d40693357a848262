#include "model/partial.h"

#include "base/memory.h"
#include "model/changes_text.h"
#include "model/compare.h"
#include "model/rules.h"

#include <assert.h>

/* A taken move that finds no core, because a move that is left does not free one. */
typedef struct {
    int32_t arriving, staying;
} Clash;

#define NO_CLASH ((Clash){NONE, NONE})

Partial partial_new(Problem *problem, const Schedule *base, const Schedule *target)
{
    Partial partial = {problem_retain(problem), schedule_copy(base), schedule_copy(target),
                       .moved = NEW_ARRAY(bool, problem->task_count),
                       .taken = NEW_ARRAY(bool, problem->task_count)};
    compare_line_up(problem, base, &partial.target);
    partial.homes = compare_match_windows(base, &partial.target);
    partial.seats = schedule_seats(&partial.target);
    Seat *old_seats = schedule_seats(base);
    for (int32_t task = 0; task < problem->task_count; task++) {
        Seat from = old_seats[task];
        Seat to = partial.seats[task];
        assert(to.window != NONE);
        partial.moved[task] = from.window != partial.homes[to.window] ||
                              from.cluster != to.cluster || !rhythm_equal(from.rhythm, to.rhythm);
        partial.moved_count += partial.moved[task];
    }
    free(old_seats);
    partial_set_all(&partial, true);
    return partial;
}

void partial_free(Partial *partial)
{
    problem_release(partial->problem);
    schedule_free(&partial->base);
    schedule_free(&partial->target);
    free(partial->homes);
    free(partial->seats);
    free(partial->moved);
    free(partial->taken);
    *partial = (Partial){0};
}

void partial_set_all(Partial *partial, bool taken)
{
    for (int32_t task = 0; task < partial->base.task_count; task++)
        partial->taken[task] = taken && partial->moved[task];
    partial->taken_count = taken ? partial->moved_count : 0;
}

/* Adds the placement on its own core if that is free, and else on any that is. */
static bool add_on_free_core(const Problem *problem, Window *window, Placement at)
{
    Cycle cycle = placement_cycle(problem, at);
    if (at.core < 0 || at.core >= problem->clusters[at.cluster].cores ||
        window_occupant(problem, window, at.cluster, at.core, cycle) != NONE)
        at.core = window_free_core(problem, window, at.cluster, cycle);
    if (at.core != NONE)
        window_add(window, at);
    return at.core != NONE;
}

static bool stays_behind(const Partial *partial, int32_t task)
{
    return partial->moved[task] && !partial->taken[task];
}

/* Seats the cluster's tasks anew, on the cores that they have in `goal`. Those that it does not
 * have get the cores that remain. Returns one that gets none, or NONE. */
static int32_t reseat(const Partial *partial, Window *window, const Window *goal, int32_t cluster)
{
    int32_t count = window->count;
    Placement *old = COPY_ARRAY(window->placements, count);
    for (int32_t i = count - 1; i >= 0; i--)
        if (old[i].cluster == cluster)
            window_remove(window, i);
    for (int32_t i = 0; i < goal->count; i++)
        if (goal->placements[i].cluster == cluster &&
            !stays_behind(partial, goal->placements[i].task))
            window_add(window, goal->placements[i]);
    int32_t homeless = NONE;
    for (int32_t i = 0; i < count && homeless == NONE; i++)
        if (old[i].cluster == cluster && stays_behind(partial, old[i].task) &&
            !add_on_free_core(partial->problem, window, old[i]))
            homeless = old[i].task;
    free(old);
    return homeless;
}

/* Adds the taken tasks of the target's window `goal` to its counterpart. */
static Clash receive(const Partial *partial, Window *window, const Window *goal)
{
    bool has_changed = false;
    for (int32_t cluster = 0; cluster < partial->problem->cluster_count; cluster++) {
        for (int32_t i = 0; i < goal->count; i++) {
            Placement at = goal->placements[i];
            if (at.cluster != cluster || !partial->taken[at.task])
                continue;
            has_changed = true;
            if (add_on_free_core(partial->problem, window, at))
                continue;
            int32_t staying = reseat(partial, window, goal, cluster);
            if (staying != NONE)
                return (Clash){at.task, staying};
            break;
        }
    }
    if (has_changed)
        window->length = window_tight_length(partial->problem, window);
    return NO_CLASH;
}

/* The windows of the base, followed by one for each window of the target, which is used only if
 * that one is new. A window that has changed is tight. */
static Clash make_moves(const Partial *partial, Schedule *made)
{
    const Problem *problem = partial->problem;
    *made = schedule_copy(&partial->base);
    for (int32_t j = 0; j < made->window_count; j++) {
        Window *window = &made->windows[j];
        for (int32_t i = window->count - 1; i >= 0; i--)
            if (partial->taken[window->placements[i].task])
                window_remove(window, i);
        if (window->count < partial->base.windows[j].count)
            window->length = window_tight_length(problem, window);
    }
    for (int32_t j = 0; j < partial->target.window_count; j++) {
        const Window *goal = &partial->target.windows[j];
        Window *added = schedule_add_window(made, 0);
        Window *window = partial->homes[j] == NONE ? added : &made->windows[partial->homes[j]];
        Clash clash = receive(partial, window, goal);
        if (clash.arriving != NONE)
            return clash;
    }
    return NO_CLASH;
}

void partial_set(Partial *partial, int32_t task, bool taken)
{
    /* Each round changes one more flag the same way, and all or none never clash. */
    while (task != NONE && partial->moved[task] && partial->taken[task] != taken) {
        partial->taken[task] = taken;
        partial->taken_count += taken ? 1 : -1;
        Schedule made;
        Clash clash = make_moves(partial, &made);
        schedule_free(&made);
        task = taken ? clash.staying : clash.arriving;
    }
}

/* Appends the window of make_moves with that index, unless the moves have left it empty. */
static void append(const Partial *partial, const Schedule *made, int32_t index, Schedule *schedule)
{
    const Window *window = &made->windows[index];
    if (window->count == 0 &&
        (index >= partial->base.window_count || partial->base.windows[index].count > 0))
        return;
    Window *copy = schedule_add_window(schedule, window->length);
    copy->origin = window->origin;
    copy->when_empty = window->when_empty;
    for (int32_t i = 0; i < window->count; i++)
        window_add(copy, window->placements[i]);
}

/* The base's windows keep their order, and the new ones follow. */
static Schedule in_base_order(const Partial *partial, const Schedule *made)
{
    Schedule schedule = schedule_blank(made);
    for (int32_t j = 0; j < made->window_count; j++)
        append(partial, made, j, &schedule);
    return schedule;
}

/* The target's windows keep their order, and those that it does away with follow. */
static Schedule in_target_order(const Partial *partial, const Schedule *made)
{
    int32_t base_count = partial->base.window_count;
    bool *is_kept = NEW_ARRAY(bool, made->window_count);
    Schedule schedule = schedule_blank(made);
    for (int32_t j = 0; j < partial->target.window_count; j++) {
        int32_t index = partial->homes[j] == NONE ? base_count + j : partial->homes[j];
        is_kept[index] = true;
        append(partial, made, index, &schedule);
    }
    for (int32_t j = 0; j < base_count; j++)
        if (!is_kept[j])
            append(partial, made, j, &schedule);
    free(is_kept);
    return schedule;
}

Schedule partial_schedule(const Partial *partial)
{
    const Problem *problem = partial->problem;
    if (partial->taken_count == partial->moved_count)
        return schedule_copy(&partial->target);
    if (partial->taken_count == 0)
        return schedule_copy(&partial->base);
    Schedule made;
    make_moves(partial, &made);
    Schedule schedule = in_base_order(partial, &made);
    /* With several minor frames, the order of the windows decides whether they fit. */
    if (problem_has_periods(problem) && !rules_hold(problem, &schedule)) {
        Schedule other = in_target_order(partial, &made);
        bool fits = rules_hold(problem, &other);
        schedule_free(fits ? &schedule : &other);
        if (fits)
            schedule = other;
    }
    schedule_free(&made);
    schedule_relabel_pins(&schedule);
    return schedule;
}

Seat partial_destination(const Partial *partial, const Schedule *made, int32_t task)
{
    Seat seat = partial->seats[task];
    const Window *goal = &partial->target.windows[seat.window];
    for (int32_t i = 0; i < goal->count; i++) {
        if (!stays_behind(partial, goal->placements[i].task)) {
            seat.window = schedule_seat(made, goal->placements[i].task).window;
            break;
        }
    }
    return seat;
}

static ChangeSide side_of(const Problem *problem, int32_t task, Seat seat)
{
    return (ChangeSide){
        task, NONE, .seat = seat,
        .time = seat.window == NONE ? 0 : placement_time(problem, seat_placement(seat, task))};
}

Phrase partial_move_text(Problem *problem, int32_t task, Seat from, Seat to)
{
    Changes changes = {.before = problem, .after = problem};
    Change move = {CHANGE_MOVE, side_of(problem, task, from), side_of(problem, task, to)};
    return change_detail(&changes, &move);
}
