/* Least-squares fits: of a straight line, and of a weighted sum with non-negative weights. */
#pragma once

#include "base/common.h"

/* The running sums of a fit of y ≈ a + b · x. A zeroed LineFit has no points yet. */
typedef struct {
    double count, mean_x, mean_y, spread_x, spread_xy;
} LineFit;

void line_fit_add(LineFit *fit, double x, double y);
/* The slope, and the line's value at x. Both are NAN until two points differ in x. */
double line_fit_slope(const LineFit *fit);
double line_fit_at(const LineFit *fit, double x);

enum { FIT_TERM_LIMIT = 32 };

/* The normal equations of y ≈ Σ weight · x, without a constant term. Start with a zeroed WeightFit
 * and set `terms` to the number of weights. */
typedef struct {
    int32_t terms;
    double xx[FIT_TERM_LIMIT][FIT_TERM_LIMIT], xy[FIT_TERM_LIMIT];
} WeightFit;

void weight_fit_add(WeightFit *fit, const double *x, double y);
/* Finds the best non-negative weights. Returns false if the samples do not determine them. */
bool weight_fit_solve(const WeightFit *fit, double *weights);
