/* The line that says what dropping the held task would do, and which rule that would break. */
#include "ui/board/notation.h"
#include "ui/board/panels.h"

/* The violation to mention after the drop: preferably one of a task in the two windows that the
 * move touches. Unplaced tasks are left out, because the tray shows them. */
static const Violation *telling_violation(const Work *work)
{
    const Violations *after = &work->preview.evaluation.figures.violations;
    const Violation *first = NULL;
    for (int32_t i = 0; i < after->count && after->items[i].rule != RULE_TASK_UNPLACED; i++) {
        const Violation *violation = &after->items[i];
        int32_t window = hold_place_before(&work->hold, violation->seat.window);
        if (violation->task != NONE &&
            (window == work->hold.to.window || window == work->hold.from.window))
            return violation;
        first = first ? first : violation;
    }
    return first;
}

static int32_t fullest_minor(const Evaluation *shown)
{
    int32_t minor = 0;
    while (shown->offsets.ends[minor] < shown->figures.used)
        minor++;
    return minor;
}

/* Says where the task in the way is, if the chart does not show it, and what else changes. */
static Phrase describe_move(const Work *work, int32_t other)
{
    const Hold *hold = &work->hold;
    const Design *design = work_design(work);
    const Problem *problem = design->problem;
    Phrase move = hold_name_briefly(design, hold->task, other, hold->to);
    if (other != NONE) {
        Cycle taken = placement_cycle(
            problem, *edit_in_the_way(problem, &design->schedule, hold->task, hold->to));
        Cycle wanted = placement_cycle(problem, seat_placement(hold->to, hold->task));
        if (!cycle_has(taken, work->selection.minor))
            move = phrase("%s, here in minor frame %d", move.text,
                          cycles_first_shared(taken, wanted) + 1);
    }
    bool resliced = hold->to.window != NONE && hold->to.rhythm.slices != hold->from.rhythm.slices;
    return resliced
               ? phrase("%s: %s", text_counted(hold->to.rhythm.slices, "slice").text, move.text)
               : move;
}

void panel_hold_line(const Work *work, Pen *pen)
{
    const Hold *hold = &work->hold;
    const Design *design = work_design(work);
    const Violation *violation = telling_violation(work);
    if (seat_equal(hold->from, hold->to)) {
        pen_format(pen, ROLE_STRONG, "Holding %s. ",
                   text_abridged(design->problem->tasks[hold->task].name).text);
        pen_format(pen, ROLE_TEXT, "A drop there: ▼▲ changes %s by so many W, ✗ does not fit.",
                   power_model_label(work->model));
        return;
    }
    if (hold->best && hold->best_index >= 0 && hold->best_count > 0 &&
        seat_equal(hold->best[hold->best_index].to, hold->to))
        pen_format(pen, ROLE_ACCENT, "%d/%d ", hold->best_index + 1, hold->best_count);
    int32_t other = hold_task_in_the_way(design, hold->task, hold->from, hold->to);
    Phrase move = describe_move(work, other);
    bool unplaces =
        move_unplaces(&work->copy.evaluation.figures, &work->preview.evaluation.figures);
    double watts =
        move_watts(&work->copy.evaluation.figures, &work->preview.evaluation.figures, work->model);
    Phrase change = notation_power_change(watts);
    Duration growth = work->preview.evaluation.figures.used - work->copy.evaluation.figures.used;
    Phrase outcome = phrase("✓ fits, %s", duration_change(growth).text);
    if (violation && violation->rule == RULE_FRAME_OVERRUN)
        outcome = phrase("✗ would overrun the frame by %s", duration_text(violation->amount).text);
    else if (violation && violation->rule == RULE_MINOR_FRAME_OVERRUN && violation->count > 1)
        outcome = phrase("✗ %d minor frames up to %s over", (int)violation->count,
                         duration_text(violation->amount).text);
    else if (violation && violation->rule == RULE_MINOR_FRAME_OVERRUN)
        outcome = phrase("✗ %s over in minor frame %d", duration_text(violation->amount).text,
                         fullest_minor(work_shown(work)) + 1);
    else if (violation)
        outcome = phrase(
            "✗ %s",
            violation_message(design->problem, &work->preview.design.schedule, violation).text);
    else if (unplaces)
        outcome =
            phrase("✗ %s would not run",
                   other == NONE ? "it" : text_abridged(design->problem->tasks[other].name).text);
    Pen name = *pen;
    name.end = MAX(pen->x + 12, pen->end - text_width(outcome.text) - (change.text[0] ? 12 : 2));
    pen_text(&name, ROLE_STRONG, move.text);
    pen->x = name.x;
    pen_format(pen, notation_change_role(watts), change.text[0] ? "  %s W  " : "  %s", change.text);
    pen_text(pen, violation || unplaces ? ROLE_BAD : ROLE_GOOD, outcome.text);
}
