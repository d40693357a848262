/* The solver's progress and its proposal. */
#include "base/clock.h"
#include "model/gap.h"
#include "model/partial.h"
#include "ui/board/panels.h"

#include <math.h>

/* The panel asks for room for this many moves. It lists more if it is given more. */
enum { LISTED_MOVES = 5 };

static void write_progress(const Proposal *proposal, Pen *pen)
{
    const SolveResult *best = &proposal->best;
    Millis elapsed = proposal->worker.running ? clock_millis() - proposal->started : best->elapsed;
    Phrase time = phrase("%.*f s", proposal->worker.running ? 1 : 2, (double)elapsed / 1000);
    if (best->status == STATUS_OPTIMAL || best->status == STATUS_INFEASIBLE) {
        pen_format(pen, best->status == STATUS_OPTIMAL ? ROLE_GOOD : ROLE_BAD, "%s in %s",
                   best->status == STATUS_OPTIMAL ? "✓ Proved optimal" : "✗ Proved infeasible",
                   time.text);
        return;
    }
    if (!proposal->worker.running) {
        /* A bound and a repair have their own words for what is proved. */
        bool is_open = proposal->options.method != METHOD_POLISH && !best->repair.is_made &&
                       isnan(best->bound);
        pen_format(pen, ROLE_TEXT, "Ended after %s%s", time.text, is_open ? ", not proved" : "");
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
    Objective objective = work->proposal.options.objective;
    if (!figures_feasible(&work->copy.evaluation.figures))
        return phrase(", feasible");
    double saved = proposal_saving(&work->copy, objective, work->proposal.best.cost);
    return phrase("%s%s", isnan(saved) ? "" : ", ", proposal_saving_text(objective, saved).text);
}

/* How many moves there are to list. A foreign timeline has no windows to name. */
static int32_t move_count(const Work *work)
{
    return proposal_differs(&work->proposal, &work->copy) && !work_design(work)->foreign
               ? work->proposal.moved_count
               : 0;
}

/* What a repair has proved about its moves holds only for the schedule that it started from. */
static Phrase count_text(const Work *work)
{
    const Proposal *proposal = &work->proposal;
    if (proposal->moved_count == 0)
        return phrase("It changes only the windows");
    if (proposal->best.repair.is_made &&
        proposal->basis_revision == working_copy_revision(&work->copy))
        return solver_describe_repair(&proposal->best, proposal->options.objective);
    return text_counted(proposal->moved_count, "move");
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
    buffer_format(text, "%s%s%s. %s.",
                  proposal_is_outdated(&work->proposal, &work->copy) ? "Outdated by your edits: "
                                                                     : "",
                  value.text, saving(work).text, count_text(work).text);
}

static void draw_moves(const Work *work, Canvas *canvas, Rect area)
{
    const Proposal *proposal = &work->proposal;
    const Design *design = work_design(work);
    int32_t count = move_count(work);
    int32_t listed = count <= area.height ? count : area.height - 1;
    if (listed < 1)
        return;
    canvas_hotspot(canvas, area, 'y');
    for (int32_t task = 0, row = 0; row < listed; task++) {
        if (!proposal->moved[task])
            continue;
        Pen pen = pen_at(canvas, area, row++);
        pen_format(&pen, ROLE_STRONG, "%s  ",
                   text_abridged(design->problem->tasks[task].name).text);
        pen_text(&pen, ROLE_TEXT,
                 partial_move_text(design->problem, task, schedule_seat(&design->schedule, task),
                                   schedule_seat(&proposal->best.schedule, task))
                     .text);
    }
    Pen pen = pen_at(canvas, area, listed);
    if (listed < count)
        pen_format(&pen, ROLE_DIM, "and %d more; y lists them all", count - listed);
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

static Phrase bound_text(const Proposal *proposal, int32_t width)
{
    const SolveResult *best = &proposal->best;
    Gap gap = {proposal->basis.problem, proposal->options.objective, .cost = best->cost,
               .lower = best->bound};
    Phrase text = gap_text_within(gap, width);
    return text.text[0] ? text
                        : phrase("Bound: %s",
                                 objective_describe(gap.problem, gap.objective, gap.lower).text);
}

int32_t panel_solver_rows(const Work *work, Rect room)
{
    if (!work->proposal.active)
        return 0;
    Buffer text = panel_text(work);
    int32_t text_rows = canvas_paragraph(NULL, canvas_section_inside(room), ROLE_TEXT, text.text) +
                        MIN(move_count(work), LISTED_MOVES);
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
        if (move_count(work) > 0)
            pen_button(&buttons, 'y', "pick");
        pen_button(&buttons, 'v', "preview");
    }
    if (proposal_remedy(proposal, &work->copy))
        pen_button(&buttons, 'a', "do that and solve");
    pen_button(&buttons, 'x', proposal->worker.running ? "stop" : "dismiss");
    if (shows_bound(best) && area.height > 1)
        canvas_flow(canvas, &area, ROLE_ACCENT, bound_text(proposal, area.width).text);
    bool warns = proposal_is_outdated(&work->proposal, &work->copy) || best->note.message[0];
    Buffer text = panel_text(work);
    canvas_flow(canvas, &area, warns ? ROLE_WARNING : ROLE_TEXT, text.text);
    buffer_free(&text);
    draw_moves(work, canvas, area);
}
