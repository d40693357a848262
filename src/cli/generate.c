#include "model/generate.h"
#include "cli/io.h"
#include "formats/platform_file.h"

#include <string.h>

static bool read_recipe(const Arguments *arguments, Recipe *recipe, Error *error)
{
    const char *workload = arguments_text(arguments, "workload");
    int64_t tasks = 0;
    int64_t seed = 1;
    double kappa = DEFAULT_KAPPA;
    if (!arguments_require(arguments, "platform", error) ||
        !arguments_require(arguments, "tasks", error) ||
        !arguments_integer(arguments, "tasks", 1, TASK_LIMIT, &tasks, error) ||
        !arguments_integer(arguments, "seed", 0, INT64_MAX, &seed, error) ||
        !arguments_real(arguments, "kappa", 0.01, 1000, &kappa, error))
        return false;
    bool cpu = workload && strcmp(workload, "cpu") == 0;
    if (workload && !cpu && strcmp(workload, "mixed") != 0)
        return FAIL(error, "--workload: expected mixed or cpu, found '%s'", workload);
    *recipe = (Recipe){(int32_t)tasks, cpu ? WORKLOAD_CPU : WORKLOAD_MIXED, kappa, (uint64_t)seed};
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
    .summary = "Make a random problem as the paper does",
    .flags =
        {
            FLAG_PLATFORM,
            {"tasks", "N", "how many tasks", 0},
            {"workload", "mixed|cpu", "all kernels (default), or all but membench", 0},
            {"kappa", "K", "the frame is N * the mean time / K (default 3.5)", 0},
            {"seed", "N", "the same seed gives the same problem (default 1)", 0},
            FLAG_AMBIENT,
            FLAG_OUTPUT,
        },
    .run = run,
};
