#include "model/ranking.h"

#include "base/memory.h"
#include "model/audit.h"
#include "model/compare.h"

#include <math.h>

int32_t ranking_moved(const Design *first, const Design *other, bool *moved)
{
    /* The same answer without the list of changes, because the designer asks after every edit. */
    if (first->problem == other->problem && !first->foreign && !other->foreign)
        return compare_moved(&first->schedule, &other->schedule, moved);
    Changes changes = changes_between(first, other);
    for (int32_t task = 0; task < first->problem->task_count; task++)
        moved[task] = false;
    int32_t count = changes_moved(&changes, moved, NULL);
    changes_free(&changes);
    return count;
}

static void add_findings(RankingRow *row, const Design *design)
{
    const Violations *violations = &row->figures.violations;
    Findings findings = audit_design(design, violations->count == 0);
    row->finding_count = findings.count;
    if (violations->count > 0)
        row->first_finding =
            violation_message(design->problem, &design->schedule, &violations->items[0]);
    else if (findings.count > 0)
        row->first_finding = finding_message(design, &findings.items[0]);
    free(findings.items);
}

RankingRow ranking_row_of(const Design *first, const Design *design)
{
    RankingRow row = {.figures = design_figures(design),
                      .idle_w = design->problem->idle_w,
                      .changes = changes_between(first, design),
                      .moved = NEW_ARRAY(bool, first->problem->task_count),
                      .above_lower = {.cost = NAN},
                      .gap = NAN};
    row.slack = problem_minor(design->problem) - row.figures.used;
    row.comparable = compare_same_problem(first->problem, design->problem, &row.difference);
    row.moved_count = changes_moved(&row.changes, row.moved, NULL);
    add_findings(&row, design);
    return row;
}

void ranking_row_free(RankingRow *row)
{
    figures_free(&row->figures);
    changes_free(&row->changes);
    free(row->moved);
}

static bool competes(const RankingRow *row)
{
    return row->comparable && figures_feasible(&row->figures);
}

double ranking_key(const RankingRow *row, RankingColumn column)
{
    if (column == RANKING_FINDINGS)
        return row->figures.violations.count + row->finding_count;
    double key = column < RANKING_TEMPERATURE    ? row->figures.above_idle[column]
                 : column == RANKING_TEMPERATURE ? row->figures.temperature.celsius
                 : column == RANKING_SLACK       ? duration_ms(-row->slack)
                 : column == RANKING_GAP         ? row->gap
                                                 : row->moved_count;
    /* Rounded, so that the order of summation does not decide between equal schedules. */
    return competes(row) && !isnan(key) ? round(key * 1e9) / 1e9 : INFINITY;
}

void ranking_rank(RankingRow *rows, int32_t count, PowerModel model, const double *lower)
{
    double best = INFINITY;
    int32_t comparable = 0;
    for (int32_t i = 0; i < count; i++) {
        best = fmin(best, ranking_key(&rows[i], (RankingColumn)model));
        comparable += rows[i].comparable;
    }
    for (int32_t i = 0; i < count; i++) {
        RankingRow *row = &rows[i];
        for (RankingColumn column = 0; column < RANKING_TEMPERATURE; column++) {
            double own = ranking_key(row, column);
            row->ranks[column] = isfinite(own);
            /* Files that passed through single precision differ in the seventh digit. */
            for (int32_t other = 0; other < count && isfinite(own); other++)
                row->ranks[column] += ranking_key(&rows[other], column) < own - 1e-6;
        }
        row->shows_ranks = comparable > 1 || count == 1;
        row->is_to_bound = lower != NULL;
        row->above_lower = (Gap){.problem = row->changes.after,
                                 .objective = (Objective)model,
                                 .cost = competes(row) ? row->figures.above_idle[model] : NAN,
                                 .lower = lower ? *lower : best,
                                 .is_exact = true};
        row->gap = competes(row)
                       ? objective_gap_percent(row->above_lower.cost, row->above_lower.lower)
                       : NAN;
    }
}

const char *ranking_heading(RankingColumn column)
{
    static const char *const headings[RANKING_COLUMNS] = {
        [RANKING_TEMPERATURE] = "temp C", "slack", "gap", "moved", "findings"};
    return headings[column] ? headings[column] : power_model_label((PowerModel)column);
}

static Phrase findings_cell(const RankingRow *row)
{
    int32_t violations = row->figures.violations.count;
    if (violations > 0 && row->finding_count > 0)
        return phrase("✗%d !%d", violations, row->finding_count);
    if (violations > 0)
        return phrase("✗%d", violations);
    return row->finding_count > 0 ? phrase("!%d", row->finding_count) : phrase("none");
}

static Phrase gap_cell(const RankingRow *row)
{
    if (!row->comparable)
        return phrase("other");
    if (!figures_feasible(&row->figures))
        return phrase("infeas.");
    if (!row->shows_ranks && !row->is_to_bound)
        return phrase("-");
    Phrase amount = gap_amount(row->above_lower);
    return amount.text[0] ? amount : phrase("n/a");
}

Phrase ranking_cell(const RankingRow *row, RankingColumn column)
{
    const Figures *figures = &row->figures;
    if (column < RANKING_TEMPERATURE) {
        Phrase rank = row->ranks[column] > 0 && row->shows_ranks ? phrase("#%d", row->ranks[column])
                                                                 : phrase("  ");
        if (isnan(figures->above_idle[column]))
            return phrase("n/a");
        double total = row->idle_w + figures->above_idle[column];
        return isnan(total) ? phrase("%+.2f %s", figures->above_idle[column], rank.text)
                            : phrase("%.*f %s", total < 9.9995 ? 3 : 2, total, rank.text);
    }
    if (column == RANKING_TEMPERATURE)
        return isnan(figures->temperature.celsius)
                   ? phrase("n/a")
                   : phrase("~%.1f%s", figures->temperature.celsius,
                            figures->temperature.extrapolated ? "?" : "");
    if (column == RANKING_SLACK)
        return duration_number(row->slack);
    if (column == RANKING_MOVED)
        return phrase("%d", row->moved_count);
    return column == RANKING_GAP ? gap_cell(row) : findings_cell(row);
}
