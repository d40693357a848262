#include "ui/work/evaluation.h"

#include "base/memory.h"

Evaluation evaluation_of(const Design *design)
{
    Evaluation evaluation = {design, .figures = figures_of(design->problem, &design->schedule)};
    evaluation.findings = audit_design(design, figures_feasible(&evaluation.figures));
    const Violations *violations = &evaluation.figures.violations;
    int32_t capacity = 0;
    for (int32_t i = 0; i < violations->count; i++) {
        const Violation *violation = &violations->items[i];
        if (violation->rule == RULE_BAD_CORE || violation->rule == RULE_TASK_UNPLACED)
            APPEND(evaluation.tray, evaluation.tray_count, capacity,
                   (TrayItem){violation->task, violation->seat});
    }
    return evaluation;
}

void evaluation_free(Evaluation *evaluation)
{
    figures_free(&evaluation->figures);
    free(evaluation->findings.items);
    free(evaluation->tray);
    *evaluation = (Evaluation){0};
}
