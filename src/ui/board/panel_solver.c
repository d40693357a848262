/* The solver's progress and its proposal. */
#include "base/clock.h"
#include "ui/board/panels.h"

#include <math.h>

static void write_progress(const Proposal *proposal, Pen *pen)
{
    const SolveResult *best = &proposal->best;
    Millis elapsed = proposal->worker.running ? clock_millis() - proposal->started : best->elapsed;
    double gap = objective_gap_percent(best->cost, best->bound);
    Phrase time = phrase("%.*f s", proposal->worker.running ? 1 : 2, (double)elapsed / 1000);
    if (best->status == STATUS_OPTIMAL || best->status == STATUS_INFEASIBLE) {
        pen_format(pen, best->status == STATUS_OPTIMAL ? ROLE_GOOD : ROLE_BAD, "%s in %s",
                   best->status == STATUS_OPTIMAL ? "✓ Proved optimal" : "✗ Proved infeasible",
                   time.text);
        return;
    }
    if (!isnan(gap))
        pen_right(pen, ROLE_ACCENT, phrase(" gap %s", objective_percent(gap).text).text);
    if (!proposal->worker.running) {
        pen_format(pen, ROLE_TEXT,
                   proposal->options.method == METHOD_POLISH ? "Ended after %s"
                                                             : "Ended after %s, not proved",
                   time.text);
        return;
    }
    pen_right(pen, ROLE_TEXT, phrase(" %s", time.text).text);
    int32_t done = (int32_t)(pen_room(pen) * MIN(elapsed, proposal->options.time_limit) /
                             proposal->options.time_limit);
    for (int32_t cell = 0; pen_room(pen) > 0; cell++)
        pen_text(pen, cell <= done ? ROLE_ACCENT : ROLE_BORDER, cell <= done ? "━" : "┄");
}

static Phrase saving(const Work *work)
{
    const Proposal *proposal = &work->proposal;
    const Design *design = work_design(work);
    Objective objective = proposal->options.objective;
    if (!figures_feasible(&work->copy.evaluation.figures))
        return phrase(", feasible");
    if (objective == OBJECTIVE_FEASIBLE || (design->foreign && !objective_is_power(objective)))
        return (Phrase){""};
    double own = design->foreign ? work->copy.evaluation.figures.above_idle[(PowerModel)objective]
                                 : objective_cost(design->problem, &design->schedule, objective);
    double saved = own - proposal->best.cost;
    if (objective_is_power(objective))
        return fabs(saved) < 1e-9 ? phrase(", saves nothing")
                                  : phrase(", %s %.*f W", saved > 0 ? "saves" : "adds",
                                           fabs(saved) < 0.001 ? 5 : 3, fabs(saved));
    Phrase amount = objective == OBJECTIVE_FRAME
                        ? duration_number(llround(fabs(saved) * MILLISECOND))
                        : phrase("%.0f", fabs(saved));
    return phrase(", %s by %s", saved >= 0 ? "better" : "worse", amount.text);
}

static void describe_proposal(const Work *work, Buffer *text)
{
    const Proposal *proposal = &work->proposal;
    const Problem *problem = proposal->basis.problem;
    Phrase value = objective_describe(problem, proposal->options.objective, proposal->best.cost);
    if (!proposal->moved) {
        buffer_format(text, "Outdated: the problem or the pins have changed since it found %s.",
                      value.text);
        return;
    }
    if (proposal->options.objective == OBJECTIVE_FRAME && work_power_is_unknown(work))
        buffer_add(text, "The power is unknown, so this seeks the shortest frame: ");
    if (!proposal_differs(&work->proposal, &work->copy)) {
        buffer_format(text,
                      proposal->best.status == STATUS_OPTIMAL
                          ? "Yours is the best there is: %s."
                          : "Nothing better than your %s so far.",
                      value.text);
        return;
    }
    if (work_design(work)->foreign) {
        buffer_format(text, "%s%s. If you accept it, A still compares the file's timeline.",
                      value.text, saving(work).text);
        return;
    }
    buffer_format(text, "%s%s%s. Moves %s",
                  proposal_is_outdated(&work->proposal, &work->copy) ? "Outdated by your edits: "
                                                                     : "",
                  value.text, saving(work).text, text_counted(proposal->moved_count, "task").text);
    const char *separator = ": ";
    for (int32_t task = 0; task < problem->task_count && text->size < 1000; task++) {
        if (proposal->moved[task]) {
            buffer_format(text, "%s%s", separator, text_abridged(problem->tasks[task].name).text);
            separator = ", ";
        }
    }
}

/* The solver's note, and then the proposal. The caller frees it. */
static Buffer panel_text(const Work *work)
{
    const SolveResult *best = &work->proposal.best;
    Buffer text = {0};
    buffer_format(&text, "%s%s", best->note.message,
                  best->note.message[0] && best->has_schedule ? " " : "");
    if (best->has_schedule)
        describe_proposal(work, &text);
    /* Otherwise an optimum that is warmer than the file, or a proof that nothing fits, looks false.
     */
    if (work_design(work)->foreign && best->status >= STATUS_OPTIMAL)
        buffer_add(&text, " The proof covers strictly periodic tasks in shared windows; the file's "
                          "timeline is freer.");
    return text;
}

static bool shows_bound(const SolveResult *best)
{
    return !isnan(best->bound) && best->status != STATUS_OPTIMAL;
}

int32_t panel_solver_rows(const Work *work, Rect room)
{
    Buffer text = panel_text(work);
    int32_t text_rows = canvas_paragraph(NULL, canvas_section_inside(room), ROLE_TEXT, text.text);
    buffer_free(&text);
    /* The title, the progress, the buttons and perhaps the bound. */
    int32_t fixed_rows = 3 + shows_bound(&work->proposal.best);
    /* A long text is cut, so as to leave two rows for the checks, unless it ends in a remedy. */
    int32_t checks_rows = proposal_remedy(&work->proposal, &work->copy) ? 0 : 2;
    return fixed_rows + MIN(text_rows, MAX(room.height - fixed_rows - checks_rows, 3));
}

void panel_solver(const Work *work, Canvas *canvas, Rect area)
{
    const Proposal *proposal = &work->proposal;
    const SolveResult *best = &proposal->best;
    Objective objective = proposal->options.objective;
    const char *name =
        proposal->options.method == METHOD_AUTO ? "suggest" : method_name(proposal->options.method);
    area = canvas_section(canvas, area,
                          phrase("Solver: %s, %s", name, objective_name(objective)).text);
    Pen progress = pen_at(canvas, rect_take_top(&area, 1), 0);
    write_progress(proposal, &progress);
    Pen buttons = pen_at(canvas, rect_take_bottom(&area, 1), 0);
    if (proposal_differs(&work->proposal, &work->copy)) {
        pen_button(&buttons, 'a', "accept");
        pen_button(&buttons, 'v', "preview");
    }
    if (proposal_remedy(proposal, &work->copy))
        pen_button(&buttons, 'a', "do that and solve");
    pen_button(&buttons, 'x', proposal->worker.running ? "stop" : "dismiss");
    if (shows_bound(best) && area.height > 1) {
        Phrase bound = objective_describe(proposal->basis.problem, objective, best->bound);
        canvas_flow(canvas, &area, ROLE_DIM, phrase("Bound: %s", bound.text).text);
    }
    bool warns = proposal_is_outdated(&work->proposal, &work->copy) || best->note.message[0];
    Buffer text = panel_text(work);
    canvas_paragraph(canvas, area, warns ? ROLE_WARNING : ROLE_TEXT, text.text);
    buffer_free(&text);
}
