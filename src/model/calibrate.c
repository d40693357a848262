#include "model/calibrate.h"

#include "base/fit.h"
#include "base/memory.h"
#include "base/text.h"

#include <math.h>

enum { FOLDS = 5 };

typedef struct {
    double sum;
    int32_t count;
} Errors;

static void note_error(Errors *errors, double difference)
{
    errors->sum += isnan(difference) ? 0 : fabs(difference);
    errors->count += !isnan(difference);
}

static double mean_error(Errors errors)
{
    return errors.count > 0 ? errors.sum / errors.count : NAN;
}

void measurements_free(Measurements *measurements)
{
    free(measurements->kernels);
    free(measurements->runs);
    *measurements = (Measurements){0};
}

static bool add_slot(const Problem *chip, const Problem *problem, const Slot *slot, RunSample *run,
                     Error *error)
{
    const Option *option = problem_option(problem, slot->task, slot->cluster);
    const char *name = problem->clusters[slot->cluster].name;
    int32_t cluster = problem_find_cluster(chip, name);
    if (cluster == NONE)
        return FAIL(error, "the platform has no cluster %s", text_abridged(name).text);
    run->sums[cluster][0] += option->slope * (double)slot->time / (double)problem->frame;
    run->sums[cluster][1] += option->intercept * (double)slot->time / (double)problem->frame;
    return true;
}

bool calibrate_describe_run(const Problem *chip, const Design *design, RunSample *run, Error *error)
{
    const Problem *problem = design->problem;
    const Schedule *schedule = &design->schedule;
    Timeline *timeline = design_timeline(design);
    bool known = true;
    for (int32_t i = 0; i < timeline->slot_count && known; i++)
        known = add_slot(chip, problem, &timeline->slots[i], run, error);
    timeline_release(timeline);
    if (!known)
        return false;
    const Timeline *foreign = design->foreign;
    run->sm = foreign ? power_of_timeline(problem, foreign, MODEL_SM)
                      : power_above_idle(problem, schedule, MODEL_SM);
    run->ism = foreign ? power_of_timeline(problem, foreign, MODEL_ISM)
                       : power_above_idle(problem, schedule, MODEL_ISM);
    if (schedule->window_count == 0 && !foreign && problem->task_count > 0)
        return FAIL(error, "the file holds no schedule");
    return !isnan(run->sm) || FAIL(error, "a task lacks its slope or intercept");
}

/* Fits a line for each kernel and cluster, leaving out the samples of `fold` unless that is
 * NONE. */
static LineFit *kernel_lines(const Measurements *measurements, const Platform *platform,
                             int32_t fold)
{
    LineFit *lines = NEW_ARRAY(LineFit, platform->kernel_count * CLUSTER_LIMIT);
    for (int32_t i = 0; i < measurements->kernel_count; i++) {
        const KernelSample *sample = &measurements->kernels[i];
        if (i % FOLDS != fold)
            line_fit_add(&lines[sample->kernel * CLUSTER_LIMIT + sample->cluster], sample->copies,
                         sample->watts);
    }
    return lines;
}

static bool fit_kernels(const Measurements *measurements, Platform *platform,
                        Calibration *calibration, Error *error)
{
    LineFit *lines = kernel_lines(measurements, platform, NONE);
    bool done = true;
    for (int32_t i = 0; done && i < platform->kernel_count * CLUSTER_LIMIT; i++) {
        Kernel *kernel = &platform->kernels[i / CLUSTER_LIMIT];
        if (lines[i].count == 0)
            continue;
        kernel->options[i % CLUSTER_LIMIT].slope = line_fit_slope(&lines[i]);
        kernel->options[i % CLUSTER_LIMIT].intercept =
            line_fit_at(&lines[i], 0) - platform->chip->idle_w;
        calibration->kernel_lines++;
        /* On a single core slope and intercept cannot be told apart, and need not be. */
        if (isnan(line_fit_slope(&lines[i])) &&
            platform->chip->clusters[i % CLUSTER_LIMIT].cores == 1)
            kernel->options[i % CLUSTER_LIMIT] =
                (KernelOption){lines[i].mean_y - platform->chip->idle_w, 0,
                               kernel->options[i % CLUSTER_LIMIT].iterations_per_s};
        else if (isnan(line_fit_slope(&lines[i])))
            done = FAIL(error,
                        "kernel %s on %s needs measurements with two different numbers of copies",
                        text_abridged(kernel->name).text,
                        text_abridged(platform->chip->clusters[i % CLUSTER_LIMIT].name).text);
    }
    free(lines);
    Errors errors = {0};
    for (int32_t fold = 0; fold < FOLDS; fold++) {
        lines = kernel_lines(measurements, platform, fold);
        for (int32_t i = fold; i < measurements->kernel_count; i += FOLDS) {
            const KernelSample *sample = &measurements->kernels[i];
            note_error(&errors,
                       line_fit_at(&lines[sample->kernel * CLUSTER_LIMIT + sample->cluster],
                                   sample->copies) -
                           sample->watts);
        }
        free(lines);
    }
    calibration->kernel_error_w = mean_error(errors);
    return done;
}

static void regression_terms(const Problem *chip, const RunSample *run, double *terms)
{
    memcpy(terms, run->sums, (size_t)chip->cluster_count * sizeof run->sums[0]);
}

