/* The state that annealing and polishing work on: windows × cores, with as many windows as tasks.
 * A move swaps cells, and only the windows that it touches are costed again. It keeps every rule
 * but the frame. */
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
    int32_t *tasks;  /* by window and column; task_count stands for an empty cell */
    Choice *choices; /* the instance's, and those of an empty cell */
    GridCell *cells; /* by task; window is NONE for one that is not in the grid */
    WindowFigures *figures;
    double cost;
    Duration used;
    /* The move in hand. */
    GridCell swaps[GRID_SWAP_LIMIT][2];
    int32_t touched[2 * GRID_SWAP_LIMIT];
    WindowFigures pending[2 * GRID_SWAP_LIMIT];
    int32_t swap_count, touched_count;
} Grid;

/* Holds the schedule's windows under their own numbers, and those of its tasks that sit where
 * the rules allow. */
Grid grid_new(const Instance *instance, const Schedule *schedule);
void grid_free(Grid *grid);
/* Puts the tasks in the given cells and costs everything anew. */
void grid_load(Grid *grid, const GridCell *cells);
Schedule grid_schedule(const Grid *grid, const GridCell *cells);

static inline int32_t grid_task(const Grid *grid, GridCell cell)
{
    return grid->tasks[cell.window * grid->width + cell.column];
}

/* Adds a swap to the move in hand; false, and no change, if it breaks a rule or does nothing. */
bool grid_swap(Grid *grid, GridCell a, GridCell b);
/* The totals as they would be after the move. */
WindowFigures grid_evaluate(Grid *grid);
/* Each ends the move. Keeping one takes the totals that grid_evaluate gave. */
void grid_keep(Grid *grid, WindowFigures totals);
void grid_revert(Grid *grid);
