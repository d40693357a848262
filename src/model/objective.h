/* The objectives that a solver can minimise. Each gives a schedule a cost, and a lower cost is
 * better. The cost is in watts above idle for the power models, in mJ for energy, and in ms for the
 * frame. For idle-max it is the cores' total busy time in ms, and for idle-min it is the negative
 * of that. */
#pragma once

#include "base/error.h"
#include "base/text.h"
#include "model/power.h"

/* The power models come first, in their own order, so that one converts to the other. */
typedef enum {
    OBJECTIVE_SM = MODEL_SM,
    OBJECTIVE_LR = MODEL_LR,
    OBJECTIVE_LR_UB = MODEL_LR_UB,
    OBJECTIVE_ISM = MODEL_ISM,
    OBJECTIVE_ENERGY = MODEL_COUNT,
    OBJECTIVE_IDLE_MIN,
    OBJECTIVE_IDLE_MAX,
    OBJECTIVE_FRAME,
    OBJECTIVE_FEASIBLE,
    OBJECTIVE_COUNT
} Objective;

static inline bool objective_is_power(Objective objective)
{
    return objective < OBJECTIVE_ENERGY;
}

/* Whether the cost depends on the tasks' slopes and intercepts. */
static inline bool objective_needs_coefficients(Objective objective)
{
    return objective_is_power(objective) || objective == OBJECTIVE_ENERGY;
}

const char *objective_name(Objective objective);
const char *objective_summary(Objective objective);
/* Finds an objective by its name, in any letter case. The error lists the valid names. */
bool objective_find(const char *name, Objective *objective, Error *error);
/* Fails if the problem lacks coefficients that the objective needs, and says how to supply them. */
bool objective_available(const Problem *problem, Objective objective, Error *error);

/* The sum of the windows' costs by these terms, divided by objective_divisor, is the schedule's
 * cost. */
/* They are those of one run of the task when it is cut into that many slices. */
CostTerms objective_terms(const Problem *problem, int32_t task, int32_t cluster, int32_t slices,
                          Objective objective);
double objective_divisor(const Problem *problem, Objective objective);
double objective_cost(const Problem *problem, const Schedule *schedule, Objective objective);
/* The cost as it would be if every term were positive. The cost's rounding error is proportional to
 * this. */
double objective_gross_cost(const Problem *problem, const Schedule *schedule, Objective objective);

/* Converts a cost to the value that files state. They differ only for the idle objectives, whose
 * value is the cores' total idle time in ms. */
double objective_value(const Problem *problem, Objective objective, double cost);
/* Describes a cost for people, such as "SM 8.391 W". A power includes the idle power. */
Phrase objective_describe(const Problem *problem, Objective objective, double cost);
/* How far a cost lies above a lower one, in percent of the lower. It is NAN if the lower one is
 * zero or not finite. */
double objective_gap_percent(double cost, double lower);
