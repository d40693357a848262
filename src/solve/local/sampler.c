#include "solve/local/sampler.h"

#include "base/clock.h"

#include <math.h>

enum { BATCH = 128, PENALTY_RANGE = 50, OFFER_INTERVAL_US = 100000 };

Sampler sampler_new(const SamplerKind *kind, Search *search, double scale, double typical_load)
{
    return (Sampler){.kind = kind,
                     .search = search,
                     .random = {search->options.seed},
                     .scale = scale,
                     .usual_penalty = scale / typical_load,
                     .penalty = scale / typical_load,
                     .best_cost = INFINITY};
}

static void offer_best(Sampler *sampler)
{
    if (sampler->best_is_new &&
        search_offer(sampler->search, sampler->kind->schedule(sampler, SNAPSHOT_BEST)))
        sampler->helped_at = sampler->moves;
    sampler->best_is_new = false;
    sampler->offered_at = clock_microseconds();
}

static void adjust_penalty(Sampler *sampler, double factor, double highest)
{
    double penalty =
        sampler->kind->overruns(sampler) ? sampler->penalty * factor : sampler->penalty / factor;
    sampler->penalty = CLAMP(penalty, sampler->usual_penalty / PENALTY_RANGE, highest);
}

static bool is_over(const Sampler *sampler)
{
    int64_t budget = sampler->search->options.iterations;
    return (budget > 0 && sampler->moves >= budget) || search_should_stop(sampler->search);
}

bool sampler_cool(Sampler *sampler, const Cooling *cooling)
{
    const Problem *problem = sampler->search->problem;
    int64_t batches = MAX(cooling->moves / BATCH, 1);
    double decay = pow(cooling->to / cooling->from, 1.0 / (double)batches);
    /* A penalty that changes quickly makes the state alternate between fitting and overrunning,
     * which helps it out of local minima. */
    double factor = 1 + (0.3 + random_unit(&sampler->random)) * fmin(1, 12.0 / problem->task_count);
    /* A high penalty from the start would trap a state that only just overruns, so its
     * ceiling starts low, differently in each run, and rises as the temperature falls. */
    double highest = sampler->usual_penalty * 0.3 * pow(10, random_unit(&sampler->random));
    /* In the end even the least overrun may cost as much as a task. */
    double strictest = sampler->scale / (double)MIN(problem->tick, MILLISECOND);
    double growth = pow(fmax(sampler->usual_penalty * PENALTY_RANGE, strictest) / highest,
                        1.0 / (double)batches);
    /* A move can take far longer with many minor frames, so the clock is read more often. */
    int64_t unchecked = problem_has_periods(problem) ? 1 : 8;
    sampler->temperature = cooling->from * sampler->scale;
    for (int64_t batch = 0; batch < batches && (batch % unchecked != 0 || !is_over(sampler));
         batch++) {
        cooling->advance(sampler, cooling->context, BATCH);
        sampler->moves += BATCH;
        sampler->temperature *= decay;
        highest *= growth;
        adjust_penalty(sampler, factor, highest);
        if (batch % 64 == 0 && sampler->best_is_new &&
            (!search_has_schedule(sampler->search) ||
             clock_microseconds() - sampler->offered_at > OFFER_INTERVAL_US))
            offer_best(sampler);
    }
    offer_best(sampler);
    return !is_over(sampler);
}
