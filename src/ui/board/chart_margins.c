/* What stands around the chart's lanes: the ruler, the headings and the cores' names. */
#include "ui/board/chart_parts.h"
#include "ui/board/notation.h"
#include "ui/board/time_ruler.h"

enum { ROUND_TIME_SPACING = 10, ROUND_TIME_CLEARANCE = 3 }; /* in columns */

/* Marks the round times within one place, which lies on the screen between two edges. */
static void draw_round_times(const Painter *painter, Rect ruler, Place place, int32_t from,
                             int32_t to)
{
    if (place.length <= 0 || to - from < ROUND_TIME_SPACING)
        return;
    double scale = (to - from) / (double)place.length;
    Duration seen = place.start + (Duration)(MAX(ruler.x - from, 0) / scale);
    /* A very long place is drawn shorter than it is, and so needs longer steps than the others. */
    double usual = painter->layout->viewport.scale;
    Duration step = time_ruler_step(painter->scene->problem, scale < usual / 2 ? scale : usual,
                                    ROUND_TIME_SPACING, seen);
    for (Duration time = (seen / step + 1) * step; time < place.start + place.length;
         time += step) {
        int32_t x = from + (int32_t)((double)(time - place.start) * scale + 0.5);
        if (x >= ruler.x + ruler.width)
            break;
        time_ruler_mark(painter->canvas, ruler,
                        (RulerMark){x, time, "┊", ROLE_DIM, ROUND_TIME_CLEARANCE});
    }
}

/* Short windows are drawn wider than they are, so the times of the edges come first. Round times
 * fill the room that those leave. */
void chart_draw_ruler(const Painter *painter)
{
    const Layout *layout = painter->layout;
    const Problem *problem = painter->scene->problem;
    if (rect_is_empty(layout->ruler))
        return;
    /* It runs from the edge beside the cores' names up to the scroll bar. */
    Rect ruler = rect_inset(layout->ruler, -1, 0);
    int32_t origin = ruler.x - layout->viewport.scroll;
    int32_t first = layout_index_at(layout, ruler.x);
    int32_t last = layout_index_at(layout, ruler.x + ruler.width);
    time_ruler_label(painter->canvas, layout->labels, ruler);

    RulerMark end = {origin + layout->frame_end + 1, problem_minor(problem), "┃", ROLE_STRONG, 0};
    int32_t latest = ruler.x + ruler.width - text_width(duration_number(end.time).text);
    if (end.x >= latest && end.x < ruler.x + ruler.width) {
        end.x = latest;
        end.tick = "";
    }
    time_ruler_mark(painter->canvas, ruler, end);
    for (int32_t i = first; i <= MIN(last + 1, layout->window_count); i++)
        time_ruler_mark(
            painter->canvas, ruler,
            (RulerMark){origin + layout->edges[i], layout->places[i].start, "│", ROLE_TEXT, 1});

    for (int32_t i = first; i <= last; i++)
        draw_round_times(
            painter, ruler, layout->places[i], origin + layout->edges[i],
            origin + (i < layout->window_count ? layout->edges[i + 1] : layout->frame_end + 1));
}

static bool crosses_the_end(const Painter *painter, const Column *column)
{
    Duration start = painter->offsets.starts[column->shown];
    Duration minor = problem_minor(painter->scene->problem);
    return start <= minor && start + column->window->length > minor;
}

static void draw_gap_heading(const Painter *painter, Duration length, Rect area)
{
    Pen pen = pen_at(painter->canvas, area, 0);
    Phrase full = phrase("gap %s", duration_number(length).text);
    pen_text(&pen, ROLE_DIM,
             text_width(full.text) <= area.width ? full.text
             : area.width >= 3                   ? "gap"
                                                 : "");
}

void chart_draw_heading(const Painter *painter, const Column *column, Rect area)
{
    const Scene *scene = painter->scene;
    const Window *window = column->window;
    if (!window) {
        if (!column->is_slack)
            draw_gap_heading(painter, column->place.length, area);
        return;
    }
    const Schedule *working = scene->hold ? scene->hold->judge->schedule : scene->schedule;
    Duration padding = window->length - window_tight_length(scene->problem, window);
    Duration was = column->target != NONE && column->target < working->window_count
                       ? working->windows[column->target].length
                       : window->length;
    bool at_fault =
        chart_is_at_fault(scene, column->shown, NONE) || crosses_the_end(painter, column);
    int32_t number = column->shown + 1;
    Phrase name = phrase("%sW%d", at_fault ? "✗" : "", number);
    Phrase extra = was != window->length
                       ? phrase(" %s", notation_time_change(window->length - was).text)
                   : padding > 0 ? phrase(" (pad %s)", duration_number(padding).text)
                                 : (Phrase){""};
    Phrase length = duration_number(window->length);
    Pen pen = pen_at(painter->canvas, area, 0);
    Role role = at_fault                                                              ? ROLE_BAD
                : column->target != NONE && scene->selection.window == column->target ? ROLE_ACCENT
                                                                                      : ROLE_STRONG;
    pen_text(&pen, role,
             text_width(name.text) <= area.width ? name.text : phrase("%d", number).text);
    /* In a narrow window the unit is left out first, and then the change or the padding. */
    int32_t spare = pen_room(&pen) - 1 - text_width(length.text);
    int32_t extra_width = text_width(extra.text);
    if (spare >= 0)
        pen_format(&pen, was != window->length ? ROLE_WARNING : ROLE_DIM, " %s%s%s", length.text,
                   spare >= extra_width + 3 ? " ms" : "", spare >= extra_width ? extra.text : "");
}

void chart_draw_labels(const Painter *painter)
{
    const Scene *scene = painter->scene;
    const Layout *layout = painter->layout;
    Rect labels = layout->labels;
    canvas_fill(painter->canvas,
                (Rect){labels.x + labels.width - 1, layout->heading.y, 1, labels.height + 1},
                ROLE_DIM, layout->viewport.scroll > 0 ? "◂" : "│");
    Seat seat = scene->hold ? scene->hold->to : scene->selection;
    int32_t selected = seat.window == NONE || seat.cluster == NONE
                           ? NONE
                           : problem_core_row(scene->problem, seat.cluster, seat.core);
    core_rows_draw(painter->canvas, scene->problem, &layout->rows,
                   &(CoreRowsView){labels, layout->lanes, layout->viewport.first_row, selected,
                                   scene->without_colour});
}
