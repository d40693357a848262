#include "model/timeline.h"

#include "base/memory.h"
#include "model/offsets.h"

Timeline *timeline_new(void)
{
    Timeline *timeline = NEW(Timeline);
    timeline->references = 1;
    return timeline;
}

Timeline *timeline_retain(Timeline *timeline)
{
    if (timeline)
        timeline->references++;
    return timeline;
}

void timeline_release(Timeline *timeline)
{
    if (!timeline || --timeline->references > 0)
        return;
    free(timeline->slots);
    free(timeline->spans);
    free(timeline);
}

void timeline_add_span(Timeline *timeline, int32_t window, Duration start, Duration length)
{
    APPEND(timeline->spans, timeline->span_count, timeline->span_capacity,
           (Span){window, start, length, timeline->slot_count, 0});
}

void timeline_add_slot(Timeline *timeline, Slot slot)
{
    APPEND(timeline->slots, timeline->slot_count, timeline->slot_capacity, slot);
    if (timeline->span_count > 0)
        timeline->spans[timeline->span_count - 1].slot_count++;
}

/* One run of a task, or of a window that is empty. */
typedef struct {
    int32_t window;
    int32_t placement; /* NONE in an empty window */
} Occurrence;

typedef struct {
    Occurrence *items;
    int32_t count, capacity;
} Occurrences;

/* Lists what runs in each minor frame, in the order of the windows. */
static Occurrences *list_occurrences(const Problem *problem, const Schedule *schedule)
{
    Occurrences *lists = NEW_ARRAY(Occurrences, problem->minor_count);
    for (int32_t j = 0; j < schedule->window_count; j++) {
        const Window *window = &schedule->windows[j];
        for (int32_t i = window->count == 0 ? NONE : 0; i < window->count; i++) {
            Cycle cycle =
                i == NONE ? window->when_empty : placement_cycle(problem, window->placements[i]);
            for (int32_t minor = cycle.phase; minor < problem->minor_count; minor += cycle.stride)
                APPEND(lists[minor].items, lists[minor].count, lists[minor].capacity,
                       (Occurrence){j, i});
        }
    }
    return lists;
}

Timeline *timeline_unroll(const Problem *problem, const Schedule *schedule)
{
    Timeline *timeline = timeline_new();
    Offsets offsets = offsets_of(problem, schedule);
    Occurrences *lists = list_occurrences(problem, schedule);
    Duration filled = 0; /* the sum of the spans' lengths */
    for (int32_t minor = 0; minor < problem->minor_count; minor++) {
        for (int32_t i = 0; i < lists[minor].count; i++) {
            Occurrence run = lists[minor].items[i];
            const Window *window = &schedule->windows[run.window];
            Duration start = minor * problem_minor(problem) + offsets.starts[run.window];
            if (i == 0 || lists[minor].items[i - 1].window != run.window) {
                if (start > filled)
                    timeline_add_span(timeline, NONE, filled, start - filled);
                timeline_add_span(timeline, run.window, start, window->length);
                filled = MAX(filled, start) + window->length;
            }
            if (run.placement == NONE)
                continue;
            Placement at = window->placements[run.placement];
            timeline_add_slot(timeline, (Slot){at.task, at.cluster, at.core, start, window->length,
                                               placement_time(problem, at), run.window, 0});
        }
        free(lists[minor].items);
    }
    free(lists);
    offsets_free(&offsets);
    return timeline;
}

Duration timeline_end(const Timeline *timeline)
{
    Duration end = 0;
    for (int32_t i = 0; i < timeline->slot_count; i++)
        end = MAX(end, timeline->slots[i].start + timeline->slots[i].length);
    return end;
}

TaskSlots timeline_by_task(const Problem *problem, const Timeline *timeline)
{
    TaskSlots slots = {NEW_ARRAY(int32_t, timeline->slot_count),
                       NEW_ARRAY(int32_t, problem->task_count + 2)};
    for (int32_t i = 0; i < timeline->slot_count; i++)
        slots.first[timeline->slots[i].task + 2]++;
    for (int32_t task = 0; task < problem->task_count; task++)
        slots.first[task + 2] += slots.first[task + 1];
    for (int32_t i = 0; i < timeline->slot_count; i++)
        slots.order[slots.first[timeline->slots[i].task + 1]++] = i;
    return slots;
}

void task_slots_free(TaskSlots *slots)
{
    free(slots->order);
    free(slots->first);
}

Duration timeline_jitter(const Problem *problem, const Timeline *timeline, const TaskSlots *by_task,
                         int32_t task)
{
    const int32_t *order = by_task->order + by_task->first[task];
    int32_t count = by_task->first[task + 1] - by_task->first[task];
    Duration shortest = INT64_MAX;
    Duration longest = 0;
    for (int32_t i = 0; i < count; i++) {
        Duration next = i + 1 < count ? timeline->slots[order[i + 1]].start
                                      : timeline->slots[order[0]].start + problem->frame;
        Duration spacing = next - timeline->slots[order[i]].start;
        /* Slots that start together are one run on several cores. */
        if (spacing > 0) {
            shortest = MIN(shortest, spacing);
            longest = MAX(longest, spacing);
        }
    }
    return MAX(longest - shortest, 0);
}

const Slot *timeline_find_parallel(const Problem *problem, const Timeline *timeline)
{
    int32_t *latest = memory_indices(problem->task_count); /* the slot that ends last so far */
    const Slot *found = NULL;
    for (int32_t i = 0; i < timeline->slot_count && !found; i++) {
        const Slot *slot = &timeline->slots[i];
        const Slot *before =
            latest[slot->task] == NONE ? slot : &timeline->slots[latest[slot->task]];
        Duration end = before->start + before->length;
        if (slot->length > 0 && slot->start < end &&
            (slot->cluster != before->cluster || slot->core != before->core))
            found = slot;
        if (slot->start + slot->length >= end)
            latest[slot->task] = i;
    }
    free(latest);
    return found;
}
