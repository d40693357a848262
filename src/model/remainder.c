#include "model/remainder.h"

#include "base/memory.h"
#include "model/edit.h"

Remainder remainder_of(const Problem *problem, const Schedule *schedule, int32_t task, Seat from)
{
    Remainder remainder = {problem, schedule_copy(schedule),
                           .tails = NEW_ARRAY(Duration, schedule->window_count)};
    edit_preview_drop(problem, &remainder.schedule, task, from, NO_SEAT);
    remainder.offsets = offsets_of(problem, &remainder.schedule);
    remainder.fullest = offsets_fullest(problem, remainder.offsets.ends);
    remainder.total_overrun = offsets_total_overrun(problem, remainder.offsets.ends);
    /* The tails are the ends of the same windows, laid out backwards. */
    Duration *ends = NEW_ARRAY(Duration, problem->minor_count);
    for (int32_t j = schedule->window_count - 1; j >= 0; j--) {
        Duration length = remainder.schedule.windows[j].length;
        remainder.tails[j] =
            offsets_append(problem, ends, &remainder.offsets.minors[j], length) + length;
    }
    free(ends);
    return remainder;
}

void remainder_free(Remainder *remainder)
{
    schedule_free(&remainder->schedule);
    offsets_free(&remainder->offsets);
    free(remainder->tails);
    *remainder = (Remainder){0};
}

/* The nearest window before (-1) or after (1) that one which runs in the minor frame, or NONE. */
static int32_t neighbour(const Remainder *remainder, int32_t window, int32_t minor, int32_t step)
{
    for (int32_t j = window + step; j >= 0 && j < remainder->schedule.window_count; j += step)
        if (minor_set_has(&remainder->offsets.minors[j], minor))
            return j;
    return NONE;
}

Duration remainder_fullest_with(const Remainder *remainder, int32_t window, Cycle cycle,
                                Duration length)
{
    const Window *windows = remainder->schedule.windows;
    const Duration *starts = remainder->offsets.starts;
    bool exists = window < remainder->schedule.window_count;
    Duration before = exists ? starts[window] : 0;
    Duration after = exists ? remainder->tails[window] - windows[window].length : 0;
    for (int32_t minor = cycle.phase; minor < remainder->problem->minor_count;
         minor += cycle.stride) {
        if (exists && minor_set_has(&remainder->offsets.minors[window], minor))
            continue;
        int32_t earlier = neighbour(remainder, window, minor, -1);
        int32_t later = neighbour(remainder, window, minor, 1);
        before = earlier == NONE ? before : MAX(before, starts[earlier] + windows[earlier].length);
        after = later == NONE ? after : MAX(after, remainder->tails[later]);
    }
    return MAX(remainder->fullest, before + length + after);
}
