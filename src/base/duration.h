/* Time within a schedule, with its one parser and its one formatter. The wall clock has a type of
 * its own, in clock.h. People and files speak in milliseconds whatever the resolution is. */
#pragma once

#include "base/error.h"
#include "base/text.h"

/* A whole number of the smallest steps that a schedule can tell apart. */
typedef int64_t Duration;

#define MILLISECOND ((Duration)1)
#define SECOND (1000 * MILLISECOND)
#define DURATION_LIMIT (1000000 * SECOND)

static inline double duration_ms(Duration duration)
{
    return (double)duration / (double)MILLISECOND;
}

/* The shortest duration that is no less than `ms`, which lies between 0 and the limit. `exact`,
 * which may be NULL, tells whether the two are equal apart from the noise of binary fractions. */
Duration duration_from_ms(double ms, bool *exact);

/* Reads a number with a unit: ns, us, µs, ms, s, m or min. Without one it is in `bare_unit`. The
 * result lies between `least` and the limit. A time between two steps is rounded up if `rounded` is
 * given, which then says whether it was; otherwise it is refused. The error quotes the text. */
bool duration_parse(const char *text, Duration bare_unit, Duration least, Duration *duration,
                    bool *rounded, Error *error);

/* Exactly, in milliseconds and without a unit: "620". */
Phrase duration_number(Duration duration);
/* The same with its unit: "620 ms". */
Phrase duration_text(Duration duration);
/* The same with its sign, for a change: "+20 ms". */
Phrase duration_change(Duration duration);
/* Exactly, in seconds and without a unit: "0.62". */
Phrase duration_seconds(Duration duration);

/* The greatest common divisor; that of 0 and b is b. */
Duration duration_gcd(Duration a, Duration b);

/* To the next multiple of `step`, for a duration that is not negative. */
static inline Duration duration_round_up(Duration duration, Duration step)
{
    return (duration + step - 1) / step * step;
}
