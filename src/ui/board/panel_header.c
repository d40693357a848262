/* The two lines of figures at the top. */
#include "ui/app.h"
#include "ui/board/chart.h"
#include "ui/board/panels.h"

#include <math.h>

static void draw_title(const App *app, Canvas *canvas, Rect line)
{
    const Problem *problem = app_design(app)->problem;
    const Figures *figures = app_shown_figures(app);
    int32_t broken = figures->violations.count - figures->unplaced;
    canvas_fill(canvas, line, ROLE_TITLE, " ");
    Pen pen = pen_at(canvas, line, 0);
    Phrase verdict = broken > 0              ? phrase("✗ infeasible")
                     : figures->unplaced > 0 ? phrase("✗ %d unplaced", figures->unplaced)
                                             : phrase("✓ feasible");
    int32_t end = pen.end;
    pen_right(&pen, figures_feasible(figures) ? ROLE_GOOD : ROLE_BAD,
              phrase(" %s  %s/%s ", verdict.text, duration_number(figures->used).text,
                     duration_text(problem->frame).text)
                  .text);
    canvas_hotspot(canvas, (Rect){pen.end, line.y, end - pen.end, 1}, 'c');
    Phrase name = app->preview.kind == PREVIEW_ALTERNATIVE
                      ? app->preview.label
                      : phrase("%s%s", app->name.text,
                               history_modified(&app->history) && !app->progress ? "*" : "");
    pen_text(&pen, ROLE_HELD, app->preview.moved ? " preview " : "");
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

static void write_power(const App *app, Pen *pen, PowerModel model)
{
    double watts = app_shown_figures(app)->above_idle[model];
    double change = app->preview.kind == PREVIEW_NONE
                        ? watts - app->before[model]
                        : move_watts(&app->figures, &app->preview.figures, model);
    int32_t start = pen->x;
    pen_format(pen, model == app->model ? ROLE_ACCENT : ROLE_TEXT, "%s ", power_model_label(model));
    pen_text(pen, ROLE_STRONG, figures_watts(app_design(app)->problem, watts).text);
    canvas_hotspot(pen->canvas, (Rect){start, pen->y, pen->x - start, 1}, 'm');
    if (chart_change(change).text[0])
        pen_format(pen, chart_change_role(change), " %s", chart_change(change).text);
    pen_text(pen, ROLE_TEXT, "  ");
}

/* How far the schedule is from the best possible; `brief` for a narrow screen. */
static Phrase distance_from_optimum(const App *app, bool brief)
{
    Objective objective = (Objective)app->model;
    const Proof *proof = proposal_proof(app, objective);
    if (!proof) {
        objective = app->proposal.options.objective;
        proof = proposal_proof(app, objective);
    }
    if (proof && proof->status == STATUS_INFEASIBLE)
        return phrase("nothing fits (proved)");
    if (!proof || objective == OBJECTIVE_FEASIBLE)
        return phrase("%s", "");
    const Design *shown = app_shown(app);
    bool proved = proof->status == STATUS_OPTIMAL;
    double gap = objective_gap_percent(objective_cost(shown->problem, &shown->schedule, objective),
                                       proof->bound);
    if (!figures_feasible(app_shown_figures(app)) || !(gap >= 0))
        return phrase("%s %s", proved ? "optimum" : "bound",
                      objective_describe(shown->problem, objective, proof->bound).text);
    Phrase of = objective == (Objective)app->model ? phrase("%s", "")
                                                   : phrase("%s ", objective_name(objective));
    return phrase("%s%s above %s%soptimum%s", proved ? "" : "≤",
                  objective_percent(proved ? gap : ceil(gap * 10) / 10).text, brief ? "" : "the ",
                  of.text, proved || !brief ? " (proved)" : "");
}

static void write_temperature(const App *app, Pen *pen, int32_t kept)
{
    const Temperature *temperature = &app_shown_figures(app)->temperature;
    double error = app_design(app)->problem->thermal.mean_error_k;
    bool rough = temperature->extrapolated || temperature->long_frame;
    Phrase spread = isnan(error) ? phrase("%s", "")
                                 : phrase("%s%.1f", pen->canvas->unicode ? "±" : "+-", error);
    const Phrase forms[] = {
        phrase("≈%.1f%s °C%s", temperature->celsius, spread.text,
               temperature->extrapolated ? " extrapolated"
               : rough                   ? "?"
                                         : ""),
        phrase("≈%.1f%s °C%s", temperature->celsius, spread.text, rough ? "?" : ""),
        phrase("≈%.1f °C%s", temperature->celsius, rough ? "?" : "")};
    for (int32_t i = 0; i < COUNT_OF(forms); i++) {
        Phrase form = isnan(temperature->celsius) ? phrase("n/a °C") : forms[i];
        if (text_width(form.text) <= pen_room(pen) - kept) {
            pen_text(pen, rough ? ROLE_WARNING : ROLE_TEXT, form.text);
            return;
        }
    }
}

void panel_header(const App *app, Canvas *canvas, Rect area)
{
    draw_title(app, canvas, rect_take_top(&area, 1));
    Pen pen = pen_at(canvas, rect_inset(area, 1, 0), 0);
    write_power(app, &pen, MODEL_SM);
    write_power(app, &pen, MODEL_LR);
    if (app->model > MODEL_LR)
        write_power(app, &pen, app->model);
    Phrase brief = distance_from_optimum(app, true);
    write_temperature(app, &pen, brief.text[0] ? text_width(brief.text) + 1 : 0);
    Phrase full = distance_from_optimum(app, false);
    pen_right(&pen, ROLE_ACCENT, text_width(full.text) < pen_room(&pen) ? full.text : brief.text);
}
