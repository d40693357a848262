/* A monotonic clock for measuring elapsed time. Changing the system's date does not affect it. */
#pragma once

#include "base/common.h"

#include <time.h>

/* Milliseconds on the wall clock. Time within a schedule is a Duration. */
typedef int64_t Millis;

static inline int64_t clock_microseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

static inline Millis clock_millis(void)
{
    return clock_microseconds() / 1000;
}
