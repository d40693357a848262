#include "base/duration.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <strings.h>

/* The relative error that is put down to floating-point rounding. It covers a number that was
 * written with 15 significant digits, as spreadsheets write them. */
#define BINARY_NOISE 1e-14

static const struct {
    const char *name;
    double ms;
} units[] = {{"ns", 1e-6}, {"us", 1e-3}, {"µs", 1e-3}, {"μs", 1e-3},
             {"ms", 1},    {"s", 1e3},   {"m", 6e4},   {"min", 6e4}};

Duration duration_from_ms(double ms, bool *exact)
{
    double steps = ms * (double)MILLISECOND;
    Duration duration = (Duration)ceil(steps * (1 - BINARY_NOISE));
    if (exact)
        *exact = fabs((double)duration - steps) <= BINARY_NOISE * steps;
    return duration;
}

/* Returns the length of the named unit in milliseconds, or NAN for an unknown unit. */
static double unit_ms(const char *text, Duration bare_unit)
{
    size_t length = strcspn(text, " \t");
    if (text[length + strspn(text + length, " \t")] != '\0')
        return NAN;
    for (int32_t i = 0; i < COUNT_OF(units); i++)
        if (strlen(units[i].name) == length && strncasecmp(text, units[i].name, length) == 0)
            return units[i].ms;
    return length == 0 ? duration_ms(bare_unit) : NAN;
}

bool duration_parse(const char *text, Duration bare_unit, Duration least, Duration *duration,
                    bool *rounded, Error *error)
{
    size_t digits = strspn(text, " \t+-.0123456789eE");
    double number;
    double unit = unit_ms(text + digits, bare_unit);
    if (digits >= sizeof(Phrase) || isnan(unit) ||
        !text_to_real(phrase("%.*s", (int)digits, text).text, &number))
        return FAIL(error, "expected a time such as 620ms, 1s or 2m, found '%s'",
                    text_abridged(text).text);
    double ms = number * unit;
    bool exact = true;
    bool representable = ms >= 0 && ms <= duration_ms(DURATION_LIMIT);
    Duration read = representable ? duration_from_ms(ms, &exact) : 0;
    if (!representable || read < least)
        return FAIL(error, "expected a time from %s to %s, found '%s'", duration_number(least).text,
                    duration_text(DURATION_LIMIT).text, text_abridged(text).text);
    if (!exact && !rounded)
        return FAIL(error, "times are kept in steps of %s, and '%s' falls between two; %s would do",
                    duration_text(1).text, text_abridged(text).text, duration_text(read).text);
    if (rounded)
        *rounded = !exact;
    *duration = read;
    return true;
}

/* Writes duration / unit with as many decimals as it needs. `unit` must be a power of ten. */
static Phrase in_decimal(Duration duration, Duration unit)
{
    Duration size = duration < 0 ? -duration : duration;
    Phrase text = phrase("%s%" PRId64, duration < 0 ? "-" : "", size / unit);
    char *end = text.text + strlen(text.text);
    if (size % unit != 0)
        *end++ = '.';
    for (size %= unit; size != 0; size %= unit) {
        size *= 10;
        *end++ = (char)('0' + size / unit);
    }
    *end = '\0';
    return text;
}

Phrase duration_number(Duration duration)
{
    return in_decimal(duration, MILLISECOND);
}

Phrase duration_text(Duration duration)
{
    return phrase("%s ms", duration_number(duration).text);
}

Phrase duration_change(Duration duration)
{
    return phrase("%s%s", duration < 0 ? "" : "+", duration_text(duration).text);
}

Phrase duration_seconds(Duration duration)
{
    return in_decimal(duration, SECOND);
}

Duration duration_gcd(Duration a, Duration b)
{
    return b == 0 ? a : duration_gcd(b, a % b);
}
