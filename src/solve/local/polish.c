#include "solve/local/polish.h"

#include "base/memory.h"
#include "solve/local/seat_sampler.h"

#include <math.h>

enum { RUNS = 60, RUN_PER_TASK = 1500 };

/* The states in which at most `limit` tasks have left their window or cluster. */
typedef struct {
    Seat *origins;  /* where each task was at the start; NO_SEAT if it was unplaced */
    int32_t *moved; /* the tasks that have left their origins */
    int32_t moved_count;
    int32_t limit;
} Neighbourhood;

static bool has_moved(const Grid *grid, const Neighbourhood *neighbourhood, int32_t task)
{
    GridCell cell = grid->cells[task];
    return cell.window != neighbourhood->origins[task].window ||
           grid->column_cluster[cell.column] != neighbourhood->origins[task].cluster;
}

/* Lists the tasks that will have moved if the pending move is kept, and returns their number. */
static int32_t list_moved(const Grid *grid, const Neighbourhood *neighbourhood, int32_t *out)
{
    int32_t count = 0;
    for (int32_t i = 0; i < neighbourhood->moved_count; i++)
        if (has_moved(grid, neighbourhood, neighbourhood->moved[i]))
            out[count++] = neighbourhood->moved[i];
    for (int32_t i = 0; i < 2 * grid->swap_count; i++) {
        int32_t task = grid_task(grid, grid->swaps[i / 2][i % 2]);
        bool listed = task == grid->instance->task_count || !has_moved(grid, neighbourhood, task);
        for (int32_t other = 0; other < count && !listed; other++)
            listed = out[other] == task;
        if (!listed)
            out[count++] = task;
    }
    return count;
}

static void move_back(Grid *grid, const Neighbourhood *neighbourhood, int32_t task)
{
    Seat origin = neighbourhood->origins[task];
    if (origin.window == NONE || !has_moved(grid, neighbourhood, task))
        return;
    GridCell target = {NONE, NONE};
    for (int32_t core = 0; core < grid->instance->cores[origin.cluster]; core++) {
        GridCell cell = {origin.window, grid->first_column[origin.cluster] + core};
        int32_t there = grid_task(grid, cell);
        if (there == grid->instance->task_count ? target.window == NONE
                                                : has_moved(grid, neighbourhood, there))
            target = cell;
    }
    if (target.window != NONE)
        grid_swap(grid, grid->cells[task], target);
}

/* Once the limit is reached, a task can move only if another moves back, so many moves do both. */
static void advance(SeatSampler *sampler, void *context, int32_t count)
{
    Neighbourhood *neighbourhood = context;
    Grid *grid = &sampler->grid;
    Random *random = &sampler->random;
    int32_t *after = neighbourhood->moved + grid->instance->task_count;
    /* Of two equally cheap schedules, the one that moves fewer tasks wins. */
    double move_penalty = 1e-7 * grid->instance->scale;
    for (int32_t move = 0; move < count; move++) {
        int32_t task = random_below(random, grid->instance->task_count);
        int32_t kind = neighbourhood->moved_count > 0 ? random_below(random, 8) : NONE;
        if (kind == 0 || kind == 1)
            task = neighbourhood->moved[random_below(random, neighbourhood->moved_count)];
        if (kind >= 5 || (kind >= 2 && neighbourhood->moved_count >= neighbourhood->limit))
            move_back(grid, neighbourhood,
                      neighbourhood->moved[random_below(random, neighbourhood->moved_count)]);
        if (kind != 7)
            seat_sampler_propose(sampler, task);
        int32_t moved_count = list_moved(grid, neighbourhood, after);
        if (moved_count > neighbourhood->limit || grid->swap_count == 0) {
            grid_revert(grid);
        } else if (seat_sampler_decide(sampler, move_penalty * moved_count)) {
            memcpy(neighbourhood->moved, after, (size_t)moved_count * sizeof *after);
            neighbourhood->moved_count = moved_count;
        }
    }
}

/* Returns the window that each pin group keeps, which is that of its first placed task unless
 * another group has it. The group's tasks in other windows are taken out of the grid. */
static int32_t *settle_groups(Grid *grid)
{
    const Instance *instance = grid->instance;
    int32_t *windows = memory_indices(instance->group_count);
    int32_t *owners = memory_indices(grid->window_count);
    for (int32_t task = 0; task < instance->task_count; task++) {
        int32_t group = instance->groups[task];
        int32_t window = grid->cells[task].window;
        if (group == NONE || window == NONE)
            continue;
        if (windows[group] == NONE && owners[window] == NONE) {
            windows[group] = window;
            owners[window] = group;
        }
        if (windows[group] != window)
            grid->cells[task].window = NONE;
    }
    free(owners);
    grid_load(grid, grid->cells);
    return windows;
}

