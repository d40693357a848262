#include "ui/board/chart.h"

#include "ui/board/chart_parts.h"
#include "ui/work/selection.h"

enum { BOX_DRAWING_FROM = 0x2500, BOX_DRAWING_TO = 0x259F };

bool chart_is_selected(const Scene *scene, Seat seat)
{
    Seat selected = scene->hold ? scene->hold->to : scene->selection;
    seat.rhythm = selected.rhythm;
    return seat_equal(seat, selected);
}

Rect chart_clip(const Painter *painter, Rect area)
{
    Rect lanes = painter->layout->lanes;
    int32_t left = MAX(area.x, lanes.x);
    return (Rect){left, area.y, MAX(0, MIN(area.x + area.width, lanes.x + lanes.width) - left),
                  area.height};
}

bool chart_is_at_fault(const Scene *scene, int32_t window, int32_t task)
{
    for (int32_t i = 0; i < scene->violations->count; i++) {
        const Violation *violation = &scene->violations->items[i];
        /* The others are in the order of their windows. An overrun shows where it happens. */
        if (violation->rule == RULE_FRAME_OVERRUN || violation->rule == RULE_MINOR_FRAME_OVERRUN)
            continue;
        if (violation->seat.window > window || violation->seat.window == NONE)
            break;
        if (violation->seat.window == window &&
            (task == NONE || violation->task == task || violation->other_task == task))
            return true;
    }
    return false;
}

Column chart_column_at(const Painter *painter, int32_t index)
{
    const Scene *scene = painter->scene;
    const Hold *hold = scene->hold;
    Place place = painter->layout->places[index];
    Column column = {place, .shown = place.window, .target = place.window,
                     .is_slack = index == painter->layout->window_count};
    if (hold && hold->by_mouse) {
        column.shown = hold_place_after(hold, place.window);
    } else if (hold) {
        column.target = hold_place_before(hold, place.window);
        bool is_left_over =
            edit_is_gap(place.window)
                ? column.target == hold->to.window
                : column.is_slack && column.target > hold->judge->schedule->window_count;
        column.target = is_left_over ? NONE : column.target;
    }
    if (column.shown < scene->schedule->window_count)
        column.window = &scene->schedule->windows[column.shown];
    return column;
}

static void draw_cell(const Painter *painter, const Column *column, int32_t row)
{
    const Scene *scene = painter->scene;
    const Hold *hold = scene->hold;
    int32_t minor = painter->layout->viewport.minor;
    Seat seat = selection_seat_at(scene->problem, column->target, row);
    Rect cell = chart_clip(painter, layout_cell(painter->layout, column->place.window, row));
    int32_t occupant = column->window
                           ? window_occupant(scene->problem, column->window, seat.cluster,
                                             seat.core, cycle_of_one(scene->problem, minor))
                           : NONE;
    bool guides = hold && column->target != NONE && !chart_is_selected(scene, seat);
    Seat aim = guides ? hold_aim(hold, seat, minor) : NO_SEAT;
    Guidance guidance = guides ? chart_guidance(hold, aim, cell.width) : (Guidance){0};
    int32_t guidance_width = text_width(guidance.text.text);
    Pen pen = pen_at(painter->canvas, cell, 0);
    if (!column->is_slack && !edit_is_gap(column->place.window))
        canvas_fill(painter->canvas, (Rect){cell.x, cell.y, cell.width, 1}, ROLE_IDLE, "·");
    if (occupant != NONE) {
        chart_draw_bar(painter, column, column->window->placements[occupant], guidance_width);
    } else if (guides) {
        Guidance taken = chart_taken_elsewhere(hold, aim, minor, cell.width - guidance_width);
        pen_text(&pen, taken.role, taken.text.text);
    } else if (chart_is_selected(scene, seat)) {
        pen_text(&pen, ROLE_SELECTED,
                 cell.width < 6    ? " "
                 : column->window  ? " free "
                 : cell.width < 12 ? " new "
                                   : " new window ");
    }
    /* In the slack the note stands on the left, clear of the end of the frame. */
    if (column->is_slack)
        pen.end = MIN(pen.end, pen.x + guidance_width);
    pen_right(&pen, guidance.role, guidance.text.text);
}

static void draw_column(const Painter *painter, const Column *column)
{
    const Layout *layout = painter->layout;
    Rect cell = layout_cell(layout, column->place.window, 0);
    chart_draw_heading(
        painter, column,
        chart_clip(painter, (Rect){cell.x, layout->heading.y, cell.width, layout->heading.height}));
    if (!column->is_slack)
        canvas_fill(painter->canvas,
                    chart_clip(painter, (Rect){cell.x + cell.width, layout->heading.y, 1,
                                               layout->lanes.height + 1}),
                    ROLE_DIM, "│");
    if (column->is_slack)
        cell.width = layout->frame_end - layout->edges[layout->window_count];
    if (column->is_slack || edit_is_gap(column->place.window))
        canvas_fill(
            painter->canvas,
            chart_clip(painter, (Rect){cell.x, layout->lanes.y, cell.width, layout->lanes.height}),
            ROLE_SLACK, "░");
    for (int32_t row = 0; row < layout->rows.shown; row++)
        draw_cell(painter, column, layout->viewport.first_row + row);
}

/* It is drawn once more after all else, because it may overhang its window. */
static void draw_held_bar(const Painter *painter, const Hold *hold)
{
    const Layout *layout = painter->layout;
    Placement at = seat_placement(hold->to, hold->task);
    int32_t row =
        problem_core_row(painter->scene->problem, at.cluster, at.core) - layout->viewport.first_row;
    Column column = chart_column_at(
        painter, layout_index(layout, hold->by_mouse ? hold->to.window
                                                     : hold_place_after(hold, hold->to.window)));
    if (column.target == hold->to.window && row >= 0 && row < layout->rows.shown &&
        cycle_has(placement_cycle(painter->scene->problem, at), layout->viewport.minor))
        chart_draw_bar(painter, &column, at, 0);
}

/* The mark for the end of the frame overwrites no letter, so that bars across it stay legible. Idle
 * time past the end is drawn as overrun. */
static void draw_frame_end(const Painter *painter)
{
    const Layout *layout = painter->layout;
    Canvas *canvas = painter->canvas;
    int32_t end = layout->lanes.x + layout->frame_end - layout->viewport.scroll;
    bool overrun =
        painter->offsets.ends[layout->viewport.minor] > problem_minor(painter->scene->problem);
    int32_t past = overrun ? layout->edges[layout->window_count] - layout->frame_end : 1;
    Rect area =
        chart_clip(painter, (Rect){end, layout->heading.y, MAX(past, 1), layout->lanes.height + 1});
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

void chart_draw(Canvas *canvas, const Scene *scene, const Layout *layout)
{
    Painter painter = {canvas, scene, layout,
                       .offsets = offsets_of(scene->problem, scene->schedule)};
    Rect lanes = layout->lanes;
    int32_t last = layout_index_at(layout, lanes.x + lanes.width);
    for (int32_t index = layout_index_at(layout, lanes.x); index <= last; index++) {
        Column column = chart_column_at(&painter, index);
        draw_column(&painter, &column);
    }
    if (scene->hold && scene->hold->to.window != NONE)
        draw_held_bar(&painter, scene->hold);
    draw_frame_end(&painter);
    chart_draw_labels(&painter);
    chart_draw_ruler(&painter);
    chart_draw_power(&painter);
    if (layout->viewport.scroll + lanes.width < layout->width)
        canvas_put(canvas, lanes.x + lanes.width, layout->heading.y, ROLE_ACCENT, "▸");
    offsets_free(&painter.offsets);
}
