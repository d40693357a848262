/* The SplitMix64 random number generator. A seed gives the same numbers on every machine. Create a
 * generator as (Random){seed}. */
#pragma once

#include "base/common.h"

typedef struct {
    uint64_t state;
} Random;

static inline uint64_t random_next(Random *random)
{
    uint64_t mixed = random->state += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31);
}

/* Returns a number from 0 to count - 1. */
static inline int32_t random_below(Random *random, int32_t count)
{
    return (int32_t)(((random_next(random) >> 32) * (uint64_t)count) >> 32);
}

/* Returns a number from `low` to `high`, both included. */
static inline int32_t random_between(Random *random, int32_t low, int32_t high)
{
    return low + random_below(random, high - low + 1);
}

/* Returns a number that is at least 0 and less than 1. */
static inline double random_unit(Random *random)
{
    return (double)(random_next(random) >> 11) * 0x1p-53;
}
