#include "ui/board/chart.h"

#include "model/offsets.h"
#include "ui/board/notation.h"
#include "ui/work/selection.h"

#include <math.h>
#include <string.h>

enum { BOX_DRAWING_FROM = 0x2500, BOX_DRAWING_TO = 0x259F };

typedef struct {
    Canvas *canvas;
    const Scene *scene;
    const Layout *layout;
    double lowest_w, highest_w; /* of the windows, above idle */
} Painter;

static bool is_selected(const Scene *scene, Seat seat)
{
    return seat_equal(seat, scene->hold ? scene->hold->to : scene->selection);
}

static Rect clip(const Painter *painter, Rect area)
{
    Rect lanes = painter->layout->lanes;
    int32_t left = MAX(area.x, lanes.x);
    return (Rect){left, area.y, MAX(0, MIN(area.x + area.width, lanes.x + lanes.width) - left),
                  area.height};
}

/* Whether the task breaks a rule in that window. With a task of NONE, whether anything does. */
static bool is_at_fault(const Scene *scene, int32_t window, int32_t task)
{
    for (int32_t i = 0; i < scene->violations->count; i++) {
        const Violation *violation = &scene->violations->items[i];
        if (violation->seat.window > window && violation->rule != RULE_FRAME_OVERRUN)
            break;
        if (violation->seat.window == window &&
            (task == NONE || violation->task == task || violation->other_task == task))
            return true;
    }
    return false;
}

/* Only a task as long as its window fills it, so that the one that sets the length stands out. */
static int32_t width_within(int32_t room, Duration time, Duration length)
{
    if (time == 0 || time == length)
        return MAX(1, room);
    double cells = fmin((double)time / (double)length * room, room - 1);
    return MAX(1, (int32_t)(cells + 0.5));
}

static Rect bar_area(const Painter *painter, Seat seat, int32_t task)
{
    const Scene *scene = painter->scene;
    const Hold *dragged = scene->hold && scene->hold->by_mouse ? scene->hold : NULL;
    const Schedule *laid_out = dragged ? dragged->judge->schedule : scene->schedule;
    Rect bar = layout_cell(painter->layout, seat.window,
                           problem_core_row(scene->problem, seat.cluster, seat.core));
    Duration length =
        seat.window < laid_out->window_count ? laid_out->windows[seat.window].length : 0;
    Duration time = problem_option(scene->problem, task, seat.cluster)->time;
    if (time <= length) {
        bar.width = width_within(bar.width, time, length);
        return bar;
    }
    /* Only the held task may overhang its window, to show how much longer that will become. */
    bool overhangs = dragged && dragged->task == task;
    double to_scale = (double)time * painter->layout->viewport.scale;
    double cells = length > 0 ? fmax(to_scale, bar.width) : to_scale;
    bar.width = MAX(1, (int32_t)fmin(cells, overhangs ? 1e6 : bar.width));
    return bar;
}

static Phrase bar_marks(const Scene *scene, int32_t window, int32_t task)
{
    Pin pin = scene->schedule->pins[task];
    return phrase("%s%s%s", is_at_fault(scene, window, task) ? "✗" : "",
                  scene->moved && scene->moved[task] ? "*" : "", pin_is_set(pin) ? "◆" : "");
}

