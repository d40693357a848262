#include "model/compare.h"
#include "base/file.h"
#include "base/memory.h"
#include "cli/io.h"
#include "formats/report_json.h"
#include "model/standing.h"

typedef struct {
    const char *path;
    Document document;
} Input;

static void print_moves(const char *path, const Standing *standing, const Problem *base)
{
    if (!standing->comparable) {
        io_line("%s is of a different problem: %s", path, standing->difference.text);
        return;
    }
    text_print(stdout, path);
    printf(" moves %s", text_counted(standing->moved_count, "task").text);
    const char *separator = ": ";
    for (int32_t task = 0; task < base->task_count; task++) {
        if (standing->moved[task]) {
            fputs(separator, stdout);
            text_print(stdout, base->tasks[task].name);
            separator = ", ";
        }
    }
    putchar('\n');
}

static void print_row(const char *name, int32_t name_width, const Phrase *cells)
{
    text_print(stdout, name);
    printf("%*s", name_width - text_width(name), "");
    for (StandingColumn column = 0; column < STANDING_COLUMNS; column++)
        printf(" %*s", column < STANDING_TEMPERATURE ? 10 : 7, cells[column].text);
    putchar('\n');
}

/* How much of the first file's folder every path starts with. */
static size_t shared_folder(const Input *inputs, int32_t count)
{
    size_t length = (size_t)(file_base_name(inputs[0].path) - inputs[0].path);
    for (int32_t i = 1; i < count; i++)
        if (strncmp(inputs[i].path, inputs[0].path, length) != 0)
            return 0;
    return length;
}

static void print_table(const Input *inputs, const Standing *standings, int32_t count)
{
    size_t skip = shared_folder(inputs, count);
    int32_t width = 4;
    for (int32_t i = 0; i < count; i++)
        width = MAX(width, text_width(inputs[i].path + skip));
    Phrase cells[STANDING_COLUMNS];
    for (StandingColumn column = 0; column < STANDING_COLUMNS; column++)
        cells[column] = phrase("%s", standing_heading(column));
    print_row("file", width, cells);
    for (int32_t i = 0; i < count; i++) {
        for (StandingColumn column = 0; column < STANDING_COLUMNS; column++)
            cells[column] = standing_cell(&standings[i], column);
        print_row(inputs[i].path + skip, width, cells);
    }
    printf("\nPower is in total watts, with its rank among the feasible schedules. The gap is in "
           "SM above\n"
           "idle, from the best of them. Moves are counted from the first file.\n\n");
    for (int32_t i = 1; i < count; i++)
        print_moves(inputs[i].path + skip, &standings[i], inputs[0].document.design.problem);
    Phrase assumed = figures_assumption(inputs[0].document.design.problem);
    if (assumed.text[0])
        io_line("%s", assumed.text);
}

static ExitCode compare(const Arguments *arguments, const Input *inputs, int32_t count)
{
    Standing *standings = NEW_ARRAY(Standing, count);
    for (int32_t i = 0; i < count; i++)
        standings[i] = standing_of(&inputs[0].document.design, &inputs[i].document.design);
    standing_rank(standings, count, MODEL_SM, NULL);
    if (!arguments_text(arguments, "json"))
        print_table(inputs, standings, count);
    ExitCode code = EXIT_DONE;
    for (int32_t i = 0; i < count; i++) {
        if (arguments_text(arguments, "json"))
            io_print(report_json_compare(inputs[i].path, &inputs[i].document.design, &standings[i],
                                         inputs[0].document.design.problem));
        code = figures_feasible(&standings[i].figures) ? code : EXIT_INFEASIBLE;
        standing_free(&standings[i]);
    }
    free(standings);
    return code;
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    int32_t count = arguments->operand_count;
    Input *inputs = NEW_ARRAY(Input, count);
    bool loaded = true;
    for (int32_t i = 0; i < count && loaded; i++) {
        inputs[i].path = arguments->operands[i];
        loaded = io_load(arguments, inputs[i].path, &inputs[i].document, error);
    }
    ExitCode code = loaded ? compare(arguments, inputs, count) : EXIT_BAD_INPUT;
    for (int32_t i = 0; i < count; i++)
        document_free(&inputs[i].document);
    free(inputs);
    return code;
}

const Command command_compare = {
    .name = "compare",
    .operands = "FILE...",
    .summary = "Put schedules' figures side by side, and name the tasks that moved",
    .fewest = 1,
    .most = ANY_NUMBER,
    .flags = {{"json", NULL, "print one JSON object a line", 0}, FLAG_PLATFORM, FLAG_AMBIENT},
    .run = run,
};
