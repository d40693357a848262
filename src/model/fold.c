#include "model/fold.h"

#include "base/memory.h"
#include "model/offsets.h"
#include "model/rules.h"
#include "model/timeline_rules.h"

/* A strictly periodic task, with where its slots lie in their minor frames. */
typedef struct {
    Placement at;
    Duration offset, length;
    int32_t first_slot;
} Folded;

static int by_offset(const void *a, const void *b)
{
    const Folded *x = a;
    const Folded *y = b;
    if (x->offset != y->offset)
        return COMPARE(x->offset, y->offset);
    return x->length != y->length ? COMPARE(x->length, y->length)
                                  : COMPARE(x->first_slot, y->first_slot);
}

/* Returns what keeps the task's slots from being one seat, or NULL. */
static const char *fold_task(const Problem *problem, const Timeline *timeline, const int32_t *order,
                             int32_t count, Folded *folded)
{
    const Slot *first = &timeline->slots[order[0]];
    Duration minor = problem_minor(problem);
    int32_t span = problem_span(problem, first->task);
    if (problem->minor_count % count != 0 || span % (problem->minor_count / count) != 0)
        return "does not run in evenly spaced minor frames of each period";
    int32_t stride = problem->minor_count / count;
    for (int32_t i = 0; i < count; i++) {
        const Slot *slot = &timeline->slots[order[i]];
        if (slot->cluster != first->cluster || slot->core != first->core)
            return "does not stay on one core";
        if (slot->start != first->start + i * stride * minor || first->start >= stride * minor)
            return "does not start at even intervals";
        if (slot->length != first->length || slot->time != first->time)
            return "has runs of different lengths";
    }
    Rhythm rhythm = {span / stride, (int32_t)(first->start / minor)};
    *folded = (Folded){{first->task, first->cluster, first->core, rhythm},
                       first->start % minor,
                       first->length,
                       order[0]};
    return NULL;
}

/* Makes the last window start at `offset`, by a gap before it if need be. False if an earlier
 * window is in the way. */
static bool place_last_window(const Problem *problem, Schedule *schedule, Duration *ends,
                              Duration offset)
{
    const Window *window = &schedule->windows[schedule->window_count - 1];
    Duration length = window->length;
    MinorSet minors = window_minors(problem, window);
    Cycle cycle = placement_cycle(problem, window->placements[0]);
    Duration gap_start = 0;
    for (int32_t minor = cycle.phase; minor < problem->minor_count; minor += cycle.stride)
        gap_start = MAX(gap_start, ends[minor]);
    Duration start = offsets_append(problem, ends, &minors, 0);
    if (start < offset)
        schedule_insert_window(schedule, schedule->window_count - 1, offset - gap_start)
            ->when_empty = cycle;
    offsets_append(problem, ends, &minors, offset - start + length);
    return start <= offset;
}

/* Tasks with the same offset and length make one window. Returns a task that another window is in
 * the way of, or NONE. */
static int32_t add_windows(const Problem *problem, const Folded *tasks, int32_t count,
                           Schedule *schedule)
{
    Duration *ends = NEW_ARRAY(Duration, problem->minor_count);
    int32_t blocked = NONE;
    for (int32_t i = 0; i < count && blocked == NONE;) {
        const Folded *first = &tasks[i];
        Window *window = schedule_add_window(schedule, first->length);
        for (; i < count && tasks[i].offset == first->offset && tasks[i].length == first->length;
             i++)
            window_add(window, tasks[i].at);
        if (!place_last_window(problem, schedule, ends, first->offset))
            blocked = first->at.task;
    }
    free(ends);
    return blocked;
}

static void clear_windows(Schedule *schedule)
{
    while (schedule->window_count > 0)
        schedule_remove_window(schedule, schedule->window_count - 1);
}

