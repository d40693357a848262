#include "model/standing.h"

#include "base/memory.h"
#include "model/compare.h"

#include <inttypes.h>
#include <math.h>

Standing standing_of(const Design *first, const Design *design)
{
    Standing standing = {.figures = figures_of(design->problem, &design->schedule),
                         .idle_w = design->problem->idle_w,
                         .gap = NAN};
    standing.slack = design->problem->frame - standing.figures.used;
    standing.comparable =
        compare_same_problem(first->problem, design->problem, &standing.difference);
    if (standing.comparable) {
        Design adopted = compare_adopt(first, design);
        standing.moved = NEW_ARRAY(bool, first->problem->task_count);
        standing.moved_count = compare_moved(&first->schedule, &adopted.schedule, standing.moved);
        design_free(&adopted);
    }
    return standing;
}

void standing_free(Standing *standing)
{
    figures_free(&standing->figures);
    free(standing->moved);
}

static bool competes(const Standing *standing)
{
    return standing->comparable && figures_feasible(&standing->figures);
}

double standing_key(const Standing *standing, StandingColumn column)
{
    double key = column < STANDING_TEMPERATURE    ? standing->figures.above_idle[column]
                 : column == STANDING_TEMPERATURE ? standing->figures.temperature.celsius
                 : column == STANDING_SLACK       ? (double)-standing->slack
                 : column == STANDING_GAP         ? standing->gap
                                                  : standing->moved_count;
    return competes(standing) && !isnan(key) ? key : INFINITY;
}

void standing_rank(Standing *standings, int32_t count, PowerModel model, const double *lower)
{
    double best = INFINITY;
    for (int32_t i = 0; i < count; i++)
        best = fmin(best, standing_key(&standings[i], (StandingColumn)model));
    for (int32_t i = 0; i < count; i++) {
        Standing *standing = &standings[i];
        for (StandingColumn column = 0; column < STANDING_TEMPERATURE; column++) {
            double own = standing_key(standing, column);
            standing->ranks[column] = isfinite(own);
            /* Files that passed through single precision differ in the seventh digit. */
            for (int32_t other = 0; other < count && isfinite(own); other++)
                standing->ranks[column] += standing_key(&standings[other], column) < own - 1e-6;
        }
        standing->gap =
            competes(standing)
                ? objective_gap_percent(standing->figures.above_idle[model], lower ? *lower : best)
                : NAN;
    }
}

const char *standing_heading(StandingColumn column)
{
    static const char *const headings[STANDING_COLUMNS] = {
        [STANDING_TEMPERATURE] = "temp C", "slack", "gap", "moved"};
    return headings[column] ? headings[column] : power_model_label((PowerModel)column);
}

Phrase standing_cell(const Standing *standing, StandingColumn column)
{
    const Figures *figures = &standing->figures;
    if (column < STANDING_TEMPERATURE) {
        Phrase rank =
            standing->ranks[column] > 0 ? phrase("#%d", standing->ranks[column]) : phrase("  ");
        if (isnan(figures->above_idle[column]))
            return phrase("n/a");
        double total = standing->idle_w + figures->above_idle[column];
        return isnan(total) ? phrase("%+.2f %s", figures->above_idle[column], rank.text)
                            : phrase("%.*f %s", total < 9.9995 ? 3 : 2, total, rank.text);
    }
    if (column == STANDING_TEMPERATURE)
        return isnan(figures->temperature.celsius)
                   ? phrase("n/a")
                   : phrase("~%.1f%s", figures->temperature.celsius,
                            figures->temperature.extrapolated ? "?" : "");
    if (column == STANDING_SLACK)
        return phrase("%" PRId64, standing->slack);
    if (!standing->comparable)
        return phrase("%s", column == STANDING_GAP ? "other" : "-");
    if (column == STANDING_MOVED)
        return phrase("%d", standing->moved_count);
    return !figures_feasible(figures) ? phrase("infeas.")
           : isnan(standing->gap)     ? phrase("n/a")
                                      : objective_percent(standing->gap);
}
