#include "formats/export/export.h"
#include "base/file.h"
#include "cli/io.h"
#include "formats/export/export_warnings.h"

#include <stdlib.h>

static void print_warnings(const char *path, const ExportFormat *format, const Export *export)
{
    Warnings warnings = export_warnings(format, export);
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
    print_warnings(path, format, export);
    return EXIT_DONE;
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    const char *objective_text = arguments_text(arguments, "objective");
    Objective objective = OBJECTIVE_SM;
    if (!arguments_require(arguments, "to", error) ||
        (objective_text && !objective_find(objective_text, &objective, error)))
        return EXIT_BAD_INPUT;
    const ExportFormat *format = export_format_find(arguments_text(arguments, "to"), error);
    Document document;
    if (!format || !io_load(arguments, arguments->operands[0], &document, error))
        return EXIT_BAD_INPUT;
    Export export = {&document.design, objective,
                     file_base_name(file_label(arguments->operands[0]))};
    ExitCode code = export_document(arguments, format, &export, error);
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
            {"objective", "O", "what the lp format minimises (default sm)", 0},
            FLAG_PLATFORM,
            FLAG_AMBIENT,
            FLAG_OUTPUT,
        },
    .more_help = more_help,
    .run = run,
};
