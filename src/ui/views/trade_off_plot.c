#include "ui/views/trade_off_plot.h"

#include "model/figures.h"

#include <math.h>
#include <stdlib.h>

enum { AXIS_WIDTH = 8 };

typedef struct {
    const char *symbol, *ascii, *meaning;
    Role role;
} Mark;

static const Mark marks[] = {
    [STATUS_UNKNOWN] = {"?", "?", "none found", ROLE_WARNING},
    [STATUS_FEASIBLE] = {"○", "o", "best found", ROLE_WARNING},
    [STATUS_OPTIMAL] = {"●", "@", "proved optimal", ROLE_GOOD},
    [STATUS_INFEASIBLE] = {"✗", "X", "nothing fits", ROLE_BAD},
};

/* Level n is the row for n times `per_row` watts in total. Every `rows_per_label`th is round. */
typedef struct {
    double per_row;
    int32_t rows_per_label, decimals;
    int64_t lowest;
} Scale;

typedef struct {
    const TradeCurve *curve;
    Canvas *canvas;
    Rect field; /* inside the axes */
    Scale scale;
    double idle_w;
} Plot;

static const char *symbol_of(const Mark *mark, const Canvas *canvas)
{
    return canvas->unicode ? mark->symbol : mark->ascii;
}

static bool has_mark(const CurvePoint *point)
{
    return point->was_tried || point->best.has_schedule;
}

/* The finest scale with round labels that has room for both powers. */
static Scale scale_for(double low, double high, int32_t rows)
{
    static const struct {
        int32_t label, rows;
    } choices[] = {{1, 4}, {1, 3}, {1, 2}, {2, 3}, {2, 2}, {5, 4}, {5, 3}, {4, 2}};
    for (int32_t i = 0;; i++) {
        int32_t exponent = i / COUNT_OF(choices) - 3;
        int32_t rows_per_label = choices[i % COUNT_OF(choices)].rows;
        double per_row = choices[i % COUNT_OF(choices)].label * pow(10, exponent) / rows_per_label;
        double spare = MAX(rows, 2) - 1 - (round(high / per_row) - round(low / per_row));
        if (spare >= 0 && fabs(low / per_row) < 1e15)
            return (Scale){per_row, rows_per_label, MAX(-exponent, 0),
                           llround(low / per_row) - (int64_t)(spare / 2)};
    }
}

static int32_t x_of(const Plot *plot, int32_t point)
{
    return plot->field.x + (2 * point + 1) * plot->field.width / (2 * CURVE_POINTS);
}

static int32_t y_of(const Plot *plot, double above_idle)
{
    int64_t level = llround((plot->idle_w + above_idle) / plot->scale.per_row);
    return plot->field.y + plot->field.height - 1 - (int32_t)(level - plot->scale.lowest);
}

static void draw_power_axis(const Plot *plot, Rect area, bool has_scale)
{
    const Scale *scale = &plot->scale;
    for (int32_t row = 0; row < area.height; row++) {
        int64_t level = scale->lowest + area.height - 1 - row;
        bool is_round = has_scale && level % scale->rows_per_label == 0;
        Pen pen = pen_at(plot->canvas, area, row);
        pen_right(&pen, ROLE_BORDER, !is_round ? " │" : plot->canvas->unicode ? " ┤" : " +");
        if (is_round)
            pen_right(&pen, ROLE_TEXT,
                      phrase("%.*f", scale->decimals, (double)level * scale->per_row).text);
    }
}

/* The selected point always has its label, and the others have theirs where there is room. */
static void draw_frame_axis(const Plot *plot, Rect area, int32_t selected)
{
    Canvas *canvas = plot->canvas;
    const CurvePoint *points = plot->curve->points;
    Rect line = rect_take_top(&area, 1);
    canvas_fill(canvas, line, ROLE_BORDER, "─");
    canvas_put(canvas, line.x - 1, line.y, ROLE_BORDER, "╰");
    int32_t widest = 0;
    for (int32_t i = 0; i < CURVE_POINTS; i++)
        widest = MAX(widest, text_width(duration_number(points[i].minor).text));
    int32_t stride = widest / MAX(plot->field.width / CURVE_POINTS, 1) + 1;
    for (int32_t i = 0; i < CURVE_POINTS; i++) {
        bool has_room = (i - CURVE_PRESENT) % stride == 0 && abs(i - selected) >= stride;
        if (!points[i].is_possible || (i != selected && !has_room))
            continue;
        Phrase label = duration_number(points[i].minor);
        int32_t width = text_width(label.text);
        canvas_put(canvas, x_of(plot, i), line.y, ROLE_BORDER, canvas->unicode ? "┬" : "+");
        Pen pen = pen_at(canvas, area, 0);
        pen.x = MIN(x_of(plot, i) - width / 2, pen.end - width);
        pen_text(&pen, i == selected ? ROLE_SELECTED : ROLE_TEXT, label.text);
    }
    Pen pen = pen_at(canvas, area, 1);
    pen_right(&pen, ROLE_TEXT,
              problem_has_periods(points[CURVE_PRESENT].design.problem) ? "minor frame, ms"
                                                                        : "frame, ms");
    pen.x = x_of(plot, CURVE_PRESENT) - 1;
    pen_text(&pen, ROLE_DIM, "now");
}

