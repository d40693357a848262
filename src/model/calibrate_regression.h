/* Fits the LR coefficients of each cluster, and measures the error of every power model. */
#pragma once

#include "model/calibration.h"
#include "model/samples.h"

/* The kernels must be fitted first: this fills in the sums of the planned runs from them. What
 * cannot be fitted keeps its value. */
void calibrate_regression(Measurements *measurements, Platform *platform, Calibration *calibration);
