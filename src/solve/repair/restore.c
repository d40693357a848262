#include "solve/repair/restore.h"

#include "base/memory.h"
#include "model/offsets.h"

/* Bounds the windows that are laid out while orders are tried. */
enum { LAYOUT_LIMIT = 2000000 };

static int32_t number_of(const Spot *spots, const Window *window)
{
    return spots[window->placements[0].task].window;
}

static void swap_with_next(Window *window)
{
    Window kept = window[0];
    window[0] = window[1];
    window[1] = kept;
}

static void restore_order(const Problem *problem, const Spot *spots, Duration limit,
                          Schedule *schedule)
{
    int32_t work = 0;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (int32_t j = 0; j + 1 < schedule->window_count && work < LAYOUT_LIMIT; j++) {
            Window *pair = &schedule->windows[j];
            if (number_of(spots, &pair[0]) < number_of(spots, &pair[1]))
                continue;
            swap_with_next(pair);
            work += schedule->window_count;
            if (schedule_used(problem, schedule) <= limit)
                has_changed = true;
            else
                swap_with_next(pair);
        }
    }
}

/* Puts the start's empty windows before the first window that followed them. */
static void restore_empty_windows(const Schedule *start, const Spot *spots, Schedule *schedule)
{
    for (int32_t index = 0, j = 0; index < start->window_count; index++) {
        if (start->windows[index].count > 0)
            continue;
        while (j < schedule->window_count && number_of(spots, &schedule->windows[j]) < index)
            j++;
        *schedule_insert_window(schedule, j++, 0) = (Window){
            .length = start->windows[index].length,
            .origin = start->windows[index].origin,
            .when_empty = start->windows[index].when_empty,
        };
    }
}

static Duration latest_end(const Problem *problem, const Duration *ends, const MinorSet *minors)
{
    Duration latest = 0;
    FOR_EACH_MINOR (minor, minors, problem)
        latest = MAX(latest, ends[minor]);
    return latest;
}

/* Cuts each window to the room that is left if all the later ones are tight. Empty windows without
 * room are removed. */
static void trim_padding(const Problem *problem, Schedule *schedule)
{
    Duration *ends = NEW_ARRAY(Duration, problem->minor_count);
    Duration *tails = NEW_ARRAY(Duration, schedule->window_count);
    for (int32_t j = schedule->window_count - 1; j >= 0; j--) {
        const Window *window = &schedule->windows[j];
        MinorSet minors = window_minors(problem, window);
        tails[j] = latest_end(problem, ends, &minors);
        if (window->count > 0)
            offsets_append(problem, ends, &minors, window_tight_length(problem, window));
    }
    memset(ends, 0, (size_t)problem->minor_count * sizeof *ends);
    int32_t kept = 0;
    for (int32_t j = 0; j < schedule->window_count; j++) {
        Window window = schedule->windows[j];
        MinorSet minors = window_minors(problem, &window);
        Duration room = problem_minor(problem) - latest_end(problem, ends, &minors) - tails[j];
        window.length = MIN(window.length, room) / problem->tick * problem->tick;
        if (window.length <= 0)
            continue;
        offsets_append(problem, ends, &minors, window.length);
        schedule->windows[kept++] = window;
    }
    schedule->window_count = kept;
    free(tails);
    free(ends);
}

void restore_start(const Sketch *sketch, const Spot *spots, Duration limit, Schedule *schedule)
{
    const Problem *problem = sketch->problem;
    restore_order(problem, spots, limit, schedule);
    for (int32_t j = 0; j < schedule->window_count; j++) {
        Window *window = &schedule->windows[j];
        int32_t index = number_of(spots, window);
        if (index >= sketch->start->window_count)
            continue;
        const Window *former = &sketch->start->windows[index];
        Duration padding = former->length - window_tight_length(problem, former);
        Duration padded = MIN(window->length + padding, former->length);
        window->length = MAX(window->length, padded);
        window->origin = former->origin;
    }
    restore_empty_windows(sketch->start, spots, schedule);
    trim_padding(problem, schedule);
}
