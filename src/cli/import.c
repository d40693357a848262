#include "formats/table/import.h"
#include "base/file.h"
#include "cli/io.h"
#include "formats/platform_file.h"

#include <string.h>

static ExitCode run(const Arguments *arguments, Error *error)
{
    const char *path = arguments->operands[0];
    Duration frame = 0;
    Platform platform;
    if (!arguments_require(arguments, "platform", error) ||
        !arguments_require(arguments, "frame", error) ||
        !arguments_duration(arguments, "frame", &frame, error) ||
        !platform_load(arguments_text(arguments, "platform"), &platform, error))
        return EXIT_BAD_INPUT;
    Buffer notes = {0};
    Problem *problem = import_load(path, &platform, (ImportOptions){.frame = frame}, &notes, error);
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
           "  task,kernel,A72_ms[,command]\n");
}

const Command command_import = {
    .name = "import",
    .operands = "TASKS.csv",
    .summary = "Make a schedule file from a CSV table of tasks",
    .min_operands = 1,
    .max_operands = 1,
    .flags = {FLAG_PLATFORM,
              {"frame", "TIME", "the major frame, such as 620ms or 1s (default unit: ms)", 0},
              FLAG_AMBIENT,
              FLAG_OUTPUT},
    .more_help = more_help,
    .run = run,
};