static void write_bar_label(const Painter *painter, Rect area, Rect cell, Role role, Seat seat,
                            int32_t task)
{
    const Scene *scene = painter->scene;
    const char *name = scene->problem->tasks[task].name;
    const Option *option = problem_option(scene->problem, task, seat.cluster);
    Phrase marks = bar_marks(scene, seat.window, task);
    Phrase time = duration_number(option->time);
    Pen pen = pen_at(painter->canvas, area, 0);
    int32_t wanted = text_width(marks.text) + text_width(name);
    /* The name of a short task runs on into the idle time after it. */
    if (wanted > area.width && cell.width > area.width) {
        pen = pen_at(painter->canvas, cell, 0);
        pen_format(&pen, role, "%s%s", marks.text, name);
        for (int32_t x = area.x + area.width; x < pen.x; x++)
            painter->canvas->cells[area.y * painter->canvas->width + x].role =
                role == ROLE_SELECTED || role == ROLE_HELD ? ROLE_STRONG : ROLE_TEXT;
    } else {
        pen_format(&pen, role, "%s%s", marks.text, name);
    }
    if (area.height > 1 && option->time > 0) {
        pen = pen_at(painter->canvas, area, 1);
        const Phrase details[] = {phrase("%s ms  slope %.2f  intercept %.2f", time.text,
                                         option->slope, option->intercept),
                                  phrase("%s ms", time.text), time};
        for (int32_t i = isnan(option->slope); i < COUNT_OF(details) && pen.x == area.x; i++)
            pen_text(&pen, role, text_width(details[i].text) <= area.width ? details[i].text : "");
    } else if (option->time > 0 && wanted + 1 + text_width(time.text) <= area.width) {
        pen_text(&pen, role, " ");
        pen_text(&pen, role, time.text);
    }
}

/* `kept` cells at the right of the window are left to the guidance. */
static void draw_bar(const Painter *painter, Seat seat, int32_t task, int32_t kept)
{
    const Scene *scene = painter->scene;
    Rect bar = clip(painter, bar_area(painter, seat, task));
    Rect cell =
        clip(painter, layout_cell(painter->layout, seat.window,
                                  problem_core_row(scene->problem, seat.cluster, seat.core)));
    Heat heat = power_heat(problem_option(scene->problem, task, seat.cluster)->intercept);
    bool odd =
        bar.height == 1 && problem_core_row(scene->problem, seat.cluster, seat.core) % 2 == 1;
    Role role = (odd ? ROLE_BAR_COOL_ODD : ROLE_BAR_COOL) + (Role)heat;
    if (is_at_fault(scene, seat.window, task))
        role = ROLE_BAR_BAD;
    if (is_selected(scene, seat))
        role = scene->hold ? ROLE_HELD : ROLE_SELECTED;
    bar.height = cell.height = MIN(bar.height, 2);
    canvas_fill(painter->canvas, bar, role,
                scene->without_colour ? notation_heat_symbol(heat) : " ");
    cell.width = MAX(cell.width - kept, 0);
    if (kept > 0)
        bar.width = MIN(bar.width, cell.width);
    write_bar_label(painter, bar, cell, role, seat, task);
}

static Phrase guidance_text(const Move *move, int32_t room)
{
    if (move->verdict == MOVE_NOTHING)
        return (Phrase){""};
    if (move->verdict == MOVE_OVERRUNS && room >= 5 && move->overrun < 10 * SECOND)
        return phrase("✗+%s", duration_number(move->overrun).text);
    if (move->verdict != MOVE_FINE)
        return phrase("✗");
    if (move_evicts(move))
        return phrase("%s", room >= 4 ? "out" : "");
    if (!(fabs(move->watts) >= 0.0005))
        return phrase("%s", isnan(move->watts) ? "✓" : "=");
    Phrase digits = phrase("%.*f", room >= 7 ? 3 : 2, fabs(move->watts));
    return phrase("%s%s", move->watts < 0 ? "▼" : "▲",
                  room < 4 ? "" : digits.text + (digits.text[0] == '0' && room < 12));
}

/* A note of what dropping the held task on a seat would do. */
typedef struct {
    Phrase text;
    Role role;
} Guidance;

static Guidance guidance_for(const Hold *hold, Seat seat, int32_t room)
{
    Move move = move_judge(hold->judge, hold->task, hold->from, seat);
    Role role = move.verdict != MOVE_FINE    ? ROLE_BAD
                : fabs(move.watts) >= 0.0005 ? notation_change_role(move.watts)
                                             : ROLE_DIM;
    return (Guidance){guidance_text(&move, room), role};
}

