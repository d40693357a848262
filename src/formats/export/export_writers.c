#include "formats/export/export_writers.h"

#include "base/memory.h"

void export_add_warning(Warnings *warnings, Phrase text)
{
    APPEND(warnings->items, warnings->count, warnings->capacity, text);
}

bool export_check_feasible(const Design *design, const char *action, Error *error)
{
    Figures figures = design_figures(design);
    bool accepted =
        figures_feasible(&figures) ||
        FAIL(error, "an infeasible schedule is not %s: %s", action,
             violation_message(design->problem, &design->schedule, figures.violations.items).text);
    figures_free(&figures);
    return accepted;
}

bool export_check_runnable(const Problem *problem, Error *error)
{
    return problem->task_count > 0 || FAIL(error, "there is no task to export");
}

Phrase export_whole_ms_advice(const Problem *problem)
{
    Duration minor = problem_minor(problem);
    if (minor % MILLISECOND != 0)
        return phrase("no tick helps, because the %s is %s",
                      problem_has_periods(problem) ? "minor frame" : "frame",
                      duration_text(minor).text);
    /* A multiple of the present tick still suits the scheduler that this was chosen for. */
    Duration tick = problem->tick / duration_gcd(problem->tick, MILLISECOND) * MILLISECOND;
    return phrase("set the tick to %s (import --tick, or E in the designer) and solve again",
                  duration_text(minor % tick == 0 ? tick : MILLISECOND).text);
}
