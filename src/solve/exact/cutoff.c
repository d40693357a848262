#include "solve/exact/cutoff.h"

#include <math.h>

/* Where costs are not whole numbers, an optimal schedule may be beaten by this share of its cost.
 */
#define PROOF_TOLERANCE 1e-9
/* The same as a share of the gross cost. It is the larger margin when negative terms cancel nearly
 * all of the cost. */
#define CANCELLED_TOLERANCE 1e-11

static double find_ceiling(const Instance *instance)
{
    if (instance->objective == OBJECTIVE_FRAME)
        return (double)instance->minor;
    double ceiling = 0;
    for (int32_t task = 0; task < instance->task_count; task++) {
        double most = 0;
        FOR_EACH_CHOICE(i, instance, task)
        {
            const Choice *choice = &instance->choices[i];
            CostTerms terms = {choice->terms.fixed, fmax(choice->terms.per_length, 0),
                               fmax(choice->terms.intercept, 0)};
            most =
                fmax(most, instance_key(instance, i).runs * cost_of_window(terms, instance->minor));
        }
        ceiling += most;
    }
    return ceiling;
}

Cutoff cutoff_new(const Search *search, const Instance *instance)
{
    return (Cutoff){search, instance, find_ceiling(instance), INFINITY};
}

double cutoff_best_cost(const Cutoff *cutoff)
{
    return atomic_load(&cutoff->search->best_cost) * cutoff->instance->divisor;
}

double cutoff_rounding(const Instance *instance, double cost)
{
    return PROOF_TOLERANCE * fmax(fabs(cost), instance->scale);
}

/* The margin depends on the best schedule
 * alone. It must not depend on the scale, which unused choices can inflate. */
double cutoff_take(Cutoff *cutoff)
{
    const Instance *instance = cutoff->instance;
    double step = instance->step;
    double best = cutoff_best_cost(cutoff);
    if (isinf(best))
        best = cutoff->ceiling + (step > 0 ? step : fmax(fabs(cutoff->ceiling), instance->scale));
    double gross = atomic_load(&cutoff->search->best_gross_cost) * instance->divisor;
    double margin = step > 0 ? step - fmin(cutoff_rounding(instance, best), step / 2)
                             : fmax(PROOF_TOLERANCE * fabs(best), CANCELLED_TOLERANCE * gross);
    double scaled = (best - margin) / instance->scale;
    double lowest = atomic_load(&cutoff->lowest);
    while (scaled < lowest && !atomic_compare_exchange_weak(&cutoff->lowest, &lowest, scaled))
        continue;
    return scaled;
}

bool cutoff_has_risen(Cutoff *cutoff)
{
    double present = cutoff_take(cutoff);
    return present - atomic_load(&cutoff->lowest) > 1e-12 * fabs(present);
}

bool cutoff_fits_schedule(const Cutoff *cutoff, const Schedule *schedule)
{
    const Instance *instance = cutoff->instance;
    double cost =
        objective_cost(instance->problem, schedule, instance->objective) * instance->divisor;
    double noise = cutoff_rounding(
        instance,
        objective_gross_cost(instance->problem, schedule, instance->objective) * instance->divisor);
    return instance_lower_bound(instance) <= cost + noise && cost <= cutoff->ceiling + noise &&
           (instance->step == 0 || fabs(remainder(cost, instance->step)) <= noise);
}
