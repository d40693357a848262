/* The view of what a shorter or a longer frame does to the power, in which one can be chosen. */
#include "base/memory.h"
#include "model/gap.h"
#include "ui/board/notation.h"
#include "ui/views/trade_off_plot.h"
#include "ui/views/views.h"

#include <math.h>
#include <string.h>

typedef struct {
    View view;
    const Message *message; /* the plot covers the board, so it shows the message itself */
    TradeCurve curve;
    int32_t selected;
} TradeOff;

static const CurvePoint *present_point(const TradeOff *plot)
{
    return &plot->curve.points[CURVE_PRESENT];
}

/* Such as "frame of 620 ms". */
static Phrase point_name(const CurvePoint *point)
{
    return phrase("%s of %s", problem_has_periods(point->design.problem) ? "minor frame" : "frame",
                  duration_text(point->minor).text);
}

static int descriptor(const View *view)
{
    const Worker *worker = &((const TradeOff *)view)->curve.worker;
    return worker->running ? worker->descriptor : NONE;
}

static bool take_points(View *view, ViewContext *context)
{
    Error error;
    if (!trade_curve_poll(&((TradeOff *)view)->curve, &error))
        message_say(context->message, ROLE_BAD, "The solver %s.", error.message);
    return false;
}

static Phrase describe_point(const TradeOff *plot)
{
    const CurvePoint *point = &plot->curve.points[plot->selected];
    const SolveResult *best = &point->best;
    if (!best->has_schedule && best->note.message[0] &&
        (trade_curve_is_proof(best) || !plot->curve.worker.running))
        return phrase("%s", best->note.message);
    if (!best->has_schedule)
        return phrase("A %s: %s", point_name(point).text,
                      best->status == STATUS_INFEASIBLE ? "nothing fits."
                      : plot->curve.worker.running      ? "solving…"
                                                        : "not solved.");
    Objective objective = plot->curve.options.objective;
    Phrase gap = gap_text((Gap){point->design.problem, objective, best->cost, best->bound,
                                .is_exact = best->status == STATUS_OPTIMAL});
    return phrase("A %s: %s, %s", point_name(point).text,
                  objective_describe(point->design.problem, objective, best->cost).text,
                  gap.text[0] ? gap.text : "the best found");
}

static Phrase describe_change(const TradeOff *plot, double own)
{
    double cost = plot->curve.points[plot->selected].best.cost;
    Phrase from_own = notation_power_change(cost - own);
    Phrase from_best = notation_power_change(cost - present_point(plot)->best.cost);
    Phrase text = {""};
    if (from_own.text[0])
        phrase_add_item(&text, phrase("%s W against yours", from_own.text).text);
    if (from_best.text[0] && strcmp(from_best.text, from_own.text) != 0)
        phrase_add_item(&text, phrase("%s W against the best in %s", from_best.text,
                                      duration_text(present_point(plot)->minor).text)
                                   .text);
    return text;
}

static void draw(const View *view, const Work *work, Canvas *canvas)
{
    const TradeOff *plot = (const TradeOff *)view;
    bool periodic = problem_has_periods(present_point(plot)->design.problem);
    const Figures *figures = &work->copy.evaluation.figures;
    double own = figures->unplaced > 0
                     ? NAN
                     : figures->above_idle[(PowerModel)plot->curve.options.objective];
    Rect area = canvas_section(
        canvas, (Rect){0, 0, canvas->width, canvas->height},
        periodic ? "The least power for each minor frame, with which all periods stretch"
                 : "The least power for each length of the frame");
    Pen buttons = pen_at(canvas, rect_take_bottom(&area, 1), 0);
    view_draw_buttons(&buttons, (const Button[BUTTON_LIMIT]){
                                    {K_LEFT, "shorter"},
                                    {K_RIGHT, "longer"},
                                    {K_ENTER, periodic ? "take these periods and schedule"
                                                       : "take this frame and schedule"},
                                    {K_ESCAPE, "close"}});
    Pen legend = pen_at(canvas, rect_take_bottom(&area, 1), 0);
    if (message_is_empty(plot->message))
        trade_off_legend(&plot->curve, &legend);
    else
        pen_text(&legend, ROLE_WARNING, plot->message->text);
    Rect notes = rect_take_bottom(&area, 3);
    Phrase point = describe_point(plot);
    rect_take_top(&notes, text_width(point.text) <= notes.width);
    canvas_flow(canvas, &notes, ROLE_STRONG, point.text);
    canvas_flow(canvas, &notes, ROLE_TEXT, describe_change(plot, own).text);
    trade_off_plot(&plot->curve, plot->selected, own, figures_feasible(figures), canvas, area);
}

static void take(TradeOff *plot, ViewContext *context)
{
    const CurvePoint *point = &plot->curve.points[plot->selected];
    if (!point->best.has_schedule)
        return;
    Design design = design_copy(&point->design);
    alternatives_keep_timeline(&context->work->alternatives, &present_point(plot)->design);
    solver_apply(&design, &plot->curve.options, &point->best);
    working_copy_commit(&context->work->copy, context->message, design,
                        "Take the %s with its %sschedule", point_name(point).text,
                        problem_has_periods(design.problem) ? "periods and " : "");
    plot->view.closed = true;
}

static void select_point(TradeOff *plot, int32_t point)
{
    if (point >= 0 && point < CURVE_POINTS && plot->curve.points[point].is_possible)
        plot->selected = point;
}

static bool on_key(View *view, ViewContext *context, Key key)
{
    TradeOff *plot = (TradeOff *)view;
    if (key == K_ENTER)
        take(plot, context);
    else if (key >= K_ITEM)
        select_point(plot, key - K_ITEM);
    else if (key == K_LEFT || key == 'h' || key == K_UP)
        select_point(plot, plot->selected - 1);
    else if (key == K_RIGHT || key == 'l' || key == K_DOWN)
        select_point(plot, plot->selected + 1);
    else
        return false;
    return true;
}

static void release(View *view, ViewContext *context)
{
    (void)context;
    trade_curve_free(&((TradeOff *)view)->curve);
}

void trade_off_open(ViewContext *context)
{
    Work *work = context->work;
    if (!lesson_progress_allows_solvers(work->progress, context->message))
        return;
    if (work_power_is_unknown(work)) {
        message_say(context->message, ROLE_WARNING,
                    "The power is unknown, so there is nothing to plot. w says how to find it.");
        return;
    }
    TradeOff *plot = NEW(TradeOff);
    *plot = (TradeOff){.view = {.draw = draw,
                                .key = on_key,
                                .background = take_points,
                                .descriptor = descriptor,
                                .release = release},
                       .message = context->message,
                       .selected = CURVE_PRESENT};
    view_stack_push(context->views, &plot->view);
    Error error;
    if (!working_copy_check_tasks(&work->copy, &error) ||
        !trade_curve_start(&plot->curve, work_design(work), work->model, &error)) {
        message_say(context->message, ROLE_WARNING, "Cannot solve: %s.", error.message);
        plot->view.closed = true;
    }
    select_point(plot, CURVE_PRESENT + 1);
}
