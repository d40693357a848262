/* Computes the figures that are reported about a schedule (violations, length, power and
 * temperature), and formats them for the user. */
#pragma once

#include "model/power.h"
#include "model/rules.h"

typedef struct {
    Violations violations;
    Duration used; /* of the fullest minor frame */
    int32_t unplaced;
    double above_idle[MODEL_COUNT];
    Temperature temperature;
} Figures;

/* The caller frees the result. If the problem has tasks and none is placed, power is unknown. */
Figures figures_of(const Problem *problem, const Schedule *schedule);
/* The same for a timeline that is no schedule of ours. */
Figures figures_of_timeline(const Problem *problem, const Timeline *timeline, const Pin *pins);
void figures_free(Figures *figures);

static inline bool figures_feasible(const Figures *figures)
{
    return figures->violations.count == 0;
}

/* Formats total power as "8.391 W". That becomes "idle+2.901 W" if the idle power is unknown, and
 * "n/a" if the power above idle is. */
Phrase figures_watts(const Problem *problem, double above_idle);
/* Formats the power that each model predicts, as a comma-separated list. It is marked as assumed if
 * some task borrows from a kernel. */
Phrase figures_power(const Problem *problem, const Figures *figures);
/* Formats the estimated temperature, with its mean error and any reason to distrust it. */
Phrase figures_temperature(const Problem *problem, const Figures *figures);
/* Says which coefficients were assumed from which platform. Empty if the user gave them all. */
Phrase figures_assumption(const Problem *problem);
/* Says how to supply a slope and an intercept that the task lacks. */
Phrase figures_power_step(const Problem *problem, int32_t task);
/* Says which coefficients are missing and how to supply them. Empty if none is missing. */
Phrase figures_missing_coefficients(const Problem *problem);
