#include "formats/export/export_writers.h"
#include "model/figures.h"

#include <math.h>

enum {
    MARGIN = 24,
    LEFT = 120,
    TOP = 128,
    ROW = 28,
    STRIP = 26,
    LINE = 18,
    LEAST_WIDTH = 960,
    WINDOW_WIDTH = 110,
    LISTED_LIMIT = 8
};
#define CHARACTER_WIDTH 7.3

typedef struct {
    Buffer *out;
    const Problem *problem;
    const Schedule *schedule;
    double width, scale; /* the chart's width, and its pixels per millisecond */
    double bottom;       /* the lower edge of the last core's row */
} Drawing;

static void add_text(const Drawing *drawing, double x, double y, const char *class,
                     const char *text)
{
    buffer_format(drawing->out, "<text x=\"%.1f\" y=\"%.1f\" class=\"%s\">", x, y, class);
    export_add_xml_text(drawing->out, text);
    buffer_add(drawing->out, "</text>\n");
}

/* Each box is a nested <svg> element, which clips a label that is too long. */
static void add_box(const Drawing *drawing, double x, double y, double width, double height,
                    const char *class, const char *label)
{
    buffer_format(drawing->out, "<svg x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\"><title>",
                  x, y, fmax(width, 1), height);
    export_add_xml_text(drawing->out, label);
    buffer_format(drawing->out,
                  "</title><rect width=\"%.1f\" height=\"%.1f\" rx=\"2\" class=\"%s\"/>",
                  fmax(width, 1), height, class);
    if (width > 2 * CHARACTER_WIDTH)
        add_text(drawing, 4, height / 2 + 4, "label", label);
    buffer_add(drawing->out, "</svg>\n");
}

static void add_line(const Drawing *drawing, double x, double from_y, double to_y,
                     const char *class)
{
    buffer_format(drawing->out, "<path d=\"M%.1f %.1fV%.1f\" class=\"%s\"/>\n", x, from_y, to_y,
                  class);
}

static void draw_bar(const Drawing *drawing, double x, Placement at)
{
    static const char *const classes[HEAT_COUNT] = {"cool", "warm", "hot"};
    const Problem *problem = drawing->problem;
    const Option *option = problem_option(problem, at.task, at.cluster);
    int32_t row = problem_core_row(problem, at.cluster,
                                   CLAMP(at.core, 0, problem->clusters[at.cluster].cores - 1));
    Buffer label = {0};
    buffer_format(&label, "%s %s", problem->tasks[at.task].name,
                  duration_number(option->time).text);
    add_box(drawing, x + 1, TOP + row * ROW + 2, duration_ms(option->time) * drawing->scale - 1,
            ROW - 4, classes[power_heat(option->intercept)], label.text);
    buffer_free(&label);
}

static void draw_window(const Drawing *drawing, int32_t index, double x)
{
    const Problem *problem = drawing->problem;
    const Window *window = &drawing->schedule->windows[index];
    double width = duration_ms(window->length) * drawing->scale;
    add_box(drawing, x, TOP - 24, width, 22, "none",
            phrase("W%d · %s", index + 1, duration_text(window->length).text).text);
    for (int32_t i = 0; i < window->count; i++)
        draw_bar(drawing, x, window->placements[i]);
    for (PowerModel model = MODEL_SM; model <= MODEL_LR && window->length > 0; model++)
        add_box(drawing, x + 1, drawing->bottom + 6 + STRIP * (int32_t)model, width - 2, STRIP - 4,
                "strip",
                figures_watts(problem,
                              power_window_energy(problem, window, model) / (double)window->length)
                    .text);
    add_line(drawing, x + width, TOP - 24, drawing->bottom, "edge");
}

static void draw_chart(const Drawing *drawing)
{
    const Problem *problem = drawing->problem;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        for (int32_t core = 0; core < problem->clusters[k].cores; core++) {
            double y = TOP + problem_core_row(problem, k, core) * ROW;
            add_box(drawing, MARGIN, y, LEFT - MARGIN - 4, ROW, "none",
                    phrase("%s %d", text_abridged(problem->clusters[k].name).text,
                           problem_core_id(problem, k, core))
                        .text);
            add_box(drawing, LEFT, y + 1, drawing->width, ROW - 2, k % 2 ? "odd" : "even", "");
        }
    }
    add_line(drawing, LEFT, TOP - 24, drawing->bottom, "edge");
    Duration start = 0;
    for (int32_t j = 0; j < drawing->schedule->window_count;
         start += drawing->schedule->windows[j++].length)
        draw_window(drawing, j, LEFT + duration_ms(start) * drawing->scale);
    for (PowerModel model = MODEL_SM; model <= MODEL_LR; model++)
        add_box(drawing, MARGIN, drawing->bottom + 6 + STRIP * (int32_t)model, LEFT - MARGIN,
                STRIP - 4, "none", phrase("%s power", power_model_label(model)).text);
    double end = LEFT + duration_ms(problem->frame) * drawing->scale;
    add_line(drawing, end, TOP - 38, drawing->bottom, "frame");
    add_text(drawing, fmax(end - 5, LEFT + 130), TOP - 28, "end",
             phrase("frame ends at %s", duration_text(problem->frame).text).text);
}

