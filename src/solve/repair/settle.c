#include "solve/repair/settle.h"

#include "base/memory.h"
#include "model/offsets.h"

/* How many partial answers the search for cores or for an order may try. */
enum { TRIAL_LIMIT = 3000 };

typedef struct {
    Sketch *sketch;
    int32_t trials_left;
    bool is_cut_short;
} Effort;

static bool may_try(Effort *effort, int32_t steps)
{
    effort->sketch->steps += steps;
    effort->is_cut_short |= effort->trials_left == 0;
    effort->trials_left -= effort->trials_left > 0;
    return effort->trials_left > 0 || !effort->is_cut_short;
}

static bool is_free(const Problem *problem, const Window *window, Placement at)
{
    return at.core >= 0 && at.core < problem->clusters[at.cluster].cores &&
           window_occupant(problem, window, at.cluster, at.core, placement_cycle(problem, at)) ==
               NONE;
}

/* The core that the task had, if it is still in that window and cluster; else NONE. */
static int32_t former_core(const Sketch *sketch, int32_t task)
{
    Spot spot = sketch->tasks[task].spot;
    Seat origin = sketch->origins[task];
    return origin.window == spot.window && origin.cluster == spot.variant->cluster ? origin.core
                                                                                   : NONE;
}

/* Tasks that have not moved choose first, and the others take what is left. */
static bool keep_cores(const Sketch *sketch, Window *window)
{
    const Problem *problem = sketch->problem;
    for (int32_t pass = 0; pass < 3; pass++) {
        for (int32_t i = 0; i < window->count; i++) {
            Placement at = window->placements[i];
            const SketchTask *entry = &sketch->tasks[at.task];
            if (at.core != NONE || (pass == 0 && !spot_equal(entry->spot, entry->home)))
                continue;
            at.core = pass < 2 ? former_core(sketch, at.task)
                               : window_free_core(problem, window, at.cluster,
                                                  placement_cycle(problem, at));
            if (is_free(problem, window, at))
                window->placements[i] = at;
            else if (pass == 2)
                return false;
        }
    }
    return true;
}

/* The tasks that run most often choose first. If periods divide each other, no choice is wrong. */
static bool search_cores(Effort *effort, Window *window, int32_t cluster)
{
    const Sketch *sketch = effort->sketch;
    Placement *next = NULL;
    for (Placement *at = window->placements; at < window->placements + window->count; at++)
        if (at->cluster == cluster && at->core == NONE &&
            (!next || sketch->tasks[at->task].spot.variant->stride <
                          sketch->tasks[next->task].spot.variant->stride))
            next = at;
    if (!next)
        return true;
    int32_t cores = sketch->problem->clusters[cluster].cores;
    int32_t first = MAX(former_core(sketch, next->task), 0);
    bool has_tried_unused = false;
    for (int32_t i = 0; i < cores && may_try(effort, 4 * window->count); i++) {
        Placement at = {next->task, cluster, (first + i) % cores, next->rhythm};
        bool is_unused =
            window_occupant(sketch->problem, window, cluster, at.core, EVERY_MINOR) == NONE;
        if ((is_unused && has_tried_unused) || !is_free(sketch->problem, window, at))
            continue;
        has_tried_unused |= is_unused;
        next->core = at.core;
        if (search_cores(effort, window, cluster))
            return true;
        next->core = NONE;
    }
    return false;
}

static bool choose_cores(Effort *effort, Window *window)
{
    if (keep_cores(effort->sketch, window))
        return true;
    for (int32_t k = 0; k < effort->sketch->problem->cluster_count; k++) {
        bool lacks_core = false;
        for (int32_t i = 0; i < window->count; i++)
            lacks_core |= window->placements[i].cluster == k && window->placements[i].core == NONE;
        for (int32_t i = 0; i < window->count && lacks_core; i++)
            if (window->placements[i].cluster == k)
                window->placements[i].core = NONE;
        effort->trials_left = TRIAL_LIMIT;
        if (!search_cores(effort, window, k))
            return false;
    }
    return true;
}

typedef struct {
    Window window;
    const MinorSet *minors;
    int32_t index, runs;
} Entry;

typedef struct {
    Effort *effort;
    Entry *entries;
    int32_t count;
    Duration limit;
} Ordering;

static int by_falling_runs(const void *left, const void *right)
{
    const Entry *a = left;
    const Entry *b = right;
    return a->runs != b->runs ? COMPARE(b->runs, a->runs) : COMPARE(a->index, b->index);
}

