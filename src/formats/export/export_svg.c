/* The page of the SVG export: a heading, one of two kinds of chart, and a footer. */
#include "formats/export/export_writers.h"
#include "formats/export/svg_drawing.h"
#include "model/assumptions.h"

enum { LINE = 18, LISTED_LIMIT = 8, REMARK_WIDTH = 150 };

static void start_page(const Drawing *drawing, double width, double height)
{
    XmlWriter *out = drawing->out;
    xml_write_start(out, "svg");
    xml_write_attribute(out, "xmlns", "http://www.w3.org/2000/svg");
    xml_write_attribute(out, "width", phrase("%.0f", width).text);
    xml_write_attribute(out, "height", phrase("%.0f", height).text);
    xml_write_attribute(out, "viewBox", phrase("0 0 %.0f %.0f", width, height).text);
    xml_write_text(out, "\n");
    svg_style(drawing,
              "text{font:12px sans-serif;fill:#1c2330}.title{font-size:18px;font-weight:bold}"
              ".bad{fill:#b3261e}.end{text-anchor:end}\n"
              ".none{fill:none}.even{fill:#f4f6f9}.odd{fill:#e7ebf1}.strip{fill:#dde3ec}"
              ".cool{fill:#9ecae9}.warm{fill:#f6dc8c}.hot{fill:#f29b76}.unknown{fill:#c3c9d4}\n"
              ".edge{stroke:#5b6575}.frame{stroke:#1c2330;stroke-width:3}");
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
    svg_text(drawing, SVG_MARGIN, 34, "title", title);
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
static double draw_remark(const Drawing *drawing, double y, Phrase remark)
{
    for (const char *at = remark.text; *at;) {
        const char *end = text_line_end(at, REMARK_WIDTH);
        svg_text(drawing, SVG_MARGIN, y, "plain", phrase("%.*s", (int)(end - at), at).text);
        at = end + (*end == ' ' || *end == '\n');
        y += LINE;
    }
    return y;
}

/* Returns the height of the page. */
static double draw_footer(const Drawing *drawing, double y)
{
    const Figures *figures = drawing->figures;
    svg_box(drawing, SVG_LEFT, y, 200, 20, "cool",
            phrase("intercept below %g W", WARM_INTERCEPT_W).text);
    svg_box(drawing, SVG_LEFT + 208, y, 200, 20, "warm",
            phrase("intercept %g to %g W", WARM_INTERCEPT_W, HOT_INTERCEPT_W).text);
    svg_box(drawing, SVG_LEFT + 416, y, 200, 20, "hot",
            phrase("intercept from %g W", HOT_INTERCEPT_W).text);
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
    y = draw_remark(drawing, y + 2 * LINE, assumptions_of(problem).sentences[ASSUMED_KERNEL]);
    y = draw_remark(drawing, y, figures_missing_coefficients(problem));
    const Violations *violations = &figures->violations;
    int32_t listed = MIN(violations->count, LISTED_LIMIT + 1);
    for (int32_t i = 0; i < listed; i++)
        svg_text(drawing, SVG_MARGIN, y + LINE * i, "bad",
                 i == LISTED_LIMIT
                     ? phrase("and %d more", violations->count - i).text
                     : violation_message(drawing->design->problem, &drawing->design->schedule,
                                         &violations->items[i])
                           .text);
    return y + LINE * listed + 2;
}

bool export_svg(const Export *export, Buffer *out, Error *error)
{
    (void)error;
    const Design *design = export->design;
    Figures figures = design_figures(design);
    Timeline *timeline = design_timeline(design);
    /* The chart and the footer come first, because they decide the size of the page. */
    Buffer chart = {0};
    Drawing drawing = {xml_writer_fragment(&chart), design, &figures, 0};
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