/* The line from a point to the next. */
static void draw_segment(const Plot *plot, int32_t point)
{
    double from = plot->curve->points[point].best.cost;
    double to = plot->curve->points[point + 1].best.cost;
    int32_t y = y_of(plot, from);
    int32_t columns = x_of(plot, point + 1) - x_of(plot, point);
    for (int32_t step = 1; step < columns; step++) {
        int32_t x = x_of(plot, point) + step;
        int32_t next =
            y_of(plot, step + 1 == columns ? to : from + (to - from) * (step + 0.5) / columns);
        canvas_fill(plot->canvas, (Rect){x, MIN(y, next), 1, abs(next - y)}, ROLE_ACCENT, "│");
        canvas_put(plot->canvas, x, y, ROLE_ACCENT, next > y ? "╮" : "╯");
        canvas_put(plot->canvas, x, next, ROLE_ACCENT, next == y ? "─" : next > y ? "╰" : "╭");
        y = next;
    }
}

static void draw_points(const Plot *plot, int32_t selected)
{
    const CurvePoint *points = plot->curve->points;
    const Rect *field = &plot->field;
    for (int32_t i = 0; i < CURVE_POINTS; i++) {
        const SolveResult *best = &points[i].best;
        int32_t left = i * field->width / CURVE_POINTS;
        int32_t right = (i + 1) * field->width / CURVE_POINTS;
        canvas_hotspot(plot->canvas,
                       (Rect){field->x + left, field->y, right - left, field->height + 2},
                       K_ITEM + i);
        if (i + 1 < CURVE_POINTS && best->has_schedule && points[i + 1].best.has_schedule)
            draw_segment(plot, i);
        int32_t y = best->has_schedule ? y_of(plot, best->cost) : field->y + field->height - 1;
        if (i == selected)
            canvas_fill(plot->canvas, (Rect){x_of(plot, i), y, 1, field->y + field->height - y},
                        ROLE_DIM, "┊");
        if (has_mark(&points[i]))
            canvas_put(plot->canvas, x_of(plot, i), y, marks[best->status].role,
                       symbol_of(&marks[best->status], plot->canvas));
    }
}

/* Where it would hide the curve's own mark, it points at that from above. */
static void draw_own(const Plot *plot, double own, bool is_feasible)
{
    const CurvePoint *present = &plot->curve->points[CURVE_PRESENT];
    int32_t y = y_of(plot, own);
    int32_t mark_y = present->best.has_schedule ? y_of(plot, present->best.cost)
                                                : plot->field.y + plot->field.height - 1;
    bool hides = has_mark(present) && y == mark_y;
    int32_t x = x_of(plot, CURVE_PRESENT);
    Pen pen =
        pen_at(plot->canvas, (Rect){x, y - hides, plot->field.x + plot->field.width - x, 1}, 0);
    pen_format(&pen, is_feasible ? ROLE_STRONG : ROLE_BAD, "%s yours, %s%s", hides ? "↓" : "◆",
               figures_watts(present->design.problem, own).text, is_feasible ? "" : ", infeasible");
}

void trade_off_plot(const TradeCurve *curve, int32_t selected, double own, bool own_is_feasible,
                    Canvas *canvas, Rect area)
{
    const Problem *problem = curve->points[CURVE_PRESENT].design.problem;
    Pen title = pen_at(canvas, rect_take_top(&area, 1), 0);
    pen_format(&title, ROLE_TEXT, "%s power%s, W",
               power_model_label((PowerModel)curve->options.objective),
               isnan(problem->idle_w) ? " above idle" : "");
    Rect below = rect_take_bottom(&area, 3);
    rect_take_left(&below, AXIS_WIDTH);
    Rect axis = rect_take_left(&area, AXIS_WIDTH);
    Plot plot = {curve, canvas, area, .idle_w = problem_idle_or_zero(problem)};
    double low = own;
    double high = own;
    for (int32_t i = 0; i < CURVE_POINTS; i++) {
        low = fmin(low, curve->points[i].best.cost);
        high = fmax(high, curve->points[i].best.cost);
    }
    if (rect_is_empty(area) || isinf(high - low))
        return;
    if (!isnan(low))
        plot.scale = scale_for(plot.idle_w + low, plot.idle_w + high, area.height);
    draw_power_axis(&plot, axis, !isnan(low));
    draw_frame_axis(&plot, below, selected);
    draw_points(&plot, selected);
    if (!isnan(own))
        draw_own(&plot, own, own_is_feasible);
}

void trade_off_legend(const TradeCurve *curve, Pen *pen)
{
    int32_t counts[COUNT_OF(marks)] = {0};
    int32_t possible = 0;
    for (int32_t i = 0; i < CURVE_POINTS; i++) {
        counts[curve->points[i].best.status] += has_mark(&curve->points[i]);
        possible += curve->points[i].is_possible;
    }
    pen_right(pen, ROLE_DIM,
              phrase(" %s%d/%d proved", curve->worker.running ? "refining, " : "",
                     counts[STATUS_OPTIMAL] + counts[STATUS_INFEASIBLE], possible)
                  .text);
    static const Status order[] = {STATUS_OPTIMAL, STATUS_FEASIBLE, STATUS_INFEASIBLE,
                                   STATUS_UNKNOWN};
    for (int32_t i = 0; i < COUNT_OF(order); i++) {
        const Mark *mark = &marks[order[i]];
        if (counts[order[i]] == 0)
            continue;
        pen_text(pen, mark->role, symbol_of(mark, pen->canvas));
        pen_format(pen, ROLE_DIM, " %s", mark->meaning);
        pen->x = MIN(pen->x + 2, pen->end);
    }
}