/* Puts the task on a free core, or else in place of a task without a window pin. Returns what the
 * cell held before, or NONE if there is no such cell. */
static int32_t seat_in_window(Grid *grid, int32_t task, int32_t window)
{
    const Instance *instance = grid->instance;
    for (int32_t pass = 0; pass < 2; pass++) {
        for (int32_t column = 0; column < grid->width; column++) {
            int32_t there = grid_task(grid, (GridCell){window, column});
            bool empty = there == instance->task_count;
            if (!instance_may_run(instance, task, grid->column_cluster[column]) ||
                !(empty || (pass == 1 && instance->groups[there] == NONE)))
                continue;
            grid->tasks[window * grid->width + column] = task;
            grid->cells[there].window = NONE;
            grid->cells[task] = (GridCell){window, column};
            return there;
        }
    }
    return NONE;
}

static int32_t next_empty_window(const Grid *grid, int32_t window)
{
    for (int32_t column = 0; column < grid->width; column++) {
        if (grid_task(grid, (GridCell){window, column}) != grid->instance->task_count) {
            window++;
            column = -1;
        }
    }
    return window;
}

/* Puts the tasks that are not in the grid anywhere that is allowed. Annealing finds them better
 * seats. */
static bool seat_missing_tasks(Grid *grid, int32_t *group_windows)
{
    const Instance *instance = grid->instance;
    int32_t empty = 0;
    for (int32_t pass = 0; pass < 2; pass++) {
        for (int32_t task = 0; task < instance->task_count; task++) {
            int32_t group = instance->groups[task];
            if (grid->cells[task].window != NONE || (pass == 0 && group == NONE))
                continue;
            empty = next_empty_window(grid, empty);
            if (group != NONE && group_windows[group] == NONE)
                group_windows[group] = empty;
            if (seat_in_window(grid, task, group == NONE ? empty : group_windows[group]) == NONE)
                return false;
        }
    }
    grid_load(grid, grid->cells);
    return true;
}

static void list_all_moved(const Grid *grid, Neighbourhood *neighbourhood)
{
    neighbourhood->moved_count = 0;
    for (int32_t task = 0; task < grid->instance->task_count; task++)
        if (has_moved(grid, neighbourhood, task))
            neighbourhood->moved[neighbourhood->moved_count++] = task;
}

static void anneal_nearby(SeatSampler *sampler, Neighbourhood *neighbourhood)
{
    Grid *grid = &sampler->grid;
    int32_t task_count = grid->instance->task_count;
    GridCell *start = COPY_ARRAY(grid->cells, task_count);
    search_offer(sampler->search, grid_schedule(grid, start));
    bool going = true;
    for (int32_t run = 0; run < RUNS && going; run++) {
        grid_load(grid, run % 3 == 2 && isfinite(sampler->best_cost) ? sampler->best : start);
        list_all_moved(grid, neighbourhood);
        double heat = 0.03 * pow(10, random_unit(&sampler->random));
        going =
            seat_sampler_cool(sampler, &(Cooling){heat, 0.01, (int64_t)RUN_PER_TASK * task_count,
                                                  advance, neighbourhood});
    }
    free(start);
}

static void polish(Search *search, const Instance *instance)
{
    int32_t task_count = instance->task_count;
    SeatSampler sampler = seat_sampler_new(search, instance, search->start);
    Neighbourhood neighbourhood = {schedule_seats(search->start),
                                   NEW_ARRAY(int32_t, 2 * task_count), 0,
                                   search->options.max_moves};
    int32_t *group_windows = settle_groups(&sampler.grid);
    bool seated = seat_missing_tasks(&sampler.grid, group_windows);
    if (seated)
        list_all_moved(&sampler.grid, &neighbourhood);
    if (!seated) {
        search_note(search, "Polishing cannot satisfy the pins. Ask for a whole new schedule.");
    } else if (neighbourhood.moved_count > neighbourhood.limit) {
        search_note(search, "%d tasks are unplaced or misplaced, and polishing moves at most %d.",
                    neighbourhood.moved_count, neighbourhood.limit);
    } else {
        anneal_nearby(&sampler, &neighbourhood);
        if (!search_has_schedule(search))
            search_note(search, "No feasible schedule was found within %s.",
                        text_counted(neighbourhood.limit, "move").text);
    }
    free(group_windows);
    free(neighbourhood.origins);
    free(neighbourhood.moved);
    seat_sampler_free(&sampler);
}

void method_polish(Search *search)
{
    search_offer(search, schedule_copy(search->start));
    Instance instance = instance_new(search->problem, search->start, search->options.objective);
    if (instance_unplaceable_task(&instance) != NONE)
        search_prove(search);
    else if (instance.task_count > 0)
        polish(search, &instance);
    instance_free(&instance);
}
