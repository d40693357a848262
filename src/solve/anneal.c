#include "solve/anneal.h"

#include "base/clock.h"
#include "base/memory.h"
#include "solve/construct.h"
#include "solve/methods.h"
#include "solve/walk.h"

#include <math.h>

/* Runs double in length, so there is a fair answer whenever the search stops. */
enum { FIRST_RUN_PER_TASK = 200, LONGEST_RUN_PER_TASK = 8000, MANY_TASKS = 100 };

static void advance(Walk *walk, void *context, int32_t count)
{
    (void)context;
    for (int32_t move = 0; move < count; move++)
        if (walk_propose(walk, random_below(&walk->random, walk->grid.instance->task_count)))
            walk_decide(walk, 0);
}

/* A run cut off while it is hot is wasted, so the last one is fitted to what is left. */
static int64_t fit_run(const Walk *walk, int64_t wanted, int64_t began)
{
    const Search *search = walk->search;
    int64_t now = clock_microseconds();
    double left = (double)(search->options.iterations - walk->moves);
    if (search->options.iterations == 0 && walk->moves == 0)
        return wanted;
    if (search->options.iterations == 0)
        left = 0.9 * (double)(search->deadline - now) * (double)walk->moves /
               (double)MAX(now - began, 1);
    return left < 2.0 * (double)wanted ? (int64_t)fmax(left, 1000) : wanted;
}

static void anneal_from(Search *search, const Instance *instance, const Schedule *schedule,
                        int64_t moves_per_task)
{
    int64_t tasks = instance->task_count;
    int64_t began = clock_microseconds();
    int64_t longest = LONGEST_RUN_PER_TASK * tasks * MAX(1, tasks * tasks / 2500);
    Walk walk = walk_new(search, instance, schedule);
    int64_t length = FIRST_RUN_PER_TASK * tasks;
    bool going = true;
    while (going && (moves_per_task == 0 || walk.moves < moves_per_task * tasks)) {
        /* Few tasks need heat to change the number of windows; many do not. */
        double heat = tasks > MANY_TASKS ? 0.08 : 0.06 * pow(5, random_unit(&walk.random));
        going = walk_cool(&walk, &(Cooling){heat, tasks > MANY_TASKS ? 0.003 : 0.015,
                                            fit_run(&walk, length, began), advance, NULL});
        length = MIN(length * (tasks > MANY_TASKS ? 4 : 2), longest);
        grid_load(&walk.grid, walk.grid.cells);
    }
    walk_free(&walk);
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
        /* Not one window can hold some task or some pinned group. */
        search_prove(search);
    }
    instance_free(&instance);
}

void method_anneal(Search *search)
{
    anneal_run(search, 0);
}
