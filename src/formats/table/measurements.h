/* Reads the CSV tables of measurements that calibration uses. A table holds the power of kernels,
 * the power of schedules, power and temperature, or the runs of a plan; its columns show which. The
 * tables of the paper's authors can be read unchanged. */
#pragma once

#include "base/buffer.h"
#include "model/samples.h"

typedef struct {
    const char *path;
    const char *folder; /* of the schedules that the table names; NULL for the table's own */
    double ambient_c;   /* for rows that give none; NAN if the user chose none */
} MeasurementSource;

/* Adds the table's rows to `measurements`, and its new kernels and their speeds to the platform. A
 * platform without clusters takes those of a plan. A line is added to `notes` for what is left out
 * or assumed. Errors name the file, the row and the column. */
bool measurements_load(MeasurementSource source, Platform *platform, Measurements *measurements,
                       Buffer *notes, Error *error);
