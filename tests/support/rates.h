/* Small designs with periods, whose every time a test can work out by hand. */
#pragma once

#include "support/fixtures.h"

/* Four minor frames of 25 ms on the MEK. All tasks are on A53, and take half as long on A72.
 *
 *   task   period  time    window  core  minor frames, counted from 1
 *   PITCH   25 ms  4.2 ms  W1      0     all
 *   RADAR   50 ms    6 ms  W2      0     1 and 3
 *   LOG    100 ms    5 ms  W2      1     3; it may have 2 slices
 *   NAV    100 ms   16 ms  W3      0     all, in 4 slices
 *   FUEL   100 ms    3 ms  W4      0     2
 *
 * So minor frames 2 and 4 have a gap of 6 ms before W3. */
Design rates_design(void);
/* The same runs as a foreign timeline, with FUEL 1 ms later. */
Design rates_foreign(void);
