/* The two lines of figures at the top. */
#include "model/gap.h"
#include "model/loan.h"
#include "ui/board/notation.h"
#include "ui/board/panels.h"

#include <math.h>

static void draw_title(const Work *work, Canvas *canvas, Rect line)
{
    const Problem *problem = work_shown(work)->design->problem;
    const Figures *figures = &work_shown(work)->figures;
    int32_t broken = figures->violations.count - figures->unplaced;
    canvas_fill(canvas, line, ROLE_TITLE, " ");
    Pen pen = pen_at(canvas, line, 0);
    Phrase verdict = broken > 0              ? phrase("✗ infeasible")
                     : figures->unplaced > 0 ? phrase("✗ %d unplaced", figures->unplaced)
                                             : phrase("✓ feasible");
    int32_t end = pen.end;
    pen_right(&pen, figures_feasible(figures) ? ROLE_GOOD : ROLE_BAD,
              phrase(" %s  %s%s/%s ", verdict.text, problem_has_periods(problem) ? "fullest " : "",
                     duration_number(figures->used).text,
                     duration_text(problem_minor(problem)).text)
                  .text);
    canvas_hotspot(canvas, (Rect){pen.end, line.y, end - pen.end, 1}, 'c');
    Phrase name = work->preview.kind == PREVIEW_ALTERNATIVE
                      ? work->preview.label
                      : phrase("%s%s", work->copy.name.text,
                               history_modified(&work->copy.history) && !work->progress ? "*" : "");
    pen_text(&pen, ROLE_HELD, preview_is_comparison(&work->preview) ? " preview " : "");
    pen_format(&pen, ROLE_TITLE, " %s", name.text);
    const char *platform = problem->platform_title ? problem->platform_title : "no platform";
    const char *assumed = figures_assumption(problem).text[0] ? " (assumed)" : "";
    Phrase tasks = text_counted(problem->task_count, "task");
    const Phrase forms[] = {
        phrase("  %s%s  %s", platform, assumed, tasks.text),
        phrase("  %s%s  %s", problem->platform ? problem->platform : platform, assumed, tasks.text),
        phrase("  %s", tasks.text)};
    for (int32_t i = 0; i < COUNT_OF(forms); i++) {
        if (text_width(forms[i].text) <= pen_room(&pen)) {
            pen_text(&pen, ROLE_TITLE, forms[i].text);
            return;
        }
    }
}

static void write_power(const Work *work, Pen *pen, PowerModel model)
{
    double watts = work_shown(work)->figures.above_idle[model];
    double change =
        work->preview.kind == PREVIEW_NONE
            ? watts - work->copy.power_before[model]
            : move_watts(&work->copy.evaluation.figures, &work->preview.evaluation.figures, model);
    int32_t start = pen->x;
    pen_format(pen, model == work->model ? ROLE_ACCENT : ROLE_TEXT, "%s ",
               power_model_label(model));
    pen_text(pen, ROLE_STRONG, figures_watts(work_shown(work)->design->problem, watts).text);
    canvas_hotspot(pen->canvas, (Rect){start, pen->y, pen->x - start, 1}, 'm');
    Phrase arrow = notation_power_change(change);
    if (arrow.text[0])
        pen_format(pen, notation_change_role(change), " %s", arrow.text);
    pen_text(pen, ROLE_TEXT, "  ");
}

/* How far the schedule is from the best possible, in `width` cells if that can be done. */
static Phrase distance_from_optimum(const Work *work, int32_t width)
{
    Objective objective = (Objective)work->model;
    const Proof *proof = proposal_proof(&work->proposal, &work->copy, objective);
    if (!proof) {
        objective = work->proposal.options.objective;
        proof = proposal_proof(&work->proposal, &work->copy, objective);
    }
    if (proof && proof->status == STATUS_INFEASIBLE)
        return phrase("nothing fits (proved)");
    if (!proof || objective == OBJECTIVE_FEASIBLE)
        return (Phrase){""};
    const Design *shown = work_shown(work)->design;
    bool proved = proof->status == STATUS_OPTIMAL;
    Gap gap = {shown->problem,
               objective,
               objective_cost(shown->problem, &shown->schedule, objective),
               proof->bound,
               .is_exact = proved,
               .is_named = objective != (Objective)work->model};
    Phrase text = gap_text_within(work_gap(work, gap, &work_shown(work)->figures), width);
    /* A bound says nothing about a timeline that is no schedule of ours. */
    if (shown->foreign || !figures_feasible(&work_shown(work)->figures) || !text.text[0])
        return phrase("%s %s", proved ? "optimum" : "bound",
                      objective_describe(shown->problem, objective, proof->bound).text);
    if (objective == OBJECTIVE_FRAME && objective_gap_percent(gap.cost, gap.lower) == 0)
        return phrase("shortest frame (proved)");
    return text;
}

/* `kept` cells are left free at the end. */
static void write_temperature(const Work *work, Pen *pen, int32_t kept)
{
    const Temperature *temperature = &work_shown(work)->figures.temperature;
    double error = work_shown(work)->design->problem->thermal.mean_error_k;
    bool rough = temperature->extrapolated || temperature->long_frame;
    /* The fit's error, and so a tenth of a degree, holds only where the line was fitted. */
    Phrase spread = {""};
    if (!isnan(error) && !rough)
        spread = phrase("%s%.1f", pen->canvas->unicode ? "±" : "+-", error);
    Phrase degrees = phrase("≈%.*f", rough ? 0 : 1, temperature->celsius);
    const Phrase forms[] = {phrase("%s%s °C%s", degrees.text, spread.text,
                                   temperature->extrapolated ? " extrapolated"
                                   : rough                   ? "?"
                                                             : ""),
                            phrase("%s °C%s", degrees.text, rough ? "?" : "")};
    for (int32_t i = 0; i < COUNT_OF(forms); i++) {
        Phrase form = isnan(temperature->celsius) ? phrase("n/a °C") : forms[i];
        if (text_width(form.text) <= pen_room(pen) - kept) {
            pen_text(pen, rough ? ROLE_WARNING : ROLE_TEXT, form.text);
            return;
        }
    }
}

static void write_powers(const Work *work, Pen *pen)
{
    if (loan_count(work_shown(work)->design->problem) > 0)
        pen_text(pen, ROLE_WARNING, "Assumed: ");
    write_power(work, pen, MODEL_SM);
    write_power(work, pen, MODEL_LR);
    if (work->model > MODEL_LR)
        write_power(work, pen, work->model);
}

void panel_header(const Work *work, Canvas *canvas, Rect area)
{
    draw_title(work, canvas, rect_take_top(&area, 1));
    Pen pen = pen_at(canvas, rect_inset(area, 1, 0), 0);
    if (work_power_is_unknown(work)) {
        pen_text(&pen, ROLE_TEXT, "Power unknown  ");
        pen_button(&pen, 'w', "how to find it");
    } else {
        write_powers(work, &pen);
        Phrase distance = distance_from_optimum(work, pen_room(&pen) - text_width("≈00.0 °C  "));
        write_temperature(work, &pen, distance.text[0] ? text_width(distance.text) + 2 : 0);
    }
    pen_right(&pen, ROLE_ACCENT, distance_from_optimum(work, pen_room(&pen) - 2).text);
}
