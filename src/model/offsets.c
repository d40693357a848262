#include "model/offsets.h"

#include "base/memory.h"

Duration offsets_append(const Problem *problem, Duration *ends, const MinorSet *minors,
                        Duration length)
{
    /* Every judged move comes through here, so the set is read a word at a time. */
    int32_t words = (problem->minor_count + 63) / 64;
    Duration start = 0;
    for (int32_t word = 0; word < words; word++)
        for (uint64_t rest = minors->words[word]; rest != 0; rest &= rest - 1)
            start = MAX(start, ends[64 * word + __builtin_ctzll(rest)]);
    for (int32_t word = 0; word < words; word++)
        for (uint64_t rest = minors->words[word]; rest != 0; rest &= rest - 1)
            ends[64 * word + __builtin_ctzll(rest)] = start + length;
    return start;
}

Offsets offsets_of(const Problem *problem, const Schedule *schedule)
{
    Offsets offsets = {NEW_ARRAY(Duration, schedule->window_count),
                       NEW_ARRAY(MinorSet, schedule->window_count),
                       NEW_ARRAY(Duration, problem->minor_count)};
    for (int32_t j = 0; j < schedule->window_count; j++) {
        offsets.minors[j] = window_minors(problem, &schedule->windows[j]);
        offsets.starts[j] =
            offsets_append(problem, offsets.ends, &offsets.minors[j], schedule->windows[j].length);
    }
    return offsets;
}

void offsets_free(Offsets *offsets)
{
    free(offsets->starts);
    free(offsets->minors);
    free(offsets->ends);
    *offsets = (Offsets){0};
}

Duration offsets_fullest(const Problem *problem, const Duration *ends)
{
    Duration fullest = 0;
    for (int32_t minor = 0; minor < problem->minor_count; minor++)
        fullest = MAX(fullest, ends[minor]);
    return fullest;
}

Duration offsets_total_overrun(const Problem *problem, const Duration *ends)
{
    Duration length = problem_minor(problem);
    Duration overrun = 0;
    for (int32_t minor = 0; minor < problem->minor_count; minor++)
        overrun += MAX(ends[minor] - length, 0);
    return overrun;
}

Duration schedule_used(const Problem *problem, const Schedule *schedule)
{
    Duration ends[MINOR_FRAME_LIMIT];
    memset(ends, 0, (size_t)problem->minor_count * sizeof *ends);
    for (int32_t j = 0; j < schedule->window_count; j++) {
        MinorSet minors = window_minors(problem, &schedule->windows[j]);
        offsets_append(problem, ends, &minors, schedule->windows[j].length);
    }
    return offsets_fullest(problem, ends);
}
