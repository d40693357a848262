#include "ui/board/timeline.h"

#include "base/memory.h"
#include "model/ruler.h"
#include "ui/board/time_ruler.h"
#include "ui/board/timeline_bars.h"

/* The least distances in columns. */
enum { MINOR_NUMBER_SPACING = 6, MINOR_LINE_SPACING = 8, TIME_SPACING = 8 };

typedef struct {
    Canvas *canvas;
    const TimelineScene *scene;
    const TimelineLayout *layout;
    Offsets offsets; /* zeroed unless a minor frame overruns */
} Painter;

/* The part of a band of rows that lies between two columns of the screen. */
static Rect between(Rect band, int32_t from, int32_t to)
{
    from = MAX(from, band.x);
    return (Rect){from, band.y, MAX(MIN(to, band.x + band.width) - from, 0), band.height};
}

/* The same for a stretch of time, which gets at least one column. */
static Rect during(const TimelineLayout *layout, Rect band, Duration start, Duration end)
{
    int32_t from = timeline_x_of(layout, start);
    return between(band, from, MAX(timeline_x_of(layout, end), from + 1));
}

/* Only the first row of each core, so that the filling is not taken for a bar. */
static void fill_lanes(const Painter *painter, Duration start, Duration end, Role role,
                       const char *symbol)
{
    const TimelineLayout *layout = painter->layout;
    for (int32_t row = 0; row < layout->rows.shown; row++) {
        Rect lane = timeline_lane(layout, row);
        canvas_fill(painter->canvas, during(layout, rect_take_top(&lane, 1), start, end), role,
                    symbol);
    }
}

/* Time in which no core has a slot is slack. The rest is idle until the bars cover it. */
static void draw_background(const Painter *painter)
{
    const TimelineLayout *layout = painter->layout;
    const Timeline *timeline = painter->scene->timeline;
    Duration frame = painter->scene->problem->frame;
    fill_lanes(painter, 0, frame, ROLE_IDLE, "·");
    Duration taken_until = 0;
    for (int32_t i = 0; i <= timeline->slot_count; i++) {
        const Slot *slot = i < timeline->slot_count ? &timeline->slots[i] : NULL;
        Duration start = slot ? MIN(slot->start, frame) : frame;
        if ((double)(start - taken_until) * layout->range.scale >= 0.5) {
            Rect gap = between(layout->lanes, timeline_x_of(layout, taken_until),
                               timeline_x_of(layout, start));
            if (gap.width > 0)
                canvas_fill(painter->canvas, gap, ROLE_SLACK, "░");
        }
        taken_until = slot ? MAX(taken_until, slot->start + slot->length) : frame;
    }
    if (layout->extent > frame)
        fill_lanes(painter, frame, layout->extent, ROLE_BAD, "▒");
}

static bool overruns(const Painter *painter, int32_t minor)
{
    return painter->offsets.ends &&
           painter->offsets.ends[minor] > problem_minor(painter->scene->problem);
}

/* Where the minor frames are narrow, one number stands for `count` of them. */
static void draw_minor(const Painter *painter, int32_t first, int32_t count)
{
    const TimelineLayout *layout = painter->layout;
    Duration length = problem_minor(painter->scene->problem);
    int32_t x = timeline_x_of(layout, first * length);
    Rect area = between(layout->minors, x, timeline_x_of(layout, (first + count) * length));
    if (area.width == 0)
        return;
    Duration overrun = 0;
    for (int32_t minor = first; minor < first + count; minor++)
        if (overruns(painter, minor))
            overrun = MAX(overrun, painter->offsets.ends[minor] - length);
    bool current = painter->scene->minor >= first && painter->scene->minor < first + count;
    Pen pen = pen_at(painter->canvas, area, 0);
    if (x == area.x)
        pen_text(&pen, ROLE_DIM, "┊");
    const Phrase parts[] = {phrase("%d", first + 1), phrase("%s", overrun > 0 ? "✗" : ""),
                            overrun > 0 ? phrase("+%s", duration_number(overrun).text)
                                        : (Phrase){""}};
    for (int32_t i = 0; i < COUNT_OF(parts) && text_width(parts[i].text) <= pen_room(&pen); i++)
        pen_text(&pen,
                 i == 0 && current ? ROLE_ACCENT
                 : overrun > 0     ? ROLE_BAD
                                   : ROLE_STRONG,
                 parts[i].text);
    if (first > 0 && (double)(count * length) * layout->range.scale >= MINOR_LINE_SPACING)
        canvas_fill(painter->canvas, between(layout->lanes, x, x + 1), ROLE_DIM, "┊");
}

static void draw_minors(const Painter *painter)
{
    const Problem *problem = painter->scene->problem;
    int32_t step = ruler_minor_step(problem, MINOR_NUMBER_SPACING / painter->layout->range.scale);
    for (int32_t first = 0; first < problem->minor_count; first += step)
        draw_minor(painter, first, MIN(step, problem->minor_count - first));
}

