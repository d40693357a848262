/* Time within a schedule, and the functions that parse and format it. The wall clock has a type of
 * its own, in clock.h. Users and files always give times in milliseconds, whatever the internal
 * resolution is. */
#pragma once

#include "base/error.h"
#include "base/text.h"

/* A time as a whole number of steps. A step is the resolution, the smallest difference in time that
 * a schedule can express. MILLISECOND is the number of steps in a millisecond. */
typedef int64_t Duration;

#define MILLISECOND ((Duration)1000)
#define SECOND (1000 * MILLISECOND)
#define DURATION_LIMIT (1000000 * SECOND)

static inline double duration_ms(Duration duration)
{
    return (double)duration / (double)MILLISECOND;
}

/* Rounds `ms`, which must lie between 0 and DURATION_LIMIT, up to a whole number of steps. A
 * difference as small as a floating-point rounding error is ignored, so 120.00000000000001 is 120.
 * Unless `exact` is NULL, it is set to whether no rounding was needed. */
Duration duration_from_ms(double ms, bool *exact);

/* Parses a number with an optional unit: ns, us, µs, ms, s, m or min. A number without a unit is
 * taken to be in `bare_unit`. The time must lie between `least` and DURATION_LIMIT. A time that
 * falls between two steps is refused if `rounded` is NULL. Otherwise it is rounded up, and
 * `rounded` is set to whether that happened. The error quotes the text. */
bool duration_parse(const char *text, Duration bare_unit, Duration least, Duration *duration,
                    bool *rounded, Error *error);

/* Formats a time exactly, in milliseconds and without a unit: "620". */
Phrase duration_number(Duration duration);
/* Like duration_number, with the unit: "620 ms". */
Phrase duration_text(Duration duration);
/* Like duration_text, always with a sign, for showing a change: "+20 ms". */
Phrase duration_change(Duration duration);
/* Formats a time exactly, in seconds and without a unit: "0.62". */
Phrase duration_seconds(Duration duration);

/* Returns the greatest common divisor. That of 0 and b is b. */
Duration duration_gcd(Duration a, Duration b);

/* Rounds a duration that is not negative up to a multiple of `step`. */
static inline Duration duration_round_up(Duration duration, Duration step)
{
    return (duration + step - 1) / step * step;
}
