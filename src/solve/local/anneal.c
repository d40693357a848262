#include "solve/local/anneal.h"

#include "base/clock.h"
#include "base/memory.h"
#include "solve/local/construct.h"
#include "solve/local/seat_sampler.h"

#include <math.h>

/* The runs start short and grow, so there is a good schedule whenever the search is stopped. */
enum { FIRST_RUN_PER_TASK = 200, LONGEST_RUN_PER_TASK = 8000, MANY_TASKS = 100 };

static void advance(SeatSampler *sampler, void *context, int32_t count)
{
    (void)context;
    for (int32_t move = 0; move < count; move++)
        if (seat_sampler_propose(
                sampler, random_below(&sampler->random, sampler->grid.instance->task_count)))
            seat_sampler_decide(sampler, 0);
}

/* A run that is stopped while it is hot is wasted, so the last run is sized to the time or the
 * iterations that are left. */
static int64_t fit_run(const SeatSampler *sampler, int64_t wanted, int64_t began)
{
    const Search *search = sampler->search;
    int64_t now = clock_microseconds();
    double left = (double)(search->options.iterations - sampler->moves);
    if (search->options.iterations == 0 && sampler->moves == 0)
        return wanted;
    if (search->options.iterations == 0)
        left = 0.9 * (double)(search->deadline - now) * (double)sampler->moves /
               (double)MAX(now - began, 1);
    return left < 2.0 * (double)wanted ? (int64_t)fmax(left, 1000) : wanted;
}

static void anneal_from(Search *search, const Instance *instance, const Schedule *schedule,
                        int64_t moves_per_task)
{
    int64_t tasks = instance->task_count;
    int64_t began = clock_microseconds();
    int64_t longest = LONGEST_RUN_PER_TASK * tasks * MAX(1, tasks * tasks / 2500);
    SeatSampler sampler = seat_sampler_new(search, instance, schedule);
    int64_t length = FIRST_RUN_PER_TASK * tasks;
    bool going = true;
    while (going && (moves_per_task == 0 || sampler.moves < moves_per_task * tasks)) {
        /* A small problem needs a high temperature to change its number of windows. A large one
         * does not. */
        double heat = tasks > MANY_TASKS ? 0.08 : 0.06 * pow(5, random_unit(&sampler.random));
        going = seat_sampler_cool(&sampler,
                                  &(Cooling){heat, tasks > MANY_TASKS ? 0.003 : 0.015,
                                             fit_run(&sampler, length, began), advance, NULL});
        length = MIN(length * (tasks > MANY_TASKS ? 4 : 2), longest);
        grid_load(&sampler.grid, sampler.grid.cells);
    }
    seat_sampler_free(&sampler);
}

void anneal_run(Search *search, int64_t moves_per_task)
{
    Schedule start = schedule_copy(search->start);
    schedule_tighten(search->problem, &start);
    search_offer(search, start);

    Instance instance = instance_new(search->problem, search->start, search->options.objective);
    Schedule constructed;
    if (construct_schedule(search, &instance, &constructed)) {
        search_offer(search, schedule_copy(&constructed));
        if (instance.task_count > 0 && !search_should_stop(search))
            anneal_from(search, &instance, &constructed, moves_per_task);
        schedule_free(&constructed);
    } else {
        /* Some task or pin group fits no window, so the problem is infeasible. */
        search_prove(search);
    }
    instance_free(&instance);
}

void method_anneal(Search *search)
{
    anneal_run(search, 0);
}
