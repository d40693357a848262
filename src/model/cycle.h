/* Sets of minor frames, which are counted from 0. */
#pragma once

#include "model/problem.h"

/* Every `stride`-th minor frame from `phase` on. The stride divides the number of minor frames, and
 * the phase is less than the stride. */
typedef struct {
    int32_t stride, phase;
} Cycle;

#define EVERY_MINOR ((Cycle){1, 0})

static inline Cycle cycle_of_one(const Problem *problem, int32_t minor)
{
    return (Cycle){problem->minor_count, minor};
}

static inline bool cycle_has(Cycle cycle, int32_t minor)
{
    return minor % cycle.stride == cycle.phase;
}

/* Whether the two have a minor frame in common. */
static inline bool cycles_meet(Cycle a, Cycle b)
{
    return a.phase == b.phase || (a.phase - b.phase) % duration_gcd(a.stride, b.stride) == 0;
}

/* Returns the first minor frame that the two have in common. They must meet. */
static inline int32_t cycles_first_shared(Cycle a, Cycle b)
{
    int32_t minor = a.phase;
    while (!cycle_has(b, minor))
        minor += a.stride;
    return minor;
}

/* Any set of minor frames. A zeroed MinorSet is empty. */
typedef struct {
    uint64_t words[MINOR_FRAME_LIMIT / 64];
} MinorSet;

static inline bool minor_set_has(const MinorSet *set, int32_t minor)
{
    return set->words[minor / 64] >> (minor % 64) & 1;
}

static inline void minor_set_add(MinorSet *set, const Problem *problem, Cycle cycle)
{
    for (int32_t minor = cycle.phase; minor < problem->minor_count; minor += cycle.stride)
        set->words[minor / 64] |= (uint64_t)1 << (minor % 64);
}

/* Returns the first minor frame of the set from `minor` on, or NONE. */
static inline int32_t minor_set_next(const MinorSet *set, const Problem *problem, int32_t minor)
{
    for (; minor < problem->minor_count; minor = (minor / 64 + 1) * 64) {
        uint64_t rest = set->words[minor / 64] >> (minor % 64);
        if (rest != 0)
            return minor + __builtin_ctzll(rest);
    }
    return NONE;
}

#define FOR_EACH_MINOR(minor, set, problem)                                                        \
    for (int32_t minor = minor_set_next(set, problem, 0); (minor) != NONE;                         \
         (minor) = minor_set_next(set, problem, (minor) + 1))