bool fold_timeline(const Problem *problem, const Timeline *timeline, Schedule *schedule,
                   Phrase *reason)
{
    TaskSlots by_task = timeline_by_task(problem, timeline);
    Folded *tasks = NEW_ARRAY(Folded, problem->task_count);
    int32_t count = 0;
    int32_t culprit = NONE;
    const char *obstacle = NULL;
    for (int32_t task = 0; task < problem->task_count && !obstacle; task++) {
        int32_t first = by_task.first[task];
        culprit = task;
        if (by_task.first[task + 1] > first)
            obstacle = fold_task(problem, timeline, by_task.order + first,
                                 by_task.first[task + 1] - first, &tasks[count++]);
    }
    if (!obstacle) {
        qsort(tasks, (size_t)count, sizeof *tasks, by_offset);
        culprit = add_windows(problem, tasks, count, schedule);
        obstacle = culprit == NONE ? NULL : "overlaps a slot that starts or ends at another time";
    }
    if (obstacle)
        *reason = phrase("%s %s", text_abridged(problem->tasks[culprit].name).text, obstacle);
    if (obstacle)
        clear_windows(schedule);
    free(tasks);
    task_slots_free(&by_task);
    return !obstacle;
}

static int32_t leader_of(int32_t *leaders, int32_t task)
{
    while (leaders[task] != NONE) {
        int32_t next = leaders[task];
        leaders[task] = leaders[next] == NONE ? next : leaders[next];
        task = next;
    }
    return task;
}

/* Returns a copy of the slots in which tasks that ever start together have one length. */
static Slot *with_shared_lengths(const Problem *problem, const Timeline *timeline)
{
    Slot *slots = COPY_ARRAY(timeline->slots, timeline->slot_count);
    int32_t *leaders = memory_indices(problem->task_count);
    Duration *longest = NEW_ARRAY(Duration, problem->task_count);
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        int32_t leader = leader_of(leaders, slots[i].task);
        int32_t other = i > 0 && slots[i - 1].start == slots[i].start
                            ? leader_of(leaders, slots[i - 1].task)
                            : leader;
        if (other != leader)
            leaders[other] = leader;
        longest[leader] = MAX(MAX(longest[leader], longest[other]), slots[i].length);
    }
    for (int32_t i = 0; i < timeline->slot_count; i++)
        slots[i].length = longest[leader_of(leaders, slots[i].task)];
    free(leaders);
    free(longest);
    return slots;
}

/* Frees the violations. */
static bool only_unplaced(Violations violations)
{
    bool only = true;
    for (int32_t i = 0; i < violations.count; i++)
        only &= violations.items[i].rule == RULE_TASK_UNPLACED;
    violations_free(&violations);
    return only;
}

/* Returns a task whose starts are unevenly spaced, or NONE. */
static int32_t find_jitter(const Problem *problem, const Timeline *timeline)
{
    TaskSlots by_task = timeline_by_task(problem, timeline);
    int32_t found = NONE;
    for (int32_t task = 0; task < problem->task_count && found == NONE; task++)
        found = timeline_jitter(problem, timeline, &by_task, task) > 0 ? task : NONE;
    task_slots_free(&by_task);
    return found;
}

bool fold_slots(const Problem *problem, const Timeline *timeline, Schedule *schedule,
                Phrase *reason)
{
    const Slot *parallel = timeline_find_parallel(problem, timeline);
    if (parallel) {
        *reason = phrase("%s runs on several cores at once",
                         text_abridged(problem->tasks[parallel->task].name).text);
        return false;
    }
    if (!only_unplaced(timeline_check(problem, timeline, schedule->pins))) {
        *reason = phrase("its slots break a rule");
        return false;
    }
    int32_t uneven = find_jitter(problem, timeline);
    if (uneven != NONE) {
        *reason = phrase("%s does not start at even intervals",
                         text_abridged(problem->tasks[uneven].name).text);
        return false;
    }
    Timeline shared = {.slots = with_shared_lengths(problem, timeline),
                       .slot_count = timeline->slot_count};
    bool folded = fold_timeline(problem, &shared, schedule, reason);
    free(shared.slots);
    if (!folded ||
        (schedule->window_count <= WINDOW_LIMIT && only_unplaced(rules_check(problem, schedule))))
        return folded;
    *reason = phrase("its windows do not fit into minor frames of %s",
                     duration_text(problem_minor(problem)).text);
    clear_windows(schedule);
    return false;
}
