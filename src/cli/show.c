#include "cli/io.h"
#include "cli/report.h"
#include "ui/board/chart.h"

#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_WIDTH = 80, NARROWEST = 30, WIDEST = 10000 };

/* A chart that is too wide for the page continues below, from the start of a window if possible. */
static void print_chart(const Design *design, const Figures *figures, int32_t width)
{
    Rect page = {0, 0, width, layout_height(design->problem, 1, 1)};
    Layout layout = layout_chart(design->problem, &design->schedule, (Viewport){0}, page, 1, 1);
    Scene scene = {design->problem, &design->schedule,    &figures->violations,
                   MODEL_SM,        .selection = NO_SEAT, .without_colour = true};
    Canvas canvas = {0};
    Buffer text = {0};
    for (bool more = true; more;) {
        canvas_reset(&canvas, width, page.height);
        chart_draw(&canvas, &scene, &layout);
        canvas_dump(&canvas, &text);
        puts(text.text);
        text.size = 0;
        int32_t end = layout.viewport.scroll + layout.lanes.width;
        int32_t cut = layout.edges[layout_window_at(&layout, width)];
        more = end <= MAX(layout.frame_end, layout.edges[layout.window_count] - 1);
        layout.viewport.scroll =
            cut > layout.viewport.scroll && cut < layout.edges[layout.window_count] ? cut : end;
    }
    buffer_free(&text);
    canvas_free(&canvas);
    layout_free(&layout);
}

static ExitCode run(const Arguments *arguments, Error *error)
{
    struct winsize terminal;
    int64_t width = ioctl(STDOUT_FILENO, TIOCGWINSZ, &terminal) == 0 && terminal.ws_col >= NARROWEST
                        ? terminal.ws_col
                        : USUAL_WIDTH;
    Document document;
    if (!arguments_integer(arguments, "width", NARROWEST, WIDEST, &width, error) ||
        !io_load(arguments, arguments->operands[0], &document, error))
        return EXIT_BAD_INPUT;
    Figures figures = figures_of(document.design.problem, &document.design.schedule);
    print_chart(&document.design, &figures, (int32_t)width);
    report_print(arguments->operands[0], &document.design, &figures, (int32_t)width);
    ExitCode code = figures_feasible(&figures) ? EXIT_DONE : EXIT_INFEASIBLE;
    figures_free(&figures);
    document_free(&document);
    return code;
}

const Command command_show = {
    .name = "show",
    .operands = "FILE",
    .summary = "Print a schedule's chart as text",
    .min_operands = 1,
    .max_operands = 1,
    .flags = {{"width", "N", "the width in columns (default: the terminal's, else 80)", 0},
              FLAG_PLATFORM,
              FLAG_AMBIENT},
    .run = run,
};
