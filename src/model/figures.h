/* Everything that is reported about a schedule, worked out once, and the words for it. */
#pragma once

#include "model/power.h"
#include "model/rules.h"

typedef struct {
    Violations violations;
    Duration used;
    int32_t unplaced;
    double above_idle[MODEL_COUNT];
    Temperature temperature;
} Figures;

/* The caller frees them. While no task at all is placed, power is unknown. */
Figures figures_of(const Problem *problem, const Schedule *schedule);
void figures_free(Figures *figures);

static inline bool figures_feasible(const Figures *figures)
{
    return figures->violations.count == 0;
}

/* Total watts, as "8.391 W"; "idle+2.901 W" when the idle power is unknown; or "n/a". */
Phrase figures_watts(const Problem *problem, double above_idle);
/* The power by every model, as a list. */
Phrase figures_power(const Problem *problem, const Figures *figures);
/* The estimate with its error and what limits it. */
Phrase figures_temperature(const Problem *problem, const Figures *figures);
/* Which coefficients were assumed from which platform; empty when the user gave them all. */
Phrase figures_assumption(const Problem *problem);
/* What is unknown and how to supply it; empty when nothing is. */
Phrase figures_lack(const Problem *problem);
