#include "model/generate.h"
#include "cli/io.h"
#include "formats/platform_file.h"

static const char *const workloads[] = {[WORKLOAD_MIXED] = "mixed", [WORKLOAD_CPU] = "cpu"};

static bool read_recipe(const Arguments *arguments, Recipe *recipe, Error *error)
{
    int32_t workload = WORKLOAD_MIXED;
    int64_t tasks = 0;
    int64_t seed = 1;
    double kappa = DEFAULT_KAPPA;
    if (!arguments_require(arguments, "platform", error) ||
        !arguments_require(arguments, "tasks", error) ||
        !arguments_integer(arguments, "tasks", 1, TASK_LIMIT, &tasks, error) ||
        !arguments_integer(arguments, "seed", 0, INT64_MAX, &seed, error) ||
        !arguments_real(arguments, "kappa", 0.01, 1000, &kappa, error) ||
        !arguments_choice(arguments, "workload", workloads, COUNT_OF(workloads), &workload, error))
        return false;
    *recipe = (Recipe){(int32_t)tasks, (Workload)workload, kappa, (uint64_t)seed};
    return true;
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    Recipe recipe;
    Platform platform;
    if (!read_recipe(arguments, &recipe, error) ||
        !platform_load(arguments_text(arguments, "platform"), &platform, error))
        return EXIT_BAD_INPUT;
    Problem *problem = generate_problem(&platform, recipe, error);
    platform_free(&platform);
    return problem && io_write_problem(arguments, problem, error) ? EXIT_DONE : EXIT_BAD_INPUT;
}

const Command command_generate = {
    .name = "generate",
    .operands = "",
    .summary = "Make a random problem from a platform's benchmark kernels",
    .flags =
        {
            FLAG_PLATFORM,
            {"tasks", "N", "the number of tasks", 0},
            {"workload", "mixed|cpu", "use every kernel (default), or leave out membench", 0},
            {"kappa", "K", "make the frame N * the mean WCET / K (default 3.5)", 0},
            {"seed", "N", "the same seed gives the same problem (default 1)", 0},
            FLAG_AMBIENT,
            FLAG_OUTPUT,
        },
    .run = run,
};
