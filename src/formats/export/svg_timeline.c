/* The SVG chart of a timeline. It is a stack of bands, each with a ruler, the cores' rows and power
 * over time. The first shows the whole frame, and each of the others enlarges one minor frame. */
#include "base/memory.h"
#include "formats/export/svg_drawing.h"
#include "model/offsets.h"
#include "model/power_profile.h"
#include "model/ruler.h"

enum {
    HEADING = 44, /* a band's title and ruler */
    TITLE = 20,   /* above that, where a band also names its windows */
    POWER_HEIGHT = 36,
    BAND_GAP = 18,
    NUMBER_SPACING = 64,
    LARGEST_SIDE = 16000, /* many programs refuse a picture of twice that */
};

typedef struct {
    const Drawing *drawing;
    const Timeline *timeline;
    Offsets offsets; /* of the schedule, which has no windows if the timeline is foreign */
    int32_t minor;   /* the one that the band enlarges, or NONE */
    Duration start, end;
    double top, bottom; /* of the cores' rows */
    double peak_w;      /* the least that the scale of power reaches */
} Band;

static double scale_of(const Band *band)
{
    return band->drawing->width / (double)(band->end - band->start);
}

static double x_of(const Band *band, Duration time)
{
    return SVG_LEFT + (double)(CLAMP(time, band->start, band->end) - band->start) * scale_of(band);
}

static void draw_ruler(const Band *band)
{
    const Drawing *drawing = band->drawing;
    double digits = text_width(duration_number(band->end).text) + 4;
    Duration step = ruler_step(drawing->design->problem,
                               fmax(NUMBER_SPACING, digits * SVG_CHARACTER_WIDTH) / scale_of(band));
    svg_text(drawing, SVG_MARGIN + 4, band->top - 9, "plain", "ms");
    for (Duration time = duration_round_up(band->start, step); time <= band->end; time += step) {
        svg_line(drawing, x_of(band, time), band->top - 5, band->top + 1, "edge");
        svg_text(drawing, x_of(band, time), band->top - 9, "middle", duration_number(time).text);
    }
}

static void draw_minor_frames(const Band *band)
{
    const Problem *problem = band->drawing->design->problem;
    Duration length = problem_minor(problem);
    int32_t step = ruler_minor_step(problem, NUMBER_SPACING / scale_of(band));
    svg_text(band->drawing, SVG_MARGIN + 4, band->top - 28, "plain", "minor frame");
    for (int32_t minor = 0; minor < problem->minor_count; minor += step) {
        double x = x_of(band, minor * length);
        double width = x_of(band, MIN(minor + step, problem->minor_count) * length) - x;
        svg_box(band->drawing, x + 1, band->top - 41, width - 2, 18, "strip",
                phrase("%d", minor + 1).text);
        svg_line(band->drawing, x, band->top, band->bottom, "minor");
    }
}

static void draw_overrun(const Band *band, Duration from, Duration to)
{
    if (to > from)
        svg_box(band->drawing, x_of(band, from), band->top, x_of(band, to) - x_of(band, from),
                band->bottom - band->top, "overrun", "");
}

/* Returns the start of the band's minor frame. */
static Duration origin_of(const Band *band)
{
    return band->minor * problem_minor(band->drawing->design->problem);
}

/* An overrunning minor frame overlaps the next, so time alone does not say whose a run is. */
static bool shows(const Band *band, int32_t window, Duration start, Duration length)
{
    if (band->minor != NONE && window != NONE &&
        start - band->offsets.starts[window] != origin_of(band))
        return false;
    return start < band->end && start + MAX(length, 1) > band->start;
}

static void draw_runs(const Band *band)
{
    for (int32_t i = 0; i < band->timeline->slot_count; i++) {
        const Slot *slot = &band->timeline->slots[i];
        double x = x_of(band, slot->start);
        if (shows(band, slot->window, slot->start, slot->time))
            svg_bar(band->drawing, x, band->top, x_of(band, slot->start + slot->time) - x, slot);
    }
}

/* The curve goes from idle power upwards, and its label gives the band's highest. */
static void draw_power(const Band *band)
{
    const Drawing *drawing = band->drawing;
    const Problem *problem = drawing->design->problem;
    Intervals pixels = {scale_of(band), (double)band->start * scale_of(band),
                        (int32_t)drawing->width};
    double peak;
    double *watts = power_profile(problem, band->timeline, MODEL_SM, pixels, &peak);
    double highest = fmax(peak, fmax(band->peak_w, 0));
    for (int32_t x = 0; x < pixels.count; x++)
        highest = fmax(highest, watts[x]);
    double base = band->bottom + 6 + POWER_HEIGHT;
    Buffer outline = {0};
    buffer_format(&outline, "M%d %.1f", SVG_LEFT, base);
    for (int32_t x = 0, drawn = 0; x <= pixels.count; x++) {
        bool raised = x < pixels.count && watts[x] > 0;
        int32_t tenths = raised ? (int32_t)lround(watts[x] / highest * POWER_HEIGHT * 10) : 0;
        if (tenths != drawn)
            buffer_format(&outline, "H%dV%.1f", SVG_LEFT + x, base - tenths / 10.0);
        drawn = tenths;
    }
    buffer_add(&outline, "Z");
    xml_write_start(drawing->out, "path");
    xml_write_attribute(drawing->out, "class", "power");
    xml_write_attribute(drawing->out, "d", outline.text);
    xml_write_end_line(drawing->out);
    buffer_free(&outline);
    free(watts);
    svg_text(drawing, SVG_MARGIN + 4, base - 20, "plain", "SM power");
    svg_text(drawing, SVG_MARGIN + 4, base - 4, "plain",
             peak > 0 ? phrase("≤ %s", figures_watts(problem, peak).text).text : "n/a");
}

