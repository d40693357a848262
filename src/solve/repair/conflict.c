#include "solve/repair/conflict.h"

#include "base/memory.h"

void branches_add(Branches *branches, Branch branch)
{
    APPEND(branches->items, branches->count, branches->capacity, branch);
}

/* Ties are broken in full, so that every qsort gives the same order. */
static int by_score(const void *left, const void *right)
{
    const Branch *a = left;
    const Branch *b = right;
    int orders[] = {COMPARE(a->score, b->score), COMPARE(a->task, b->task),
                    COMPARE(a->spot.window, b->spot.window), COMPARE(a->spot.phase, b->spot.phase)};
    for (int32_t i = 0; i < COUNT_OF(orders); i++)
        if (orders[i] != 0)
            return orders[i];
    return COMPARE((uintptr_t)a->spot.variant, (uintptr_t)b->spot.variant);
}

void branches_sort(Branches *branches, int32_t first)
{
    if (branches->count > first + 1)
        qsort(branches->items + first, (size_t)(branches->count - first), sizeof(Branch), by_score);
}

static void add_suspect(const Sketch *sketch, int32_t task, double score, Branches *out)
{
    if (!sketch->tasks[task].is_fixed)
        branches_add(out, (Branch){.task = task, .score = score});
}

static bool find_crowd(Sketch *sketch, int32_t index, Branches *out)
{
    FOR_EACH_SEATED (task, sketch, index) {
        Spot spot = sketch->tasks[task].spot;
        int32_t minor = sketch_full_minor(sketch, spot, 1);
        if (minor == NONE)
            continue;
        FOR_EACH_SEATED (other, sketch, index) {
            Spot rival = sketch->tasks[other].spot;
            if (rival.variant->cluster == spot.variant->cluster && spot_has_minor(rival, minor))
                add_suspect(sketch, other, -(double)rival.variant->need, out);
        }
        return true;
    }
    return false;
}

/* Two pinned tasks must share a window exactly if they share a group. */
static bool find_broken_pin(Sketch *sketch, Branches *out)
{
    const Variants *variants = sketch->variants;
    if (variants->group_count == 0)
        return false;
    int32_t *in_group = memory_indices(variants->group_count + sketch->window_count);
    int32_t *in_window = in_group + variants->group_count;
    int32_t other = NONE;
    for (int32_t task = 0; task < variants->task_count && other == NONE; task++) {
        int32_t group = variants->groups[task];
        Spot spot = sketch->tasks[task].spot;
        if (group == NONE || !spot.variant)
            continue;
        if (in_group[group] == in_window[spot.window]) {
            in_group[group] = in_window[spot.window] = task;
            continue;
        }
        other = in_group[group] != NONE ? in_group[group] : in_window[spot.window];
        add_suspect(sketch, task, 0, out);
        add_suspect(sketch, other, 0, out);
    }
    sketch->steps += variants->task_count;
    free(in_group);
    return other != NONE;
}

/* A window takes less of a minor frame in two ways: its neediest tasks leave, or all leave that run
 * in that minor frame. */
typedef struct {
    Duration floor;       /* the greatest need of a fixed task */
    int32_t runner;       /* the first task that runs in the minor frame, or NONE if one is fixed */
    int32_t runner_count; /* of all that run in it */
} Leeway;

static Leeway leeway_of(Sketch *sketch, int32_t index, int32_t minor)
{
    Leeway leeway = {0, NONE, 0};
    FOR_EACH_SEATED (task, sketch, index) {
        const SketchTask *entry = &sketch->tasks[task];
        sketch->steps++;
        if (entry->is_fixed)
            leeway.floor = MAX(leeway.floor, entry->spot.variant->need);
        if (!spot_has_minor(entry->spot, minor))
            continue;
        if (entry->is_fixed)
            return (Leeway){leeway.floor, NONE, 0};
        if (leeway.runner_count++ == 0)
            leeway.runner = task;
    }
    return leeway;
}

static Duration need_or_zero(const Sketch *sketch, int32_t task)
{
    return task == NONE ? 0 : sketch->tasks[task].spot.variant->need;
}

/* The tasks that gain the most time for each move come first. */
static void add_shortening(Sketch *sketch, int32_t index, int32_t minor, Branches *out)
{
    const SketchWindow *window = &sketch->windows[index];
    Leeway leeway = leeway_of(sketch, index, minor);
    double rate = leeway.runner == NONE ? 0 : (double)window->length / leeway.runner_count;
    if (leeway.runner != NONE && leeway.runner != window->first)
        add_suspect(sketch, leeway.runner, -rate, out);
    int32_t lifts = 0;
    FOR_EACH_SEATED (task, sketch, index) {
        if (need_or_zero(sketch, task) <= leeway.floor)
            break;
        Duration gain = window->length - need_or_zero(sketch, sketch->tasks[task].next);
        rate = fmax(rate, (double)gain / ++lifts);
    }
    if (lifts > 0 || leeway.runner == window->first)
        add_suspect(sketch, window->first, -rate, out);
}

bool conflict_find(Sketch *sketch, Branches *out)
{
    sketch->steps += sketch->window_count;
    for (int32_t j = 0; j < sketch->window_count; j++)
        if (sketch->windows[j].is_crowded)
            return find_crowd(sketch, j, out);
    if (find_broken_pin(sketch, out))
        return true;
    int32_t minor = sketch_fullest_minor(sketch);
    if (sketch->loads[minor] <= problem_minor(sketch->problem))
        return false;
    for (int32_t j = 0; j < sketch->window_count; j++)
        if (minor_set_has(&sketch->windows[j].minors, minor))
            add_shortening(sketch, j, minor, out);
    return true;
}

void conflict_of_all(Sketch *sketch, Branches *out)
{
    for (int32_t task = 0; task < sketch->problem->task_count; task++)
        if (sketch->tasks[task].spot.variant)
            add_suspect(sketch, task, 0, out);
}

/* Lets the window's shortenings compete with those of the earlier windows, as in a knapsack. Both
 * arrays hold the most gain for each number of lifts. */
static void add_relief(Sketch *sketch, int32_t index, int32_t minor, int32_t lifts,
                       const Duration *before, Duration *after)
{
    Duration length = sketch->windows[index].length;
    Leeway leeway = leeway_of(sketch, index, minor);
    int32_t used = 0;
    FOR_EACH_SEATED (task, sketch, index) {
        if (++used > lifts)
            break;
        Duration left = MAX(need_or_zero(sketch, sketch->tasks[task].next), leeway.floor);
        left = used == leeway.runner_count ? 0 : left;
        for (int32_t total = used; total <= lifts; total++)
            after[total] = MAX(after[total], before[total - used] + length - left);
        sketch->steps += 1 + (lifts - used) / 2;
        if (left == 0 || (left == leeway.floor && leeway.runner == NONE))
            break;
    }
}

Duration conflict_relief(Sketch *sketch, int32_t minor, int32_t lifts)
{
    if (lifts == 0)
        return 0;
    Duration *before = NEW_ARRAY(Duration, 2 * (lifts + 1));
    Duration *after = before + lifts + 1;
    for (int32_t j = 0; j < sketch->window_count; j++) {
        if (!minor_set_has(&sketch->windows[j].minors, minor))
            continue;
        add_relief(sketch, j, minor, lifts, before, after);
        memcpy(before, after, (size_t)(lifts + 1) * sizeof *before);
    }
    Duration relief = before[lifts];
    free(before);
    return relief;
}
