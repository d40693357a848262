/* The bars of the chart. */
#include "ui/board/chart_parts.h"
#include "ui/board/notation.h"

#include <math.h>

/* Only a task as long as its window fills it, so that the one that sets the length stands out. */
static int32_t width_within(int32_t room, Duration time, Duration length)
{
    if (time == 0 || time == length)
        return MAX(1, room);
    double cells = fmin((double)time / (double)length * room, room - 1);
    return MAX(1, (int32_t)(cells + 0.5));
}

static Rect bar_area(const Painter *painter, const Column *column, Placement at, Rect cell)
{
    const Hold *hold = painter->scene->hold;
    bool is_window = !column->is_slack && !edit_is_gap(column->place.window);
    Duration length = is_window ? column->place.length : 0;
    Duration time = placement_time(painter->scene->problem, at);
    if (time <= length) {
        cell.width = width_within(cell.width, time, length);
        return cell;
    }
    /* Only the dragged task may overhang its window, to show how much longer that will become. */
    bool overhangs = hold && hold->by_mouse && hold->task == at.task;
    double to_scale = (double)time * painter->layout->viewport.scale;
    double cells = length > 0 ? fmax(to_scale, cell.width) : to_scale;
    cell.width = MAX(1, (int32_t)fmin(cells, overhangs ? 1e6 : cell.width));
    return cell;
}

/* Such as "◆NAV 2/4" for the second of four slices of a pinned task. */
static void write_name(const Painter *painter, Pen *pen, Role role, const Column *column,
                       Placement at, Rect area, Rect cell)
{
    const Scene *scene = painter->scene;
    const Problem *problem = scene->problem;
    const char *name = problem->tasks[at.task].name;
    Phrase marks = phrase("%s%s%s", chart_is_at_fault(scene, column->shown, at.task) ? "✗" : "",
                          scene->moved && scene->moved[at.task] ? "*" : "",
                          pin_is_set(scene->schedule->pins[at.task]) ? "◆" : "");
    Phrase slice = notation_slice(problem, at, painter->layout->viewport.minor);
    int32_t wanted = text_width(marks.text) + text_width(name);
    if (wanted + text_width(slice.text) > MAX(area.width, cell.width))
        slice.text[0] = '\0';
    /* The name of a short task runs on into the idle time after it. */
    bool runs_on = wanted + text_width(slice.text) > area.width && cell.width > area.width;
    *pen = pen_at(painter->canvas, runs_on ? cell : area, 0);
    pen_format(pen, role, "%s%s%s", marks.text, name, slice.text);
    for (int32_t x = area.x + area.width; x < pen->x; x++)
        painter->canvas->cells[area.y * painter->canvas->width + x].role =
            role == ROLE_SELECTED || role == ROLE_HELD ? ROLE_STRONG : ROLE_TEXT;
    pen->end = MAX(pen->x, MIN(pen->end, area.x + area.width));
}

/* Continues after the name, or on the second row of a tall bar. */
static void write_details(const Problem *problem, Pen *pen, Role role, Placement at, Rect area,
                          bool with_rate)
{
    const Option *option = problem_option(problem, at.task, at.cluster);
    Phrase time = duration_number(placement_time(problem, at));
    Pen first = *pen;
    if (area.height > 1) {
        *pen = pen_at(pen->canvas, area, 1);
        const Phrase details[] = {phrase("%s ms  slope %.2f  intercept %.2f", time.text,
                                         option->slope, option->intercept),
                                  phrase("%s ms", time.text), time};
        for (int32_t i = isnan(option->slope); i < COUNT_OF(details) && pen->x == area.x; i++)
            pen_text(pen, role, text_width(details[i].text) <= area.width ? details[i].text : "");
    } else if (text_width(time.text) < pen_room(&first)) {
        pen_format(&first, role, " %s", time.text);
    } else {
        return;
    }
    Phrase rate = notation_rate(problem_period(problem, at.task));
    if (with_rate && text_width(rate.text) + 2 <= pen_room(&first))
        pen_right(&first, role, rate.text);
}

void chart_draw_bar(const Painter *painter, const Column *column, Placement at, int32_t kept)
{
    const Scene *scene = painter->scene;
    int32_t row = problem_core_row(scene->problem, at.cluster, at.core);
    Rect whole = layout_cell(painter->layout, column->place.window, row);
    Rect bar = chart_clip(painter, bar_area(painter, column, at, whole));
    Rect cell = chart_clip(painter, whole);
    Heat heat = power_heat(problem_option(scene->problem, at.task, at.cluster)->intercept);
    Role role = ROLE_BAR_COOL + (Role)heat;
    if (chart_is_at_fault(scene, column->shown, at.task))
        role = ROLE_BAR_BAD;
    if (chart_is_selected(scene, placement_seat(at, column->target)))
        role = scene->hold ? ROLE_HELD : ROLE_SELECTED;
    canvas_fill(painter->canvas, bar, role,
                scene->without_colour ? notation_heat_symbol(heat) : " ");
    cell.width = MAX(cell.width - kept, 0);
    if (kept > 0)
        bar.width = MIN(bar.width, cell.width);
    Pen pen;
    write_name(painter, &pen, role, column, at, bar, cell);
    if (problem_allows(scene->problem, at.task, at.cluster))
        write_details(scene->problem, &pen, role, at, bar,
                      problem_has_periods(scene->problem) && kept == 0);
}
