#include "model/calibrate.h"
#include "base/file.h"
#include "base/memory.h"
#include "base/resource.h"
#include "cli/io.h"
#include "formats/config/read.h"
#include "formats/json/json_text.h"
#include "formats/plan_folder.h"
#include "formats/platform_file.h"
#include "formats/table/import.h"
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

/* Without --platform or --clusters, the platform has no clusters yet. The caller frees it whether
 * or not this succeeds. */
static bool start_platform(const Arguments *arguments, Platform *platform, Error *error)
{
    const char *base = arguments_text(arguments, "platform");
    const char *clusters = arguments_text(arguments, "clusters");
    if (clusters && (base || !clusters[0]))
        return FAIL(
            error,
            "calibrate needs either --platform or --clusters; see 'coolframe calibrate --help'");
    if (base)
        return platform_load(base, platform, error);
    *platform = platform_new();
    for (const char *at = clusters; at && *at; at += strcspn(at, ","), at += *at == ',') {
        at += strspn(at, " ");
        if (!add_cluster(platform->chip, phrase("%.*s", (int)strcspn(at, ","), at).text, error))
            return false;
    }
    return true;
}

/* `known` is the board's name so far, or NULL. A result must not pass for the platform that it was
 * made from, or for a built-in one. */
static Phrase board_name(const Arguments *arguments, const char *known)
{
    const char *name = arguments_text(arguments, "name");
    if (name && name[0])
        return phrase("%s", name);
    if (!known)
        return phrase("custom");
    bool taken = arguments_text(arguments, "platform") || resource_find("platforms", known);
    return phrase("%s%s", known, taken ? "-calibrated" : "");
}

static bool read_tables(const Arguments *arguments, Platform *platform, Measurements *measurements,
                        Error *error)
{
    MeasurementSource source = {.ambient_c = NAN};
    bool done = arguments_real(arguments, "ambient", COLDEST_AMBIENT_C, HOTTEST_AMBIENT_C,
                               &source.ambient_c, error);
    for (int32_t i = 0; i < arguments->operand_count && done; i++) {
        source.path = arguments->operands[i];
        source.folder =
            i + 1 < arguments->operand_count && file_is_folder(arguments->operands[i + 1])
                ? arguments->operands[++i]
                : NULL;
        Buffer notes = {0};
        done = measurements_load(source, platform, measurements, &notes, error);
        io_say_notes(source.path, notes.text);
        buffer_free(&notes);
    }
    return done && (platform->chip->cluster_count > 0 ||
                    FAIL(error, "nothing could be fitted: no row is filled in"));
}

static bool settle_idle(const Arguments *arguments, const Measurements *measurements, Problem *chip,
                        Error *error)
{
    const char *given = arguments_text(arguments, "idle");
    if (measurements->idle.count > 0) {
        chip->idle_w = measurements->idle.mean_y;
        io_say("idle power: %.3f W%s", chip->idle_w,
               given ? " was measured, but --idle takes its place" : "");
    }
    if (isnan(chip->idle_w) && !given && measurements->load_count > 0)
        return FAIL(error, "every fit needs the idle power: fill in the idle row, or give --idle");
    return arguments_real(arguments, "idle", 0, COEFFICIENT_LIMIT, &chip->idle_w, error) &&
           (!isnan(chip->idle_w) || arguments_require(arguments, "idle", error));
}

