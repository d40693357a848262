/* Reads the CSV tables of measurements that calibration uses. A table holds the power of kernels,
 * the power of schedules, or power and temperature; its columns show which. The tables of the
 * paper's authors can be read unchanged. */
#pragma once

#include "model/calibrate.h"

/* Adds the table's rows to `measurements`, and its new kernels and their speeds to the platform.
 * The schedules that the table names are looked for in `folder` or, if that is NULL, in the table's
 * own folder. Errors name the file, the row and the column. */
bool measurements_load(const char *path, const char *folder, Platform *platform,
                       Measurements *measurements, Error *error);
