/* A schedule with one task taken out. Putting the task on a free core can only lengthen a window
 * and add to its minor frames, so how full that makes the fullest minor frame follows from the
 * window's neighbours alone. This lets every window be tried in every phase without laying out all
 * the others each time. */
#pragma once

#include "model/offsets.h"

/* A zeroed Remainder may be freed. */
typedef struct {
    const Problem *problem;
    Schedule schedule; /* every window has kept its index */
    Offsets offsets;
    Duration *tails; /* by window: from its start to the latest end that waits for it */
    Duration fullest, total_overrun;
} Remainder;

Remainder remainder_of(const Problem *problem, const Schedule *schedule, int32_t task, Seat from);
void remainder_free(Remainder *remainder);

/* Returns how far the fullest minor frame is filled once the window also runs in `cycle`, and has
 * grown to `length`. The index after the last window adds one. */
Duration remainder_fullest_with(const Remainder *remainder, int32_t window, Cycle cycle,
                                Duration length);
