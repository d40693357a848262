#include "formats/export/svg_drawing.h"

#include "base/memory.h"
#include "formats/export/svg_label.h"

enum { LABEL_INDENT = 3, LEGEND_WIDTH = 200 };

const char svg_rules[] =
    "text{font:12px sans-serif;fill:#1c2330}.title{font-size:18px;font-weight:bold}"
    ".label{font:11px DejaVu Sans Mono,Menlo,Consolas,monospace}\n"
    ".bad{fill:#b3261e}.end{text-anchor:end}.middle{text-anchor:middle}.band{font-weight:bold}\n"
    ".none{fill:none}.even{fill:#f4f6f9}.odd{fill:#e7ebf1}.strip{fill:#dde3ec}"
    ".cool{fill:#9ecae9}.warm{fill:#f6dc8c}.hot{fill:#f29b76}.unknown{fill:#c3c9d4}"
    ".power{fill:#c5bde2}.overrun{fill:#b3261e;fill-opacity:.25}\n"
    ".edge{stroke:#5b6575}.frame{stroke:#1c2330;stroke-width:3}.divide{stroke:#b6becb}"
    ".minor{stroke:#5b6575;stroke-dasharray:3 3}.marked{stroke:#1c2330;stroke-width:3.5}";

static void write_pixels(const Drawing *drawing, const char *attribute, double pixels)
{
    xml_write_attribute(drawing->out, attribute, phrase("%.1f", pixels).text);
}

void svg_text(const Drawing *drawing, double x, double y, const char *class, const char *text)
{
    xml_write_start(drawing->out, "text");
    write_pixels(drawing, "x", x);
    write_pixels(drawing, "y", y);
    xml_write_attribute(drawing->out, "class", class);
    xml_write_visible(drawing->out, text);
    xml_write_end_line(drawing->out);
}

static int32_t cells_within(double width)
{
    return (int32_t)((width - LABEL_INDENT - 2) / SVG_LABEL_CELL);
}

static void write_label(const Drawing *drawing, double height, const char *label)
{
    xml_write_start(drawing->out, "text");
    write_pixels(drawing, "x", LABEL_INDENT);
    write_pixels(drawing, "y", height / 2 + 4);
    xml_write_attribute(drawing->out, "class", "label");
    if (!svg_label_is_regular(label)) {
        write_pixels(drawing, "textLength", svg_label_cells(label) * SVG_LABEL_CELL);
        xml_write_attribute(drawing->out, "lengthAdjust", "spacingAndGlyphs");
    }
    xml_write_visible(drawing->out, label);
    xml_write_end_line(drawing->out);
}

/* Each box is a nested <svg> element, whose title a viewer shows under the pointer. */
static void write_box(const Drawing *drawing, double x, double y, double width, double height,
                      const char *class, const char *title, const char *label)
{
    xml_write_start(drawing->out, "svg");
    write_pixels(drawing, "x", x);
    write_pixels(drawing, "y", y);
    write_pixels(drawing, "width", fmax(width, 1));
    write_pixels(drawing, "height", height);
    xml_write_element(drawing->out, "title", title);
    xml_write_start(drawing->out, "rect");
    write_pixels(drawing, "width", fmax(width, 1));
    write_pixels(drawing, "height", height);
    xml_write_attribute(drawing->out, "rx", "2");
    xml_write_attribute(drawing->out, "class", class);
    xml_write_end(drawing->out);
    if (label[0])
        write_label(drawing, height, label);
    xml_write_end_line(drawing->out);
}

void svg_box(const Drawing *drawing, double x, double y, double width, double height,
             const char *class, const char *label)
{
    write_box(drawing, x, y, width, height, class, label,
              svg_label_cells(label) <= cells_within(width) ? label : "");
}

/* Where room is short the figure goes, and then the name is shortened. */
static void write_named_box(const Drawing *drawing, double x, double y, double width, double height,
                            const char *class, const char *name, const char *figure)
{
    Buffer whole = {0};
    buffer_format(&whole, "%s %s", name, figure);
    char *shortened = svg_label_shortened(name, cells_within(width));
    write_box(drawing, x, y, width, height, class, whole.text,
              svg_label_cells(whole.text) <= cells_within(width) ? whole.text : shortened);
    free(shortened);
    buffer_free(&whole);
}

void svg_window_name(const Drawing *drawing, double x, double y, double width, const char *class,
                     const Span *span)
{
    Phrase name = phrase("W%d", span->window + 1);
    Phrase whole = phrase("%s · %s", name.text, duration_text(span->length).text);
    int32_t cells = cells_within(width);
    write_box(drawing, x, y, width, 18, class, whole.text,
              svg_label_cells(whole.text) <= cells  ? whole.text
              : svg_label_cells(name.text) <= cells ? name.text
                                                    : "");
}

void svg_legend(const Drawing *drawing, double y)
{
    svg_box(drawing, SVG_LEFT, y, LEGEND_WIDTH, 20, "cool",
            phrase("intercept below %g W", WARM_INTERCEPT_W).text);
    svg_box(drawing, SVG_LEFT + LEGEND_WIDTH + 8, y, LEGEND_WIDTH, 20, "warm",
            phrase("intercept %g to %g W", WARM_INTERCEPT_W, HOT_INTERCEPT_W).text);
    svg_box(drawing, SVG_LEFT + 2 * (LEGEND_WIDTH + 8), y, LEGEND_WIDTH, 20, "hot",
            phrase("intercept from %g W", HOT_INTERCEPT_W).text);
}

void svg_line(const Drawing *drawing, double x, double from_y, double to_y, const char *class)
{
    xml_write_start(drawing->out, "path");
    xml_write_attribute(drawing->out, "d", phrase("M%.1f %.1fV%.1f", x, from_y, to_y).text);
    xml_write_attribute(drawing->out, "class", class);
    xml_write_end_line(drawing->out);
}

/* The core's number always stays. */
static void write_core_name(const Drawing *drawing, double y, int32_t cluster, int32_t core)
{
    const Problem *problem = drawing->design->problem;
    const char *name = problem->clusters[cluster].name;
    double width = SVG_LEFT - SVG_MARGIN - 4;
    Phrase number = phrase(" %d", problem_core_id(problem, cluster, core));
    char *shortened = svg_label_shortened(name, cells_within(width) - svg_label_cells(number.text));
    write_box(drawing, SVG_MARGIN, y, width, SVG_ROW, "none",
              phrase("%s%s", text_abridged(name).text, number.text).text,
              phrase("%s%s", shortened, number.text).text);
    free(shortened);
}

double svg_lanes(const Drawing *drawing, double top)
{
    const Problem *problem = drawing->design->problem;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        for (int32_t core = 0; core < problem->clusters[k].cores; core++) {
            double y = top + problem_core_row(problem, k, core) * SVG_ROW;
            write_core_name(drawing, y, k, core);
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
    Phrase class = phrase("%s%s", isnan(intercept) ? "unknown" : classes[power_heat(intercept)],
                          drawing->marked && drawing->marked[slot->task] ? " marked" : "");
    write_named_box(drawing, x + 1, top + row * SVG_ROW + 2, width - 1, SVG_ROW - 4, class.text,
                    problem->tasks[slot->task].name, duration_number(slot->time).text);
}
