#include "formats/table/import.h"
#include "base/file.h"
#include "base/memory.h"
#include "cli/io.h"
#include "formats/config/read.h"
#include "formats/platform_file.h"
#include "model/timing.h"

static bool read_options(const Arguments *arguments, ImportOptions *options, Error *error)
{
    int64_t slices = 0;
    *options = (ImportOptions){.harmonise = arguments_text(arguments, "harmonise") != NULL,
                               .kernel = arguments_text(arguments, "kernel")};
    if (!arguments_duration(arguments, "frame", &options->frame, error) ||
        !arguments_duration(arguments, "tick", &options->tick, error) ||
        !arguments_integer(arguments, "max-slices", 1, MINOR_FRAME_LIMIT, &slices, error))
        return false;
    options->max_slices = (int32_t)slices;
    return true;
}

static bool refuse_flags(const Arguments *arguments, const char *const *flags, const char *kind,
                         Error *error)
{
    for (; *flags; flags++)
        if (arguments_text(arguments, *flags))
            return FAIL(error, "--%s does not apply to %s, which is %s", *flags,
                        file_label(arguments->operands[0]), kind);
    return true;
}

/* Reads "HEADING=MEANING,...". A heading may hold commas. The corrections borrow from `list`, which
 * is cut up. */
static bool read_corrections(char *list, const Problem *chip, ColumnCorrection *corrections,
                             int32_t *count, Error *error)
{
    for (char *heading = list; *heading;) {
        char *meaning = strchr(heading, '=');
        if (!meaning)
            return FAIL(error, "--columns: expected HEADING=MEANING, found '%s'",
                        text_abridged(heading).text);
        *meaning++ = '\0';
        char *next = meaning + strcspn(meaning, ",");
        if (*next)
            *next++ = '\0';
        ColumnCorrection *correction = &corrections[(*count)++];
        correction->heading = heading;
        if (!import_parse_meaning(chip, meaning, correction, error))
            return FAIL_IN(error, "--columns");
        heading = next;
    }
    return true;
}

static bool read_design(const Arguments *arguments, const Buffer *content, const Platform *platform,
                        ImportOptions options, Design *design, Error *error)
{
    const char *path = arguments->operands[0];
    const char *typed = arguments_text(arguments, "columns");
    char *list = memory_string(typed ? typed : "");
    ColumnCorrection *corrections = NEW_ARRAY(ColumnCorrection, (int32_t)strlen(list));
    options.corrections = corrections;
    Buffer notes = {0};
    bool done =
        read_corrections(list, platform->chip, corrections, &options.correction_count, error) &&
        (import_parse_design(content->text, content->size, platform, options, design, &notes,
                             error) ||
         FAIL_IN(error, "%s", file_label(path)));
    io_say_notes(path, notes.text);
    buffer_free(&notes);
    free(corrections);
    free(list);
    return done;
}

static bool import_table(const Arguments *arguments, const Buffer *content, ImportOptions options,
                         Error *error)
{
    static const char *const others[] = {"schedule", "with", NULL};
    Platform platform;
    if (!refuse_flags(arguments, others, "a table", error) ||
        !arguments_require(arguments, "platform", error) ||
        !platform_load(arguments_text(arguments, "platform"), &platform, error))
        return false;
    Document document = {0};
    bool done = read_design(arguments, content, &platform, options, &document.design, error) &&
                arguments_real(arguments, "ambient", COLDEST_AMBIENT_C, HOTTEST_AMBIENT_C,
                               &document.design.problem->ambient_c, error) &&
                io_write_document(arguments, &document, error);
    document_free(&document);
    platform_free(&platform);
    return done;
}

/* Says what the schedule file will not show of the configuration. */
static void say_what_is_left(const char *path, const Document *document)
{
    const Design *design = &document->design;
    Figures figures = design_figures(design);
    io_say_notes(path, document->config.notes.text);
    for (int32_t i = 0; i < figures.violations.count; i++)
        io_say("%s: warning: %s", file_label(path),
               violation_message(design->problem, &design->schedule, &figures.violations.items[i])
                   .text);
    figures_free(&figures);
    if (design->foreign)
        io_say("%s: its slots cannot be edited as windows, so the tasks are written without a "
               "schedule; solve looks for one",
               file_label(path));
}

static bool allow_slices(Problem *problem, int32_t slices, Error *error)
{
    for (int32_t task = 0; task < problem->task_count; task++)
        problem->tasks[task].max_slices = MAX(problem->tasks[task].max_slices, slices);
    return timing_settle(problem, error);
}

static bool import_configuration(const Arguments *arguments, const Buffer *content,
                                 ImportOptions options, Error *error)
{
    static const char *const others[] = {"frame", "tick", "harmonise", "columns", NULL};
    const char *path = arguments->operands[0];
    Document document;
    if (!refuse_flags(arguments, others, "a configuration with timing of its own", error) ||
        !io_parse(arguments, path, content, &document, error))
        return false;
    bool done = (io_check_schedulable(&document, error) &&
                 allow_slices(document.design.problem, options.max_slices, error)) ||
                FAIL_IN(error, "%s", file_label(path));
    if (done)
        say_what_is_left(path, &document);
    done = done && io_write_document(arguments, &document, error);
    document_free(&document);
    return done;
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    ImportOptions options;
    Buffer content;
    if (!read_options(arguments, &options, error) ||
        !file_read(arguments->operands[0], &content, error))
        return EXIT_BAD_INPUT;
    bool done = config_recognise(content.text, content.size)
                    ? import_configuration(arguments, &content, options, error)
                    : import_table(arguments, &content, options, error);
    buffer_free(&content);
    return done ? EXIT_DONE : EXIT_BAD_INPUT;
}

static void more_help(void)
{
    printf("\nA table needs the tasks' names and worst-case times, under the usual headings:\n"
           "  task,A53_ms,A72_ms      a row for each task\n"
           "  task,cluster,wcet_ms    a row for each task and cluster\n"
           "It may add period_ms or rate_hz, affinity, max_slices, dal and command.\n"
           "Power comes from the columns slope_w and intercept_w (A53_slope_w, ...), or\n"
           "from a column kernel, the benchmark that a task resembles. A kernel also\n"
           "estimates the missing times. Notes name all that is left out. To correct them:\n"
           "  --columns 'Cost=time on A53 in us,Offset=ignored'\n"
           "\nCONFIG is the XML of ARINC 653, AIR, XtratuM, PRTOS or XNG, or DEmOS's YAML.\n");
}

const Command command_import = {
    .name = "import",
    .operands = "TASKS.csv|CONFIG",
    .summary = "Make a schedule file from a CSV table of tasks or a configuration",
    .min_operands = 1,
    .max_operands = 1,
    .flags = {FLAG_PLATFORM,
              {"frame", "TIME", "such as 620ms or 1s (default: from the periods)", 0},
              {"tick", "TIME", "the scheduler's tick; times keep their fractions", 0},
              {"max-slices", "N", "let every task be cut into up to N slices", 0},
              {"harmonise", NULL, "shorten periods until each divides the next", 0},
              FLAG_KERNEL,
              {"columns", "LIST", "what columns mean, as HEADING=MEANING,...", 0},
              FLAG_SCHEDULE,
              FLAG_WITH,
              FLAG_AMBIENT,
              FLAG_OUTPUT},
    .more_help = more_help,
    .run = run,
};
