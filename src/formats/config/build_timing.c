#include "formats/config/build_timing.h"

#include "base/memory.h"
#include "model/fold.h"
#include "model/slicing.h"
#include "model/timeline_rules.h"
#include "model/timing.h"

typedef struct {
    Configuration *config;
    Problem *problem;
    Claims *claims;
    const Timeline *timeline;
    TaskSlots by_task;
} Builder;

/* What a task's slots add up to. A run on several cores counts once. */
typedef struct {
    Duration total;
    int32_t runs, most_in_period;
} Usage;

static Usage usage_of(const Builder *builder, int32_t task)
{
    Duration period = problem_period(builder->problem, task);
    Usage usage = {0};
    const Slot *previous = NULL;
    Duration current = NONE; /* the last period that a slot reached */
    int32_t in_current = 0;
    for (int32_t i = builder->by_task.first[task]; i < builder->by_task.first[task + 1]; i++) {
        const Slot *slot = &builder->timeline->slots[builder->by_task.order[i]];
        if (slot->length == 0 || (previous && slots_are_one_run(previous, slot)))
            continue;
        previous = slot;
        usage.total += slot->time;
        usage.runs++;
        in_current = slot->start / period <= current ? in_current + 1 : 1;
        usage.most_in_period = MAX(usage.most_in_period, in_current);
        Duration last = (slot->start + slot->time - 1) / period;
        if (last > MAX(current, slot->start / period))
            in_current = 1;
        current = MAX(current, last);
    }
    return usage;
}

/* A task gets its time on the clusters on which it runs. `declared` may be 0. */
static void set_demand(const Builder *builder, int32_t index, Duration declared)
{
    Problem *problem = builder->problem;
    Task *task = &problem->tasks[index];
    Usage usage = usage_of(builder, index);
    Duration share = usage.total / (problem->frame / problem_period(problem, index));
    Duration time = declared > 0 ? declared : CLAMP(share, 1, DURATION_LIMIT);
    int32_t first = builder->by_task.first[index];
    int32_t past = builder->by_task.first[index + 1];
    task->max_slices = MAX(usage.most_in_period, 1);
    task->options[0].time = first == past ? time : 0;
    for (int32_t i = first; i < past; i++)
        task->options[builder->timeline->slots[builder->by_task.order[i]].cluster].time = time;
}

/* The task is given, once a frame, all that its slots give it. */
static void drop_period(const Builder *builder, int32_t index)
{
    Task *task = &builder->problem->tasks[index];
    task->period = 0;
    set_demand(builder, index, usage_of(builder, index).runs > 0 ? 0 : task->options[0].time);
}

static void check_period_ends(const Builder *builder, int32_t task)
{
    Duration period = problem_period(builder->problem, task);
    for (int32_t i = builder->by_task.first[task]; i < builder->by_task.first[task + 1]; i++) {
        const Slot *slot = &builder->timeline->slots[builder->by_task.order[i]];
        Duration end = (slot->start / period + 1) * period;
        if (end >= builder->problem->frame || slot->start + slot->length <= end)
            continue;
        violations_add_stated(&builder->claims->faults, RULE_PERIOD_CROSSED, task, slot->line,
                              phrase("The slot of %s at %s crosses the end of its period at %s",
                                     text_abridged(builder->problem->tasks[task].name).text,
                                     duration_text(slot->start).text, duration_text(end).text));
        return;
    }
}

static void set_demands(const Builder *builder)
{
    Problem *problem = builder->problem;
    for (int32_t task = 0; task < problem->task_count; task++) {
        Duration period = problem_period(problem, task);
        bool divides = problem->frame % period == 0;
        if (divides && problem->frame / period <= RUN_LIMIT) {
            set_demand(builder, task, problem->tasks[task].options[0].time);
            check_period_ends(builder, task);
            continue;
        }
        violations_add_stated(
            &builder->claims->faults, RULE_BAD_PERIOD, task, builder->claims->stated[task].line,
            phrase("The %s period of %s %s the %s frame, so the frame is taken as its period",
                   duration_text(period).text, text_abridged(problem->tasks[task].name).text,
                   divides ? "is too short for" : "does not divide",
                   duration_text(problem->frame).text));
        drop_period(builder, task);
    }
}

