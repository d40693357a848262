#include "base/file.h"
#include "base/memory.h"
#include "base/resource.h"
#include "cli/io.h"
#include "formats/json/json_text.h"
#include "formats/platform_file.h"
#include "formats/table/measurements.h"

#include <math.h>

static bool add_cluster(Problem *chip, const char *item, Error *error)
{
    const char *colon = strrchr(item, ':');
    int64_t cores;
    if (!colon || colon == item || !text_to_integer(colon + 1, &cores) || cores < 1)
        return FAIL(error, "--clusters: expected NAME:CORES, found '%s'", item);
    Phrase name = phrase("%.*s", (int)(colon - item), item);
    if (problem_find_cluster(chip, name.text) != NONE)
        return FAIL(error, "--clusters: %s is given twice", name.text);
    if (chip->cluster_count == CLUSTER_LIMIT || cores > CORE_LIMIT - problem_core_count(chip))
        return FAIL(error, "--clusters: the limits are %d clusters and %d cores", CLUSTER_LIMIT,
                    CORE_LIMIT);
    problem_add_cluster(chip, name.text, (int32_t)cores);
    return true;
}

/* The caller frees the platform whether or not this succeeds. */
static bool start_platform(const Arguments *arguments, Platform *platform, Error *error)
{
    const char *base = arguments_text(arguments, "platform");
    const char *clusters = arguments_text(arguments, "clusters");
    const char *name = arguments_text(arguments, "name");
    if (!base == !clusters || (clusters && !clusters[0]))
        return FAIL(
            error,
            "calibrate needs either --platform or --clusters; see 'coolframe calibrate --help'");
    if (base && !platform_load(base, platform, error))
        return false;
    if (!base)
        *platform = platform_new();
    Problem *chip = platform->chip;
    for (const char *at = clusters; at && *at; at += strcspn(at, ","), at += *at == ',') {
        at += strspn(at, " ");
        if (!add_cluster(chip, phrase("%.*s", (int)strcspn(at, ","), at).text, error))
            return false;
    }
    Phrase fallback = base ? phrase("%s-calibrated", chip->platform) : phrase("custom");
    memory_set_string(&chip->platform, name && name[0] ? name : fallback.text);
    memory_set_string(&chip->platform_title, chip->platform);
    return arguments_real(arguments, "idle", 0, COEFFICIENT_LIMIT, &chip->idle_w, error) &&
           arguments_real(arguments, "ambient", COLDEST_AMBIENT_C, HOTTEST_AMBIENT_C,
                          &chip->ambient_c, error) &&
           (!isnan(chip->idle_w) || arguments_require(arguments, "idle", error));
}

static bool read_tables(const Arguments *arguments, Platform *platform, Measurements *measurements,
                        Error *error)
{
    for (int32_t i = 0; i < arguments->operand_count; i++) {
        const char *path = arguments->operands[i];
        const char *folder =
            i + 1 < arguments->operand_count && file_is_folder(arguments->operands[i + 1])
                ? arguments->operands[++i]
                : NULL;
        if (!measurements_load(path, folder, platform, measurements, error))
            return false;
    }
    return true;
}

static Phrase error_text(double error, const char *unit)
{
    return isnan(error) ? phrase("n/a") : phrase("%.3f %s", error, unit);
}

static void report(const Platform *platform, const Calibration *calibration)
{
    const Problem *chip = platform->chip;
    if (calibration->kernel_lines > 0)
        io_say("kernels: fitted %s; held-out error %s%s",
               text_counted(calibration->kernel_lines, "line").text,
               error_text(calibration->kernel_error_w, "W").text,
               isnan(calibration->kernel_error_w) ? " (that needs three measurements of one kernel)"
                                                  : "");
    for (int32_t k = 0; k < chip->cluster_count && calibration->regression_runs > 0; k++)
        io_say("LR on %s: slope %.3f, intercept %.3f, from %s", chip->clusters[k].name,
               chip->clusters[k].lr_slope, chip->clusters[k].lr_intercept,
               text_counted(calibration->regression_runs, "schedule").text);
    if (calibration->thermal_runs > 0)
        io_say("thermal line: %.3f K/W, offset %.3f K, from %s; held-out error %s",
               chip->thermal.kelvin_per_watt, chip->thermal.offset_k,
               text_counted(calibration->thermal_runs, "run").text,
               error_text(calibration->thermal_error_k, "K").text);
    if (calibration->judged_runs > 0)
        io_say("mean absolute error on %s, each held out of the fit: SM %s, LR %s, ISM %s",
               text_counted(calibration->judged_runs, "schedule").text,
               error_text(platform->model_error_w[MODEL_SM], "W").text,
               error_text(platform->model_error_w[MODEL_LR], "W").text,
               error_text(platform->model_error_w[MODEL_ISM], "W").text);
}

/* Faulty measurements can give coefficients beyond the limits of a platform file. */
static bool reads_back(const Buffer *text, Error *error)
{
    Platform again;
    if (!platform_parse(text->text, text->size, &again, error))
        return FAIL_IN(error, "the measurements give an implausible fit");
    platform_free(&again);
    return true;
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    Platform platform = {0};
    Measurements measurements = {0};
    Calibration calibration;
    Buffer text = {0};
    cJSON *earlier = NULL;
    bool done = start_platform(arguments, &platform, error) &&
                read_tables(arguments, &platform, &measurements, error) &&
                calibrate(&measurements, &platform, &calibration, error);
    if (done && io_updates_input(arguments)) {
        earlier = json_load(arguments_text(arguments, "platform"), error);
        done = earlier != NULL;
    }
    if (done) {
        if (measurements.guessed_encoding)
            io_say("a table is not UTF-8; read as Windows-1252");
        report(&platform, &calibration);
        platform_print(&text, &platform, earlier);
        done = reads_back(&text, error) && io_write(arguments, &text, error);
    }
    cJSON_Delete(earlier);
    buffer_free(&text);
    measurements_free(&measurements);
    platform_free(&platform);
    return done ? EXIT_DONE : EXIT_BAD_INPUT;
}

static const char *platform_file(const Arguments *arguments)
{
    const char *name = arguments_text(arguments, "platform");
    return name && !resource_find("platforms", name) ? name : NULL;
}

static void more_help(void)
{
    printf("\nThe columns of a TABLE decide what is fitted to it:\n"
           "  kernel,cluster,copies,power_w[,iterations_per_s]   slopes and intercepts\n"
           "  schedule,power_w                                   the LR coefficients\n"
           "  power_w,temperature_c[,ambient_c][,schedule]       the thermal line\n"
           "The schedule files that a TABLE names are looked for in the FOLDER that follows\n"
           "it, or in the table's own folder if none does.\n");
}

const Command command_calibrate = {
    .name = "calibrate",
    .operands = "TABLE [FOLDER]...",
    .summary = "Make a platform file from measurements",
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .flags =
        {
            {"clusters", "A:4,B:2", "each cluster's name and core count, the big one last", 0},
            {"platform", "NAME|FILE", "or start from this platform and keep what is not fitted", 0},
            {"idle", "W", "the board's idle power", 0},
            {"name", "NAME", "the new platform's name", 0},
            {"ambient", "C", "the ambient for tables without ambient_c (default 25)", 0},
            FLAG_OUTPUT,
        },
    .updated_input = platform_file,
    .more_help = more_help,
    .run = run,
};
