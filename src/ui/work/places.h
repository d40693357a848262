/* The places of one minor frame, in order of time: the windows that run in it, the gaps between
 * them, and the slack at its end. A place is named by the window of a seat in it (see edit.h). With
 * one minor frame there are no gaps, and the places are simply the windows and the slack. */
#pragma once

#include "model/edit.h"

typedef struct {
    int32_t window;
    Duration start, length; /* the slack's length is negative if the minor frame overruns */
} Place;

/* The slack follows the `count` other places. The caller frees the array. */
Place *places_of(const Problem *problem, const Schedule *schedule, int32_t minor, int32_t *count);
/* Orders the windows, gaps and slack of a whole schedule. */
int32_t places_rank(int32_t window);
/* The index of that place, or of the next one if the minor frame does not have it. */
int32_t places_find(const Place *places, int32_t count, int32_t window);
/* That place of the minor frame, or the next one. */
Place places_nearest(const Design *design, int32_t minor, int32_t window);
/* The place that has this time, which is counted from the start of the minor frame. */
Place places_at(const Design *design, int32_t minor, Duration time);

/* The mean power above idle while the window runs in that minor frame, or NAN if it has no length.
 */
double places_watts(const Problem *problem, const Window *window, int32_t minor, PowerModel model);
