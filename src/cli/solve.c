#include "base/cores.h"
#include "base/file.h"
#include "cli/io.h"
#include "cli/signals.h"
#include "model/assumptions.h"
#include "model/gap.h"
#include "worker/guarded.h"

#include <math.h>
#include <unistd.h>

enum { PROGRESS_INTERVAL_MS = 100 };

typedef struct {
    const Problem *problem;
    Objective objective;
    Millis shown_at;
} Progress;

static Phrase describe(const Progress *progress, const SolveResult *result)
{
    if (isnan(result->cost))
        return phrase("no schedule");
    Phrase best = objective_describe(progress->problem, progress->objective, result->cost);
    Phrase gap = gap_text((Gap){progress->problem, progress->objective, result->cost, result->bound,
                                .is_exact = result->status == STATUS_OPTIMAL});
    return gap.text[0] ? phrase("%s, %s", best.text, gap.text) : best;
}

static void show_progress(void *context, const SolveResult *so_far)
{
    Progress *progress = context;
    if (!so_far->has_schedule && so_far->elapsed - progress->shown_at < PROGRESS_INTERVAL_MS)
        return;
    progress->shown_at = so_far->elapsed;
    fprintf(stderr, "\r\033[K%.1f s: %s", (double)so_far->elapsed / 1000,
            describe(progress, so_far).text);
}

static bool read_options(const Arguments *arguments, SolveOptions *options, Error *error)
{
    const char *method_text = arguments_text(arguments, "method");
    const char *objective_text = arguments_text(arguments, "objective");
    Method method = METHOD_AUTO;
    if (method_text && !method_find(method_text, &method, error))
        return false;
    if (!io_settle_threads(arguments, cores_usable(), error))
        return false;
    *options = solver_options(method);
    int64_t seed = (int64_t)options->seed;
    int64_t moves = options->max_moves;
    if ((objective_text && !objective_find(objective_text, &options->objective, error)) ||
        !arguments_wall_time(arguments, "time-limit", &options->time_limit, error) ||
        !arguments_integer(arguments, "seed", 0, INT64_MAX, &seed, error) ||
        !arguments_integer(arguments, "iterations", 1, INT64_MAX, &options->iterations, error) ||
        !arguments_integer(arguments, "max-moves", 0, TASK_LIMIT, &moves, error))
        return false;
    options->seed = (uint64_t)seed;
    options->max_moves = (int32_t)moves;
    return true;
}

static SolveResult solve_with_progress(const Design *design, SolveOptions options, WorkerEnd *end)
{
    Progress progress = {design->problem, options.objective, 0};
    bool on_terminal = isatty(STDERR_FILENO);
    options.observer = on_terminal ? show_progress : NULL;
    options.observer_context = &progress;
    options.cancel = signals_catch();
    SolveResult result = guarded_solve(design, &options, end);
    if (on_terminal)
        fprintf(stderr, "\r\033[K%.2f s: %s\n", (double)result.elapsed / 1000,
                describe(&progress, &result).text);
    return result;
}

/* Finds a full disk before the search starts. The result will be at least as long as the problem
 * without a schedule, so that is the text to try. */
static bool output_has_room(const Arguments *arguments, const Document *document, Error *error)
{
    if (file_is_stream(io_output(arguments)))
        return true;
    Design bare = design_copy(&document->design);
    design_set_schedule(&bare, schedule_blank(&bare.schedule));
    Buffer text = {0};
    bool done = document_print_for(io_output(arguments), &text, document, &bare, error) &&
                io_try_output(arguments, text.text, text.size, error);
    buffer_free(&text);
    design_free(&bare);
    return done;
}

/* A disk can fill up or a folder vanish during a search that took hours. The result then goes to
 * standard output, so that it is not lost. */
static bool write_or_rescue(const char *output, const Buffer *text, Error *error)
{
    if (file_write(output, text->text, text->size, error))
        return true;
    const Error cause = *error;
    return file_write("-", text->text, text->size, &(Error){""}) &&
           FAIL(error, "%s; the result went to standard output instead", cause.message);
}

static bool write_result(const Arguments *arguments, const Document *document, const Design *solved,
                         Error *error)
{
    const char *output = io_output(arguments);
    Buffer text = {0};
    bool done = document_print_for(output, &text, document, solved, error);
    signals_limit_waiting();
    done = done && (file_is_stream(output) ? io_write(arguments, &text, error)
                                           : write_or_rescue(output, &text, error));
    buffer_free(&text);
    return done;
}