static void draw_whole_frame(const Band *band)
{
    const Problem *problem = band->drawing->design->problem;
    Duration length = problem_minor(problem);
    if (problem_has_periods(problem))
        draw_minor_frames(band);
    for (int32_t minor = 0; minor + 1 < problem->minor_count; minor++)
        draw_overrun(band, (minor + 1) * length, minor * length + band->offsets.ends[minor]);
    draw_overrun(band, problem->frame, band->end);
    svg_line(band->drawing, x_of(band, problem->frame), band->top, band->bottom, "frame");
}

static void draw_minor_title(const Band *band, double x, double y)
{
    Duration length = problem_minor(band->drawing->design->problem);
    Duration overrun = band->offsets.ends[band->minor] - length;
    Phrase title =
        phrase("Minor frame %d, from %s to %s%s", band->minor + 1,
               duration_number(origin_of(band)).text, duration_text(origin_of(band) + length).text,
               band->start > origin_of(band) ? ", continued" : "");
    if (overrun > 0)
        title = phrase("%s, overruns by %s", title.text, duration_text(overrun).text);
    svg_text(band->drawing, x, y, overrun > 0 ? "bad" : "band", title.text);
}

static void draw_one_minor(const Band *band)
{
    Duration length = problem_minor(band->drawing->design->problem);
    Duration overrun = band->offsets.ends[band->minor] - length;
    draw_minor_title(band, SVG_LEFT, band->top - 28);
    draw_overrun(band, band->start + length, band->start + length + overrun);
    if (band->start + length <= band->end)
        svg_line(band->drawing, x_of(band, band->start + length), band->top, band->bottom, "frame");
}

static void draw_band(Band *band)
{
    band->bottom = svg_lanes(band->drawing, band->top);
    draw_ruler(band);
    draw_runs(band);
    if (band->minor == NONE)
        draw_whole_frame(band);
    else
        draw_one_minor(band);
    draw_power(band);
}

double svg_timeline_chart(Drawing *drawing, const Timeline *timeline)
{
    const Problem *problem = drawing->design->problem;
    int32_t height = HEADING + problem_core_count(problem) * SVG_ROW + POWER_HEIGHT + BAND_GAP;
    bool enlarges = problem_has_periods(problem) && drawing->figures->used > 0 &&
                    problem->minor_count * height <= LARGEST_SIDE;
    int32_t windows = MAX(timeline->span_count, timeline->slot_count / problem_core_count(problem));
    drawing->width = CLAMP(SVG_WINDOW_WIDTH * (windows / (enlarges ? problem->minor_count : 1)),
                           SVG_LEAST_WIDTH, LARGEST_SIDE);
    Band band = {drawing,
                 timeline,
                 offsets_of(problem, &drawing->design->schedule),
                 .minor = NONE,
                 .end = MAX(problem->frame, timeline_end(timeline)),
                 .top = SVG_TOP + 8};
    draw_band(&band);
    /* The minor frames share one scale, at which the fullest one fills the width. */
    for (band.minor = 0; enlarges && band.minor < problem->minor_count; band.minor++) {
        band.start = band.minor * problem_minor(problem);
        band.end = band.start + drawing->figures->used;
        band.top += height;
        draw_band(&band);
    }
    offsets_free(&band.offsets);
    return band.bottom + 6 + POWER_HEIGHT;
}

static void draw_windows(const Band *band)
{
    for (int32_t i = 0; i < band->timeline->span_count; i++) {
        const Span *span = &band->timeline->spans[i];
        if (span->window == NONE || !shows(band, span->window, span->start, span->length))
            continue;
        double x = x_of(band, span->start);
        double end = x_of(band, span->start + span->length);
        svg_window_name(band->drawing, x + 1, band->top - 41, end - x - 2, "strip", span);
        svg_line(band->drawing, end, band->top, band->bottom, "divide");
    }
}

/* Marks the end of the frame or minor frame, and whatever runs past it. */
static void draw_limit(const Band *band)
{
    const Problem *problem = band->drawing->design->problem;
    Duration limit = problem->frame;
    Duration filled = band->drawing->design->foreign ? timeline_end(band->timeline)
                                                     : band->drawing->figures->used;
    if (band->minor != NONE) {
        limit = origin_of(band) + problem_minor(problem);
        filled = origin_of(band) + band->offsets.ends[band->minor];
    }
    draw_overrun(band, MAX(limit, band->start), MIN(filled, band->end));
    if (limit > band->start && limit <= band->end)
        svg_line(band->drawing, x_of(band, limit), band->top, band->bottom, "frame");
}

static int32_t stretch_top(Stretch stretch)
{
    return HEADING + (stretch.minor == NONE ? 0 : TITLE);
}

double svg_stretch_height(const Drawing *drawing, Stretch stretch)
{
    return stretch_top(stretch) + problem_core_count(drawing->design->problem) * SVG_ROW +
           POWER_HEIGHT + 12;
}

void svg_stretch(const Drawing *drawing, const Timeline *timeline, const Offsets *offsets,
                 Stretch stretch, double peak_w)
{
    Band band = {drawing,
                 timeline,
                 *offsets,
                 stretch.minor,
                 stretch.start,
                 stretch.end,
                 .top = stretch_top(stretch),
                 .peak_w = peak_w};
    if (!stretch.names_windows) {
        draw_band(&band);
        return;
    }
    if (band.minor != NONE)
        draw_minor_title(&band, SVG_MARGIN + 4, TITLE - 6);
    band.bottom = svg_lanes(drawing, band.top);
    draw_ruler(&band);
    draw_windows(&band);
    draw_limit(&band);
    draw_runs(&band);
    draw_power(&band);
}
