#include "formats/export/svg_drawing.h"

static void write_pixels(const Drawing *drawing, const char *attribute, double pixels)
{
    xml_write_attribute(drawing->out, attribute, phrase("%.1f", pixels).text);
}

void svg_style(const Drawing *drawing, const char *rules)
{
    xml_write_start(drawing->out, "style");
    xml_write_text(drawing->out, rules);
    xml_write_end_line(drawing->out);
}

void svg_text(const Drawing *drawing, double x, double y, const char *class, const char *text)
{
    xml_write_start(drawing->out, "text");
    write_pixels(drawing, "x", x);
    write_pixels(drawing, "y", y);
    xml_write_attribute(drawing->out, "class", class);
    xml_write_text(drawing->out, text);
    xml_write_end_line(drawing->out);
}

/* Each box is a nested <svg> element, which clips its content. */
void svg_box(const Drawing *drawing, double x, double y, double width, double height,
             const char *class, const char *label)
{
    xml_write_start(drawing->out, "svg");
    write_pixels(drawing, "x", x);
    write_pixels(drawing, "y", y);
    write_pixels(drawing, "width", fmax(width, 1));
    write_pixels(drawing, "height", height);
    xml_write_element(drawing->out, "title", label);
    xml_write_start(drawing->out, "rect");
    write_pixels(drawing, "width", fmax(width, 1));
    write_pixels(drawing, "height", height);
    xml_write_attribute(drawing->out, "rx", "2");
    xml_write_attribute(drawing->out, "class", class);
    xml_write_end(drawing->out);
    if (width > 2 * SVG_CHARACTER_WIDTH)
        svg_text(drawing, 4, height / 2 + 4, "label", label);
    xml_write_end_line(drawing->out);
}

void svg_line(const Drawing *drawing, double x, double from_y, double to_y, const char *class)
{
    xml_write_start(drawing->out, "path");
    xml_write_attribute(drawing->out, "d", phrase("M%.1f %.1fV%.1f", x, from_y, to_y).text);
    xml_write_attribute(drawing->out, "class", class);
    xml_write_end_line(drawing->out);
}

double svg_lanes(const Drawing *drawing, double top)
{
    const Problem *problem = drawing->design->problem;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        for (int32_t core = 0; core < problem->clusters[k].cores; core++) {
            double y = top + problem_core_row(problem, k, core) * SVG_ROW;
            svg_box(drawing, SVG_MARGIN, y, SVG_LEFT - SVG_MARGIN - 4, SVG_ROW, "none",
                    phrase("%s %d", text_abridged(problem->clusters[k].name).text,
                           problem_core_id(problem, k, core))
                        .text);
            svg_box(drawing, SVG_LEFT, y + 1, drawing->width, SVG_ROW - 2, k % 2 ? "odd" : "even",
                    "");
        }
    }
    return top + problem_core_count(problem) * SVG_ROW;
}

void svg_bar(const Drawing *drawing, double x, double top, double width, const Slot *slot)
{
    static const char *const classes[HEAT_COUNT] = {"cool", "warm", "hot"};
    const Problem *problem = drawing->design->problem;
    int32_t row = problem_core_row(
        problem, slot->cluster, CLAMP(slot->core, 0, problem->clusters[slot->cluster].cores - 1));
    double intercept = problem_option(problem, slot->task, slot->cluster)->intercept;
    Buffer label = {0};
    buffer_format(&label, "%s %s", problem->tasks[slot->task].name,
                  duration_number(slot->time).text);
    svg_box(drawing, x + 1, top + row * SVG_ROW + 2, width - 1, SVG_ROW - 4,
            isnan(intercept) ? "unknown" : classes[power_heat(intercept)], label.text);
    buffer_free(&label);
}
