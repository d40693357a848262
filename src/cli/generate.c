#include "base/memory.h"
#include "cli/io.h"
#include "formats/platform_file.h"
#include "model/generate_periods.h"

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

static bool read_periods(const Arguments *arguments, PeriodRecipe *timing, Error *error)
{
    const char *list = arguments_text(arguments, "periods");
    int64_t slices = 1;
    if (!arguments_integer(arguments, "max-slices", 1, MINOR_FRAME_LIMIT, &slices, error))
        return false;
    if (!list && arguments_text(arguments, "max-slices"))
        return FAIL(error, "--max-slices needs --periods");
    *timing = (PeriodRecipe){.max_slices = (int32_t)slices};
    for (const char *item = list; item;) {
        size_t length = strcspn(item, ",");
        if (timing->count == RECIPE_PERIOD_LIMIT)
            return FAIL(error, "--periods: more periods than the limit of %d", RECIPE_PERIOD_LIMIT);
        if (!duration_parse(phrase("%.*s", (int)length, item).text, MILLISECOND, 1,
                            &timing->periods[timing->count++], NULL, error))
            return FAIL_IN(error, "--periods");
        item = item[length] ? item + length + 1 : NULL;
    }
    return true;
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    Recipe recipe;
    PeriodRecipe timing;
    Platform platform;
    if (!read_recipe(arguments, &recipe, error) || !read_periods(arguments, &timing, error) ||
        !platform_load(arguments_text(arguments, "platform"), &platform, error))
        return EXIT_BAD_INPUT;
    Problem *problem = generate_problem(&platform, recipe, error);
    platform_free(&platform);
    if (problem && timing.count > 0 && !generate_periods(problem, recipe, &timing, error)) {
        problem_release(problem);
        error_format_place(error, "--periods");
        return EXIT_BAD_INPUT;
    }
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
            {"periods", "LIST", "give each task one of these, such as 25,50,100,200 (ms)", 0},
            {"max-slices", "N", "with periods, let each task be cut into up to N slices", 0},
            {"workload", "mixed|cpu", "use every kernel (default), or leave out membench", 0},
            {"kappa", "K", "the load: keep K cores busy on average (default 3.5)", 0},
            {"seed", "N", "the same seed gives the same problem (default 1)", 0},
            FLAG_AMBIENT,
            FLAG_OUTPUT,
        },
    .run = run,
};
