#include "solve/local/grid.h"

#include "base/memory.h"

static const Choice *choice_at(const Grid *grid, int32_t task, int32_t column)
{
    return &grid->choices[task * grid->instance->cluster_count + grid->column_cluster[column]];
}

static double interval_energy(const Grid *grid, const int32_t *tasks)
{
    Run runs[CORE_LIMIT];
    int32_t count = 0;
    for (int32_t column = 0; column < grid->width; column++) {
        if (tasks[column] == grid->instance->task_count)
            continue;
        const Option *option =
            problem_option(grid->instance->problem, tasks[column], grid->column_cluster[column]);
        runs[count++] = (Run){option->time, option->intercept};
    }
    return power_interval_energy(runs, count);
}

static WindowFigures window_figures(const Grid *grid, int32_t window)
{
    const int32_t *tasks = &grid->tasks[window * grid->width];
    CostTerms sum = {.intercept = -COEFFICIENT_LIMIT};
    Duration length = 0;
    for (int32_t column = 0; column < grid->width; column++) {
        const Choice *choice = choice_at(grid, tasks[column], column);
        length = MAX(length, choice->need);
        sum = cost_join(sum, choice->terms);
    }
    if (grid->instance->objective == OBJECTIVE_ISM)
        return (WindowFigures){sum.fixed + interval_energy(grid, tasks), length};
    return (WindowFigures){cost_of_window(sum, length), length};
}

void grid_load(Grid *grid, const GridCell *cells)
{
    int32_t task_count = grid->instance->task_count;
    for (int32_t i = 0; i < grid->window_count * grid->width; i++)
        grid->tasks[i] = task_count;
    for (int32_t task = 0; task < task_count; task++) {
        grid->cells[task] = cells[task];
        if (cells[task].window != NONE)
            grid->tasks[cells[task].window * grid->width + cells[task].column] = task;
    }
    grid->cost = 0;
    grid->used = 0;
    for (int32_t window = 0; window < grid->window_count; window++) {
        grid->figures[window] = window_figures(grid, window);
        grid->cost += grid->figures[window].cost;
        grid->used += grid->figures[window].length;
    }
}

static void seat_schedule(Grid *grid, const Schedule *schedule)
{
    const Instance *instance = grid->instance;
    for (int32_t task = 0; task < instance->task_count; task++)
        grid->cells[task] = (GridCell){NONE, NONE};
    for (int32_t j = 0; j < schedule->window_count; j++) {
        int32_t loads[CLUSTER_LIMIT] = {0};
        for (int32_t i = 0; i < schedule->windows[j].count; i++) {
            Placement at = schedule->windows[j].placements[i];
            if (grid->cells[at.task].window == NONE &&
                loads[at.cluster] < instance->cores[at.cluster] &&
                instance_may_run(instance, at.task, at.cluster))
                grid->cells[at.task] =
                    (GridCell){j, grid->first_column[at.cluster] + loads[at.cluster]++};
        }
    }
    grid_load(grid, grid->cells);
}

Grid grid_new(const Instance *instance, const Schedule *schedule)
{
    int32_t task_count = instance->task_count;
    Grid grid = {.instance = instance, .window_count = MAX(task_count, schedule->window_count) + 1};
    for (int32_t k = 0; k < instance->cluster_count; k++) {
        grid.first_column[k] = grid.width;
        for (int32_t core = 0; core < instance->cores[k]; core++)
            grid.column_cluster[grid.width++] = k;
    }
    int32_t choice_count = task_count * instance->cluster_count;
    grid.choices = NEW_ARRAY(Choice, choice_count + instance->cluster_count);
    memcpy(grid.choices, instance->choices, (size_t)choice_count * sizeof(Choice));
    for (int32_t k = 0; k < instance->cluster_count; k++)
        grid.choices[choice_count + k].terms.intercept = -COEFFICIENT_LIMIT;
    grid.tasks = NEW_ARRAY(int32_t, grid.window_count * grid.width);
    /* The extra element lets an empty cell be swapped like a task, without a test. */
    grid.cells = NEW_ARRAY(GridCell, task_count + 1);
    grid.figures = NEW_ARRAY(WindowFigures, grid.window_count);
    seat_schedule(&grid, schedule);
    return grid;
}

void grid_free(Grid *grid)
{
    free(grid->tasks);
    free(grid->choices);
    free(grid->cells);
    free(grid->figures);
}

Schedule grid_schedule(const Grid *grid, const GridCell *cells)
{
    Seat *seats = NEW_ARRAY(Seat, grid->instance->task_count);
    for (int32_t task = 0; task < grid->instance->task_count; task++)
        seats[task] =
            (Seat){cells[task].window, grid->column_cluster[cells[task].column], NONE, UNSLICED};
    Schedule schedule = instance_schedule(grid->instance, seats, grid->window_count);
    free(seats);
    return schedule;
}

/* A task with a window pin is in the window of its group, and no other window is that one. */
static bool may_go(const Grid *grid, int32_t task, GridCell from, GridCell to)
{
    const Instance *instance = grid->instance;
    return task == instance->task_count ||
           instance_may_sit(instance, task, grid->column_cluster[to.column],
                            from.window == to.window ? instance->groups[task] : NONE);
}

static void exchange(Grid *grid, GridCell a, GridCell b)
{
    int32_t at_a = grid_task(grid, a);
    int32_t at_b = grid_task(grid, b);
    grid->tasks[a.window * grid->width + a.column] = at_b;
    grid->tasks[b.window * grid->width + b.column] = at_a;
    grid->cells[at_a] = b;
    grid->cells[at_b] = a;
}

static void touch(Grid *grid, int32_t window)
{
    for (int32_t i = 0; i < grid->touched_count; i++)
        if (grid->touched[i] == window)
            return;
    grid->touched[grid->touched_count++] = window;
}

bool grid_swap(Grid *grid, GridCell a, GridCell b)
{
    int32_t at_a = grid_task(grid, a);
    int32_t at_b = grid_task(grid, b);
    if (at_a == at_b || !may_go(grid, at_a, a, b) || !may_go(grid, at_b, b, a) ||
        grid->swap_count == GRID_SWAP_LIMIT ||
        (a.window == b.window && grid->column_cluster[a.column] == grid->column_cluster[b.column]))
        return false;
    exchange(grid, a, b);
    grid->swaps[grid->swap_count][0] = a;
    grid->swaps[grid->swap_count++][1] = b;
    touch(grid, a.window);
    touch(grid, b.window);
    return true;
}

WindowFigures grid_evaluate(Grid *grid)
{
    WindowFigures totals = {grid->cost, grid->used};
    for (int32_t i = 0; i < grid->touched_count; i++) {
        int32_t window = grid->touched[i];
        grid->pending[i] = window_figures(grid, window);
        totals.cost += grid->pending[i].cost - grid->figures[window].cost;
        totals.length += grid->pending[i].length - grid->figures[window].length;
    }
    return totals;
}

void grid_keep(Grid *grid, WindowFigures totals)
{
    for (int32_t i = 0; i < grid->touched_count; i++)
        grid->figures[grid->touched[i]] = grid->pending[i];
    grid->cost = totals.cost;
    grid->used = totals.length;
    grid->swap_count = grid->touched_count = 0;
}

void grid_revert(Grid *grid)
{
    for (; grid->swap_count > 0; grid->swap_count--)
        exchange(grid, grid->swaps[grid->swap_count - 1][0], grid->swaps[grid->swap_count - 1][1]);
    grid->touched_count = 0;
}
