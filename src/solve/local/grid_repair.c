#include "solve/local/grid_repair.h"

#include "base/memory.h"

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

bool grid_repair(Grid *grid)
{
    int32_t *group_windows = settle_groups(grid);
    bool seated = seat_missing_tasks(grid, group_windows);
    free(group_windows);
    return seated;
}