static void swap_entries(Entry *a, Entry *b)
{
    Entry kept = *a;
    *a = *b;
    *b = kept;
}

/* Orders the entries from `first` on. `ends` holds how far each minor frame is filled, followed by
 * how much of each is lost to gaps. */
static bool search_order(Ordering *ordering, int32_t first, const Duration *ends)
{
    const Sketch *sketch = ordering->effort->sketch;
    const Problem *problem = sketch->problem;
    int32_t minors = problem->minor_count;
    Entry *entries = ordering->entries;
    Duration *after = NEW_ARRAY(Duration, 2 * minors);
    bool is_found = first == ordering->count;
    for (int32_t i = first;
         i < ordering->count && !is_found && may_try(ordering->effort, 10 + 3 * minors); i++) {
        memcpy(after, ends, 2 * (size_t)minors * sizeof *ends);
        Duration start =
            offsets_append(problem, after, entries[i].minors, entries[i].window.length);
        bool fits = true;
        FOR_EACH_MINOR (minor, entries[i].minors, problem) {
            after[minors + minor] += start - ends[minor];
            fits &= sketch->loads[minor] + after[minors + minor] <= ordering->limit;
        }
        swap_entries(&entries[first], &entries[i]);
        is_found = fits && search_order(ordering, first + 1, after);
        if (!is_found)
            swap_entries(&entries[first], &entries[i]);
        /* A window that runs in every minor frame loses nothing by coming first. */
        if (entries[first].runs == minors)
            break;
    }
    free(after);
    return is_found;
}

/* Reorders the windows so that they end by `limit`, or fails and leaves them as they are. */
static bool choose_order(Effort *effort, Schedule *schedule, Duration limit)
{
    const Sketch *sketch = effort->sketch;
    Ordering ordering = {effort, NEW_ARRAY(Entry, schedule->window_count), schedule->window_count,
                         limit};
    for (int32_t j = 0; j < ordering.count; j++) {
        Window window = schedule->windows[j];
        int32_t index = sketch->tasks[window.placements[0].task].spot.window;
        Entry *entry = &ordering.entries[j];
        *entry = (Entry){window, &sketch->windows[index].minors, index, 0};
        FOR_EACH_MINOR (minor, entry->minors, sketch->problem)
            entry->runs++;
    }
    qsort(ordering.entries, (size_t)ordering.count, sizeof(Entry), by_falling_runs);
    Duration *ends = NEW_ARRAY(Duration, 2 * sketch->problem->minor_count);
    effort->trials_left = TRIAL_LIMIT + ordering.count;
    bool is_found = search_order(&ordering, 0, ends);
    for (int32_t j = 0; j < ordering.count && is_found; j++)
        schedule->windows[j] = ordering.entries[j].window;
    free(ends);
    free(ordering.entries);
    return is_found;
}

static bool add_window(Effort *effort, int32_t index, Schedule *schedule)
{
    const Sketch *sketch = effort->sketch;
    Window *window = schedule_add_window(schedule, sketch->windows[index].length);
    FOR_EACH_SEATED (task, sketch, index) {
        Spot spot = sketch->tasks[task].spot;
        window_add(
            window,
            (Placement){task, spot.variant->cluster, NONE, {spot.variant->slices, spot.phase}});
    }
    return choose_cores(effort, window);
}

Settlement settle_sketch(Sketch *sketch, bool wants_shortest)
{
    const Problem *problem = sketch->problem;
    Effort effort = {.sketch = sketch};
    Schedule schedule = schedule_blank(sketch->start);
    sketch->steps += 40 * (int64_t)problem->task_count;
    bool is_found = true;
    for (int32_t j = 0; j < sketch->window_count && is_found; j++)
        is_found = sketch->windows[j].first == NONE || add_window(&effort, j, &schedule);
    is_found = is_found && (schedule_used(problem, &schedule) <= problem_minor(problem) ||
                            choose_order(&effort, &schedule, problem_minor(problem)));
    Duration load = sketch->loads[sketch_fullest_minor(sketch)];
    for (bool may_shorten = is_found && wants_shortest; may_shorten;) {
        Duration used = schedule_used(problem, &schedule);
        may_shorten = used > load && choose_order(&effort, &schedule, used - 1);
    }
    return (Settlement){is_found, !effort.is_cut_short, schedule};
}
