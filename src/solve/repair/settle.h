/* Turns a sketch without conflicts into a tight schedule, by giving the tasks cores and the windows
 * an order. With one minor frame that always succeeds. */
#pragma once

#include "solve/repair/sketch.h"

typedef struct {
    bool is_found;
    /* No search was cut short: so there is no schedule if none was found, and no shorter one if the
     * shortest was asked for. */
    bool is_certain;
    Schedule schedule; /* the caller frees it, whether it was found or not */
} Settlement;

/* The starting schedule's cores and order are kept if they will do. */
Settlement settle_sketch(Sketch *sketch, bool wants_shortest);
