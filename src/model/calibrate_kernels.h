/* Fits the slope and the intercept of each kernel on each cluster where it was measured. */
#pragma once

#include "model/calibration.h"
#include "model/samples.h"

/* The platform's idle power must be known. What cannot be fitted keeps its value. */
void calibrate_kernels(const Measurements *measurements, Platform *platform,
                       Calibration *calibration);
