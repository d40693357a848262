#include "model/calibrate.h"

#include "model/calibrate_kernels.h"
#include "model/calibrate_regression.h"

#include <string.h>

/* The offsets of the built-in platforms lie within 14 K of zero. */
enum { DOUBTFUL_OFFSET_K = 25, IMPOSSIBLE_OFFSET_K = 100 };
enum { DOUBTFUL_TIMES_IDLE = 50, IMPOSSIBLE_W = 1000 };

/* A meter's noise may put a light load a little below the idle power. */
static bool is_below_idle(const Reading *reading, double idle_w)
{
    return reading->place.text[0] && reading->watts < idle_w - fmax(0.05 * idle_w, 0.05);
}

static bool check_powers(const Measurements *measurements, double idle_w, Calibration *calibration,
                         Error *error)
{
    static const char units[] = "if these are milliwatts, write mW in the column's heading";
    const Reading *highest = &measurements->highest;
    if (highest->watts >= IMPOSSIBLE_W)
        return FAIL(error, "%s: no board draws %g W; %s", highest->place.text, highest->watts,
                    units);
    if (idle_w >= IMPOSSIBLE_W)
        return FAIL(error, "no board idles at %g W; give the idle power in watts", idle_w);
    if (highest->watts > DOUBTFUL_TIMES_IDLE * fmax(idle_w, 1))
        buffer_format(&calibration->notes,
                      "warning: %s: %g W is a lot for a board that idles at %g W; %s\n",
                      highest->place.text, highest->watts, idle_w, units);
    const Reading *loaded = &measurements->lowest_loaded;
    if (is_below_idle(loaded, idle_w))
        return FAIL(error,
                    "%s: %g W is below the idle power of %g W; a table must give the board's total "
                    "power, and not the power above idle",
                    loaded->place.text, loaded->watts, idle_w);
    /* The thermal line does not depend on the idle power, which may be the one at fault. */
    if (is_below_idle(&measurements->lowest, idle_w))
        buffer_format(&calibration->notes,
                      "warning: %s: %g W is below the idle power of %g W; the thermal line is "
                      "wrong unless this is the board's total power\n",
                      measurements->lowest.place.text, measurements->lowest.watts, idle_w);
    return true;
}

static LineFit thermal_line(const Measurements *measurements, int32_t fold)
{
    LineFit line = {0};
    for (int32_t i = 0; i < measurements->run_count; i++)
        if (!isnan(measurements->runs[i].rise_k) && i % FOLDS != fold)
            line_fit_add(&line, measurements->runs[i].watts, measurements->runs[i].rise_k);
    return line;
}

static bool check_thermal(const Thermal *line, Calibration *calibration, Error *error)
{
    if (line->kelvin_per_watt < 1e-9)
        return FAIL(error,
                    "the temperature %s as the power rises (%.3f K/W), which no board's does; let "
                    "it settle in each run, and keep the cooling the same",
                    line->kelvin_per_watt < -1e-9 ? "falls" : "stays the same",
                    line->kelvin_per_watt);
    Phrase offset =
        phrase("the thermal line has an offset of %.0f K, so without any power the chip would be "
               "that much %s than the ambient",
               line->offset_k, line->offset_k > 0 ? "warmer" : "colder");
    if (fabs(line->offset_k) > IMPOSSIBLE_OFFSET_K)
        return FAIL(error,
                    "%s; check the ambient, and write K in the heading of a column in kelvins",
                    offset.text);
    if (fabs(line->offset_k) > DOUBTFUL_OFFSET_K)
        buffer_format(&calibration->notes, "warning: %s; check the ambient and the units\n",
                      offset.text);
    return true;
}

/* The designer estimates temperature from the power that ISM predicts. Where a run's schedule is
 * known, the error is therefore measured from that prediction and not from the measured power. */
static bool fit_thermal(const Measurements *measurements, Problem *chip, Calibration *calibration,
                        Error *error)
{
    LineFit line = thermal_line(measurements, NONE);
    calibration->thermal_runs = (int32_t)line.count;
    if (isnan(line_fit_slope(&line))) {
        if (line.count > 0)
            buffer_add(&calibration->gaps,
                       "the thermal line needs temperatures at two different powers\n");
        return true;
    }
    Thermal thermal = {line_fit_slope(&line), line_fit_at(&line, 0), INFINITY, 0, NAN};
    Residuals residuals = {0};
    for (int32_t fold = 0; fold < FOLDS; fold++) {
        line = thermal_line(measurements, fold);
        for (int32_t i = fold; i < measurements->run_count; i += FOLDS) {
            const RunSample *run = &measurements->runs[i];
            if (isnan(run->rise_k))
                continue;
            thermal.fitted_from_w = fmin(thermal.fitted_from_w, run->watts);
            thermal.fitted_to_w = fmax(thermal.fitted_to_w, run->watts);
            double watts = isnan(run->ism) ? run->watts : chip->idle_w + run->ism;
            residuals_add(&residuals, line_fit_at(&line, watts) - run->rise_k);
        }
    }
    thermal.mean_error_k = calibration->thermal_error_k = residuals_mean(residuals);
    chip->thermal = thermal;
    chip->thermal_stated = calibration->thermal_fitted = true;
    return check_thermal(&thermal, calibration, error);
}

static bool fitted_anything(const Measurements *measurements, const Calibration *calibration)
{
    bool any = measurements->idle.count > 0 || calibration->kernel_lines > 0 ||
               calibration->thermal_fitted;
    for (int32_t k = 0; k < CLUSTER_LIMIT; k++)
        any |= calibration->lr_fitted[k];
    return any;
}

/* Names the parts of a platform that no table was about. */
static void name_unmeasured(const Platform *platform, Calibration *calibration)
{
    const Problem *chip = platform->chip;
    bool has_lr = true;
    for (int32_t k = 0; k < chip->cluster_count; k++)
        has_lr &= chip->clusters[k].lr_stated;
    if (platform->kernel_count == 0)
        buffer_add(&calibration->gaps, "the platform has no kernels, which need a table of "
                                       "kernel, cluster, copies and power\n");
    if (!has_lr && calibration->regression_runs == 0)
        buffer_add(&calibration->gaps, "the platform lacks LR coefficients, which need a table of "
                                       "schedule and power; SM and ISM work without them\n");
    if (!chip->thermal_stated && calibration->thermal_runs == 0)
        buffer_add(&calibration->gaps, "the platform has no thermal line, which needs a table of "
                                       "power and temperature\n");
}

bool calibrate(Measurements *measurements, Platform *platform, Calibration *calibration,
               Error *error)
{
    *calibration = (Calibration){.kernel_error_w = NAN, .thermal_error_k = NAN};
    if (!check_powers(measurements, platform->chip->idle_w, calibration, error))
        return false;
    calibrate_kernels(measurements, platform, calibration);
    calibrate_regression(measurements, platform, calibration);
    if (!fit_thermal(measurements, platform->chip, calibration, error))
        return false;
    if (!fitted_anything(measurements, calibration)) {
        const char *gap = calibration->gaps.text ? calibration->gaps.text : "no row is filled in";
        return FAIL(error, "nothing could be fitted: %.*s", (int)strcspn(gap, "\n"), gap);
    }
    name_unmeasured(platform, calibration);
    return true;
}

void calibration_free(Calibration *calibration)
{
    buffer_free(&calibration->gaps);
    buffer_free(&calibration->notes);
}
