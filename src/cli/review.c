/* The command `report`, which writes the review page. */
#include "base/file.h"
#include "base/memory.h"
#include "cli/io.h"
#include "formats/page/page.h"

/* Returns the flags that change how the files are read, or NULL. The caller frees the result. */
static char *given_options(const Arguments *arguments)
{
    const Command *command = arguments->command;
    Buffer text = {0};
    for (int32_t i = 0; i < command_flag_count(command); i++)
        if (arguments->values[i] && i != command_find_flag(command, "output"))
            buffer_format(&text, "%s--%s %s", text.size > 0 ? " " : "", command->flags[i].name,
                          arguments->values[i]);
    return text.text;
}

static ExitCode write_page(const Arguments *arguments, const Document *documents, Error *error)
{
    int32_t count = arguments->operand_count;
    PageEntry *entries = NEW_ARRAY(PageEntry, count);
    for (int32_t i = 0; i < count; i++)
        entries[i] = (PageEntry){.name = phrase("%s", file_label(arguments->operands[i])),
                                 .design = &documents[i].design,
                                 .inputs = documents[i].inputs,
                                 .notes = documents[i].config.notes.text};
    char *options = given_options(arguments);
    Buffer text = {0};
    bool feasible = page_write(&(Page){entries, count, options}, &text);
    free(options);
    free(entries);
    if (!io_write(arguments, &text, error))
        return EXIT_BAD_INPUT;
    if (!feasible)
        io_say("%s is infeasible; the page says why", count > 1 ? "a schedule" : "the schedule");
    return feasible ? EXIT_DONE : EXIT_INFEASIBLE;
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    Document *documents = NEW_ARRAY(Document, arguments->operand_count);
    int32_t count = 0;
    while (count < arguments->operand_count &&
           io_load_quietly(arguments, arguments->operands[count], &documents[count], error))
        count++;
    ExitCode code = count == arguments->operand_count ? write_page(arguments, documents, error)
                                                      : EXIT_BAD_INPUT;
    for (int32_t i = 0; i < count; i++)
        document_free(&documents[i]);
    free(documents);
    return code;
}

const Command command_report = {
    .name = "report",
    .operands = "FILE...",
    .summary = "Write one HTML page for a review, with changes against the first file",
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .flags = {FLAG_SCHEDULE, FLAG_WITH, FLAG_PLATFORM, FLAG_KERNEL, FLAG_AMBIENT, FLAG_OUTPUT},
    .run = run,
};