static void draw_heading(const Drawing *drawing, const Figures *figures, const char *title)
{
    const Problem *problem = drawing->problem;
    add_text(drawing, MARGIN, 34, "title", title);
    add_text(
        drawing, MARGIN, 56, figures_feasible(figures) ? "plain" : "bad",
        phrase("%s · %s · %s · %s of %s", figures_feasible(figures) ? "Feasible" : "Infeasible",
               text_abridged(problem->platform_title ? problem->platform_title : "unknown platform")
                   .text,
               text_counted(problem->task_count, "task").text, duration_number(figures->used).text,
               duration_text(problem->frame).text)
            .text);
    add_text(drawing, MARGIN, 74, "plain",
             phrase("Estimated power: %s", figures_power(problem, figures).text).text);
}

static void draw_footer(const Drawing *drawing, const Figures *figures, double y)
{
    add_box(drawing, LEFT, y, 200, 20, "cool",
            phrase("intercept below %g W", WARM_INTERCEPT_W).text);
    add_box(drawing, LEFT + 208, y, 200, 20, "warm",
            phrase("intercept %g to %g W", WARM_INTERCEPT_W, HOT_INTERCEPT_W).text);
    add_box(drawing, LEFT + 416, y, 200, 20, "hot",
            phrase("intercept from %g W", HOT_INTERCEPT_W).text);
    y += 2 * LINE + 6;
    add_text(
        drawing, MARGIN, y, "plain",
        phrase("Estimated temperature: %s", figures_temperature(drawing->problem, figures).text)
            .text);
    add_text(drawing, MARGIN, y + LINE, "plain",
             phrase("Times are in ms. These are design estimates, not certification figures. %s",
                    figures_assumption(drawing->problem).text)
                 .text);
    const Violations *violations = &figures->violations;
    for (int32_t i = 0; i < MIN(violations->count, LISTED_LIMIT + 1); i++)
        add_text(drawing, MARGIN, y + LINE * (2 + i), "bad",
                 i == LISTED_LIMIT
                     ? phrase("and %d more", violations->count - i).text
                     : violation_message(drawing->problem, drawing->schedule, &violations->items[i])
                           .text);
}

bool export_svg(const Export *export, Buffer *out, Error *error)
{
    (void)error;
    Figures figures = figures_of(export->design->problem, &export->design->schedule);
    Drawing drawing = {out,
                       export->design->problem,
                       &export->design->schedule,
                       MAX(LEAST_WIDTH, WINDOW_WIDTH * export->design->schedule.window_count),
                       0,
                       TOP + problem_core_count(export->design->problem) * ROW};
    drawing.scale = drawing.width / duration_ms(MAX(figures.used, export->design->problem->frame));
    double footer = drawing.bottom + 2 * STRIP + 16;
    double width = LEFT + drawing.width + MARGIN;
    double height = footer + LINE * (4 + MIN(figures.violations.count, LISTED_LIMIT + 1)) + 8;
    buffer_format(out,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "
                  "viewBox=\"0 0 %.0f %.0f\">\n",
                  width, height, width, height);
    buffer_add(out, "<style>text{font:12px "
                    "sans-serif;fill:#1c2330}.title{font-size:18px;font-weight:bold}.bad{fill:#"
                    "b3261e}.end{text-anchor:end}\n"
                    ".none{fill:none}.even{fill:#f4f6f9}.odd{fill:#e7ebf1}.strip{fill:#dde3ec}."
                    "cool{fill:#9ecae9}.warm{fill:#f6dc8c}.hot{fill:#f29b76}\n"
                    ".edge{stroke:#5b6575}.frame{stroke:#1c2330;stroke-width:3}</style>\n"
                    "<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    draw_heading(&drawing, &figures, export->title);
    draw_chart(&drawing);
    draw_footer(&drawing, &figures, footer);
    buffer_add(out, "</svg>\n");
    figures_free(&figures);
    return true;
}
