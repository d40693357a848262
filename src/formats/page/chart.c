/* A schedule's chart, cut to the width of a sheet of paper. Like a line of text, it breaks between
 * windows and goes on in the next band, at the same scale. */
#include "formats/export/svg_drawing.h"
#include "formats/page/sections.h"
#include "model/power_profile.h"

#include <stdlib.h>

enum {
    WIDTH = 720,
    RIGHT_MARGIN = 30, /* for the ruler's last number */
    WINDOWS_IN_BAND = 8,
    ROW_LIMIT = 400, /* of all bands together: about 15 sheets */
};

typedef struct {
    XmlWriter *out;
    const Reviewed *reviewed;
    const Timeline *timeline;
    Offsets offsets;
    Duration length; /* of a full band */
    double peak_w;   /* above idle; all bands draw power to this scale */
    int32_t bands_left;
} Chart;

static void open_picture(XmlWriter *out, double height, const char *label)
{
    html_open(out, "figure", NULL);
    xml_write_start(out, "svg");
    xml_write_attribute(
        out, "viewBox",
        phrase("%d 0 %d %.0f", SVG_MARGIN, SVG_LEFT - SVG_MARGIN + WIDTH + RIGHT_MARGIN, height)
            .text);
    xml_write_attribute(out, "role", "img");
    xml_write_attribute(out, "aria-label", label);
}

static Drawing drawing_of(const Chart *chart, double width)
{
    const Reviewed *reviewed = chart->reviewed;
    return (Drawing){chart->out, reviewed->design, reviewed->figures, width, reviewed->marked};
}

static void draw_band(Chart *chart, Stretch stretch, Duration full_length)
{
    double share = (double)(stretch.end - stretch.start) / (double)full_length;
    Drawing drawing = drawing_of(chart, fmax(WIDTH * share, 1));
    open_picture(chart->out, svg_stretch_height(&drawing, stretch),
                 phrase("The schedule from %s to %s", duration_number(stretch.start).text,
                        duration_text(stretch.end).text)
                     .text);
    svg_stretch(&drawing, chart->timeline, &chart->offsets, stretch, chart->peak_w);
    html_close(chart->out);
    html_close(chart->out);
    chart->bands_left--;
}

/* The band ends where its last whole window does, unless that would leave half of it empty. */
static Duration band_end(const Chart *chart, Duration start)
{
    Duration end = start + chart->length;
    Duration best = NONE;
    for (int32_t i = 0; i < chart->timeline->span_count; i++) {
        Duration edge = chart->timeline->spans[i].start + chart->timeline->spans[i].length;
        if (edge > start + chart->length / 2 && edge <= end)
            best = MAX(best, edge);
    }
    return best == NONE ? end : best;
}

/* Draws from `origin` until `filled`, and on to `limit` as far as the last band has room. Returns
 * the time up to which it has drawn, if there were too few bands, and otherwise NONE. */
static Duration draw_bands(Chart *chart, int32_t minor, Duration origin, Duration filled,
                           Duration limit)
{
    for (Duration start = origin, end; start < filled; start = end) {
        if (chart->bands_left <= 0)
            return start;
        bool is_last = filled - start <= chart->length;
        end = is_last ? MIN(start + chart->length, MAX(filled, limit)) : band_end(chart, start);
        draw_band(chart, (Stretch){start, end, minor, true}, chart->length);
    }
    return NONE;
}

/* `windows` of them lie within `filled`. Slack is drawn to scale unless it would take most room. */
static Duration band_length(int32_t windows, Duration filled, Duration limit)
{
    if (windows <= WINDOWS_IN_BAND)
        return 2 * filled >= limit ? MAX(filled, limit) : filled;
    /* A tenth more makes up for the bands that end early. */
    int32_t bands = (windows + WINDOWS_IN_BAND - 1) / WINDOWS_IN_BAND;
    return MAX(filled / bands * 11 / 10, 1);
}

static Duration draw_minor_frames(Chart *chart)
{
    const Problem *problem = chart->reviewed->design->problem;
    Duration minor_length = problem_minor(problem);
    int32_t most = 0;
    for (int32_t minor = 0; minor < problem->minor_count; minor++) {
        int32_t windows = 0;
        for (int32_t j = 0; j < chart->reviewed->design->schedule.window_count; j++)
            windows += minor_set_has(&chart->offsets.minors[j], minor);
        most = MAX(most, windows);
    }
    chart->length = band_length(most, chart->reviewed->figures->used, minor_length);
    Duration stopped = NONE;
    for (int32_t minor = 0; minor < problem->minor_count && stopped == NONE; minor++) {
        Duration origin = minor * minor_length;
        stopped = draw_bands(chart, minor, origin, origin + chart->offsets.ends[minor],
                             origin + minor_length);
    }
    return stopped;
}

static Duration draw_frame(Chart *chart)
{
    const Design *design = chart->reviewed->design;
    const Timeline *timeline = chart->timeline;
    Duration filled = timeline_end(timeline);
    if (!design->foreign)
        filled = MAX(filled, chart->reviewed->figures->used);
    int32_t windows =
        MAX(timeline->span_count, timeline->slot_count / problem_core_count(design->problem));
    chart->length = band_length(windows, filled, design->problem->frame);
    return draw_bands(chart, NONE, 0, filled, design->problem->frame);
}

static void draw_legend(const Chart *chart)
{
    Drawing drawing = drawing_of(chart, WIDTH);
    open_picture(chart->out, 22, "The colours of the bars");
    svg_legend(&drawing, 1);
    html_close(chart->out);
    html_close(chart->out);
}

void section_chart(XmlWriter *out, const Reviewed *reviewed, const Timeline *timeline)
{
    const Design *design = reviewed->design;
    const Problem *problem = design->problem;
    html_element(out, "h3", NULL, "Chart");
    if (timeline->slot_count == 0 || timeline_end(timeline) == 0) {
        html_sentence(out, "p", NULL, "No task is placed");
        return;
    }
    html_element(out, "p", "lead",
                 phrase("Each bar is a run of a task, with its time in ms. Its colour gives the "
                        "task's intercept, the power of the shared resources that it keeps active; "
                        "blue is low, orange is high and grey is unknown.%s",
                        reviewed->marked ? " An outlined task was added, changed or moved." : "")
                     .text);
    Chart chart = {out, reviewed, timeline, offsets_of(problem, &design->schedule),
                   .bands_left = MAX(ROW_LIMIT / (problem_core_count(problem) + 3), 2)};
    free(power_profile(problem, timeline, MODEL_SM,
                       (Intervals){1 / (double)timeline_end(timeline), 0, 1}, &chart.peak_w));
    bool has_minors = problem_has_periods(problem) && !design->foreign;
    if (has_minors) {
        Duration end = MAX(problem->frame, timeline_end(timeline));
        draw_band(&chart, (Stretch){0, end, NONE, false}, end);
    }
    Duration stopped = has_minors ? draw_minor_frames(&chart) : draw_frame(&chart);
    draw_legend(&chart);
    if (stopped != NONE)
        html_sentence(out, "p", "caution",
                      phrase("The chart stops at %s, to keep the page short. The table below has "
                             "every task, and coolframe export --to svg draws the whole frame",
                             duration_text(stopped).text)
                          .text);
    offsets_free(&chart.offsets);
}
