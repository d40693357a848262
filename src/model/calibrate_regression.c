#include "model/calibrate_regression.h"

/* Below this squared sine of the angle between a cluster's slopes and its intercepts over all runs,
 * they are as good as proportional. */
#define PROPORTIONAL 2e-4

/* Which weight of the fit applies to each cluster's slopes and intercepts. Both are NONE for a
 * cluster that no run used, and they are the same if the runs cannot tell the two apart. */
typedef struct {
    int32_t term[CLUSTER_LIMIT][2];
    int32_t count;
} Terms;

static void sum_loads(const Measurements *measurements, const Platform *platform, RunSample *run)
{
    run->for_regression = true;
    for (int32_t i = 0; i < run->load_count; i++) {
        const Load *load = &measurements->loads[run->first_load + i];
        const KernelOption *option = &platform->kernels[load->kernel].options[load->cluster];
        run->sums[load->cluster][0] += load->share * option->slope;
        run->sums[load->cluster][1] += load->share * option->intercept;
        run->for_regression &= !isnan(option->slope);
    }
}

static Terms choose_terms(const Measurements *measurements, const Problem *chip)
{
    Terms terms = {0};
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        double slopes = 0;
        double intercepts = 0;
        double both = 0;
        for (int32_t i = 0; i < measurements->run_count; i++) {
            const double *sums = measurements->runs[i].sums[k];
            if (!measurements->runs[i].for_regression)
                continue;
            slopes += sums[0] * sums[0];
            intercepts += sums[1] * sums[1];
            both += sums[0] * sums[1];
        }
        bool apart = both * both < (1 - PROPORTIONAL) * slopes * intercepts;
        terms.term[k][0] = slopes + intercepts > 0 ? terms.count++ : NONE;
        terms.term[k][1] = apart ? terms.count++ : terms.term[k][0];
    }
    return terms;
}

/* Stores each cluster's two coefficients, or fails if the runs outside `fold` do not determine
 * them. A cluster that no run used keeps the chip's. */
static bool fit_weights(const Measurements *measurements, const Problem *chip, const Terms *terms,
                        int32_t fold, double coefficients[][2])
{
    WeightFit fit = {.terms = terms->count};
    for (int32_t i = 0; i < measurements->run_count; i++) {
        const RunSample *run = &measurements->runs[i];
        double values[FIT_TERM_LIMIT] = {0};
        if (!run->for_regression || i % FOLDS == fold)
            continue;
        for (int32_t k = 0; k < chip->cluster_count; k++)
            for (int32_t part = 0; part < 2 && terms->term[k][part] != NONE; part++)
                values[terms->term[k][part]] += run->sums[k][part];
        weight_fit_add(&fit, values, run->watts - chip->idle_w);
    }
    double weights[FIT_TERM_LIMIT] = {0};
    bool determined = weight_fit_solve(&fit, weights);
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        bool used = terms->term[k][0] != NONE;
        coefficients[k][0] = used ? weights[terms->term[k][0]] : chip->clusters[k].lr_slope;
        coefficients[k][1] = used ? weights[terms->term[k][1]] : chip->clusters[k].lr_intercept;
    }
    return determined;
}

static void fit_clusters(const Measurements *measurements, Problem *chip, const Terms *terms,
                         Calibration *calibration)
{
    double coefficients[CLUSTER_LIMIT][2];
    if (!fit_weights(measurements, chip, terms, NONE, coefficients)) {
        buffer_add(&calibration->gaps, "the schedules do not determine the LR coefficients: they "
                                       "must load the clusters in different proportions\n");
        return;
    }
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        Cluster *cluster = &chip->clusters[k];
        if (terms->term[k][0] == NONE) {
            buffer_format(&calibration->gaps,
                          "LR is not fitted on %s, because no measured schedule uses it\n",
                          text_abridged(cluster->name).text);
            continue;
        }
        cluster->lr_slope = coefficients[k][0];
        cluster->lr_intercept = coefficients[k][1];
        cluster->lr_stated = calibration->lr_fitted[k] = true;
        if (terms->term[k][0] == terms->term[k][1])
            buffer_format(&calibration->gaps,
                          "LR on %s has one coefficient for slopes and intercepts; to tell them "
                          "apart, it needs two tasks in which their ratio differs\n",
                          text_abridged(cluster->name).text);
    }
}

static double predict(const Problem *chip, const RunSample *run, double coefficients[][2])
{
    double watts = chip->idle_w;
    for (int32_t k = 0; k < chip->cluster_count; k++)
        for (int32_t part = 0; part < 2; part++)
            watts += run->sums[k][part] == 0 ? 0 : run->sums[k][part] * coefficients[k][part];
    return watts;
}

/* Planned runs are no test of a model, because the kernels were fitted to them. */
static void measure_model_errors(const Measurements *measurements, Platform *platform,
                                 const Terms *terms, Calibration *calibration)
{
    const Problem *chip = platform->chip;
    Residuals residuals[MODEL_COUNT] = {{0}};
    for (int32_t fold = 0; fold < FOLDS; fold++) {
        double coefficients[CLUSTER_LIMIT][2];
        bool known = fit_weights(measurements, chip, terms, fold, coefficients);
        for (int32_t i = fold; i < measurements->run_count; i += FOLDS) {
            const RunSample *run = &measurements->runs[i];
            if (isnan(run->sm))
                continue;
            residuals_add(&residuals[MODEL_SM], chip->idle_w + run->sm - run->watts);
            residuals_add(&residuals[MODEL_ISM], chip->idle_w + run->ism - run->watts);
            if (known)
                residuals_add(&residuals[MODEL_LR], predict(chip, run, coefficients) - run->watts);
        }
    }
    calibration->judged_runs = residuals[MODEL_SM].count;
    for (PowerModel model = 0; model < MODEL_COUNT && calibration->judged_runs > 0; model++)
        platform->model_error_w[model] = residuals_mean(residuals[model]);
}

void calibrate_regression(Measurements *measurements, Platform *platform, Calibration *calibration)
{
    for (int32_t i = 0; i < measurements->run_count; i++) {
        RunSample *run = &measurements->runs[i];
        if (run->load_count > 0)
            sum_loads(measurements, platform, run);
        calibration->regression_runs += run->for_regression;
    }
    Terms terms = choose_terms(measurements, platform->chip);
    if (calibration->regression_runs > 0)
        fit_clusters(measurements, platform->chip, &terms, calibration);
    measure_model_errors(measurements, platform, &terms, calibration);
}
