#include "model/ranking.h"

#include "base/memory.h"
#include "model/compare.h"

#include <math.h>

static bool same_run(const Slot *a, const Slot *b)
{
    return a->start == b->start && a->cluster == b->cluster && a->time == b->time;
}

/* A foreign timeline has no windows to match, so a task has moved if any of its runs has. */
static int32_t moved_runs(const Design *first, const Design *other, bool *moved)
{
    const Problem *problem = first->problem;
    Timeline *before = design_timeline(first);
    Timeline *after = design_timeline(other);
    TaskSlots ours = timeline_by_task(problem, before);
    TaskSlots theirs = timeline_by_task(problem, after);
    int32_t count = 0;
    for (int32_t task = 0; task < problem->task_count; task++) {
        int32_t runs = ours.first[task + 1] - ours.first[task];
        moved[task] = runs != theirs.first[task + 1] - theirs.first[task];
        for (int32_t i = 0; i < runs && !moved[task]; i++)
            moved[task] = !same_run(&before->slots[ours.order[ours.first[task] + i]],
                                    &after->slots[theirs.order[theirs.first[task] + i]]);
        count += moved[task];
    }
    task_slots_free(&ours);
    task_slots_free(&theirs);
    timeline_release(before);
    timeline_release(after);
    return count;
}

int32_t ranking_moved(const Design *first, const Design *other, bool *moved)
{
    return first->foreign || other->foreign
               ? moved_runs(first, other, moved)
               : compare_moved(&first->schedule, &other->schedule, moved);
}

RankingRow ranking_row_of(const Design *first, const Design *design)
{
    RankingRow row = {
        .figures = design_figures(design), .idle_w = design->problem->idle_w, .gap = NAN};
    row.slack = problem_minor(design->problem) - row.figures.used;
    row.comparable = compare_same_problem(first->problem, design->problem, &row.difference);
    if (row.comparable) {
        Design adopted = compare_renumbered(first, design);
        row.moved = NEW_ARRAY(bool, first->problem->task_count);
        row.moved_count = ranking_moved(first, &adopted, row.moved);
        design_free(&adopted);
    }
    return row;
}

void ranking_row_free(RankingRow *row)
{
    figures_free(&row->figures);
    free(row->moved);
}

static bool competes(const RankingRow *row)
{
    return row->comparable && figures_feasible(&row->figures);
}

double ranking_key(const RankingRow *row, RankingColumn column)
{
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
    for (int32_t i = 0; i < count; i++)
        best = fmin(best, ranking_key(&rows[i], (RankingColumn)model));
    for (int32_t i = 0; i < count; i++) {
        RankingRow *row = &rows[i];
        for (RankingColumn column = 0; column < RANKING_TEMPERATURE; column++) {
            double own = ranking_key(row, column);
            row->ranks[column] = isfinite(own);
            /* Files that passed through single precision differ in the seventh digit. */
            for (int32_t other = 0; other < count && isfinite(own); other++)
                row->ranks[column] += ranking_key(&rows[other], column) < own - 1e-6;
        }
        row->gap = competes(row) ? objective_gap_percent(row->figures.above_idle[model],
                                                         lower ? *lower : best)
                                 : NAN;
    }
}

const char *ranking_heading(RankingColumn column)
{
    static const char *const headings[RANKING_COLUMNS] = {
        [RANKING_TEMPERATURE] = "temp C", "slack", "gap", "moved"};
    return headings[column] ? headings[column] : power_model_label((PowerModel)column);
}

Phrase ranking_cell(const RankingRow *row, RankingColumn column)
{
    const Figures *figures = &row->figures;
    if (column < RANKING_TEMPERATURE) {
        Phrase rank = row->ranks[column] > 0 ? phrase("#%d", row->ranks[column]) : phrase("  ");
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
    if (!row->comparable)
        return phrase("%s", column == RANKING_GAP ? "other" : "-");
    if (column == RANKING_MOVED)
        return phrase("%d", row->moved_count);
    return !figures_feasible(figures) ? phrase("infeas.")
           : isnan(row->gap)          ? phrase("n/a")
                                      : objective_percent(row->gap);
}
