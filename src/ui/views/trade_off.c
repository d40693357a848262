/* A plot of the optimal power for frames that are shorter and longer than the present one. Every
 * period and the minor frame stretch with the frame. A worker solves the frames one after another.
 */
#include "base/memory.h"
#include "ui/board/notation.h"
#include "ui/views/views.h"

#include <math.h>

enum {
    SHORTER = 4,
    LONGER = 9,
    POINT_COUNT = SHORTER + 1 + LONGER,
    POINT_TIME_MS = 3000,
    PERIODIC_POINT_TIME_MS = 1000, /* few of these end in a proof, so most take all their time */
    AXIS_WIDTH = 8
};

typedef struct {
    View view;
    const Message *message; /* the plot covers the board, so it shows the message itself */
    Worker worker;
    Design basis;
    SolveOptions options;
    Duration step; /* of the minor frame, from one point to the next */
    SolveResult results[POINT_COUNT];
    bool solved[POINT_COUNT];
    int32_t selected;
} TradeOff;

static Duration minor_at(const TradeOff *plot, int32_t point)
{
    return problem_minor(plot->basis.problem) + (point - SHORTER) * plot->step;
}

static bool is_possible(const TradeOff *plot, int32_t point)
{
    Duration frame = minor_at(plot, point) * plot->basis.problem->minor_count;
    return frame > 0 && frame <= DURATION_LIMIT;
}

/* Such as "frame of 620 ms". */
static Phrase point_name(const TradeOff *plot, int32_t point)
{
    return phrase("%s of %s", problem_has_periods(plot->basis.problem) ? "minor frame" : "frame",
                  duration_text(minor_at(plot, point)).text);
}

/* 1, 2 or 5 times a power of ten, near a twentieth of the minor frame. Where there are several,
 * they must stay on the tick. */
static Duration round_step(const Problem *problem)
{
    Duration step = 1;
    for (int32_t i = 0; step * 30 < problem_minor(problem); i++)
        step = i % 3 == 1 ? step * 5 / 2 : step * 2;
    return duration_round_up(step, problem_has_periods(problem) ? problem->tick
                                                                : MIN(problem->tick, MILLISECOND));
}

static Design design_at(const TradeOff *plot, int32_t point)
{
    Design design = design_copy(&plot->basis);
    if (point == SHORTER)
        return design;
    Duration present = problem_minor(design.problem);
    Duration minor = minor_at(plot, point);
    Problem *problem = design_own_problem(&design);
    problem->frame = problem->minor_count * minor;
    problem->stated_minor = problem->stated_minor / present * minor;
    for (int32_t task = 0; task < problem->task_count; task++)
        problem->tasks[task].period = problem->tasks[task].period / present * minor;
    return design;
}

/* Solves the frames that are nearest to the present one first. */
static void solve_points(WorkerChannel *channel, const void *context)
{
    const TradeOff *plot = context;
    for (int32_t i = 0; i < POINT_COUNT; i++) {
        int32_t point = i > 2 * SHORTER ? i : SHORTER + (i % 2 ? (i + 1) / 2 : -i / 2);
        if (!is_possible(plot, point))
            continue;
        Design design = design_at(plot, point);
        SolveResult result = solver_run(&design, &plot->options);
        worker_send(channel, point, &result);
        schedule_free(&result.schedule);
        design_free(&design);
    }
}

static void take_point(void *context, int64_t point, SolveResult result)
{
    TradeOff *plot = context;
    plot->results[point] = result;
    plot->solved[point] = true;
}

static int descriptor(const View *view)
{
    const Worker *worker = &((const TradeOff *)view)->worker;
    return worker->running ? worker->descriptor : NONE;
}

static bool take_points(View *view, ViewContext *context)
{
    TradeOff *plot = (TradeOff *)view;
    Error error;
    if (worker_poll(&plot->worker, take_point, plot, &error) == WORKER_FAILED)
        message_say(context->message, ROLE_BAD, "The solver %s.", error.message);
    return false;
}

static void draw_point(const TradeOff *plot, Canvas *canvas, Rect area, int32_t point, double low,
                       double high)
{
    const SolveResult *result = &plot->results[point];
    bool selected = point == plot->selected;
    canvas_hotspot(canvas, area, K_ITEM + point);
    Pen label = pen_at(canvas, rect_take_bottom(&area, 1), 0);
    Phrase offset =
        point == SHORTER ? phrase("now") : notation_time_change((point - SHORTER) * plot->step);
    pen_text(&label, selected ? ROLE_SELECTED : ROLE_DIM,
             text_width(offset.text) < area.width || selected ? offset.text : "·");
    area.width = MAX(area.width - 1, 1);
    Pen foot = pen_at(canvas, area, area.height - 1);
    if (result->has_schedule)
        canvas_column(canvas, area, selected ? ROLE_ACCENT : ROLE_POWER,
                      (result->cost - low) / (high - low));
    if (plot->solved[point] && result->status != STATUS_OPTIMAL)
        pen_text(&foot, result->has_schedule ? ROLE_WARNING : ROLE_BAD,
                 result->status == STATUS_INFEASIBLE ? "✗" : "?");
    else if (!plot->solved[point] && plot->worker.running)
        pen_text(&foot, ROLE_DIM, "…");
}

