/* What stands around the chart's lanes: the ruler, the headings, the power and the cores' names. */
#include "model/objective.h"
#include "ui/board/chart_parts.h"
#include "ui/board/notation.h"
#include "ui/work/selection.h"

#include <math.h>

/* Short windows are drawn wider than they are, so the ruler gives the times of the edges. */
void chart_draw_ruler(const Painter *painter)
{
    const Layout *layout = painter->layout;
    int32_t origin = layout->ruler.x - layout->viewport.scroll;
    int32_t right = layout->ruler.x + layout->ruler.width + 1;
    Pen pen = pen_at(painter->canvas,
                     (Rect){layout->labels.x + 1, layout->ruler.y, right - layout->labels.x - 1,
                            layout->ruler.height},
                     0);
    if (rect_is_empty(layout->ruler))
        return;
    pen_column(&pen, ROLE_DIM, layout->labels.width - 2, "ms");
    Phrase end = duration_number(problem_minor(painter->scene->problem));
    Pen last = pen;
    last.x = MIN(origin + layout->frame_end, right - text_width(end.text));
    bool shows_end = last.x >= pen.x && origin + layout->frame_end < right;
    for (int32_t i = layout_index_at(layout, layout->ruler.x); i <= layout->window_count; i++) {
        Phrase time = duration_number(layout->places[i].start);
        int32_t x = origin + layout->edges[i] - 1;
        int32_t after = x + text_width(time.text);
        if (x >= pen.x && after <= right &&
            (!shows_end || after < last.x || x > last.x + text_width(end.text))) {
            pen.x = x;
            pen_text(&pen, ROLE_DIM, time.text);
            pen.x++;
        }
    }
    if (shows_end)
        pen_text(&last, ROLE_STRONG, end.text);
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

void chart_draw_power(const Painter *painter, const Column *column, Rect area)
{
    double watts = places_watts(painter->scene->problem, column->window,
                                painter->layout->viewport.minor, painter->scene->model);
    double idle = painter->scene->problem->idle_w;
    if (isnan(watts))
        return;
    canvas_column(painter->canvas, area, ROLE_POWER,
                  (watts - painter->lowest_w) / fmax(painter->highest_w - painter->lowest_w, 1e-9));
    Phrase figure = isnan(idle) ? phrase("%+.1f", watts)
                                : phrase("%.*f", area.width >= 10 ? 2 : 1, idle + watts);
    int32_t width = text_width(figure.text) + (area.width >= 8 ? 2 : 0);
    Pen pen = pen_at(painter->canvas,
                     (Rect){area.x + (area.width - width) / 2, area.y, width, area.height},
                     area.height - 1);
    if (width <= area.width)
        pen_format(&pen, ROLE_TEXT, area.width >= 8 ? " %s " : "%s", figure.text);
}

void chart_draw_labels(const Painter *painter)
{
    const Scene *scene = painter->scene;
    const Layout *layout = painter->layout;
    Rect labels = layout->labels;
    canvas_fill(painter->canvas,
                (Rect){labels.x + labels.width - 1, layout->heading.y, 1, labels.height + 1},
                ROLE_DIM, layout->viewport.scroll > 0 ? "◂" : "│");
    labels = rect_inset(labels, 1, 0);
    for (int32_t row = 0; row < layout->shown_rows; row++) {
        Seat seat = selection_seat_at(scene->problem, scene->selection.window,
                                      layout->viewport.first_row + row);
        Pen pen = pen_at(painter->canvas, labels, row * layout->row_height);
        Phrase id = phrase(" %d", problem_core_id(scene->problem, seat.cluster, seat.core));
        Pen name = pen;
        name.end = MAX(pen.x, pen.end - text_width(id.text));
        pen_text(&name,
                 chart_is_selected(scene, seat) ? ROLE_ACCENT
                 : seat.cluster % 2             ? ROLE_STRONG
                                                : ROLE_TEXT,
                 scene->problem->clusters[seat.cluster].name);
        pen.x = name.x;
        pen_text(&pen, ROLE_DIM, id.text);
    }
    Pen model = pen_at(painter->canvas,
                       (Rect){labels.x, layout->strip.y, labels.width + 1, layout->strip.height},
                       layout->strip.height - 1);
    if (objective_available(scene->problem, OBJECTIVE_SM, &(Error){""}))
        pen_format(&model, ROLE_POWER, "%s W", power_model_label(scene->model));
    canvas_scrollbar(
        painter->canvas,
        (Rect){layout->lanes.x + layout->lanes.width, layout->lanes.y, 1, layout->lanes.height},
        layout->viewport.first_row, layout->shown_rows, layout->row_count);
}
