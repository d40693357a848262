#include "model/calibrate_kernels.h"

#include "base/memory.h"

enum { HALVINGS = 60 };
/* Intercepts that are closer than this cannot be told apart with a usual power meter. */
#define RESOLUTION_W 0.05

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

static double held_out_error(const Measurements *measurements, const Platform *platform)
{
    Residuals residuals = {0};
    for (int32_t fold = 0; fold < FOLDS; fold++) {
        LineFit *lines = kernel_lines(measurements, platform, fold);
        for (int32_t i = fold; i < measurements->kernel_count; i += FOLDS) {
            const KernelSample *sample = &measurements->kernels[i];
            const LineFit *line = &lines[sample->kernel * CLUSTER_LIMIT + sample->cluster];
            residuals_add(&residuals, line_fit_at(line, sample->copies) - sample->watts);
        }
        free(lines);
    }
    return residuals_mean(residuals);
}

static Phrase label(const Platform *platform, int32_t kernel, int32_t cluster)
{
    return phrase("kernel %s on %s", text_abridged(platform->kernels[kernel].name).text,
                  text_abridged(platform->chip->clusters[cluster].name).text);
}

static void fit_line(const LineFit *line, Platform *platform, int32_t kernel, int32_t cluster,
                     Calibration *calibration)
{
    KernelOption *option = &platform->kernels[kernel].options[cluster];
    double idle = platform->chip->idle_w;
    bool single = platform->chip->clusters[cluster].cores == 1;
    if (!single && isnan(line_fit_slope(line))) {
        buffer_format(&calibration->gaps,
                      "%s needs measurements with two different numbers of copies\n",
                      label(platform, kernel, cluster).text);
        return;
    }
    option->slope = single ? line->mean_y - idle : line_fit_slope(line);
    option->intercept = single ? 0 : line_fit_at(line, 0) - idle;
    calibration->kernel_lines++;
    if (option->slope <= 0 || option->slope + option->intercept <= 0)
        buffer_format(&calibration->notes,
                      "warning: %s adds no power as %s; did it keep its cores busy?\n",
                      label(platform, kernel, cluster).text,
                      option->slope <= 0 && !single ? "more copies run" : "it runs");
}

/* The loads on clusters of several cores in a run, which accompany one on a single core. */
typedef struct {
    double watts;   /* their mean power above idle, if they ran without it */
    double highest; /* their highest intercept */
    /* The mean power that is saved because they share resources with a load of a given intercept:
     * in each window, the lower of that and their own. */
    double shared;
} Company;

static Company company_of(const Platform *platform, const Load *loads, int32_t count,
                          double intercept)
{
    Company company = {0, -INFINITY, 0};
    double in_window = -INFINITY;
    for (int32_t i = 0; i < count; i++) {
        const KernelOption *option = &platform->kernels[loads[i].kernel].options[loads[i].cluster];
        if (platform->chip->clusters[loads[i].cluster].cores > 1) {
            company.watts += loads[i].share * option->slope;
            in_window = fmax(in_window, option->intercept);
        }
        if (i + 1 < count && loads[i + 1].window == loads[i].window)
            continue;
        company.watts += loads[i].share * in_window;
        company.shared += loads[i].share * fmin(in_window, intercept);
        company.highest = fmax(company.highest, in_window);
        in_window = -INFINITY;
    }
    return company;
}

/* Returns the intercept, at most the kernel's whole power, with which ISM gives the run's power.
 * It is NAN if a kernel of the company is not fitted. `ceiling` is the most that the run can
 * show. */
static double shared_intercept(const Platform *platform, const Load *loads, const RunSample *run,
                               double alone_w, double *ceiling)
{
    Company company = company_of(platform, loads, run->load_count, 0);
    double saved = platform->chip->idle_w + alone_w + company.watts - run->watts;
    if (!isfinite(saved))
        return NAN;
    *ceiling = company.highest;
    double high = fmin(alone_w, company.highest);
    double low = fmin(high, 0) - fabs(alone_w);
    for (int32_t step = 0; step < HALVINGS; step++) {
        double middle = (low + high) / 2;
        if (company_of(platform, loads, run->load_count, middle).shared < saved)
            low = middle;
        else
            high = middle;
    }
    return low;
}

/* One core cannot run two copies, so its intercept shows only beside other clusters' tasks. */
static void split_single(const Measurements *measurements, Platform *platform, int32_t kernel,
                         int32_t cluster, Calibration *calibration)
{
    KernelOption *option = &platform->kernels[kernel].options[cluster];
    LineFit found = {0};
    double ceiling = NAN;
    for (int32_t i = 0; i < measurements->run_count; i++) {
        const RunSample *run = &measurements->runs[i];
        if (run->load_count < 2)
            continue;
        const Load *loads = &measurements->loads[run->first_load];
        if (loads->kernel != kernel || loads->cluster != cluster)
            continue;
        double intercept = shared_intercept(platform, loads, run, option->slope, &ceiling);
        if (!isnan(intercept))
            line_fit_add(&found, 0, intercept);
    }
    option->intercept = found.mean_y;
    option->slope -= found.mean_y;
    if (found.count == 0)
        buffer_format(&calibration->gaps,
                      "%s has all its power in its slope: on one core, the intercept shows only "
                      "in a planned run beside fitted tasks of a larger cluster\n",
                      label(platform, kernel, cluster).text);
    else if (found.mean_y > ceiling - RESOLUTION_W)
        buffer_format(&calibration->notes,
                      "%s has an intercept of at least %.3f W; no task beside it has a higher one "
                      "that could show more, so the rest is in its slope\n",
                      label(platform, kernel, cluster).text, found.mean_y);
}

void calibrate_kernels(const Measurements *measurements, Platform *platform,
                       Calibration *calibration)
{
    LineFit *lines = kernel_lines(measurements, platform, NONE);
    int32_t count = platform->kernel_count * CLUSTER_LIMIT;
    for (int32_t i = 0; i < count; i++)
        if (lines[i].count > 0)
            fit_line(&lines[i], platform, i / CLUSTER_LIMIT, i % CLUSTER_LIMIT, calibration);
    for (int32_t i = 0; i < count; i++)
        if (lines[i].count > 0 && platform->chip->clusters[i % CLUSTER_LIMIT].cores == 1)
            split_single(measurements, platform, i / CLUSTER_LIMIT, i % CLUSTER_LIMIT, calibration);
    free(lines);
    calibration->kernel_error_w = held_out_error(measurements, platform);
}
