#include "model/rules.h"

#include "base/memory.h"
#include "model/offsets.h"
#include "model/seat.h"

typedef struct {
    const Problem *problem;
    const Schedule *schedule;
    Violations found;
    int32_t *task_window; /* where each task was first seen */
    int32_t *label_task;  /* the first task seen with each window pin */
    int32_t *tally;       /* by core or cluster, and minor frame; all 0 between two checks */
} Checker;

/* Adds a violation. The pointer is valid until the next one is added. */
static Violation *report(Checker *checker, Rule rule, int32_t task, Seat seat)
{
    return violations_add(&checker->found, rule, task, seat);
}

static void check_frame(Checker *checker)
{
    const Problem *problem = checker->problem;
    const Schedule *schedule = checker->schedule;
    Duration minor = problem_minor(problem);
    if (schedule_used(problem, schedule) <= minor)
        return;
    Offsets offsets = offsets_of(problem, schedule);
    int32_t first = 0;
    while (offsets.starts[first] + schedule->windows[first].length <= minor)
        first++;
    Violation *overrun = report(
        checker, problem_has_periods(problem) ? RULE_MINOR_FRAME_OVERRUN : RULE_FRAME_OVERRUN, NONE,
        (Seat){first, NONE, NONE, UNSLICED});
    overrun->amount = offsets_fullest(problem, offsets.ends) - minor;
    overrun->minor = minor_set_next(&offsets.minors[first], problem, 0);
    for (int32_t i = 0; i < problem->minor_count; i++)
        overrun->count += offsets.ends[i] > minor;
    offsets_free(&offsets);
}

/* Counts the task on its cluster or core in each of its minor frames. `tally` has one count for
 * each minor frame. Returns the first minor frame in which the count passes `limit`, or NONE. */
static int32_t tally_runs(const Problem *problem, Placement at, int32_t *tally, int32_t change,
                          int32_t limit)
{
    Cycle cycle = placement_cycle(problem, at);
    int32_t first = NONE;
    for (int32_t minor = cycle.phase; minor < problem->minor_count; minor += cycle.stride) {
        tally[minor] += change;
        first = first == NONE && tally[minor] > limit ? minor : first;
    }
    return first;
}

static void check_loads(Checker *checker, int32_t index)
{
    const Problem *problem = checker->problem;
    const Window *window = &checker->schedule->windows[index];
    int32_t full[CLUSTER_LIMIT] = {0}; /* the first minor frame with too many tasks, plus 1 */
    for (int32_t change = 1; change >= -1; change -= 2) {
        for (int32_t i = 0; i < window->count; i++) {
            Placement at = window->placements[i];
            int32_t minor =
                tally_runs(problem, at, checker->tally + at.cluster * problem->minor_count, change,
                           problem->clusters[at.cluster].cores);
            full[at.cluster] = full[at.cluster] > 0 ? full[at.cluster] : minor + 1;
        }
    }
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        if (full[k] == 0)
            continue;
        Violation *violation =
            report(checker, RULE_CLUSTER_FULL, NONE, (Seat){index, k, NONE, UNSLICED});
        violation->minor = full[k] - 1;
        violation->count = window_load(problem, window, k, cycle_of_one(problem, full[k] - 1));
    }
}

/* Returns NULL for a core that does not exist. */
static int32_t *core_tally(const Checker *checker, Placement at)
{
    const Problem *problem = checker->problem;
    if (at.core < 0 || at.core >= problem->clusters[at.cluster].cores)
        return NULL;
    return checker->tally + problem_core_row(problem, at.cluster, at.core) * problem->minor_count;
}

static void check_cores(Checker *checker, int32_t index)
{
    const Problem *problem = checker->problem;
    const Window *window = &checker->schedule->windows[index];
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        int32_t *tally = core_tally(checker, at);
        int32_t shared = tally ? tally_runs(problem, at, tally, 1, 1) : NONE;
        if (tally && shared == NONE)
            continue;
        Violation *violation = report(checker, RULE_BAD_CORE, at.task, placement_seat(at, index));
        violation->minor = shared;
        if (tally)
            violation->other_task =
                window
                    ->placements[window_occupant(problem, window, at.cluster, at.core,
                                                 cycle_of_one(problem, shared))]
                    .task;
    }
    for (int32_t i = 0; i < window->count; i++) {
        int32_t *tally = core_tally(checker, window->placements[i]);
        if (tally)
            tally_runs(problem, window->placements[i], tally, -1, 1);
    }
}

