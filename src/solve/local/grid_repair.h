/* Makes a whole state out of a schedule that leaves tasks out or breaks pins. */
#pragma once

#include "solve/local/grid.h"

/* Seats the tasks that are not in the grid, or not with their pin group, and moves few others.
 * Returns false if it finds no room for one of them. */
bool grid_repair(Grid *grid);
