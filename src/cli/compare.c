#include "base/file.h"
#include "base/memory.h"
#include "cli/io.h"
#include "formats/report_json.h"
#include "model/assumptions.h"
#include "model/changes_text.h"
#include "model/ranking.h"

typedef struct {
    const char *path;
    bool was_read;
    Document document;
    Error error; /* why it was not read */
} Input;

enum { PAGE_WIDTH = 80, WIDEST_SUBJECT = 24 };

/* Outside a UTF-8 locale, our own symbols are spelled in ASCII. */
static void print_text(const char *text, const char *end)
{
    bool is_utf8 = text_locale_is_utf8();
    while (text < end) {
        const char *start = text;
        text_next(&text);
        Phrase character = phrase("%.*s", (int)(text - start), start);
        text_print(stdout, !is_utf8 && strcmp(character.text, "→") == 0   ? "->"
                           : !is_utf8 && strcmp(character.text, "✗") == 0 ? "x"
                                                                          : character.text);
    }
}

static void print_whole(const char *text)
{
    print_text(text, text + strlen(text));
}

static void print_line(const ChangeLine *line, int32_t subject_width)
{
    fputs("  ", stdout);
    text_print(stdout, line->subject.text);
    int32_t padding = subject_width - text_width(line->subject.text);
    padding = MAX(padding, 0) + 2;
    for (const char *start = line->detail; *start; start += strspn(start, " ")) {
        const char *end = text_line_end(start, PAGE_WIDTH - 4 - subject_width);
        printf("%*s", padding, "");
        print_text(start, end);
        putchar('\n');
        padding = subject_width + 4;
        start = MAX(end, start + 1);
    }
}

static void print_changes(const char *first, const char *other, const RankingRow *row)
{
    ChangeLines lines = change_lines_of(&row->changes);
    int32_t width = 0;
    for (int32_t i = 0; i < lines.count; i++) {
        int32_t own = text_width(lines.items[i].subject.text);
        width = own > WIDEST_SUBJECT ? width : MAX(width, own);
    }
    putchar('\n');
    io_line("From %s to %s: %s", first, other, changes_summary(&row->changes).text);
    for (int32_t i = 0; i < lines.count; i++)
        print_line(&lines.items[i], width);
    change_lines_free(&lines);
}

static void print_row(const char *name, int32_t name_width, const Phrase *cells,
                      const int32_t *widths)
{
    text_print(stdout, name);
    printf("%*s", name_width - text_width(name), "");
    for (RankingColumn column = 0; column < RANKING_COLUMNS; column++) {
        printf("%*s", 2 + widths[column] - text_width(cells[column].text), "");
        print_whole(cells[column].text);
    }
    putchar('\n');
}

/* The length of the first file's folder if every path starts with it, and otherwise 0. */
static size_t shared_folder(const Input *inputs, int32_t count)
{
    size_t length = (size_t)(file_base_name(inputs[0].path) - inputs[0].path);
    for (int32_t i = 1; i < count; i++)
        if (strncmp(inputs[i].path, inputs[0].path, length) != 0)
            return 0;
    return length;
}

static Phrase power_remark(const Input *input)
{
    const Problem *problem = input->document.design.problem;
    return objective_available(problem, OBJECTIVE_SM, &(Error){""})
               ? assumptions_of(problem).sentences[ASSUMED_KERNEL]
               : figures_missing_coefficients(problem);
}

/* A remark that holds for every file is made once. */
static void print_remarks(const Input *inputs, int32_t count, size_t skip)
{
    Phrase first = power_remark(&inputs[0]);
    bool is_shared = true;
    for (int32_t i = 1; i < count; i++)
        is_shared &= strcmp(power_remark(&inputs[i]).text, first.text) == 0;
    if (is_shared && first.text[0])
        io_line("%s", first.text);
    for (int32_t i = 0; i < count && !is_shared; i++) {
        Phrase remark = power_remark(&inputs[i]);
        if (remark.text[0])
            io_line("%s: %s", inputs[i].path + skip, remark.text);
    }
    Phrase assumed = figures_assumption(inputs[0].document.design.problem);
    if (assumed.text[0])
        io_line("%s", assumed.text);
}

