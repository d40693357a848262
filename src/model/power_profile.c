#include "model/power_profile.h"

#include "base/heap.h"
#include "base/memory.h"

/* A change of the power, at a position among the intervals. */
typedef struct {
    double position, watts;
} Jump;

typedef struct {
    Intervals intervals;
    double *watts;
    Heap open;    /* the intercepts that count, highest first; the tie is when one stops counting */
    Duration now; /* up to here the intercepts have been added */
    bool keeps_jumps;
    Jump *jumps;
    int32_t jump_count, jump_capacity;
    int32_t last_rise; /* the jump at which the latest stretch of power began */
} Profile;

static void add_jumps(Profile *profile, double from, double to, double watts)
{
    /* The slots of a window start together, and sharing their jump leaves less to sort. */
    if (profile->jump_count == 0 || profile->jumps[profile->last_rise].position != from) {
        profile->last_rise = profile->jump_count;
        APPEND(profile->jumps, profile->jump_count, profile->jump_capacity, (Jump){from, 0});
    }
    profile->jumps[profile->last_rise].watts += watts;
    APPEND(profile->jumps, profile->jump_count, profile->jump_capacity, (Jump){to, -watts});
}

static int by_position(const void *a, const void *b)
{
    return COMPARE(((const Jump *)a)->position, ((const Jump *)b)->position);
}

static double peak_of(Jump *jumps, int32_t count)
{
    if (count == 0)
        return 0;
    qsort(jumps, (size_t)count, sizeof *jumps, by_position);
    double watts = 0;
    double peak = 0;
    for (int32_t i = 0; i + 1 < count; i++) {
        watts += jumps[i].watts;
        if (jumps[i + 1].position > jumps[i].position)
            peak = fmax(peak, watts);
    }
    return isnan(watts) ? NAN : peak;
}

static void add_watts(Profile *profile, Duration start, Duration end, double watts)
{
    double from = MAX(intervals_position(profile->intervals, start), 0);
    double to = MIN(intervals_position(profile->intervals, end), profile->intervals.count);
    if (from >= to)
        return;
    if (profile->keeps_jumps)
        add_jumps(profile, from, to, watts);
    for (int32_t i = (int32_t)from; i < to; i++)
        profile->watts[i] += watts * (MIN(to, i + 1) - MAX(from, i));
}

static void advance(Profile *profile, Duration until)
{
    while (profile->open.count > 0 && profile->now < until) {
        HeapEntry highest = profile->open.entries[0];
        Duration end = CLAMP(highest.tie, profile->now, until);
        add_watts(profile, profile->now, end, -highest.key);
        profile->now = end;
        if (highest.tie <= end)
            heap_pop(&profile->open);
    }
}

static void add_intercept(Profile *profile, Duration start, Duration end, double intercept)
{
    if (isnan(intercept)) {
        add_watts(profile, start, end, NAN);
        return;
    }
    /* Time goes back after a minor frame that overruns, and the overlap then counts twice. */
    if (start != profile->now)
        advance(profile, start > profile->now ? start : INT64_MAX);
    profile->now = start;
    HeapEntry entry = {-intercept, end, NONE};
    HeapEntry *highest = profile->open.count > 0 ? profile->open.entries : NULL;
    /* Most slots end together with others, and then only the highest intercept matters. */
    if (highest && highest->tie == end)
        highest->key = MIN(highest->key, entry.key);
    else
        heap_push(&profile->open, entry);
}

double *power_profile(const Problem *problem, const Timeline *timeline, PowerModel model,
                      Intervals intervals, double *peak)
{
    Profile profile = {.intervals = intervals,
                       .watts = NEW_ARRAY(double, intervals.count),
                       .keeps_jumps = peak != NULL};
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        const Slot *slot = &timeline->slots[i];
        Duration run_end = slot->start + slot->time;
        Duration slot_end = slot->start + slot->length;
        if (intervals_position(intervals, MAX(run_end, slot_end)) <= 0 ||
            intervals_position(intervals, slot->start) >= intervals.count)
            continue;
        /* The energy of a run of one step is its power. */
        CostTerms terms = power_terms(problem, slot->task, slot->cluster, 1, model);
        if (model == MODEL_LR_UB)
            add_watts(&profile, slot->start, slot_end, terms.per_length);
        else
            add_watts(&profile, slot->start, run_end, terms.fixed);
        if (model == MODEL_SM || model == MODEL_ISM)
            add_intercept(&profile, slot->start, model == MODEL_SM ? slot_end : run_end,
                          terms.intercept);
    }
    advance(&profile, INT64_MAX);
    if (peak)
        *peak = peak_of(profile.jumps, profile.jump_count);
    free(profile.jumps);
    free(profile.open.entries);
    return profile.watts;
}