static void draw_cell(const Painter *painter, int32_t window, int32_t row)
{
    const Scene *scene = painter->scene;
    Seat seat = selection_seat_at(scene->problem, window, row);
    Rect cell = clip(painter, layout_cell(painter->layout, window, row));
    const Window *shown =
        window < scene->schedule->window_count ? &scene->schedule->windows[window] : NULL;
    int32_t occupant = shown ? window_occupant(painter->scene->problem, shown, seat.cluster,
                                               seat.core, EVERY_MINOR)
                             : NONE;
    const Hold *hold = scene->hold;
    bool guides =
        hold && !seat_equal(seat, hold->to) && window <= hold->judge->schedule->window_count;
    Guidance guidance = guides ? guidance_for(hold, seat, cell.width) : (Guidance){0};
    int32_t guidance_width = text_width(guidance.text.text);
    if (window < painter->layout->window_count)
        canvas_fill(painter->canvas, (Rect){cell.x, cell.y, cell.width, MIN(cell.height, 2)},
                    ROLE_IDLE, "·");
    if (occupant != NONE) {
        draw_bar(painter, seat, shown->placements[occupant].task, guidance_width);
    } else if (is_selected(scene, seat)) {
        Pen pen = pen_at(painter->canvas, cell, 0);
        pen_text(&pen, ROLE_SELECTED,
                 cell.width < 6    ? " "
                 : shown           ? " free "
                 : cell.width < 12 ? " new "
                                   : " new window ");
    }
    if (guides) {
        Pen pen = pen_at(painter->canvas, cell, 0);
        /* In the slack the note stands on the left, clear of the end of the frame. */
        if (window == painter->layout->window_count)
            pen.end = MIN(pen.end, pen.x + guidance_width);
        pen_right(&pen, guidance.role, guidance.text.text);
    }
}

static void draw_heading(const Painter *painter, int32_t index, Rect area)
{
    const Scene *scene = painter->scene;
    const Window *window = &scene->schedule->windows[index];
    Duration padding = window->length - window_tight_length(scene->problem, window);
    Duration was = scene->hold && index < scene->hold->judge->schedule->window_count
                       ? scene->hold->judge->schedule->windows[index].length
                       : window->length;
    Phrase name = phrase("%sW%d", is_at_fault(scene, index, NONE) ? "✗" : "", index + 1);
    Phrase extra = was != window->length
                       ? phrase(" %s", notation_time_change(window->length - was).text)
                   : padding > 0 ? phrase(" (pad %s)", duration_number(padding).text)
                                 : (Phrase){""};
    Phrase length = duration_number(window->length);
    Pen pen = pen_at(painter->canvas, area, 0);
    Role role = is_at_fault(scene, index, NONE)    ? ROLE_BAD
                : scene->selection.window == index ? ROLE_ACCENT
                                                   : ROLE_STRONG;
    pen_text(&pen, role,
             text_width(name.text) <= area.width ? name.text : phrase("%d", index + 1).text);
    /* In a narrow window the unit is left out first, and then the change or the padding. */
    int32_t spare = pen_room(&pen) - 1 - text_width(length.text);
    int32_t extra_width = text_width(extra.text);
    if (spare >= 0)
        pen_format(&pen, was != window->length ? ROLE_WARNING : ROLE_DIM, " %s%s%s", length.text,
                   spare >= extra_width + 3 ? " ms" : "", spare >= extra_width ? extra.text : "");
}

static double window_watts(const Scene *scene, int32_t index)
{
    const Window *window = &scene->schedule->windows[index];
    return window->length > 0
               ? power_window_energy(scene->problem, window, scene->model) / (double)window->length
               : NAN;
}

