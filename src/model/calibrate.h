/* Fits a platform's coefficients to measurements, and checks that a board could have them. */
#pragma once

#include "model/calibration.h"
#include "model/samples.h"

/* Fits every coefficient that the measurements determine, and stores it in the platform together
 * with the error of each power model. The platform's idle power must be known. Fails if the
 * measurements are impossible, or determine nothing. The caller frees the calibration even then. */
bool calibrate(Measurements *measurements, Platform *platform, Calibration *calibration,
               Error *error);
void calibration_free(Calibration *calibration);
