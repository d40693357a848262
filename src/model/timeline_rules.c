#include "model/timeline_rules.h"

#include "base/memory.h"
#include "model/seat.h"

typedef struct {
    const Problem *problem;
    const Timeline *timeline;
    const Pin *pins;
    Violations found;
    uint32_t *reported; /* by task: a bit for each rule */
    Violation unused;   /* takes the details of a violation that is not reported again */
} Checker;

static Violation *report(Checker *checker, Rule rule, const Slot *slot, Duration amount)
{
    if (checker->reported[slot->task] >> rule & 1)
        return &checker->unused;
    checker->reported[slot->task] |= 1U << rule;
    Violation *violation = violations_add(&checker->found, rule, slot->task,
                                          (Seat){NONE, slot->cluster, slot->core, UNSLICED});
    violation->amount = amount;
    violation->when = slot->start;
    violation->line = rule == RULE_PERIOD_MISSED ? 0 : slot->line;
    return violation;
}

/* Empty windows after the last slot may overrun the frame too. */
static void check_idle_end(Checker *checker)
{
    const Span *last = &checker->timeline->spans[checker->timeline->span_count - 1];
    Duration overrun = last->start + last->length - checker->problem->frame;
    if (overrun <= 0)
        return;
    Violation *violation = violations_add(&checker->found, RULE_FRAME_OVERRUN, NONE, NO_SEAT);
    violation->amount = overrun;
    violation->when = MIN(last->start, checker->problem->frame);
}

static void check_frame(Checker *checker)
{
    Duration overrun = timeline_end(checker->timeline) - checker->problem->frame;
    const Slot *slot = checker->timeline->slots;
    while (overrun > 0 && slot->start + slot->length <= checker->problem->frame)
        slot++;
    if (overrun > 0)
        report(checker, RULE_FRAME_OVERRUN, slot, overrun);
    else if (checker->timeline->span_count > 0)
        check_idle_end(checker);
}

/* `latest` holds, for each core, the slot that ends last of those so far. */
static void check_slot(Checker *checker, const Slot *slot, const Slot **latest)
{
    const Problem *problem = checker->problem;
    Duration shortfall = problem_need_of_time(problem, slot->time) - slot->length;
    if (!problem_allows(problem, slot->task, slot->cluster))
        report(checker, RULE_WRONG_CLUSTER, slot, 0);
    else if (shortfall > 0)
        report(checker, RULE_WINDOW_TOO_SHORT, slot, shortfall);
    if (slot->length % problem->tick != 0)
        report(checker, RULE_OFF_TICK, slot, slot->length % problem->tick);
    if (!pin_allows(checker->pins[slot->task].cluster, slot->cluster))
        report(checker, RULE_PIN_BROKEN, slot, 0);
    if (slot->core < 0 || slot->core >= problem->clusters[slot->cluster].cores) {
        report(checker, RULE_BAD_CORE, slot, 0);
        return;
    }
    const Slot **before = &latest[problem_core_row(problem, slot->cluster, slot->core)];
    Duration taken_until = *before ? (*before)->start + (*before)->length : 0;
    if (slot->start < taken_until && slot->length > 0)
        report(checker, RULE_BAD_CORE, slot, 0)->other_task = (*before)->task;
    if (slot->start + slot->length > taken_until)
        *before = slot;
}

/* What a task gets in one of its periods. */
typedef struct {
    double share; /* of its work, which may take different times on different clusters */
    int32_t slices;
} Service;

static void serve(const Problem *problem, const Slot *slot, Service *periods)
{
    Duration period = problem_period(problem, slot->task);
    Duration whole = problem_option(problem, slot->task, slot->cluster)->time;
    Duration end = MIN(slot->start + slot->time, problem->frame);
    for (Duration from = slot->start; from < end;) {
        Duration until = MIN(end, (from / period + 1) * period);
        periods[from / period].share += whole > 0 ? (double)(until - from) / (double)whole : 1;
        periods[from / period].slices++;
        from = until;
    }
}

static void check_periods(Checker *checker, int32_t task, const int32_t *order, int32_t count)
{
    const Problem *problem = checker->problem;
    const Slot *first = &checker->timeline->slots[order[0]];
    Duration period = problem_period(problem, task);
    Duration whole = problem_option(problem, task, first->cluster)->time;
    int32_t period_count = (int32_t)(problem->frame / period);
    Service *periods = NEW_ARRAY(Service, period_count);
    const Slot *slots = checker->timeline->slots;
    for (int32_t i = 0; i < count; i++)
        if (i == 0 || !slots_are_one_run(&slots[order[i - 1]], &slots[order[i]]))
            serve(problem, &slots[order[i]], periods);
    Violation *missed = NULL;
    for (int32_t i = 0; i < period_count; i++) {
        Duration shortfall = llround((1 - periods[i].share) * (double)whole);
        if (shortfall <= 0)
            continue;
        if (!missed) {
            missed = report(checker, RULE_PERIOD_MISSED, first, shortfall);
            missed->when = i * period;
        }
        missed->count++;
    }
    for (int32_t i = 0; i < period_count; i++)
        if (periods[i].slices > problem->tasks[task].max_slices)
            report(checker, RULE_BAD_SLICES, first, 0)->count = periods[i].slices;
    free(periods);
}

Violations timeline_check(const Problem *problem, const Timeline *timeline, const Pin *pins)
{
    Checker checker = {problem, timeline, pins,
                       .reported = NEW_ARRAY(uint32_t, problem->task_count)};
    check_frame(&checker);
    const Slot *latest[CORE_LIMIT] = {0};
    for (int32_t i = 0; i < timeline->slot_count; i++)
        check_slot(&checker, &timeline->slots[i], latest);
    TaskSlots by_task = timeline_by_task(problem, timeline);
    for (int32_t task = 0; task < problem->task_count; task++) {
        int32_t count = by_task.first[task + 1] - by_task.first[task];
        if (count > 0)
            check_periods(&checker, task, by_task.order + by_task.first[task], count);
        else
            violations_add(&checker.found, RULE_TASK_UNPLACED, task, NO_SEAT);
    }
    task_slots_free(&by_task);
    free(checker.reported);
    return checker.found;
}
