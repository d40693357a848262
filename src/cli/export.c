#include "formats/export/export.h"
#include "base/file.h"
#include "cli/io.h"
#include "formats/config/write.h"
#include "formats/export/export_warnings.h"
#include "solve/solver.h"

#include <stdlib.h>
#include <string.h>

static void print_warnings(const char *path, Warnings warnings)
{
    for (int32_t i = 0; i < warnings.count; i++)
        io_say("%s: warning: %s", file_label(path), warnings.items[i].text);
    free(warnings.items);
}

static ExitCode export_document(const Arguments *arguments, const ExportFormat *format,
                                const Export *export, Error *error)
{
    const char *path = arguments->operands[0];
    Buffer text = {0};
    if (!export_accepts(format, export, error)) {
        io_say("%s: %s", file_label(path), error->message);
        return EXIT_INFEASIBLE;
    }
    if (!format->write(export, &text, error)) {
        buffer_free(&text);
        error_format_place(error, "%s", file_label(path));
        return EXIT_BAD_INPUT;
    }
    if (!io_write(arguments, &text, error))
        return EXIT_BAD_INPUT;
    print_warnings(path, export_warnings(format, export));
    return EXIT_DONE;
}

static ExitCode export_into(const Arguments *arguments, const char *path, const Design *design,
                            Error *error)
{
    if (!config_write_accepts(design, error)) {
        io_say("%s: %s", file_label(arguments->operands[0]), error->message);
        return EXIT_INFEASIBLE;
    }
    Buffer original;
    if (!file_read(path, &original, error))
        return EXIT_BAD_INPUT;
    Buffer text = {0};
    Warnings warnings = {0};
    bool done = (config_write_back(design, &original, arguments_text(arguments, "schedule"), &text,
                                   &warnings, error) ||
                 FAIL_IN(error, "%s", file_label(path))) &&
                io_write(arguments, &text, error);
    if (done)
        print_warnings(path, warnings);
    else
        free(warnings.items);
    buffer_free(&text);
    buffer_free(&original);
    return done ? EXIT_DONE : EXIT_BAD_INPUT;
}

static const char *configuration_path(const Arguments *arguments)
{
    return arguments_text(arguments, "into");
}

/* The format is NULL with --into. */
static bool read_format(const Arguments *arguments, const ExportFormat **format, Error *error)
{
    const char *name = arguments_text(arguments, "to");
    *format = NULL;
    if (configuration_path(arguments))
        return !name ||
               FAIL(error,
                    "--to and --into exclude each other: a configuration keeps its own format");
    if (!arguments_require(arguments, "to", error))
        return false;
    *format = export_format_find(name, error);
    return *format != NULL;
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    const char *objective_text = arguments_text(arguments, "objective");
    SolveOptions program = solver_options(METHOD_MILP);
    const ExportFormat *format;
    Document document;
    if (!read_format(arguments, &format, error) ||
        (objective_text && !objective_find(objective_text, &program.objective, error)) ||
        !io_load(arguments, arguments->operands[0], &document, error))
        return EXIT_BAD_INPUT;
    if (format && strcmp(format->name, "lp") == 0)
        io_settle_objective(arguments, document.design.problem, &program);
    Export export = {&document.design, program.objective,
                     file_base_name(file_label(arguments->operands[0]))};
    ExitCode code =
        format ? export_document(arguments, format, &export, error)
               : export_into(arguments, configuration_path(arguments), &document.design, error);
    document_free(&document);
    return code;
}

static void more_help(void)
{
    printf("\nFormats:\n");
    for (int32_t i = 0; export_format_at(i); i++)
        printf("  %-9s %s\n", export_format_at(i)->name, export_format_at(i)->summary);
}

const Command command_export = {
    .name = "export",
    .operands = "FILE",
    .summary = "Convert a schedule for a scheduler, a spreadsheet or a review",
    .min_operands = 1,
    .max_operands = 1,
    .flags =
        {
            {"to", "FORMAT", "one of the formats below", 0},
            {"into", "CONFIG", "replace the schedule in this XML configuration", 0},
            {"objective", "O", "what the lp format minimises (default sm)", 0},
            FLAG_SCHEDULE,
            FLAG_WITH,
            FLAG_PLATFORM,
            FLAG_KERNEL,
            FLAG_AMBIENT,
            FLAG_OUTPUT,
        },
    .updated_input = configuration_path,
    .more_help = more_help,
    .run = run,
};
