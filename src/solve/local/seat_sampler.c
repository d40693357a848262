#include "solve/local/seat_sampler.h"

#include "base/clock.h"
#include "base/memory.h"

#include <math.h>

enum { BATCH = 128, NEARBY_RANKS = 16, PENALTY_RANGE = 50, OFFER_INTERVAL_US = 100000 };

typedef struct {
    Duration need;
    int32_t task;
} Ranked;

static int by_rising_need(const void *a, const void *b)
{
    const Ranked *x = a;
    const Ranked *y = b;
    return x->need != y->need ? COMPARE(x->need, y->need) : COMPARE(x->task, y->task);
}

static void rank_tasks(SeatSampler *sampler, const Instance *instance)
{
    int32_t count = instance->task_count;
    Ranked *ranked = NEW_ARRAY(Ranked, count);
    for (int32_t k = 0; k < instance->cluster_count; k++) {
        for (int32_t task = 0; task < count; task++)
            ranked[task] = (Ranked){instance_choice(instance, task, k)->need, task};
        qsort(ranked, (size_t)count, sizeof *ranked, by_rising_need);
        for (int32_t rank = 0; rank < count; rank++) {
            sampler->by_need[k * count + rank] = ranked[rank].task;
            sampler->ranks[ranked[rank].task * instance->cluster_count + k] = rank;
        }
    }
    free(ranked);
}

static double usual_penalty(const Instance *instance)
{
    return instance->scale / instance->typical_need;
}

SeatSampler seat_sampler_new(Search *search, const Instance *instance, const Schedule *schedule)
{
    int32_t choice_count = instance->task_count * instance->cluster_count;
    SeatSampler sampler = {
        .search = search,
        .grid = grid_new(instance, schedule),
        .random = {search->options.seed},
        .penalty = usual_penalty(instance),
        .by_need = NEW_ARRAY(int32_t, choice_count),
        .ranks = NEW_ARRAY(int32_t, choice_count),
        .best = NEW_ARRAY(GridCell, instance->task_count),
        .best_cost = INFINITY,
    };
    rank_tasks(&sampler, instance);
    return sampler;
}

void seat_sampler_free(SeatSampler *sampler)
{
    grid_free(&sampler->grid);
    free(sampler->by_need);
    free(sampler->ranks);
    free(sampler->best);
}

/* In a large problem most windows are far too long or too short for a given task. A task of similar
 * need is likely to be in a suitable one. */
static int32_t similar_task(SeatSampler *sampler, int32_t task, int32_t cluster)
{
    const Instance *instance = sampler->grid.instance;
    int32_t rank = sampler->ranks[task * instance->cluster_count + cluster];
    int32_t reach = NEARBY_RANKS + instance->task_count / 16;
    int32_t low = MAX(0, rank - reach);
    int32_t high = MIN(instance->task_count - 1, rank + reach);
    int32_t other = task;
    for (int32_t tries = 0; tries < 3; tries++) {
        other = sampler->by_need[cluster * instance->task_count +
                                 random_between(&sampler->random, low, high)];
        if (sampler->grid.column_cluster[sampler->grid.cells[other].column] == cluster)
            break;
    }
    return other;
}

bool seat_sampler_propose(SeatSampler *sampler, int32_t task)
{
    Grid *grid = &sampler->grid;
    Random *random = &sampler->random;
    int32_t task_count = grid->instance->task_count;
    /* Most windows are empty, so a pick among all of them usually opens a new one. */
    uint64_t dice = random_next(random);
    GridCell from = grid->cells[task];
    GridCell to = {NONE, random_below(random, grid->width)};
    if (dice % 8 == 0)
        to.window = random_below(random, grid->window_count);
    else if (task_count > 4 * NEARBY_RANKS && dice % 8 < 7)
        to.window =
            grid->cells[similar_task(sampler, task, grid->column_cluster[to.column])].window;
    else
        to.window = grid->cells[random_below(random, task_count)].window;
    if (!grid_swap(grid, from, to))
        return false;
    /* A window's length or intercept often falls only if two tasks leave it together. */
    if (dice / 8 % 2 == 0)
        grid_swap(grid, (GridCell){from.window, random_below(random, grid->width)},
                  (GridCell){to.window, random_below(random, grid->width)});
    return true;
}

bool seat_sampler_decide(SeatSampler *sampler, double tie_break)
{
    Grid *grid = &sampler->grid;
    Duration frame = grid->instance->frame;
    WindowFigures totals = grid_evaluate(grid);
    Duration more_overrun = MAX(totals.length, frame) - MAX(grid->used, frame);
    double rise = totals.cost - grid->cost + sampler->penalty * (double)more_overrun;
    if (totals.length <= frame && totals.cost + tie_break < sampler->best_cost) {
        memcpy(sampler->best, grid->cells, (size_t)grid->instance->task_count * sizeof(GridCell));
        /* The margin keeps rounding errors in the running total from counting as a gain. */
        sampler->best_cost = totals.cost + tie_break - 1e-10 * grid->instance->scale;
        sampler->best_is_new = true;
    }
    if (rise > 0 && (rise > 12 * sampler->temperature ||
                     random_unit(&sampler->random) > exp(-rise / sampler->temperature))) {
        grid_revert(grid);
        return false;
    }
    grid_keep(grid, totals);
    return true;
}

static void offer_best(SeatSampler *sampler)
{
    if (sampler->best_is_new)
        search_offer(sampler->search, grid_schedule(&sampler->grid, sampler->best));
    sampler->best_is_new = false;
    sampler->offered_at = clock_microseconds();
}

static void adjust_penalty(SeatSampler *sampler, double factor, double highest)
{
    const Instance *instance = sampler->grid.instance;
    double penalty = sampler->grid.used > instance->frame ? sampler->penalty * factor
                                                          : sampler->penalty / factor;
    sampler->penalty = CLAMP(penalty, usual_penalty(instance) / PENALTY_RANGE, highest);
}

static bool is_over(const SeatSampler *sampler)
{
    int64_t budget = sampler->search->options.iterations;
    return (budget > 0 && sampler->moves >= budget) || search_should_stop(sampler->search);
}

bool seat_sampler_cool(SeatSampler *sampler, const Cooling *cooling)
{
    const Instance *instance = sampler->grid.instance;
    int64_t batches = MAX(cooling->moves / BATCH, 1);
    double decay = pow(cooling->to / cooling->from, 1.0 / (double)batches);
    /* A penalty that changes quickly makes the state alternate between fitting and overrunning,
     * which helps it out of local minima. */
    double factor =
        1 + (0.3 + random_unit(&sampler->random)) * fmin(1, 12.0 / instance->task_count);
    /* A high penalty from the start would trap a state that only just overruns, so its
     * ceiling starts low, differently in each run, and rises as the temperature falls. */
    double highest = usual_penalty(instance) * 0.3 * pow(10, random_unit(&sampler->random));
    /* In the end even the least overrun may cost as much as a task. */
    double strictest = instance->scale / (double)MIN(instance->problem->tick, MILLISECOND);
    double growth = pow(fmax(usual_penalty(instance) * PENALTY_RANGE, strictest) / highest,
                        1.0 / (double)batches);
    sampler->temperature = cooling->from * instance->scale;
    for (int64_t batch = 0; batch < batches && (batch % 8 != 0 || !is_over(sampler)); batch++) {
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
