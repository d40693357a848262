#include "cli/io.h"
#include "cli/report.h"
#include "formats/report_json.h"

static ExitCode check_file(const Arguments *arguments, const char *path)
{
    Document document;
    Error error;
    if (!io_load_quietly(arguments, path, &document, &error)) {
        io_report_unreadable(arguments, path, &error);
        return EXIT_BAD_INPUT;
    }
    Figures figures = design_figures(&document.design);
    if (arguments_text(arguments, "json"))
        io_print(report_json_check(path, &document.design, &figures, document.config.notes.text));
    else
        report_print(path, &document, &figures, 0);
    ExitCode code = figures_feasible(&figures) ? EXIT_DONE : EXIT_INFEASIBLE;
    figures_free(&figures);
    document_free(&document);
    return code;
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    (void)error;
    ExitCode worst = EXIT_DONE;
    for (int32_t i = 0; i < arguments->operand_count && io_flush(&(Error){""}); i++) {
        ExitCode code = check_file(arguments, arguments->operands[i]);
        worst = MAX(worst, code);
    }
    return worst;
}

const Command command_check = {
    .name = "check",
    .operands = "FILE...",
    .summary = "Check schedules, and estimate their power and temperature",
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .flags = {FLAG_JSON, FLAG_SCHEDULE, FLAG_WITH, FLAG_PLATFORM, FLAG_KERNEL, FLAG_AMBIENT},
    .run = run,
};
