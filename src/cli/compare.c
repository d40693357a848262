#include "model/compare.h"
#include "base/file.h"
#include "base/memory.h"
#include "cli/io.h"
#include "formats/report_json.h"
#include "model/ranking.h"

typedef struct {
    const char *path;
    Document document;
} Input;

static void print_moves(const char *path, const RankingRow *row, const Problem *base)
{
    if (!row->comparable) {
        io_line("%s is of a different problem: %s", path, row->difference.text);
        return;
    }
    text_print(stdout, path);
    printf(" moves %s", text_counted(row->moved_count, "task").text);
    const char *separator = ": ";
    for (int32_t task = 0; task < base->task_count; task++) {
        if (row->moved[task]) {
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
    for (RankingColumn column = 0; column < RANKING_COLUMNS; column++)
        printf(" %*s", column < RANKING_TEMPERATURE ? 10 : 7, cells[column].text);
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

static void print_table(const Input *inputs, const RankingRow *rows, int32_t count)
{
    size_t skip = shared_folder(inputs, count);
    int32_t width = 4;
    for (int32_t i = 0; i < count; i++)
        width = MAX(width, text_width(inputs[i].path + skip));
    Phrase cells[RANKING_COLUMNS];
    for (RankingColumn column = 0; column < RANKING_COLUMNS; column++)
        cells[column] = phrase("%s", ranking_heading(column));
    print_row("file", width, cells);
    for (int32_t i = 0; i < count; i++) {
        for (RankingColumn column = 0; column < RANKING_COLUMNS; column++)
            cells[column] = ranking_cell(&rows[i], column);
        print_row(inputs[i].path + skip, width, cells);
    }
    printf("\nPower is in total watts, with its rank among the feasible schedules. The gap is in "
           "SM above\n"
           "idle, from the best of them. Moves are counted from the first file.\n\n");
    for (int32_t i = 1; i < count; i++)
        print_moves(inputs[i].path + skip, &rows[i], inputs[0].document.design.problem);
    Phrase assumed = figures_assumption(inputs[0].document.design.problem);
    if (assumed.text[0])
        io_line("%s", assumed.text);
}

static ExitCode compare(const Arguments *arguments, const Input *inputs, int32_t count)
{
    RankingRow *rows = NEW_ARRAY(RankingRow, count);
    for (int32_t i = 0; i < count; i++)
        rows[i] = ranking_row_of(&inputs[0].document.design, &inputs[i].document.design);
    ranking_rank(rows, count, MODEL_SM, NULL);
    if (!arguments_text(arguments, "json"))
        print_table(inputs, rows, count);
    ExitCode code = EXIT_DONE;
    for (int32_t i = 0; i < count; i++) {
        if (arguments_text(arguments, "json"))
            io_print(report_json_compare(inputs[i].path, &inputs[i].document.design, &rows[i],
                                         inputs[0].document.design.problem));
        code = figures_feasible(&rows[i].figures) ? code : EXIT_INFEASIBLE;
        ranking_row_free(&rows[i]);
    }
    free(rows);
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
