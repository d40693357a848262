#include "model/rules.h"

#include "base/memory.h"
#include "model/seat.h"

const char *rule_code(Rule rule)
{
    static const char *const codes[RULE_COUNT] = {
        [RULE_FRAME_OVERRUN] = "frame-overrun", [RULE_WINDOW_TOO_SHORT] = "window-too-short",
        [RULE_CLUSTER_FULL] = "cluster-full",   [RULE_BAD_CORE] = "bad-core",
        [RULE_WRONG_CLUSTER] = "wrong-cluster", [RULE_OFF_TICK] = "off-tick",
        [RULE_PIN_BROKEN] = "pin-broken",       [RULE_TASK_REPEATED] = "task-repeated",
        [RULE_TASK_UNPLACED] = "task-unplaced",
    };
    return codes[rule];
}

typedef struct {
    const Problem *problem;
    const Schedule *schedule;
    Violations found;
    int32_t *task_window; /* where each task was first seen */
    int32_t *label_task;  /* the first task seen with each window pin */
} Checker;

/* Adds a violation. The pointer is valid until the next one is added. */
static Violation *report(Checker *checker, Rule rule, int32_t task, Seat seat)
{
    Violations *found = &checker->found;
    APPEND(found->items, found->count, found->capacity,
           (Violation){rule, task, seat, NONE, NONE, 0});
    return &found->items[found->count - 1];
}

static void check_frame(Checker *checker)
{
    Duration end = 0;
    for (int32_t j = 0; j < checker->schedule->window_count; j++) {
        end += checker->schedule->windows[j].length;
        if (end > checker->problem->frame) {
            report(checker, RULE_FRAME_OVERRUN, NONE, (Seat){j, NONE, NONE})->amount =
                schedule_used(checker->schedule) - checker->problem->frame;
            return;
        }
    }
}

static void check_cores(Checker *checker, int32_t index)
{
    const Problem *problem = checker->problem;
    const Window *window = &checker->schedule->windows[index];
    int32_t load[CLUSTER_LIMIT] = {0};
    int32_t occupant[CORE_LIMIT] = {0}; /* the task's index plus 1, or 0 for a free core */
    for (int32_t i = 0; i < window->count; i++)
        load[window->placements[i].cluster]++;
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (load[k] > problem->clusters[k].cores)
            report(checker, RULE_CLUSTER_FULL, NONE, (Seat){index, k, NONE});
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        Seat seat = {index, at.cluster, at.core};
        if (at.core < 0 || at.core >= problem->clusters[at.cluster].cores) {
            report(checker, RULE_BAD_CORE, at.task, seat);
            continue;
        }
        int32_t *first = &occupant[problem_core_row(problem, at.cluster, at.core)];
        if (*first)
            report(checker, RULE_BAD_CORE, at.task, seat)->other_task = *first - 1;
        else
            *first = at.task + 1;
    }
}

static void check_placement(Checker *checker, int32_t task, Seat seat)
{
    const Schedule *schedule = checker->schedule;
    SeatFaults faults = seat_faults(checker->problem, schedule->pins, task, seat.cluster,
                                    schedule->windows[seat.window].length);
    if (faults.wrong_cluster)
        report(checker, RULE_WRONG_CLUSTER, task, seat);
    else if (faults.shortfall > 0)
        report(checker, RULE_WINDOW_TOO_SHORT, task, seat)->amount = faults.shortfall;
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
        report(checker, RULE_OFF_TICK, NONE, (Seat){index, NONE, NONE})->amount = off;
    check_cores(checker, index);
    int32_t first_pinned = NONE;
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        check_placement(checker, at.task, (Seat){index, at.cluster, at.core});
        check_window_pin(checker, at.task, (Seat){index, at.cluster, at.core}, &first_pinned);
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
        .label_task = memory_indices(schedule_label_count(schedule)),
    };

    check_frame(&checker);
    for (int32_t j = 0; j < schedule->window_count; j++)
        check_window(&checker, j);
    for (int32_t task = 0; task < problem->task_count; task++)
        check_unplaced(&checker, task);
    free(checker.task_window);
    free(checker.label_task);
    return checker.found;
}