static void draw_ruler(const Painter *painter)
{
    const TimelineLayout *layout = painter->layout;
    const Problem *problem = painter->scene->problem;
    Rect ruler = layout->ruler;
    Duration length = problem_minor(problem);
    for (int32_t minor = 0; minor < problem->minor_count; minor++)
        if (overruns(painter, minor))
            canvas_fill(painter->canvas,
                        during(layout, ruler, (minor + 1) * length,
                               minor * length + painter->offsets.ends[minor]),
                        ROLE_BAD, "▒");
    if (layout->extent > problem->frame)
        canvas_fill(painter->canvas, during(layout, ruler, problem->frame, layout->extent),
                    ROLE_BAD, "▒");

    time_ruler_label(painter->canvas, layout->labels, ruler);
    Duration step =
        time_ruler_step(problem, layout->range.scale, TIME_SPACING, layout->range.start);
    int32_t end = timeline_x_of(layout, problem->frame);
    for (Duration time = layout->range.start / step * step; time <= layout->extent; time += step) {
        int32_t x = timeline_x_of(layout, time);
        if (x >= ruler.x + ruler.width)
            break;
        time_ruler_mark(painter->canvas, between(ruler, ruler.x, x <= end ? end : INT32_MAX),
                        (RulerMark){x, time, "│", ROLE_DIM, 0});
    }
}

/* Bars are drawn over the mark, so that those that cross it stay legible. */
static void draw_frame_end(const Painter *painter)
{
    const TimelineLayout *layout = painter->layout;
    Duration frame = painter->scene->problem->frame;
    int32_t x = timeline_x_of(layout, frame);
    Rect band = layout->minors;
    band.height += layout->ruler.height + layout->lanes.height;
    canvas_fill(painter->canvas, between(band, x, x + 1),
                layout->extent > frame ? ROLE_BAD : ROLE_STRONG, "┃");
}

/* The room for a label on the left of a band of rows. */
static Rect beside(const TimelineLayout *layout, Rect band)
{
    return (Rect){layout->labels.x + 1, band.y, layout->labels.width - 1, band.height};
}

/* The strip goes from idle power up to the peak in view, which its label gives. A column shows the
 * mean of its time, so none may reach the top. */
static void draw_power(const Painter *painter)
{
    const TimelineScene *scene = painter->scene;
    Rect strip = painter->layout->strip;
    if (rect_is_empty(strip))
        return;
    double peak;
    double *watts = power_profile(scene->problem, scene->timeline, scene->model,
                                  painter->layout->columns, &peak);
    double highest = fmax(peak, 0);
    for (int32_t x = 0; x < strip.width; x++)
        highest = fmax(highest, watts[x]);
    /* Rounding leaves traces in the columns next to a slot, which would show as power. */
    for (int32_t x = 0; x < strip.width; x++)
        if (watts[x] > highest * 1e-6)
            canvas_column(painter->canvas, (Rect){strip.x + x, strip.y, 1, strip.height},
                          ROLE_POWER, watts[x] / highest * core_rows_strip_share(strip.height));
    free(watts);
    const char *model = power_model_label(scene->model);
    double idle = scene->problem->idle_w;
    Rect label = beside(painter->layout, strip);
    double limit = ceil(((isnan(idle) ? 0 : idle) + peak) * 10 - 1e-6) / 10;
    Phrase top = phrase("≤%s%.1f", isnan(idle) ? "+" : "", limit);
    top = phrase("%s%sW", top.text, text_width(top.text) + 2 < label.width ? " " : "");
    Phrase both = phrase("%s %s", model, top.text);
    Pen pen = pen_at(painter->canvas, label, 0);
    if (peak > 0)
        pen_text(&pen, ROLE_DIM,
                 strip.height == 1 && text_width(both.text) < label.width ? both.text : top.text);
    pen = pen_at(painter->canvas, label, strip.height - 1);
    if (highest > 0 && strip.height > 1)
        pen_text(&pen, ROLE_DIM, model);
}

static void draw_labels(const Painter *painter)
{
    const TimelineLayout *layout = painter->layout;
    const Problem *problem = painter->scene->problem;
    Canvas *canvas = painter->canvas;
    Pen pen = pen_at(canvas, beside(layout, layout->minors), 0);
    pen_text(&pen, ROLE_DIM, "minor");
    Rect lanes = layout->lanes;
    if (rect_is_empty(lanes))
        return;
    canvas_fill(canvas, (Rect){lanes.x - 1, lanes.y, 1, lanes.height}, ROLE_DIM,
                layout->columns.scroll > 0 ? "◂" : "│");
    if (timeline_x_of(layout, layout->extent) >= lanes.x + lanes.width)
        canvas_put(canvas, lanes.x + lanes.width, layout->ruler.y, ROLE_ACCENT, "▸");
    core_rows_draw(canvas, problem, &layout->rows,
                   &(CoreRowsView){layout->labels, lanes, layout->range.first_row, NONE,
                                   painter->scene->without_colour});
}

void timeline_draw(Canvas *canvas, const TimelineScene *scene, const TimelineLayout *layout)
{
    Painter painter = {canvas, scene, layout, {0}};
    for (int32_t i = 0; i < scene->violations->count && !painter.offsets.ends; i++)
        if (scene->violations->items[i].rule == RULE_MINOR_FRAME_OVERRUN)
            painter.offsets = offsets_of(scene->problem, scene->schedule);
    draw_background(&painter);
    draw_minors(&painter);
    draw_ruler(&painter);
    draw_frame_end(&painter);
    timeline_draw_bars(canvas, scene, layout, &painter.offsets);
    draw_power(&painter);
    draw_labels(&painter);
    offsets_free(&painter.offsets);
}
