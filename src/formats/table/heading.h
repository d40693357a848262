/* Separates a heading into its key and its unit. */
#pragma once

#include "formats/table/units.h"

typedef struct {
    Phrase key;
    const Unit *unit; /* NULL if there is none */
} Heading;

/* The unit may stand in any brackets, after a slash or "in", or as a word or ending of its own:
 * "WCET [µs]", "Power / mW", "period in s", "wcet_us_a53", "rateHz". */
Heading heading_read(const char *text);
