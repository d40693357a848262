/* The panel that lists what is wrong with the schedule or worth a note. */
#include "ui/board/panels.h"

/* A lesson is to be mended by hand, and where nothing is placed there is nothing to keep. */
bool panel_offers_repair(const Work *work)
{
    return !figures_feasible(&work->copy.evaluation.figures) && !work->progress &&
           work_design(work)->schedule.window_count > 0;
}

void panel_checks(const Work *work, Canvas *canvas, Rect area)
{
    int32_t violations = work_shown(work)->figures.violations.count;
    Checks checks = work_checks(work);
    area = canvas_section(canvas, area,
                          violations > 0 ? text_counted(violations, "violation").text : "Checks");
    Pen buttons = pen_at(canvas, rect_take_bottom(&area, area.height > 2), 0);
    pen_button(&buttons, 'c', "list");
    if (violations > 0)
        pen_button(&buttons, 'g', "the rule");
    if ((work_shown(work)->findings.repairable || panel_offers_repair(work)) &&
        work->preview.kind == PREVIEW_NONE)
        pen_button(&buttons, 'R', "repair");
    if (alternatives_added_count(&work->alternatives) > 0)
        pen_button(&buttons, 'A',
                   phrase("compare %d", alternatives_added_count(&work->alternatives)).text);
    else if (work_design(work)->foreign && proposal_differs(&work->proposal, &work->copy))
        pen_button(&buttons, 'A', "compare");
    if (work->preview.kind == PREVIEW_NONE && !work->progress && violations == 0 &&
        !work_design(work)->foreign && !work_power_is_unknown(work))
        pen_button(&buttons, 'b', "best moves");
    if (violations == 0)
        canvas_flow(canvas, &area, ROLE_GOOD, "✓ Every rule holds.");
    for (int32_t i = 0; i < checks.count && area.height > 0; i++) {
        Check check = checks_at(&checks, i);
        Pen symbol = pen_at(canvas, area, 0);
        pen_text(&symbol, check.role, check.symbol);
        int32_t rows =
            canvas_paragraph(canvas, (Rect){area.x + 2, area.y, area.width - 2, area.height},
                             check.role, check.text.text);
        canvas_hotspot(canvas, rect_take_top(&area, rows), K_ITEM + i);
    }
}
