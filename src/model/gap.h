/* The one wording of how far a schedule is from the optimum. A gap is given in the objective's own
 * unit. Watts come with the kelvin that they are worth on the thermal line, if there is one. */
#pragma once

#include "model/objective.h"

typedef struct {
    const Problem *problem;
    Objective objective;
    double cost, lower; /* the schedule's cost, and a proved lower bound on it */
    bool is_exact;      /* `lower` is the optimum itself; otherwise the gap is rounded up */
    bool is_named;      /* the text names the objective, as in "above the LR optimum" */
    /* The gap by ISM, which the temperature follows. It is 0 if the optimal schedule is not at
     * hand, and the gap itself then stands in for it. */
    double ism_w;
} Gap;

/* "0.85 W, 3.9 K above the optimum", "at most 0.046 W, 0.3 K above the optimum" or "proved
 * optimal". It is empty if either cost is unknown, or the schedule lies below the bound. */
Phrase gap_text(Gap gap);
/* The same, shortened as far as "≤0.046 W above optimum" to fit in `width` cells. If nothing fits,
 * it is the shortest form. */
Phrase gap_text_within(Gap gap, int32_t width);
/* For a column whose heading says the rest: "0.85 W", "≤0.046 W", "12 ms" or "0 W". It is empty
 * when gap_text is. */
Phrase gap_amount(Gap gap);
