/* Power over time, for drawing. */
#pragma once

#include "model/power.h"

/* Equal intervals of time that lie side by side, such as the columns of a chart. */
typedef struct {
    double scale;  /* intervals for each step of Duration */
    double scroll; /* how many intervals after the frame's start the first one begins */
    int32_t count;
} Intervals;

/* Returns where the time lies, counted in intervals from the start of the first. */
static inline double intervals_position(Intervals intervals, Duration time)
{
    return (double)time * intervals.scale - intervals.scroll;
}

/* Returns the mean watts above idle in each interval, which are NAN where a coefficient is unknown.
 * Their mean over the frame is the timeline's power. The caller frees the array. Unless `peak` is
 * NULL, it gets the highest watts above idle at any moment in the intervals, or NAN if a
 * coefficient is unknown. */
double *power_profile(const Problem *problem, const Timeline *timeline, PowerModel model,
                      Intervals intervals, double *peak);
