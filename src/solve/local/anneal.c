#include "solve/local/anneal.h"

#include "base/clock.h"
#include "base/memory.h"
#include "solve/local/construct.h"
#include "solve/local/lineup_start.h"
#include "solve/local/roster_sampler.h"
#include "solve/local/seat_sampler.h"

#include <math.h>

/* The runs start short and grow, so there is a good schedule whenever the search is stopped. */
enum { FIRST_RUN_PER_TASK = 200, LONGEST_RUN_PER_TASK = 8000, MANY_TASKS = 100 };
enum { REFINING_MOVES_PER_TASK = 400, PATIENT_MOVES_PER_TASK = 500 };
#define REFINING_HEAT 0.02
#define REFINING_END 0.003

/* The temperatures of a run. It starts between `heat` and `spread` times that. */
typedef struct {
    double heat, spread, end;
    double strictness; /* a factor for the usual penalty */
    int64_t longest;   /* the moves of the longest run */
} Climate;

static void advance(Sampler *sampler, void *context, int32_t count)
{
    (void)context;
    const SamplerKind kind = *sampler->kind;
    int32_t task_count = sampler->search->problem->task_count;
    for (int32_t move = 0; move < count; move++)
        if (kind.propose(sampler, random_below(&sampler->random, task_count)))
            kind.decide(sampler, 0);
}

/* A run that is stopped while it is hot is wasted, so the last run is sized to the time or the
 * iterations that are left. */
static int64_t fit_run(const Sampler *sampler, int64_t wanted, int64_t began)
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

static Climate climate_of(const Problem *problem)
{
    int64_t tasks = problem->task_count;
    int64_t longest = LONGEST_RUN_PER_TASK * tasks * MAX(1, tasks * tasks / 2500);
    /* With periods a new window overruns in many minor frames at once, so a full penalty would
     * freeze the number of windows too early. */
    if (problem_has_periods(problem) && tasks <= MANY_TASKS)
        return (Climate){0.08, 4, 0.008, 0.35, longest / 2};
    /* A small problem needs a high temperature to change its number of windows. A large one does
     * not. */
    return tasks > MANY_TASKS ? (Climate){0.08, 1, 0.003, 1, longest}
                              : (Climate){0.06, 5, 0.015, 1, longest};
}

static void anneal(Sampler *sampler, Stint stint)
{
    const Search *search = sampler->search;
    int64_t tasks = search->problem->task_count;
    int64_t began = clock_microseconds();
    Climate climate = climate_of(search->problem);
    sampler->usual_penalty *= climate.strictness;
    sampler->random.state += stint.stream;
    int64_t length = FIRST_RUN_PER_TASK * tasks;
    bool going = tasks > 0 && !search_should_stop(search);
    while (going && (stint.moves_per_task == 0 || sampler->moves < stint.moves_per_task * tasks)) {
        double heat = climate.heat;
        if (climate.spread > 1)
            heat *= pow(climate.spread, random_unit(&sampler->random));
        going = sampler_cool(
            sampler, &(Cooling){heat, climate.end, fit_run(sampler, length, began), advance, NULL});
        length = MIN(length * (tasks > MANY_TASKS ? 4 : 2), climate.longest);
        sampler->kind->load(sampler, SNAPSHOT_PRESENT);
        going &= !stint.ends_when_stalled ||
                 sampler->moves - sampler->helped_at < PATIENT_MOVES_PER_TASK * tasks;
    }
}

static void anneal_grid(Search *search, Stint stint)
{
    Instance instance = instance_new(search->problem, search->start, search->options.objective);
    Schedule constructed;
    if (construct_schedule(search, &instance, &constructed)) {
        SeatSampler sampler = seat_sampler_new(search, grid_new(&instance, &constructed));
        search_offer(search, constructed);
        anneal(&sampler.base, stint);
        seat_sampler_free(&sampler);
    } else {
        /* Some task or pin group fits no window, so the problem is infeasible. */
        search_prove(search);
    }
    instance_free(&instance);
}

static void anneal_roster(Search *search, Stint stint)
{
    Variants *variants = variants_new(search->problem, search->start, search->options.objective);
    Lineup lineup;
    if (lineup_construct(search, variants, &lineup)) {
        RosterSampler sampler = roster_sampler_new(search, variants, lineup);
        search_offer(search, sampler.base.kind->schedule(&sampler.base, SNAPSHOT_FIRST));
        anneal(&sampler.base, stint);
        roster_sampler_free(&sampler);
    }
    variants_free(variants);
}

void anneal_run(Search *search, Stint stint)
{
    Schedule start = schedule_copy(search->start);
    schedule_tighten(search->problem, &start);
    search_offer(search, start);
    if (problem_has_periods(search->problem))
        anneal_roster(search, stint);
    else
        anneal_grid(search, stint);
}

void anneal_refine(Search *search, const Instance *instance, const Schedule *schedule,
                   uint64_t stream)
{
    SeatSampler sampler = seat_sampler_new(search, grid_new(instance, schedule));
    sampler.base.random.state += stream;
    sampler_cool(&sampler.base, &(Cooling){REFINING_HEAT, REFINING_END,
                                           (int64_t)REFINING_MOVES_PER_TASK * instance->task_count,
                                           advance, NULL});
    seat_sampler_free(&sampler);
}
