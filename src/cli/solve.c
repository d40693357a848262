#include "base/file.h"
#include "cli/io.h"
#include "model/figures.h"
#include "solve/solver.h"

#include <math.h>
#include <signal.h>
#include <unistd.h>

enum { PROGRESS_INTERVAL_MS = 100 };

static atomic_bool interrupted;

static void on_interrupt(int number)
{
    (void)number;
    atomic_store(&interrupted, true);
}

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
    double gap = objective_gap_percent(result->cost, result->bound);
    if (result->status == STATUS_OPTIMAL)
        return phrase("%s, proved optimal", best.text);
    return isnan(gap)
               ? best
               : phrase("%s, at most %.2f%% above the optimum", best.text, ceil(100 * gap) / 100);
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
    *options = solver_options(method);
    double seconds = (double)options->time_limit / 1000;
    int64_t seed = (int64_t)options->seed;
    int64_t moves = options->max_moves;
    if ((objective_text && !objective_find(objective_text, &options->objective, error)) ||
        !arguments_real(arguments, "time-limit", 0.001, 1e6, &seconds, error) ||
        !arguments_integer(arguments, "seed", 0, INT64_MAX, &seed, error) ||
        !arguments_integer(arguments, "iterations", 1, INT64_MAX, &options->iterations, error) ||
        !arguments_integer(arguments, "max-moves", 0, TASK_LIMIT, &moves, error))
        return false;
    options->time_limit = llround(seconds * 1000);
    options->seed = (uint64_t)seed;
    options->max_moves = (int32_t)moves;
    return true;
}

static SolveResult solve_with_progress(const Design *design, SolveOptions options)
{
    Progress progress = {design->problem, options.objective, 0};
    bool on_terminal = isatty(STDERR_FILENO);
    options.observer = on_terminal ? show_progress : NULL;
    options.observer_context = &progress;
    options.cancel = &interrupted;
    /* A second Ctrl-C ends the program as usual. */
    sigaction(
        SIGINT,
        &(struct sigaction){.sa_handler = on_interrupt, .sa_flags = (int)SA_RESETHAND | SA_RESTART},
        NULL);
    SolveResult result = solver_run(design, &options);
    if (on_terminal)
        fprintf(stderr, "\r\033[K%.2f s: %s\n", (double)result.elapsed / 1000,
                describe(&progress, &result).text);
    return result;
}

static ExitCode solve(const Arguments *arguments, const Document *document,
                      const SolveOptions *options, Error *error)
{
    const Problem *problem = document->design.problem;
    Phrase assumed = figures_assumption(problem);
    if (assumed.text[0] &&
        (options->objective == OBJECTIVE_LR || options->objective == OBJECTIVE_LR_UB))
        io_say("%s", assumed.text);
    SolveResult result = solve_with_progress(&document->design, *options);
    if (result.note.message[0])
        io_say("%s", result.note.message);
    Design solved = design_copy(&document->design);
    solver_apply(&solved, options, &result);
    schedule_free(&result.schedule);
    const char *output = arguments_text(arguments, "output");
    bool would_lose = !result.has_schedule && document->design.schedule.window_count > 0 &&
                      output && file_is_same(output, arguments->operands[0]);
    if (would_lose)
        io_say("%s keeps its schedule", output);
    bool written = would_lose || io_write_design(arguments, document, &solved, error);
    design_free(&solved);
    return !written ? EXIT_BAD_INPUT : result.has_schedule ? EXIT_DONE : EXIT_INFEASIBLE;
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    SolveOptions options;
    Document document;
    if (!read_options(arguments, &options, error) ||
        !io_load(arguments, arguments->operands[0], &document, error))
        return EXIT_BAD_INPUT;
    ExitCode code = EXIT_BAD_INPUT;
    if (solver_accepts(&document.design, &options, error))
        code = solve(arguments, &document, &options, error);
    else
        error_format_place(error, "%s", file_label(arguments->operands[0]));
    document_free(&document);
    return code;
}

static void more_help(void)
{
    printf("\nMethods:\n");
    for (Method method = 0; method < METHOD_COUNT; method++)
        printf("  %-13s %s\n", method_name(method), method_summary(method));
    printf("\nObjectives:\n");
    for (Objective objective = 0; objective < OBJECTIVE_COUNT; objective++)
        printf("  %-13s %s\n", objective_name(objective), objective_summary(objective));
    printf("\nCtrl-C writes the best schedule so far.\n");
}

const Command command_solve = {
    .name = "solve",
    .operands = "FILE",
    .summary = "Find the coolest feasible schedule",
    .fewest = 1,
    .most = 1,
    .flags =
        {
            {"method", "M", "how to search (default auto)", 0},
            {"objective", "O", "what to minimise (default sm, or the method's own)", 0},
            {"time-limit", "S", "seconds (default 10)", 0},
            {"seed", "N", "for the random methods (default 1)", 0},
            {"iterations", "N", "stop after N moves or genomes, for a repeatable run", 0},
            {"max-moves", "N", "how many tasks polish may move (default 5)", 0},
            FLAG_PLATFORM,
            FLAG_AMBIENT,
            FLAG_OUTPUT,
        },
    .more_help = more_help,
    .run = run,
};