bool rules_hold(const Problem *problem, const Schedule *schedule)
{
    Violations violations = rules_check(problem, schedule);
    bool hold = violations.count == 0;
    violations_free(&violations);
    return hold;
}

void violations_free(Violations *violations)
{
    free(violations->items);
    *violations = (Violations){0};
}

static Phrase task_name(const Problem *problem, int32_t task)
{
    return text_abridged(task == NONE ? "" : problem->tasks[task].name);
}

static Phrase cluster_name(const Problem *problem, int32_t cluster)
{
    return text_abridged(cluster == NONE ? "" : problem->clusters[cluster].name);
}

static Phrase pin_message(const Problem *problem, const Schedule *schedule,
                          const Violation *violation)
{
    Phrase task = task_name(problem, violation->task);
    Phrase other = task_name(problem, violation->other_task);
    int32_t window = violation->seat.window + 1;
    if (violation->other_task == NONE)
        return phrase("%s is pinned to %s but runs on %s in W%d", task.text,
                      cluster_name(problem, schedule->pins[violation->task].cluster).text,
                      cluster_name(problem, violation->seat.cluster).text, window);
    if (violation->seat.window == NONE)
        return phrase("%s is pinned to the window of %s but is unplaced", task.text, other.text);
    if (violation->other_window == violation->seat.window)
        return phrase("%s and %s are pinned to different windows but share W%d", other.text,
                      task.text, window);
    return phrase("%s and %s are pinned to one window but are in W%d and W%d", other.text,
                  task.text, violation->other_window + 1, window);
}

Phrase violation_message(const Problem *problem, const Schedule *schedule,
                         const Violation *violation)
{
    Phrase task = task_name(problem, violation->task);
    Phrase cluster = cluster_name(problem, violation->seat.cluster);
    Phrase amount = duration_text(violation->amount);
    Seat seat = violation->seat;
    int32_t window = seat.window + 1;
    switch (violation->rule) {
    case RULE_FRAME_OVERRUN:
        return phrase("The windows overrun the %s frame by %s, from W%d on",
                      duration_text(problem->frame).text, amount.text, window);
    case RULE_WINDOW_TOO_SHORT:
        return phrase("W%d is %s too short for %s", window, amount.text, task.text);
    case RULE_CLUSTER_FULL:
        return phrase("W%d holds %d tasks on %s, which has %s", window,
                      window_load(&schedule->windows[seat.window], seat.cluster), cluster.text,
                      text_counted(problem->clusters[seat.cluster].cores, "core").text);
    case RULE_BAD_CORE:
        if (violation->other_task != NONE)
            return phrase("%s and %s share core %d of %s in W%d",
                          task_name(problem, violation->other_task).text, task.text,
                          problem_core_id(problem, seat.cluster, seat.core), cluster.text, window);
        return phrase("%s is on unit %d of %s in W%d, but its units are 0 to %d", task.text,
                      seat.core, cluster.text, window, problem->clusters[seat.cluster].cores - 1);
    case RULE_WRONG_CLUSTER:
        return phrase("%s cannot run on %s, where W%d has it", task.text, cluster.text, window);
    case RULE_OFF_TICK:
        return phrase("W%d is %s past a multiple of the %s tick", window, amount.text,
                      duration_text(problem->tick).text);
    case RULE_PIN_BROKEN:
        return pin_message(problem, schedule, violation);
    case RULE_TASK_REPEATED:
        return phrase("%s is in W%d and again in W%d", task.text, violation->other_window + 1,
                      window);
    case RULE_TASK_UNPLACED:
    case RULE_COUNT:
        break;
    }
    return phrase("%s is in no window", task.text);
}
