/* Least squares. */
#pragma once

#include "base/common.h"

/* A zeroed LineFit has no points. */
typedef struct {
    double count, mean_x, mean_y, spread_x, spread_xy;
} LineFit;

void line_fit_add(LineFit *fit, double x, double y);
/* Both are NAN without two different x. */
double line_fit_slope(const LineFit *fit);
double line_fit_at(const LineFit *fit, double x);

enum { FIT_TERM_LIMIT = 32 };

/* The normal equations of y ≈ Σ weight · x, without a constant. Set `terms` in a zeroed one. */
typedef struct {
    int32_t terms;
    double xx[FIT_TERM_LIMIT][FIT_TERM_LIMIT], xy[FIT_TERM_LIMIT];
} WeightFit;

void weight_fit_add(WeightFit *fit, const double *x, double y);
/* The best weights that are not negative. False when the samples do not determine them. */
bool weight_fit_solve(const WeightFit *fit, double *weights);