/* Only those that the objective rests on. */
static void say_assumptions(const Problem *problem, Objective objective)
{
    Assumptions assumed = assumptions_of(problem);
    const char *kernel = assumed.sentences[ASSUMED_KERNEL].text;
    const char *platform = assumed.sentences[ASSUMED_PLATFORM].text;
    if (kernel[0] && objective_needs_coefficients(objective))
        io_say("%s", kernel);
    if (platform[0] && (objective == OBJECTIVE_LR || objective == OBJECTIVE_LR_UB))
        io_say("%s", platform);
}

static ExitCode solve(const Arguments *arguments, const Document *document,
                      const SolveOptions *options, Error *error)
{
    if (!output_has_room(arguments, document, error))
        return EXIT_BAD_INPUT;
    say_assumptions(document->design.problem, options->objective);
    WorkerEnd end;
    SolveResult result = solve_with_progress(&document->design, *options, &end);
    if (result.note.message[0])
        io_say("%s", result.note.message);
    if (result.repair.is_made)
        io_say("%s", solver_describe_repair(&result, options->objective).text);
    Design solved = design_copy(&document->design);
    solver_apply(&solved, options, &result);
    schedule_free(&result.schedule);
    bool would_lose = !result.has_schedule &&
                      (document->design.schedule.window_count > 0 || document->design.foreign) &&
                      io_updates_input(arguments);
    if (would_lose)
        io_say("%s keeps its schedule", io_output(arguments));
    bool written = would_lose || write_result(arguments, document, &solved, error);
    design_free(&solved);
    if (!written || end == WORKER_FAULTY)
        return EXIT_BAD_INPUT;
    return result.has_schedule      ? EXIT_DONE
           : end == WORKER_FINISHED ? EXIT_INFEASIBLE
                                    : EXIT_BAD_INPUT;
}

static bool spares_configuration(const Arguments *arguments, const Document *document, Error *error)
{
    return document->config.format == CONFIG_NONE || !io_updates_input(arguments) ||
           FAIL(error, "the result is JSON, and would replace this configuration; write it to "
                       "another file, and then use export --into");
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    SolveOptions options;
    Document document;
    if (!read_options(arguments, &options, error) ||
        !io_load(arguments, arguments->operands[0], &document, error))
        return EXIT_BAD_INPUT;
    io_settle_objective(arguments, document.design.problem, &options);
    ExitCode code = EXIT_BAD_INPUT;
    if (spares_configuration(arguments, &document, error) &&
        io_check_schedulable(&document, error) && solver_accepts(&document.design, &options, error))
        code = solve(arguments, &document, &options, error);
    else
        error_format_place(error, "%s", file_label(arguments->operands[0]));
    document_free(&document);
    return code;
}

static const char *schedule_file(const Arguments *arguments)
{
    return arguments->operands[0];
}

static void more_help(void)
{
    printf("\nMethods:\n");
    for (Method method = 0; method < METHOD_COUNT; method++)
        printf("  %-13s %s\n", method_name(method), method_summary(method));
    printf("\nObjectives:\n");
    for (Objective objective = 0; objective < OBJECTIVE_COUNT; objective++)
        printf("  %-13s %s\n", objective_name(objective), objective_summary(objective));
    printf("\nCtrl-C, SIGTERM and SIGHUP stop the search and write the best schedule so far.\n"
           "It is also written if the solver runs out of memory. -o may name FILE itself.\n");
}

const Command command_solve = {
    .name = "solve",
    .operands = "FILE",
    .summary = "Find the coolest feasible schedule",
    .min_operands = 1,
    .max_operands = 1,
    .flags =
        {
            {"method", "M", "how to search (default auto)", 0},
            {"objective", "O", "what to minimise (default sm; frame if power is unknown)", 0},
            {"time-limit", "TIME", "such as 500ms, 30s or 2m (default 10s; default unit: s)", 0},
            {"seed", "N", "the seed of the randomised methods (default 1)", 0},
            {"iterations", "N", "stop after about N steps, which makes a run repeatable", 0},
            {"max-moves", "N", "how many tasks polish may move (default 5)", 0},
            {"threads", "N", "search threads, 1 to 64 (default: the usable cores)", 0},
            FLAG_SCHEDULE,
            FLAG_WITH,
            FLAG_PLATFORM,
            FLAG_KERNEL,
            FLAG_AMBIENT,
            FLAG_OUTPUT,
        },
    .updated_input = schedule_file,
    .more_help = more_help,
    .run = run,
};
