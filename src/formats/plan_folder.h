/* Writes a plan of measurements to a folder: each schedule, its DEmOS configuration, and the table
 * that is to be filled in. */
#pragma once

#include "model/plan.h"

#define PLAN_TABLE_NAME "measurements.csv"

/* Creates the folder if need be. It never changes a file: if one exists with other content, it
 * fails before it writes any. */
bool plan_folder_write(const char *folder, const Plan *plan, const char *board, Error *error);
