/* Measurement tables as CSV: of kernels, of schedules' power, or of power and temperature. The
 * columns tell which. The tables of the paper's authors are read as they are. */
#pragma once

#include "model/calibrate.h"

/* Adds the table's rows, and to the platform its new kernels and their speeds. `folder` holds the
 * schedules that it names; NULL looks beside the table. Errors name the file, row and column. */
bool measurements_load(const char *path, const char *folder, Platform *platform,
                       Measurements *measurements, Error *error);
