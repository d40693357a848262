#include "ui/work/evaluation.h"

#include "base/memory.h"

Evaluation evaluation_brief(const Design *design)
{
    Evaluation evaluation = {design, .figures = design_figures(design),
                             .offsets = offsets_of(design->problem, &design->schedule),
                             .timeline = design_timeline(design)};
    evaluation.findings = audit_design(design, figures_feasible(&evaluation.figures));
    const Violations *violations = &evaluation.figures.violations;
    int32_t capacity = 0;
    for (int32_t i = 0; i < violations->count; i++) {
        const Violation *violation = &violations->items[i];
        if ((violation->rule == RULE_BAD_CORE && !design->foreign) ||
            violation->rule == RULE_TASK_UNPLACED)
            APPEND(evaluation.tray, evaluation.tray_count, capacity,
                   (TrayItem){violation->task, violation->seat});
    }
    return evaluation;
}

Evaluation evaluation_of(const Design *design)
{
    Evaluation evaluation = evaluation_brief(design);
    evaluation.margins = margins_of(design, &evaluation.figures);
    return evaluation;
}

void evaluation_free(Evaluation *evaluation)
{
    figures_free(&evaluation->figures);
    free(evaluation->findings.items);
    margins_free(&evaluation->margins);
    offsets_free(&evaluation->offsets);
    timeline_release(evaluation->timeline);
    free(evaluation->tray);
    *evaluation = (Evaluation){0};
}