static void check_placement(Checker *checker, int32_t task, Seat seat)
{
    const Schedule *schedule = checker->schedule;
    SeatFaults faults = seat_faults(checker->problem, schedule->pins, task, seat.cluster,
                                    seat.rhythm.slices, schedule->windows[seat.window].length);
    if (faults.wrong_cluster)
        report(checker, RULE_WRONG_CLUSTER, task, seat);
    else if (faults.shortfall > 0)
        report(checker, RULE_WINDOW_TOO_SHORT, task, seat)->amount = faults.shortfall;
    if (seat.rhythm.slices > checker->problem->tasks[task].max_slices)
        report(checker, RULE_BAD_SLICES, task, seat)->count = seat.rhythm.slices;
    if (checker->task_window[task] == NONE)
        checker->task_window[task] = seat.window;
    else
        report(checker, RULE_TASK_REPEATED, task, seat)->other_window = checker->task_window[task];
    if (faults.pinned_elsewhere)
        report(checker, RULE_PIN_BROKEN, task, seat);
}

/* `first_pinned` is the first task with a window pin in this window. */
static void check_window_pin(Checker *checker, int32_t task, Seat seat, int32_t *first_pinned)
{
    const Pin *pins = checker->schedule->pins;
    if (pins[task].window == NONE)
        return;
    int32_t *first_with_label = &checker->label_task[pins[task].window];
    if (*first_with_label == NONE)
        *first_with_label = task;
    if (*first_pinned == NONE)
        *first_pinned = task;
    int32_t other = checker->task_window[*first_with_label] != seat.window ? *first_with_label
                    : pins[*first_pinned].window != pins[task].window      ? *first_pinned
                                                                           : NONE;
    if (other == NONE)
        return;
    Violation *broken = report(checker, RULE_PIN_BROKEN, task, seat);
    broken->other_task = other;
    broken->other_window = checker->task_window[other];
}

static void check_window(Checker *checker, int32_t index)
{
    const Window *window = &checker->schedule->windows[index];
    Duration off = window->length % checker->problem->tick;
    if (off != 0)
        report(checker, RULE_OFF_TICK, NONE, (Seat){index, NONE, NONE, UNSLICED})->amount = off;
    check_loads(checker, index);
    check_cores(checker, index);
    int32_t first_pinned = NONE;
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        check_placement(checker, at.task, placement_seat(at, index));
        check_window_pin(checker, at.task, placement_seat(at, index), &first_pinned);
    }
}

static void check_unplaced(Checker *checker, int32_t task)
{
    if (checker->task_window[task] != NONE)
        return;
    report(checker, RULE_TASK_UNPLACED, task, NO_SEAT);
    int32_t label = checker->schedule->pins[task].window;
    if (label != NONE && checker->label_task[label] != NONE)
        report(checker, RULE_PIN_BROKEN, task, NO_SEAT)->other_task = checker->label_task[label];
}

Violations rules_check(const Problem *problem, const Schedule *schedule)
{
    Checker checker = {
        .problem = problem,
        .schedule = schedule,
        .task_window = memory_indices(problem->task_count),
        .tally = NEW_ARRAY(int32_t, MAX(problem_core_count(problem), problem->cluster_count) *
                                        problem->minor_count),
        .label_task = memory_indices(schedule_label_count(schedule)),
    };

    check_frame(&checker);
    for (int32_t j = 0; j < schedule->window_count; j++)
        check_window(&checker, j);
    for (int32_t task = 0; task < problem->task_count; task++)
        check_unplaced(&checker, task);
    free(checker.task_window);
    free(checker.label_task);
    free(checker.tally);
    return checker.found;
}

bool rules_hold(const Problem *problem, const Schedule *schedule)
{
    Violations violations = rules_check(problem, schedule);
    bool hold = violations.count == 0;
    violations_free(&violations);
    return hold;
}