static void print_legend(const Input *inputs, const RankingRow *rows, int32_t count)
{
    bool has_others = false;
    bool has_findings = false;
    for (int32_t i = 0; i < count; i++) {
        has_others |= !rows[i].comparable;
        has_findings |= rows[i].first_finding.text[0] != '\0';
    }
    putchar('\n');
    if (rows[0].shows_ranks)
        printf("Each power is in total watts, followed by its rank among the feasible schedules.\n"
               "The gap is how far a schedule's SM power exceeds the lowest of them.\n");
    else
        printf("Each power is in total watts.\n");
    if (has_others)
        printf("Schedules of different problems are not ranked against each other.\n");
    if (has_findings) {
        print_whole("Findings are violations (✗) and other flaws (!), which check lists.");
        putchar('\n');
    }
    printf("Moved tasks are counted against the first file.\n");
    if (problem_has_periods(inputs[0].document.design.problem))
        printf("A task also moves if its phase or its slices change.\n"
               "The slack is that of the fullest minor frame.\n");
}

static void print_table(const Input *inputs, const RankingRow *rows, int32_t count)
{
    size_t skip = shared_folder(inputs, count);
    int32_t width = 4;
    for (int32_t i = 0; i < count; i++)
        width = MAX(width, text_width(inputs[i].path + skip));
    Phrase cells[RANKING_COLUMNS];
    int32_t widths[RANKING_COLUMNS];
    for (RankingColumn column = 0; column < RANKING_COLUMNS; column++) {
        cells[column] = phrase("%s", ranking_heading(column));
        widths[column] = text_width(cells[column].text);
        for (int32_t i = 0; i < count; i++) {
            int32_t own = text_width(ranking_cell(&rows[i], column).text);
            widths[column] = MAX(widths[column], own);
        }
    }
    print_row("file", width, cells, widths);
    for (int32_t i = 0; i < count; i++) {
        for (RankingColumn column = 0; column < RANKING_COLUMNS; column++)
            cells[column] = ranking_cell(&rows[i], column);
        print_row(inputs[i].path + skip, width, cells, widths);
    }
    print_legend(inputs, rows, count);
    print_remarks(inputs, count, skip);
    for (int32_t i = 1; i < count; i++)
        print_changes(inputs[0].path + skip, inputs[i].path + skip, &rows[i]);
}

/* `rows` holds a row for each input that was read. */
static void print_json(const Arguments *arguments, const Input *inputs, int32_t count,
                       const RankingRow *rows)
{
    for (int32_t i = 0; i < count; i++) {
        if (inputs[i].was_read)
            io_print(report_json_compare(inputs[i].path, &inputs[i].document.design, rows++,
                                         inputs[0].document.design.problem));
        else
            io_report_unreadable(arguments, inputs[i].path, &inputs[i].error);
    }
}

static ExitCode compare(const Arguments *arguments, const Input *inputs, int32_t count)
{
    RankingRow *rows = NEW_ARRAY(RankingRow, count);
    int32_t row_count = 0;
    for (int32_t i = 0; i < count; i++)
        if (inputs[i].was_read)
            rows[row_count++] =
                ranking_row_of(&inputs[0].document.design, &inputs[i].document.design);
    ranking_rank(rows, row_count, MODEL_SM, NULL);
    if (arguments_text(arguments, "json"))
        print_json(arguments, inputs, count, rows);
    else
        print_table(inputs, rows, count);
    ExitCode code = EXIT_DONE;
    for (int32_t i = 0; i < row_count; i++) {
        code = figures_feasible(&rows[i].figures) ? code : EXIT_INFEASIBLE;
        ranking_row_free(&rows[i]);
    }
    free(rows);
    return row_count < count ? EXIT_BAD_INPUT : code;
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    (void)error;
    int32_t count = arguments->operand_count;
    Input *inputs = NEW_ARRAY(Input, count);
    bool can_compare = true;
    for (int32_t i = 0; i < count && can_compare; i++) {
        Input *input = &inputs[i];
        input->path = arguments->operands[i];
        input->was_read = io_load(arguments, input->path, &input->document, &input->error);
        /* JSON has a line for a file that was left out. But everything is compared with the first
         * file, so no other can stand in for that one. */
        can_compare = input->was_read || (i > 0 && arguments_text(arguments, "json"));
        if (!can_compare)
            io_report_unreadable(arguments, input->path, &input->error);
    }
    ExitCode code = can_compare ? compare(arguments, inputs, count) : EXIT_BAD_INPUT;
    for (int32_t i = 0; i < count; i++)
        document_free(&inputs[i].document);
    free(inputs);
    return code;
}

const Command command_compare = {
    .name = "compare",
    .operands = "FILE...",
    .summary = "Rank schedules side by side, and list what has changed",
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .flags = {FLAG_JSON, FLAG_SCHEDULE, FLAG_WITH, FLAG_PLATFORM, FLAG_KERNEL, FLAG_AMBIENT},
    .run = run,
};