static void draw_power(const Painter *painter, int32_t index, Rect area)
{
    double watts = window_watts(painter->scene, index);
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

static void draw_window(const Painter *painter, int32_t window)
{
    const Layout *layout = painter->layout;
    Rect cell = layout_cell(layout, window, 0);
    if (window < painter->scene->schedule->window_count) {
        draw_heading(
            painter, window,
            clip(painter, (Rect){cell.x, layout->heading.y, cell.width, layout->heading.height}));
        draw_power(
            painter, window,
            clip(painter, (Rect){cell.x, layout->strip.y, cell.width, layout->strip.height}));
    }
    if (window < layout->window_count)
        canvas_fill(painter->canvas,
                    clip(painter, (Rect){cell.x + cell.width, layout->heading.y, 1,
                                         layout->lanes.height + 1}),
                    ROLE_DIM, "│");
    for (int32_t row = 0; row < layout->shown_rows; row++)
        draw_cell(painter, window, layout->viewport.first_row + row);
}

static void draw_labels(const Painter *painter)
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
                 is_selected(scene, seat) ? ROLE_ACCENT
                 : seat.cluster % 2       ? ROLE_STRONG
                                          : ROLE_TEXT,
                 scene->problem->clusters[seat.cluster].name);
        pen.x = name.x;
        pen_text(&pen, ROLE_DIM, id.text);
    }
    Pen model = pen_at(painter->canvas,
                       (Rect){labels.x, layout->strip.y, labels.width + 1, layout->strip.height},
                       layout->strip.height - 1);
    pen_format(&model, ROLE_POWER, "%s W", power_model_label(scene->model));
    canvas_scrollbar(
        painter->canvas,
        (Rect){layout->lanes.x + layout->lanes.width, layout->lanes.y, 1, layout->lanes.height},
        layout->viewport.first_row, layout->shown_rows, layout->row_count);
}

/* The mark for the end of the frame overwrites no letter, so that bars across it stay legible. Idle
 * time past the end is drawn as overrun. */
static void draw_frame_end(const Painter *painter)
{
    const Layout *layout = painter->layout;
    Canvas *canvas = painter->canvas;
    int32_t end = layout->lanes.x + layout->frame_end - layout->viewport.scroll;
    bool overrun = schedule_used(painter->scene->problem, painter->scene->schedule) >
                   painter->scene->problem->frame;
    int32_t past = overrun ? layout->edges[layout->window_count] - layout->frame_end : 1;
    Rect area =
        clip(painter, (Rect){end, layout->heading.y, MAX(past, 1), layout->lanes.height + 1});
    for (int32_t y = area.y; y < MIN(area.y + area.height, canvas->height); y++) {
        for (int32_t x = area.x; x < area.x + area.width; x++) {
            const Cell *cell = &canvas->cells[y * canvas->width + x];
            bool is_letter =
                cell->character > ' ' && cell->character != '|' &&
                (cell->character < BOX_DRAWING_FROM || cell->character > BOX_DRAWING_TO);
            if (x == end && (!is_letter || cell->role == ROLE_IDLE || cell->role == ROLE_SLACK))
                canvas_put(canvas, x, y, overrun ? ROLE_BAD : ROLE_STRONG, "┃");
            else if (cell->role == ROLE_IDLE)
                canvas_put(canvas, x, y, ROLE_BAD, "▒");
        }
    }
}

static void find_power_range(Painter *painter)
{
    for (int32_t j = 0; j < painter->scene->schedule->window_count; j++) {
        double watts = window_watts(painter->scene, j);
        painter->lowest_w = fmin(painter->lowest_w, watts);
        painter->highest_w = fmax(painter->highest_w, watts);
    }
}

void chart_draw(Canvas *canvas, const Scene *scene, const Layout *layout)
{
    Painter painter = {canvas, scene, layout, 0, 0};
    Rect lanes = layout->lanes;
    find_power_range(&painter);
    Rect slack = layout_cell(layout, layout->window_count, 0);
    canvas_fill(canvas,
                clip(&painter,
                     (Rect){slack.x, lanes.y,
                            layout->frame_end - layout->edges[layout->window_count], lanes.height}),
                ROLE_SLACK, "░");
    for (int32_t window = layout_window_at(layout, lanes.x);
         window <= layout_window_at(layout, lanes.x + lanes.width); window++)
        draw_window(&painter, window);
    const Hold *hold = scene->hold;
    int32_t row = hold && hold->to.window != NONE
                      ? problem_core_row(scene->problem, hold->to.cluster, hold->to.core) -
                            layout->viewport.first_row
                      : NONE;
    if (row >= 0 && row < layout->shown_rows)
        draw_bar(&painter, hold->to, hold->task, 0);
    draw_frame_end(&painter);
    draw_labels(&painter);
    if (layout->viewport.scroll + lanes.width < layout->width)
        canvas_put(canvas, lanes.x + lanes.width, layout->heading.y, ROLE_ACCENT, "▸");
}