static Phrase describe_point(const TradeOff *plot)
{
    const SolveResult *result = &plot->results[plot->selected];
    const SolveResult *now = &plot->results[SHORTER];
    Phrase frame = phrase("A %s", point_name(plot, plot->selected).text);
    if (!plot->solved[plot->selected])
        return phrase("%s: %s", frame.text, plot->worker.running ? "solving…" : "not solved.");
    if (!result->has_schedule)
        return phrase("%s", result->note.message);
    Phrase change = notation_power_change(now->has_schedule ? result->cost - now->cost : NAN);
    return phrase(
        "%s: %s, %s%s", frame.text,
        objective_describe(plot->basis.problem, plot->options.objective, result->cost).text,
        result->status == STATUS_OPTIMAL ? "proved optimal" : "the best found, not proved",
        change.text[0] ? phrase(", %s W against now", change.text).text : "");
}

static void draw(const View *view, const Work *work, Canvas *canvas)
{
    (void)work;
    const TradeOff *plot = (const TradeOff *)view;
    bool periodic = problem_has_periods(plot->basis.problem);
    Rect area = canvas_section(
        canvas, (Rect){0, 0, canvas->width, canvas->height},
        phrase(periodic ? "Best %s power against the minor frame, with which all periods stretch"
                        : "Optimal %s power against the frame's length",
               power_model_label((PowerModel)plot->options.objective))
            .text);
    Pen buttons = pen_at(canvas, rect_take_bottom(&area, 1), 0);
    view_draw_buttons(&buttons, (const Button[BUTTON_LIMIT]){
                                    {K_LEFT, "shorter"},
                                    {K_RIGHT, "longer"},
                                    {K_ENTER, periodic ? "take these periods and schedule"
                                                       : "take this frame and schedule"},
                                    {K_ESCAPE, "close"}});
    Rect notes = rect_take_bottom(&area, 3);
    canvas_flow(canvas, &notes, ROLE_STRONG, describe_point(plot).text);
    canvas_flow(
        canvas, &notes, ROLE_DIM,
        !message_is_empty(plot->message)
            ? plot->message->text
            : "Across: ms more or less. ✗ nothing fits, ? not proved. Bars are cut off below.");
    double low = INFINITY;
    double high = -INFINITY;
    for (int32_t point = 0; point < POINT_COUNT; point++) {
        low = plot->results[point].has_schedule ? fmin(low, plot->results[point].cost) : low;
        high = plot->results[point].has_schedule ? fmax(high, plot->results[point].cost) : high;
    }
    low -= fmax(high - low, 0.01) / 4;
    rect_take_top(&area, 1);
    Rect axis = rect_take_left(&area, AXIS_WIDTH);
    for (int32_t row = 0; row < axis.height - 1 && isfinite(high); row += 3) {
        Pen pen = pen_at(canvas, axis, row);
        double idle = problem_idle_or_zero(plot->basis.problem);
        pen_format(&pen, ROLE_DIM, "%5.2f W", idle + high - (high - low) * row / (axis.height - 1));
    }
    int32_t width = MAX(area.width / POINT_COUNT, 1);
    for (int32_t point = 0; point < POINT_COUNT; point++)
        draw_point(plot, canvas, rect_take_left(&area, width), point, low, high);
}

static void take(TradeOff *plot, ViewContext *context)
{
    const SolveResult *result = &plot->results[plot->selected];
    if (!result->has_schedule)
        return;
    Design design = design_at(plot, plot->selected);
    alternatives_keep_timeline(&context->work->alternatives, &plot->basis);
    solver_apply(&design, &plot->options, result);
    working_copy_commit(&context->work->copy, context->message, design,
                        "Take the %s with its %sschedule", point_name(plot, plot->selected).text,
                        problem_has_periods(design.problem) ? "periods and " : "");
    plot->view.closed = true;
}

static bool on_key(View *view, ViewContext *context, Key key)
{
    TradeOff *plot = (TradeOff *)view;
    if (key == K_ENTER)
        take(plot, context);
    else if (key >= K_ITEM)
        plot->selected = key - K_ITEM;
    else if (key == K_LEFT || key == 'h' || key == K_UP)
        plot->selected = MAX(plot->selected - 1, 0);
    else if (key == K_RIGHT || key == 'l' || key == K_DOWN)
        plot->selected = MIN(plot->selected + 1, POINT_COUNT - 1);
    else
        return false;
    return true;
}

static void release(View *view, ViewContext *context)
{
    (void)context;
    TradeOff *plot = (TradeOff *)view;
    for (int32_t point = 0; point < POINT_COUNT; point++)
        schedule_free(&plot->results[point].schedule);
    design_free(&plot->basis);
    worker_stop(&plot->worker);
}

void trade_off_open(ViewContext *context)
{
    Work *work = context->work;
    SolveOptions options = solver_options(METHOD_AUTO);
    options.objective = (Objective)work->model;
    options.time_limit =
        problem_has_periods(work_design(work)->problem) ? PERIODIC_POINT_TIME_MS : POINT_TIME_MS;
    Error error;
    if (!lesson_progress_allows_solvers(work->progress, context->message))
        return;
    TradeOff *plot = NEW(TradeOff);
    *plot = (TradeOff){.view = {.draw = draw,
                                .key = on_key,
                                .background = take_points,
                                .descriptor = descriptor,
                                .release = release},
                       .message = context->message,
                       .basis = design_copy(work_design(work)),
                       .options = options,
                       .step = round_step(work_design(work)->problem),
                       .selected = SHORTER + 1};
    view_stack_push(context->views, &plot->view);
    if (!working_copy_check_tasks(&context->work->copy, &error) ||
        !solver_accepts(&plot->basis, &options, &error) ||
        !worker_start(&plot->worker, solve_points, plot, &error)) {
        message_say(context->message, ROLE_WARNING, "Cannot solve: %s.", error.message);
        plot->view.closed = true;
    }
}
