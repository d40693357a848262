#include "formats/table/import.h"
#include "base/file.h"
#include "cli/io.h"
#include "formats/platform_file.h"

#include <string.h>

static bool read_options(const Arguments *arguments, ImportOptions *options, Error *error)
{
    int64_t slices = 0;
    *options = (ImportOptions){.harmonise = arguments_text(arguments, "harmonise") != NULL};
    if (!arguments_duration(arguments, "frame", &options->frame, error) ||
        !arguments_duration(arguments, "tick", &options->tick, error) ||
        !arguments_integer(arguments, "max-slices", 1, MINOR_FRAME_LIMIT, &slices, error))
        return false;
    options->max_slices = (int32_t)slices;
    return true;
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    const char *path = arguments->operands[0];
    ImportOptions options;
    Platform platform;
    if (!arguments_require(arguments, "platform", error) ||
        !read_options(arguments, &options, error) ||
        !platform_load(arguments_text(arguments, "platform"), &platform, error))
        return EXIT_BAD_INPUT;
    Buffer notes = {0};
    Problem *problem = import_load(path, &platform, options, &notes, error);
    platform_free(&platform);
    for (const char *note = notes.text; note && *note; note += strcspn(note, "\n") + 1)
        io_say("%s: %.*s", file_label(path), (int)strcspn(note, "\n"), note);
    buffer_free(&notes);
    return problem && io_write_problem(arguments, problem, error) ? EXIT_DONE : EXIT_BAD_INPUT;
}

static void more_help(void)
{
    printf("\nA table in the long form has a row for each task and cluster:\n"
           "  task,cluster,wcet_ms,slope_w,intercept_w[,command]\n"
           "A table in the wide form has one row for each task:\n"
           "  task,A53_ms,A53_slope_w,A53_intercept_w,A72_ms,...[,command]\n"
           "In either form, a kernel column can name the benchmark that a task resembles.\n"
           "The platform then supplies the coefficients, and one WCET is enough:\n"
           "  task,kernel,A72_ms[,command]\n"
           "Further columns can say how often a task runs, and into how many slices it\n"
           "may be cut. Without a period or a rate, it runs once in the frame:\n"
           "  period_ms or rate_hz, and max_slices\n");
}

const Command command_import = {
    .name = "import",
    .operands = "TASKS.csv",
    .summary = "Make a schedule file from a CSV table of tasks",
    .min_operands = 1,
    .max_operands = 1,
    .flags = {FLAG_PLATFORM,
              {"frame", "TIME", "such as 620ms or 1s (default: from the periods)", 0},
              {"tick", "TIME", "the scheduler's tick; times keep their fractions", 0},
              {"max-slices", "N", "let every task be cut into up to N slices", 0},
              {"harmonise", NULL, "shorten periods until each divides the next", 0},
              FLAG_AMBIENT,
              FLAG_OUTPUT},
    .more_help = more_help,
    .run = run,
};
