/* The state that annealing and polishing work on. It is a table with a row for each window and a
 * column for each core, and it has enough rows to give every task a window of its own. A move is a
 * few swaps of cells, and only the windows that it touches are evaluated again. The state obeys
 * every rule, except that it may overrun the frame. */
#pragma once

#include "base/random.h"
#include "solve/instance.h"

enum { GRID_SWAP_LIMIT = 6 };

typedef struct {
    double cost;
    Duration length;
} WindowFigures;

typedef struct {
    int32_t window, column;
} GridCell;

typedef struct {
    const Instance *instance;
    int32_t window_count, width;
    int32_t column_cluster[CORE_LIMIT];
    int32_t first_column[CLUSTER_LIMIT];
    int32_t *tasks;  /* indexed by window, then column; task_count marks an empty cell */
    Choice *choices; /* the instance's choices, followed by those of an empty cell */
    GridCell *cells; /* each task's cell; the window is NONE if it is not in the grid */
    WindowFigures *figures;
    double cost;
    Duration used;
    /* The pending move, whose swaps are made but not yet kept or reverted. */
    GridCell swaps[GRID_SWAP_LIMIT][2];
    int32_t touched[2 * GRID_SWAP_LIMIT];
    WindowFigures pending[2 * GRID_SWAP_LIMIT];
    int32_t swap_count, touched_count;
} Grid;

/* The grid's first rows are the schedule's windows. A task is left out if it is unplaced, or on a
 * cluster that is full or that it may not use. */
Grid grid_new(const Instance *instance, const Schedule *schedule);
void grid_free(Grid *grid);
/* Puts the tasks in the given cells, and evaluates every window again. */
void grid_load(Grid *grid, const GridCell *cells);
Schedule grid_schedule(const Grid *grid, const GridCell *cells);

static inline int32_t grid_task(const Grid *grid, GridCell cell)
{
    return grid->tasks[cell.window * grid->width + cell.column];
}

/* Adds a swap to the pending move. If the swap would break a rule or have no effect, this changes
 * nothing and returns false. */
bool grid_swap(Grid *grid, GridCell a, GridCell b);
/* Returns the total cost and length that the pending move leads to. */
WindowFigures grid_evaluate(Grid *grid);
/* Each of these ends the pending move. `totals` is what grid_evaluate returned. */
void grid_keep(Grid *grid, WindowFigures totals);
void grid_revert(Grid *grid);
