#include "solve/local/polish.h"

#include "base/memory.h"
#include "solve/local/grid_repair.h"
#include "solve/local/lineup_start.h"
#include "solve/local/roster_sampler.h"
#include "solve/local/seat_sampler.h"

#include <math.h>

enum { RUNS = 60, RUN_PER_TASK = 1500 };

/* The states in which at most `limit` tasks have left their window, cluster or rhythm. */
typedef struct {
    Seat *origins;  /* where each task was at the start; NO_SEAT if it was unplaced */
    int32_t *moved; /* the tasks that have left their origins */
    int32_t moved_count;
    int32_t limit;
} Neighbourhood;

static bool has_moved(const Sampler *sampler, const Neighbourhood *neighbourhood, int32_t task)
{
    return sampler->kind->has_left(sampler, task, &neighbourhood->origins[task]);
}

/* Lists the tasks that will have moved if the pending move is kept, and returns their number, or
 * NONE if there is no pending move. */
static int32_t list_moved(const Sampler *sampler, const Neighbourhood *neighbourhood, int32_t *out)
{
    int32_t pending[SAMPLER_PENDING_LIMIT];
    int32_t pending_count = sampler->kind->list_pending(sampler, pending);
    if (pending_count == 0)
        return NONE;
    int32_t count = 0;
    for (int32_t i = 0; i < neighbourhood->moved_count; i++)
        if (has_moved(sampler, neighbourhood, neighbourhood->moved[i]))
            out[count++] = neighbourhood->moved[i];
    for (int32_t i = 0; i < pending_count; i++) {
        bool listed = !has_moved(sampler, neighbourhood, pending[i]);
        for (int32_t other = 0; other < count && !listed; other++)
            listed = out[other] == pending[i];
        if (!listed)
            out[count++] = pending[i];
    }
    return count;
}

/* Once the limit is reached, a task can move only if another moves back, so many moves do both. */
static void advance(Sampler *sampler, void *context, int32_t count)
{
    Neighbourhood *neighbourhood = context;
    int32_t task_count = sampler->search->problem->task_count;
    Random *random = &sampler->random;
    int32_t *after = neighbourhood->moved + task_count;
    /* Of two equally cheap schedules, the one that moves fewer tasks wins. */
    double move_penalty = 1e-7 * sampler->scale;
    for (int32_t move = 0; move < count; move++) {
        int32_t task = random_below(random, task_count);
        int32_t kind = neighbourhood->moved_count > 0 ? random_below(random, 8) : NONE;
        if (kind == 0 || kind == 1)
            task = neighbourhood->moved[random_below(random, neighbourhood->moved_count)];
        if (kind >= 5 || (kind >= 2 && neighbourhood->moved_count >= neighbourhood->limit))
            sampler->kind->move_back(
                sampler, neighbourhood->origins,
                neighbourhood->moved[random_below(random, neighbourhood->moved_count)]);
        if (kind != 7)
            sampler->kind->propose(sampler, task);
        int32_t moved_count = list_moved(sampler, neighbourhood, after);
        if (moved_count > neighbourhood->limit || moved_count == NONE) {
            sampler->kind->revert(sampler);
        } else if (sampler->kind->decide(sampler, move_penalty * moved_count)) {
            memcpy(neighbourhood->moved, after, (size_t)moved_count * sizeof *after);
            neighbourhood->moved_count = moved_count;
        }
    }
}

static void list_all_moved(const Sampler *sampler, Neighbourhood *neighbourhood)
{
    neighbourhood->moved_count = 0;
    for (int32_t task = 0; task < sampler->search->problem->task_count; task++)
        if (has_moved(sampler, neighbourhood, task))
            neighbourhood->moved[neighbourhood->moved_count++] = task;
}

static void anneal_nearby(Sampler *sampler, Neighbourhood *neighbourhood)
{
    int64_t moves = (int64_t)RUN_PER_TASK * sampler->search->problem->task_count;
    search_offer(sampler->search, sampler->kind->schedule(sampler, SNAPSHOT_FIRST));
    bool going = true;
    for (int32_t run = 0; run < RUNS && going; run++) {
        sampler->kind->load(sampler, run % 3 == 2 && isfinite(sampler->best_cost) ? SNAPSHOT_BEST
                                                                                  : SNAPSHOT_FIRST);
        list_all_moved(sampler, neighbourhood);
        double heat = 0.03 * pow(10, random_unit(&sampler->random));
        going = sampler_cool(sampler, &(Cooling){heat, 0.01, moves, advance, neighbourhood});
    }
}

static void polish(Sampler *sampler)
{
    Search *search = sampler->search;
    Neighbourhood neighbourhood = {schedule_seats(search->start),
                                   NEW_ARRAY(int32_t, 2 * search->problem->task_count), 0,
                                   search->options.max_moves};
    list_all_moved(sampler, &neighbourhood);
    if (neighbourhood.moved_count > neighbourhood.limit) {
        search_note(search, "%d tasks are unplaced or misplaced, and polishing moves at most %d.",
                    neighbourhood.moved_count, neighbourhood.limit);
    } else {
        anneal_nearby(sampler, &neighbourhood);
        if (!search_has_schedule(search))
            search_note(search, "No feasible schedule was found within %s.",
                        text_counted(neighbourhood.limit, "move").text);
    }
    free(neighbourhood.origins);
    free(neighbourhood.moved);
}

static void polish_grid(Search *search)
{
    Instance instance = instance_new(search->problem, search->start, search->options.objective);
    Grid grid = grid_new(&instance, search->start);
    if (instance_unplaceable_task(&instance) != NONE) {
        search_prove(search);
        grid_free(&grid);
    } else if (!grid_repair(&grid)) {
        search_note(search, "Polishing cannot satisfy the pins. Ask for a whole new schedule.");
        grid_free(&grid);
    } else {
        SeatSampler sampler = seat_sampler_new(search, grid);
        polish(&sampler.base);
        seat_sampler_free(&sampler);
    }
    instance_free(&instance);
}

static void polish_roster(Search *search)
{
    Variants *variants = variants_new(search->problem, search->start, search->options.objective);
    Lineup lineup;
    if (lineup_of_start(search, variants, &lineup)) {
        RosterSampler sampler = roster_sampler_new(search, variants, lineup);
        sampler.keeps_order = true;
        polish(&sampler.base);
        roster_sampler_free(&sampler);
    }
    variants_free(variants);
}

void method_polish(Search *search)
{
    search_offer(search, schedule_copy(search->start));
    if (search->problem->task_count == 0)
        return;
    if (problem_has_periods(search->problem))
        polish_roster(search);
    else
        polish_grid(search);
}
