#include "ui/board/board.h"

#include "ui/board/chart.h"
#include "ui/board/notation.h"
#include "ui/board/panels.h"
#include "ui/board/timeline.h"

/* A lower inspector has no room for the selected task's times. */
enum { LEGIBLE_INSPECTOR = 4 };

static void draw_minors(Canvas *canvas, const Work *work, const BoardLayout *layout)
{
    const Evaluation *shown = work_shown(work);
    const Problem *problem = shown->design->problem;
    MinorSet runs = {0};
    Seat seat;
    int32_t task = work_selected_task(work, &seat);
    if (task != NONE && work->hold.active)
        seat = work->hold.to;
    if (task != NONE && seat.window != NONE)
        minor_set_add(&runs, problem, placement_cycle(problem, seat_placement(seat, task)));
    minor_strip_draw(canvas, &layout->minors, problem, shown->offsets.ends, work->selection.minor,
                     &runs);
}

/* Shows what the chart of that scene would, over the whole frame. */
static void draw_overview(Canvas *canvas, const Work *work, const Scene *scene, int32_t selected,
                          const Timeline *timeline, const TimelineLayout *layout)
{
    TimelineScene whole = {scene->problem,
                           scene->schedule,
                           timeline,
                           scene->violations,
                           scene->model,
                           .moved = scene->moved,
                           .selected = selected,
                           .minor = work->selection.minor % scene->problem->minor_count,
                           .held = scene->hold != NULL,
                           .without_colour = scene->without_colour};
    timeline_draw(canvas, &whole, layout);
}

static void draw_chart(Canvas *canvas, const BoardState *state, const BoardLayout *layout)
{
    const Work *work = state->work;
    const Evaluation *shown = work_shown(work);
    Scene scene = {shown->design->problem,
                   &shown->design->schedule,
                   &shown->figures.violations,
                   work->model,
                   .moved =
                       work->preview.moved ? work->preview.moved : work->alternatives.stacked.moved,
                   .selection = work_selected_seat(work),
                   .hold = work->hold.active ? &work->hold : NULL,
                   .without_colour = state->without_colour};
    if (layout->shows_overview)
        draw_overview(canvas, work, &scene, work_selected_task(work, NULL), shown->timeline,
                      &layout->overview);
    else
        chart_draw(canvas, &scene, &layout->chart);
    gauge_draw(canvas, &layout->gauge);
}

static Phrase stacked_title(const Work *work)
{
    const Alternatives *alternatives = &work->alternatives;
    const Figures *figures = &alternatives->stacked.figures;
    Phrase power = objective_describe(alternatives->stacked.design.problem, (Objective)work->model,
                                      figures->above_idle[work->model]);
    Phrase change =
        notation_power_change(move_watts(&work->copy.evaluation.figures, figures, work->model));
    return phrase("%s  %s  %s %s  %s  * %d moved",
                  text_abridged(alternatives->items[alternatives->stacked.index].name).text,
                  figures_feasible(figures) ? "✓" : "✗ infeasible", power.text, change.text,
                  duration_text(figures->used).text, alternatives->stacked.moved_count);
}

/* The selected task in the stacked design, which has its own numbering, or NONE. */
static int32_t stacked_task(const Work *work)
{
    int32_t task = work_selected_task(work, NULL);
    return task == NONE ? NONE
                        : problem_find_task(work->alternatives.stacked.design.problem,
                                            work_shown(work)->design->problem->tasks[task].name);
}

static void draw_stacked(Canvas *canvas, const BoardState *state, const BoardLayout *layout)
{
    const Work *work = state->work;
    const Stacked *stacked = &work->alternatives.stacked;
    const Problem *problem = stacked->design.problem;
    int32_t task = stacked_task(work);
    Seat seat = task == NONE ? NO_SEAT : schedule_seat(&stacked->design.schedule, task);
    bool runs_here =
        seat.window != NONE && cycle_has(placement_cycle(problem, seat_placement(seat, task)),
                                         work->selection.minor % problem->minor_count);
    Scene scene = {problem,
                   &stacked->design.schedule,
                   &stacked->figures.violations,
                   work->model,
                   .moved = stacked->own_moved,
                   .selection = runs_here ? seat : NO_SEAT,
                   .without_colour = state->without_colour};
    canvas_section(canvas, layout->stacked_title, stacked_title(work).text);
    if (layout->stacked_timeline)
        draw_overview(canvas, work, &scene, task, layout->stacked_timeline,
                      &layout->stacked_overview);
    else
        chart_draw(canvas, &scene, &layout->stacked);
}

static void draw_panels(Canvas *canvas, const BoardState *state, const BoardLayout *layout)
{
    if (!rect_is_empty(layout->lesson))
        panel_lesson(state->work, canvas, layout->lesson);
    if (!rect_is_empty(layout->why))
        panel_why(state->work, canvas, layout->why);
    if (!rect_is_empty(layout->inspector))
        panel_inspector(state->work, canvas, layout->inspector, state->without_colour);
    if (!rect_is_empty(layout->solver))
        panel_solver(state->work, canvas, layout->solver);
    if (!rect_is_empty(layout->checks))
        panel_checks(state->work, canvas, layout->checks);
}

static void draw_message(Canvas *canvas, const BoardState *state, const BoardLayout *layout)
{
    const Message *message = state->message;
    Rect area = rect_inset(layout->message, 1, 0);
    if (message_is_empty(message)) {
        panel_status(state->work, canvas, layout->message,
                     layout->inspector.height < LEGIBLE_INSPECTOR && !state->has_view);
    } else if (area.height > 1) {
        canvas_paragraph(canvas, area, message->role, message->text);
    } else {
        Pen pen = pen_at(canvas, area, 0);
        pen_text(&pen, message->role, message->text);
    }
}

void board_draw(Canvas *canvas, const BoardState *state, const BoardLayout *layout)
{
    panel_header(state->work, canvas, layout->header);
    draw_minors(canvas, state->work, layout);
    draw_chart(canvas, state, layout);
    panel_tray(state->work, canvas, layout->tray, layout->chart.labels.width);
    if (alternatives_are_stacked(&state->work->alternatives))
        draw_stacked(canvas, state, layout);
    draw_panels(canvas, state, layout);
    draw_message(canvas, state, layout);
    if (!state->has_view)
        panel_hints(state->work, canvas, layout->hints, !layout->chart.fits_legibly);
}