static void say_lines(const char *prefix, const char *lines)
{
    for (const char *line = lines; line && *line; line += strcspn(line, "\n") + 1)
        io_say("%s%.*s", prefix, (int)strcspn(line, "\n"), line);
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
    for (int32_t k = 0; k < chip->cluster_count; k++)
        if (calibration->lr_fitted[k])
            io_say("LR on %s: slope %.3f, intercept %.3f, from %s", chip->clusters[k].name,
                   chip->clusters[k].lr_slope, chip->clusters[k].lr_intercept,
                   text_counted(calibration->regression_runs, "schedule").text);
    if (calibration->thermal_fitted)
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
    say_lines("", calibration->notes.text);
    say_lines("missing: ", calibration->gaps.text);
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

static bool fit_tables(const Arguments *arguments, Platform *platform, Error *error)
{
    Problem *chip = platform->chip;
    Measurements measurements = {0};
    Calibration calibration = {0};
    Buffer text = {0};
    cJSON *earlier = NULL;
    bool done = read_tables(arguments, platform, &measurements, error) &&
                settle_idle(arguments, &measurements, chip, error) &&
                calibrate(&measurements, platform, &calibration, error);
    if (done && io_updates_input(arguments)) {
        earlier = json_load(arguments_text(arguments, "platform"), error);
        done = earlier != NULL;
    }
    if (done) {
        memory_set_string(&chip->platform, board_name(arguments, chip->platform).text);
        memory_set_string(&chip->platform_title, chip->platform);
        report(platform, &calibration);
        platform_print(&text, platform, earlier);
        done = reads_back(&text, error) && io_write(arguments, &text, error);
    }
    if (done && measurements.load_count > 0)
        io_say("to give your tasks these coefficients, open or solve their file with --platform %s",
               file_is_standard(io_output(arguments)) ? "and this result" : io_output(arguments));
    cJSON_Delete(earlier);
    buffer_free(&text);
    calibration_free(&calibration);
    measurements_free(&measurements);
    return done;
}

/* A plan does not depend on the frame, so any will do if the table has no periods to give one. */
static Problem *import_tasks(const char *path, const Buffer *content, const Platform *platform,
                             Error *error)
{
    const Duration frames[] = {0, 1000 * MILLISECOND};
    Problem *problem = NULL;
    for (int32_t i = 0; i < COUNT_OF(frames) && !problem; i++) {
        Buffer notes = {0};
        problem = import_parse(content->text, content->size, platform,
                               (ImportOptions){.frame = frames[i]}, &notes, error);
        if (problem)
            io_say_notes(path, notes.text);
        buffer_free(&notes);
    }
    return problem;
}

static bool load_tasks(const Arguments *arguments, const Platform *platform, Document *document,
                       Error *error)
{
    const char *path = arguments->operands[0];
    Buffer content;
    if (!file_read(path, &content, error))
        return false;
    bool done;
    if (platform->chip->cluster_count == 0 || text_ends_with(path, ".json") ||
        config_recognise(content.text, content.size)) {
        done = (!arguments_text(arguments, "clusters") ||
                FAIL(error, "--clusters is for a table, and %s has clusters of its own",
                     file_label(path))) &&
               (!text_ends_with(path, ".csv") ||
                FAIL(error, "%s: a table of tasks needs --clusters or --platform", path)) &&
               io_parse(arguments, path, &content, document, error);
        io_say_notes(path, document->config.notes.text);
    } else {
        Problem *problem = import_tasks(path, &content, platform, error);
        if (problem)
            document->design = design_new(problem);
        done = problem || FAIL_IN(error, "%s", file_label(path));
    }
    buffer_free(&content);
    return done;
}

static bool write_plan(const Arguments *arguments, const Platform *platform, Error *error)
{
    static const char *const others[] = {"idle", "ambient", "output"};
    const char *folder = arguments_text(arguments, "plan");
    for (int32_t i = 0; i < COUNT_OF(others); i++)
        if (arguments_text(arguments, others[i]))
            return FAIL(error, "--%s does not apply to --plan; give it when you calibrate",
                        others[i]);
    if (!folder[0] || arguments->operand_count > 1)
        return FAIL(error, "--plan needs a folder to write to, and one file of tasks");
    Document document = {0};
    if (!load_tasks(arguments, platform, &document, error))
        return false;
    const Problem *problem = document.design.problem;
    Phrase board = board_name(arguments, problem->platform_stated ? problem->platform : NULL);
    Plan plan;
    bool done = (plan_make(problem, &plan, error) ||
                 FAIL_IN(error, "%s", file_label(arguments->operands[0]))) &&
                plan_folder_write(folder, &plan, board.text, error);
    if (done) {
        const char *slash = text_ends_with(folder, "/") ? "" : "/";
        io_say("%s holds %s to measure, each with its DEmOS configuration", folder,
               text_counted(plan.count, "schedule").text);
        io_say("run each until the temperature settles, and fill in its row of " PLAN_TABLE_NAME);
        io_say("then: coolframe calibrate %s%s" PLAN_TABLE_NAME " -o board.json", folder, slash);
    }
    free(plan.runs);
    document_free(&document);
    return done;
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    Platform platform = {0};
    bool done = start_platform(arguments, &platform, error) &&
                (arguments_text(arguments, "plan") ? write_plan(arguments, &platform, error)
                                                   : fit_tables(arguments, &platform, error));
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
    printf("\nFor a new board, let --plan say what to measure. TASKS is a schedule file, or a\n"
           "table of tasks with --clusters:\n"
           "  coolframe calibrate --plan bench TASKS\n"
           "  coolframe calibrate bench/measurements.csv -o board.json   (once filled in)\n"
           "  coolframe solve tasks.json --platform board.json\n"
           "\nThe columns of any other TABLE decide what is fitted to it:\n"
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
            {"plan", "DIR", "write what to measure for the tasks into this folder", 0},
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
