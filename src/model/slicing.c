#include "model/slicing.h"

#include "base/memory.h"
#include "model/timing.h"

typedef struct {
    int32_t task, cluster, row;
    Duration period, time;
    int32_t slices; /* in the last packing */
} Item;

typedef enum { FEWEST_ALLOWED, MOST_ALLOWED, FEWEST, MOST } Cutting;

static int by_core_and_period(const void *a, const void *b)
{
    const Item *x = a;
    const Item *y = b;
    if (x->row != y->row)
        return COMPARE(x->row, y->row);
    if (x->period != y->period)
        return COMPARE(x->period, y->period);
    return x->time != y->time ? COMPARE(y->time, x->time) : COMPARE(x->task, y->task);
}

/* Puts the item after all others, in the phase in which it starts earliest. `ends` holds how far
 * each minor frame is filled. */
static bool append(const Problem *problem, const Item *item, Duration *ends)
{
    int32_t stride = problem_span(problem, item->task) / item->slices;
    Duration earliest = INT64_MAX;
    int32_t best = 0;
    for (int32_t phase = 0; phase < stride; phase++) {
        Duration start = 0;
        for (int32_t minor = phase; minor < problem->minor_count; minor += stride)
            start = MAX(start, ends[minor]);
        best = start < earliest ? phase : best;
        earliest = MIN(earliest, start);
    }
    Duration end = earliest + problem_need(problem, item->task, item->cluster, item->slices);
    if (end > problem_minor(problem))
        return false;
    for (int32_t minor = best; minor < problem->minor_count; minor += stride)
        ends[minor] = end;
    return true;
}

static bool pack(const Problem *problem, Item *items, int32_t count, Cutting cutting)
{
    Duration ends[MINOR_FRAME_LIMIT] = {0};
    for (int32_t i = 0; i < count; i++) {
        Item *item = &items[i];
        if (i > 0 && item->row != items[i - 1].row)
            memset(ends, 0, sizeof ends);
        int32_t most = cutting >= FEWEST
                           ? problem_span(problem, item->task)
                           : timing_slices_up_to(problem, item->task, MINOR_FRAME_LIMIT);
        item->slices = cutting == MOST || cutting == MOST_ALLOWED ? most : 1;
        while (!append(problem, item, ends)) {
            if (item->slices == most)
                return false;
            item->slices = timing_next_slices(problem, item->task, item->slices, 1);
        }
    }
    return true;
}

/* Tries each way of cutting with the problem's tick, and then with ever finer ones. */
static bool pack_somehow(Problem *problem, Item *items, int32_t count)
{
    Duration tick = problem->tick;
    const Duration steps[] = {tick, MILLISECOND, 500, 100, 50, 10, 1};
    for (int32_t i = 0; i < COUNT_OF(steps); i++) {
        problem->tick = duration_gcd(tick, steps[i]);
        for (Cutting cutting = FEWEST_ALLOWED; cutting <= MOST; cutting++)
            if (pack(problem, items, count, cutting))
                return true;
    }
    problem->tick = tick;
    return false;
}

static int64_t runs_allowed(const Problem *problem, const Item *items, int32_t count)
{
    int64_t runs = 0;
    for (int32_t task = 0; task < problem->task_count; task++)
        runs += problem->frame / problem_period(problem, task) * problem->tasks[task].max_slices;
    for (int32_t i = 0; i < count; i++)
        runs += problem->frame / items[i].period *
                MAX(items[i].slices - problem->tasks[items[i].task].max_slices, 0);
    return runs;
}

int32_t slicing_make_room(Problem *problem, const Timeline *timeline)
{
    TaskSlots by_task = timeline_by_task(problem, timeline);
    Item *items = NEW_ARRAY(Item, problem->task_count);
    int32_t count = 0;
    for (int32_t task = 0; task < problem->task_count; task++) {
        if (by_task.first[task] == by_task.first[task + 1])
            continue;
        const Slot *slot = &timeline->slots[by_task.order[by_task.first[task]]];
        items[count++] = (Item){task,
                                slot->cluster,
                                problem_core_row(problem, slot->cluster, slot->core),
                                problem_period(problem, task),
                                problem_option(problem, task, slot->cluster)->time,
                                1};
    }
    qsort(items, (size_t)count, sizeof *items, by_core_and_period);
    Duration tick = problem->tick;
    bool fits =
        pack_somehow(problem, items, count) && runs_allowed(problem, items, count) <= RUN_LIMIT;
    problem->tick = fits ? problem->tick : tick;
    int32_t raised = 0;
    for (int32_t i = 0; i < count && fits; i++) {
        Task *task = &problem->tasks[items[i].task];
        raised += items[i].slices > task->max_slices;
        task->max_slices = MAX(task->max_slices, items[i].slices);
    }
    free(items);
    task_slots_free(&by_task);
    return raised;
}
