/* The page of the SVG export: a heading, one of two kinds of chart, and a footer. */
#include "formats/export/export_writers.h"
#include "formats/export/svg_drawing.h"
#include "formats/export/svg_label.h"
#include "model/assumptions.h"

#include <stdlib.h>

enum { LINE = 18, LISTED_LIMIT = 8, REMARK_WIDTH = 150, TITLE_WIDTH = 70 };

static void start_page(const Drawing *drawing, double width, double height)
{
    XmlWriter *out = drawing->out;
    xml_write_start(out, "svg");
    xml_write_attribute(out, "xmlns", "http://www.w3.org/2000/svg");
    xml_write_attribute(out, "width", phrase("%.0f", width).text);
    xml_write_attribute(out, "height", phrase("%.0f", height).text);
    xml_write_attribute(out, "viewBox", phrase("0 0 %.0f %.0f", width, height).text);
    xml_write_text(out, "\n");
    xml_write_element(out, "style", svg_rules);
    xml_write_start(out, "rect");
    xml_write_attribute(out, "width", "100%");
    xml_write_attribute(out, "height", "100%");
    xml_write_attribute(out, "fill", "#fff");
    xml_write_end_line(out);
}

static void draw_heading(const Drawing *drawing, const char *title)
{
    const Figures *figures = drawing->figures;
    const Problem *problem = drawing->design->problem;
    char *shortened = svg_label_shortened(title, TITLE_WIDTH);
    svg_text(drawing, SVG_MARGIN, 34, "title", shortened);
    free(shortened);
    svg_text(
        drawing, SVG_MARGIN, 56, figures_feasible(figures) ? "plain" : "bad",
        phrase("%s · %s · %s · %s%s of %s", figures_feasible(figures) ? "Feasible" : "Infeasible",
               text_abridged(problem->platform_title ? problem->platform_title : "unknown platform")
                   .text,
               text_counted(problem->task_count, "task").text,
               problem_has_periods(problem) ? "fullest minor frame " : "",
               duration_number(figures->used).text, duration_text(problem_minor(problem)).text)
            .text);
    svg_text(drawing, SVG_MARGIN, 74, "plain",
             phrase("Estimated power: %s", figures_power(problem, figures).text).text);
}

/* Returns the baseline of the next line. */
static double draw_remark(const Drawing *drawing, double y, const char *class, Phrase remark)
{
    for (const char *at = remark.text; *at;) {
        const char *end = text_line_end(at, REMARK_WIDTH);
        svg_text(drawing, SVG_MARGIN, y, class, phrase("%.*s", (int)(end - at), at).text);
        at = end + (*end == ' ' || *end == '\n');
        y += LINE;
    }
    return y;
}

/* Returns the height of the page. */
static double draw_footer(const Drawing *drawing, double y)
{
    const Figures *figures = drawing->figures;
    svg_legend(drawing, y);
    y += 2 * LINE + 6;
    svg_text(drawing, SVG_MARGIN, y, "plain",
             phrase("Estimated temperature: %s",
                    figures_temperature(drawing->design->problem, figures).text)
                 .text);
    svg_text(drawing, SVG_MARGIN, y + LINE, "plain",
             phrase("Times are in ms. These are design estimates, not certification figures. %s",
                    figures_assumption(drawing->design->problem).text)
                 .text);
    const Problem *problem = drawing->design->problem;
    y = draw_remark(drawing, y + 2 * LINE, "plain",
                    assumptions_of(problem).sentences[ASSUMED_KERNEL]);
    y = draw_remark(drawing, y, "plain", figures_missing_coefficients(problem));
    const Violations *violations = &figures->violations;
    int32_t listed = MIN(violations->count, LISTED_LIMIT + 1);
    for (int32_t i = 0; i < listed; i++)
        y = draw_remark(drawing, y, "bad",
                        i == LISTED_LIMIT ? phrase("and %d more", violations->count - i)
                                          : violation_message(problem, &drawing->design->schedule,
                                                              &violations->items[i]));
    return y + 2;
}

bool export_svg(const Export *export, Buffer *out, Error *error)
{
    (void)error;
    const Design *design = export->design;
    Figures figures = design_figures(design);
    Timeline *timeline = design_timeline(design);
    /* The chart and the footer come first, because they decide the size of the page. */
    Buffer chart = {0};
    Drawing drawing = {xml_writer_fragment(&chart), design, &figures, 0, NULL};
    double footer = 16 + (design->foreign || problem_has_periods(design->problem)
                              ? svg_timeline_chart(&drawing, timeline)
                              : svg_window_chart(&drawing, timeline));
    double height = draw_footer(&drawing, footer);
    xml_writer_finish(drawing.out);
    drawing.out = xml_writer_document(out, false);
    double width = SVG_LEFT + drawing.width + SVG_MARGIN;
    start_page(&drawing, width, height);
    draw_heading(&drawing, export->title);
    xml_write_fragment(drawing.out, &chart);
    xml_write_end_line(drawing.out);
    xml_writer_finish(drawing.out);
    buffer_free(&chart);
    timeline_release(timeline);
    figures_free(&figures);
    return true;
}
