#include "base/fit.h"

#include <math.h>

enum { SWEEP_LIMIT = 200000 };

void line_fit_add(LineFit *fit, double x, double y)
{
    double off_x = x - fit->mean_x;
    fit->count++;
    fit->mean_x += off_x / fit->count;
    fit->mean_y += (y - fit->mean_y) / fit->count;
    fit->spread_x += off_x * (x - fit->mean_x);
    fit->spread_xy += off_x * (y - fit->mean_y);
}

double line_fit_slope(const LineFit *fit)
{
    return fit->spread_x > 1e-12 ? fit->spread_xy / fit->spread_x : NAN;
}

double line_fit_at(const LineFit *fit, double x)
{
    return fit->mean_y + line_fit_slope(fit) * (x - fit->mean_x);
}

void weight_fit_add(WeightFit *fit, const double *x, double y)
{
    for (int32_t i = 0; i < fit->terms; i++) {
        fit->xy[i] += x[i] * y;
        for (int32_t j = 0; j < fit->terms; j++)
            fit->xx[i][j] += x[i] * x[j];
    }
}

/* Gaussian elimination meets a pivot near zero if one term is a linear combination of the
 * others. */
static bool is_determined(const WeightFit *fit)
{
    WeightFit rest = *fit;
    for (int32_t pivot = 0; pivot < fit->terms; pivot++) {
        if (rest.xx[pivot][pivot] <= 1e-9 * fit->xx[pivot][pivot])
            return false;
        for (int32_t i = pivot + 1; i < fit->terms; i++)
            for (int32_t j = pivot + 1; j < fit->terms; j++)
                rest.xx[i][j] -= rest.xx[i][pivot] * rest.xx[pivot][j] / rest.xx[pivot][pivot];
    }
    return true;
}

/* Uses coordinate descent: each weight in turn is set to its best non-negative value. */
bool weight_fit_solve(const WeightFit *fit, double *weights)
{
    for (int32_t i = 0; i < fit->terms; i++)
        weights[i] = 0;
    if (!is_determined(fit))
        return false;
    for (int32_t sweep = 0; sweep < SWEEP_LIMIT; sweep++) {
        double change = 0;
        for (int32_t i = 0; i < fit->terms; i++) {
            double residual = fit->xy[i];
            for (int32_t j = 0; j < fit->terms; j++)
                residual -= fit->xx[i][j] * weights[j];
            double best = fmax(0, weights[i] + residual / fit->xx[i][i]);
            change = fmax(change, fabs(best - weights[i]));
            weights[i] = best;
        }
        if (change < 1e-12)
            return true;
    }
    return false;
}
