/* What a solver minimises. A "cost" is lower for a better schedule: watts above idle for the
 * power models, W·ms for energy, ms for the frame, and plus or minus busy ms for idle time. */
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

const char *objective_name(Objective objective);
const char *objective_summary(Objective objective);
/* The error lists the names. */
bool objective_find(const char *name, Objective *objective, Error *error);
/* Fails, saying how to supply them, when coefficients are missing. */
bool objective_available(const Problem *problem, Objective objective, Error *error);

/* Window costs made of these terms add up to the cost times objective_divisor. */
CostTerms objective_terms(const Problem *problem, int32_t task, int32_t cluster,
                          Objective objective);
double objective_divisor(const Problem *problem, Objective objective);
double objective_cost(const Problem *problem, const Schedule *schedule, Objective objective);
/* The cost if no negative term cancelled a positive one: what its rounding is relative to. */
double objective_gross_cost(const Problem *problem, const Schedule *schedule, Objective objective);

/* A cost as files state it. Only idle time differs: it is stated as idle core ms. */
double objective_value(const Problem *problem, Objective objective, double cost);
/* A cost as people read it, such as "SM 8.391 W" in total watts. */
Phrase objective_describe(const Problem *problem, Objective objective, double cost);
/* How far a cost lies above a lower one, in percent of the lower. NAN where that has no meaning. */
double objective_gap_percent(double cost, double lower);
/* A gap with enough digits that only the optimum reads 0.0%. */
Phrase objective_percent(double gap);