/* The scheduler's own tick if every time is a multiple of it, and otherwise a part of it. */
static void choose_tick(const Builder *builder)
{
    Problem *problem = builder->problem;
    Duration stated = builder->config->tick;
    Duration tick = duration_gcd(stated > 0 ? stated : DEFAULT_TICK, problem->frame);
    int32_t off_tick = 0;
    for (int32_t task = 0; task < problem->task_count; task++) {
        tick = duration_gcd(tick, problem->tasks[task].period);
        for (int32_t k = 0; k < problem->cluster_count; k++)
            tick = duration_gcd(tick, problem_option(problem, task, k)->time);
    }
    for (int32_t i = 0; i < builder->timeline->slot_count; i++) {
        const Slot *slot = &builder->timeline->slots[i];
        Duration step = duration_gcd(duration_gcd(slot->start, slot->length), slot->time);
        off_tick = off_tick == 0 && stated > 0 && step % stated != 0 ? slot->line : off_tick;
        tick = duration_gcd(tick, step);
    }
    if (tick < stated)
        configuration_note(builder->config, off_tick,
                           "not every time is a whole number of the scheduler's %s ticks, so a "
                           "tick of %s is used",
                           duration_text(stated).text, duration_text(tick).text);
    problem->tick = tick;
}

/* Periods that make too many minor frames are still checked, before they are given up. */
static bool settle(const Builder *builder, const Schedule *schedule, Error *error)
{
    Problem *problem = builder->problem;
    if (timing_settle(problem, error))
        return true;
    Violations found = timeline_check(problem, builder->timeline, schedule->pins);
    for (const Violation *at = found.items; at && at < found.items + found.count; at++)
        if (at->rule == RULE_PERIOD_MISSED)
            violations_add_stated(&builder->claims->faults, at->rule, at->task,
                                  builder->claims->stated[at->task].line,
                                  violation_message(problem, schedule, at));
    violations_free(&found);
    configuration_note(
        builder->config, 0,
        "the periods were checked, but a new schedule will not keep them, because %s",
        error->message);
    for (int32_t task = 0; task < problem->task_count; task++)
        if (problem->tasks[task].period > 0)
            drop_period(builder, task);
    return timing_settle(problem, error);
}

/* States none if that one is not possible. The problem is known to settle without one. */
static void state_minor(Problem *problem, Duration minor)
{
    Error unusable;
    problem->stated_minor = minor;
    if (timing_settle(problem, &unusable))
        return;
    problem->stated_minor = 0;
    timing_settle(problem, &unusable);
}

/* Evenly spaced slots are slices only if a minor frame starts between each two. */
static bool fold(const Builder *builder, Schedule *schedule)
{
    Problem *problem = builder->problem;
    Duration usual = problem_minor(problem);
    Duration minor = usual;
    for (int32_t task = 0; task < problem->task_count; task++) {
        int32_t runs = usage_of(builder, task).runs;
        if (runs > 0 && problem->frame % runs == 0)
            minor = duration_gcd(minor, problem->frame / runs);
    }
    if (minor < usual)
        state_minor(problem, minor);
    if (fold_slots(problem, builder->timeline, schedule, &builder->claims->obstacle))
        return true;
    state_minor(problem, 0);
    return false;
}

static void allow_slices(const Builder *builder)
{
    Problem *problem = builder->problem;
    Duration tick = problem->tick;
    int32_t raised = slicing_make_room(problem, builder->timeline);
    if (raised > 0)
        configuration_note(builder->config, 0,
                           "to be strictly periodic, a new schedule may cut %s into more slices "
                           "than the file does",
                           text_counted(raised, "partition").text);
    if (problem->tick < tick)
        configuration_note(builder->config, 0,
                           "equal slices fit only with a tick of %s; see that the scheduler can "
                           "keep it",
                           duration_text(problem->tick).text);
}

bool config_build_timing(Configuration *config, Design *design, Error *error)
{
    Builder builder = {config, design->problem, &design->claims, design->foreign,
                       timeline_by_task(design->problem, design->foreign)};
    set_demands(&builder);
    choose_tick(&builder);
    bool done = settle(&builder, &design->schedule, error);
    if (done && fold(&builder, &design->schedule)) {
        for (int32_t i = 0; i < builder.timeline->slot_count; i++)
            design->claims.stated[builder.timeline->slots[i].task].time =
                builder.timeline->slots[i].time;
        timeline_release(design->foreign);
        design->foreign = NULL;
    } else if (done && !timeline_find_parallel(design->problem, design->foreign)) {
        allow_slices(&builder);
    }
    task_slots_free(&builder.by_task);
    return done;
}
