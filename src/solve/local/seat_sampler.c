#include "solve/local/seat_sampler.h"

#include "base/memory.h"

#include <math.h>

enum { NEARBY_RANKS = 16 };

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
                                 random_between(&sampler->base.random, low, high)];
        if (sampler->grid.column_cluster[sampler->grid.cells[other].column] == cluster)
            break;
    }
    return other;
}

static bool propose(Sampler *base, int32_t task)
{
    SeatSampler *sampler = (SeatSampler *)base;
    Grid *grid = &sampler->grid;
    Random *random = &base->random;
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

static bool decide(Sampler *sampler, double tie_break)
{
    Grid *grid = &((SeatSampler *)sampler)->grid;
    Duration frame = grid->instance->frame;
    WindowFigures totals = grid_evaluate(grid);
    Duration more_overrun = MAX(totals.length, frame) - MAX(grid->used, frame);
    double rise = totals.cost - grid->cost + sampler->penalty * (double)more_overrun;
    if (totals.length <= frame && totals.cost + tie_break < sampler->best_cost) {
        memcpy(((SeatSampler *)sampler)->best, grid->cells,
               (size_t)grid->instance->task_count * sizeof(GridCell));
        sampler_note_best(sampler, totals.cost + tie_break);
    }
    if (rise > 0 && (rise > SAMPLER_HOPELESS_RISE * sampler->temperature ||
                     random_unit(&sampler->random) > exp(-rise / sampler->temperature))) {
        grid_revert(grid);
        return false;
    }
    grid_keep(grid, totals);
    return true;
}

static bool has_left(const Sampler *sampler, int32_t task, const Seat *origin)
{
    const Grid *grid = &((const SeatSampler *)sampler)->grid;
    GridCell cell = grid->cells[task];
    return cell.window != origin->window || grid->column_cluster[cell.column] != origin->cluster;
}

static void move_back(Sampler *sampler, const Seat *origins, int32_t task)
{
    Grid *grid = &((SeatSampler *)sampler)->grid;
    Seat origin = origins[task];
    if (origin.window == NONE || !has_left(sampler, task, &origin))
        return;
    GridCell target = {NONE, NONE};
    for (int32_t core = 0; core < grid->instance->cores[origin.cluster]; core++) {
        GridCell cell = {origin.window, grid->first_column[origin.cluster] + core};
        int32_t there = grid_task(grid, cell);
        if (there == grid->instance->task_count ? target.window == NONE
                                                : has_left(sampler, there, &origins[there]))
            target = cell;
    }
    if (target.window != NONE)
        grid_swap(grid, grid->cells[task], target);
}

static int32_t list_pending(const Sampler *sampler, int32_t *tasks)
{
    const Grid *grid = &((const SeatSampler *)sampler)->grid;
    int32_t count = 0;
    for (int32_t i = 0; i < 2 * grid->swap_count; i++) {
        tasks[count] = grid_task(grid, grid->swaps[i / 2][i % 2]);
        count += tasks[count] != grid->instance->task_count;
    }
    return count;
}

static void revert(Sampler *sampler)
{
    grid_revert(&((SeatSampler *)sampler)->grid);
}

static bool overruns(const Sampler *sampler)
{
    const Grid *grid = &((const SeatSampler *)sampler)->grid;
    return grid->used > grid->instance->frame;
}

static const GridCell *cells_of(const Sampler *sampler, Snapshot snapshot)
{
    const SeatSampler *whole = (const SeatSampler *)sampler;
    return snapshot == SNAPSHOT_FIRST  ? whole->first
           : snapshot == SNAPSHOT_BEST ? whole->best
                                       : whole->grid.cells;
}

static void load(Sampler *sampler, Snapshot snapshot)
{
    grid_load(&((SeatSampler *)sampler)->grid, cells_of(sampler, snapshot));
}

static Schedule schedule(const Sampler *sampler, Snapshot snapshot)
{
    return grid_schedule(&((const SeatSampler *)sampler)->grid, cells_of(sampler, snapshot));
}

SeatSampler seat_sampler_new(Search *search, Grid grid)
{
    static const SamplerKind kind = {propose, move_back, has_left, list_pending, decide,
                                     revert,  overruns,  load,     schedule};
    const Instance *instance = grid.instance;
    int32_t choice_count = instance->task_count * instance->cluster_count;
    SeatSampler sampler = {
        .base = sampler_new(&kind, search, instance->scale, instance->typical_need),
        .grid = grid,
        .by_need = NEW_ARRAY(int32_t, choice_count),
        .ranks = NEW_ARRAY(int32_t, choice_count),
        .first = COPY_ARRAY(grid.cells, instance->task_count),
        .best = NEW_ARRAY(GridCell, instance->task_count),
    };
    rank_tasks(&sampler, instance);
    return sampler;
}

void seat_sampler_free(SeatSampler *sampler)
{
    grid_free(&sampler->grid);
    free(sampler->by_need);
    free(sampler->ranks);
    free(sampler->first);
    free(sampler->best);
}
