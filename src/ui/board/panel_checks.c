/* What is wrong with the schedule, or worth a note. */
#include "ui/app.h"
#include "ui/board/panels.h"

#include <math.h>

enum { REMARK_LIMIT = 3 };

static int32_t list_remarks(const App *app, Check *remarks)
{
    const Problem *problem = app_shown(app)->problem;
    const Figures *figures = app_shown_figures(app);
    bool rough = !isnan(figures->temperature.celsius) &&
                 (figures->temperature.extrapolated || figures->temperature.long_frame);
    const Check all[REMARK_LIMIT] = {
        {ROLE_DIM, "·", figures_lack(problem), NO_SEAT, NONE, "platform"},
        {ROLE_DIM, "·", figures_assumption(problem), NO_SEAT, NONE, "platform"},
        {ROLE_DIM, "?",
         rough ? phrase("Temperature: %s", figures_temperature(problem, figures).text)
               : phrase("%s", ""),
         NO_SEAT, NONE, "temperature"},
    };
    int32_t count = 0;
    /* A lesson has enough to say. */
    for (int32_t i = 0; i < REMARK_LIMIT && !app->progress; i++)
        if (all[i].text.text[0])
            remarks[count++] = all[i];
    return count;
}

int32_t check_count(const App *app)
{
    Check remarks[REMARK_LIMIT];
    return app_shown_figures(app)->violations.count + app_shown_findings(app)->count +
           list_remarks(app, remarks);
}

Check check_at(const App *app, int32_t index)
{
    const Design *design = app_shown(app);
    const Violations *violations = &app_shown_figures(app)->violations;
    const Findings *findings = app_shown_findings(app);
    if (index < violations->count) {
        const Violation *violation = &violations->items[index];
        return (Check){ROLE_BAD,
                       "✗",
                       violation_message(design->problem, &design->schedule, violation),
                       violation->seat,
                       violation->task,
                       rule_code(violation->rule)};
    }
    index -= violations->count;
    if (index < findings->count) {
        const Finding *finding = &findings->items[index];
        return (Check){ROLE_WARNING,
                       "!",
                       finding_message(design, finding),
                       {finding->window, NONE, NONE},
                       finding->task,
                       finding->window == NONE ? "audit" : "tight, padded"};
    }
    Check remarks[REMARK_LIMIT];
    list_remarks(app, remarks);
    return remarks[index - findings->count];
}

void check_jump(App *app, int32_t index)
{
    Check check = check_at(app, index);
    const Design *design = app_shown(app);
    /* What is said of a whole window leads to the task that sets its length. */
    if (check.seat.window != NONE && check.seat.cluster == NONE) {
        const Window *window = &design->schedule.windows[check.seat.window];
        int32_t neediest = window_neediest(design->problem, window);
        if (neediest != NONE)
            check.seat = (Seat){check.seat.window, window->placements[neediest].cluster,
                                window->placements[neediest].core};
    }
    if (check.seat.window != NONE)
        selection_to_seat(app, check.seat);
    if (check.task != NONE && selection_task(app, NULL) != check.task)
        selection_to_task(app, check.task);
}

void panel_checks(const App *app, Canvas *canvas, Rect area)
{
    int32_t violations = app_shown_figures(app)->violations.count;
    int32_t count = check_count(app);
    area = canvas_section(canvas, area,
                          violations > 0 ? text_counted(violations, "violation").text : "Checks");
    Pen buttons = pen_at(canvas, rect_take_bottom(&area, area.height > 2), 0);
    if (count > 0)
        pen_button(&buttons, 'c', "list");
    if (violations > 0)
        pen_button(&buttons, 'g', "the rule");
    if (app_shown_findings(app)->repairable && app->preview.kind == PREVIEW_NONE)
        pen_button(&buttons, 'R', "repair");
    if (app->alternatives.count > 0)
        pen_button(&buttons, 'A', phrase("compare %d", app->alternatives.count).text);
    if (app->preview.kind == PREVIEW_NONE && !app->progress && violations == 0)
        pen_button(&buttons, 'b', "best moves");
    if (violations == 0)
        canvas_flow(canvas, &area, ROLE_GOOD, "✓ Every rule holds.");
    for (int32_t i = 0; i < count && area.height > 0; i++) {
        Check check = check_at(app, i);
        Pen symbol = pen_at(canvas, area, 0);
        pen_text(&symbol, check.role, check.symbol);
        int32_t rows =
            canvas_paragraph(canvas, (Rect){area.x + 2, area.y, area.width - 2, area.height},
                             check.role, check.text.text);
        canvas_hotspot(canvas, rect_take_top(&area, rows), K_ITEM + i);
    }
}