/* Runs with a temperature are used for the thermal line, and not for the LR coefficients. */
static bool feeds_regression(const RunSample *run)
{
    return !isnan(run->sm) && isnan(run->rise_k);
}

static bool regression_weights(const Measurements *measurements, const Problem *chip, int32_t fold,
                               double *weights)
{
    WeightFit fit = {.terms = 2 * chip->cluster_count};
    for (int32_t i = 0; i < measurements->run_count; i++) {
        double terms[FIT_TERM_LIMIT];
        regression_terms(chip, &measurements->runs[i], terms);
        if (feeds_regression(&measurements->runs[i]) && i % FOLDS != fold)
            weight_fit_add(&fit, terms, measurements->runs[i].watts - chip->idle_w);
    }
    return weight_fit_solve(&fit, weights);
}

static bool fit_regression(const Measurements *measurements, Problem *chip, Error *error)
{
    double weights[FIT_TERM_LIMIT] = {0};
    if (!regression_weights(measurements, chip, NONE, weights))
        return FAIL(error, "the schedules do not determine the LR coefficients: every cluster "
                           "needs runs with different kernels");
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        chip->clusters[k].lr_slope = weights[2 * k];
        chip->clusters[k].lr_intercept = weights[2 * k + 1];
        chip->clusters[k].lr_stated = true;
    }
    return true;
}

static void measure_model_errors(const Measurements *measurements, Platform *platform,
                                 Calibration *calibration)
{
    const Problem *chip = platform->chip;
    Errors errors[MODEL_COUNT] = {{0}};
    for (int32_t fold = 0; fold < FOLDS; fold++) {
        double weights[FIT_TERM_LIMIT] = {0};
        bool refitted = calibration->regression_runs > 0;
        bool known = !refitted || regression_weights(measurements, chip, fold, weights);
        for (int32_t i = fold; i < measurements->run_count; i += FOLDS) {
            const RunSample *run = &measurements->runs[i];
            double lr = known && !isnan(run->sm) ? 0 : NAN;
            for (int32_t k = 0; k < chip->cluster_count; k++)
                lr += run->sums[k][0] * (refitted ? weights[2 * k] : chip->clusters[k].lr_slope) +
                      run->sums[k][1] *
                          (refitted ? weights[2 * k + 1] : chip->clusters[k].lr_intercept);
            note_error(&errors[MODEL_SM], chip->idle_w + run->sm - run->watts);
            note_error(&errors[MODEL_LR], chip->idle_w + lr - run->watts);
            note_error(&errors[MODEL_ISM], chip->idle_w + run->ism - run->watts);
        }
    }
    calibration->judged_runs = errors[MODEL_SM].count;
    for (PowerModel model = 0; model < MODEL_COUNT && calibration->judged_runs > 0; model++)
        platform->model_error_w[model] = mean_error(errors[model]);
}

static LineFit thermal_line(const Measurements *measurements, int32_t fold)
{
    LineFit line = {0};
    for (int32_t i = 0; i < measurements->run_count; i++)
        if (!isnan(measurements->runs[i].rise_k) && i % FOLDS != fold)
            line_fit_add(&line, measurements->runs[i].watts, measurements->runs[i].rise_k);
    return line;
}

/* The designer estimates temperature from the power that ISM predicts. Where a run's schedule is
 * known, the error is therefore measured from that prediction and not from the measured power. */
static bool fit_thermal(const Measurements *measurements, Problem *chip, Calibration *calibration,
                        Error *error)
{
    LineFit line = thermal_line(measurements, NONE);
    if (isnan(line_fit_slope(&line)))
        return FAIL(error, "the thermal line needs temperatures at two different powers");
    Thermal thermal = {line_fit_slope(&line), line_fit_at(&line, 0), INFINITY, 0, NAN};
    Errors errors = {0};
    for (int32_t fold = 0; fold < FOLDS; fold++) {
        line = thermal_line(measurements, fold);
        for (int32_t i = fold; i < measurements->run_count; i += FOLDS) {
            const RunSample *run = &measurements->runs[i];
            if (isnan(run->rise_k))
                continue;
            thermal.fitted_from_w = fmin(thermal.fitted_from_w, run->watts);
            thermal.fitted_to_w = fmax(thermal.fitted_to_w, run->watts);
            note_error(&errors,
                       line_fit_at(&line, isnan(run->ism) ? run->watts : chip->idle_w + run->ism) -
                           run->rise_k);
        }
    }
    thermal.mean_error_k = calibration->thermal_error_k = mean_error(errors);
    chip->thermal = thermal;
    chip->thermal_stated = true;
    return true;
}

bool calibrate(const Measurements *measurements, Platform *platform, Calibration *calibration,
               Error *error)
{
    *calibration = (Calibration){.kernel_error_w = NAN, .thermal_error_k = NAN};
    for (int32_t i = 0; i < measurements->run_count; i++) {
        calibration->regression_runs += feeds_regression(&measurements->runs[i]);
        calibration->thermal_runs += !isnan(measurements->runs[i].rise_k);
    }
    if (!fit_kernels(measurements, platform, calibration, error) ||
        (calibration->regression_runs > 0 &&
         !fit_regression(measurements, platform->chip, error)) ||
        (calibration->thermal_runs > 0 &&
         !fit_thermal(measurements, platform->chip, calibration, error)))
        return false;
    measure_model_errors(measurements, platform, calibration);
    return true;
}
