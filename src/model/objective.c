#include "model/objective.h"

#include "base/choice.h"
#include "model/figures.h"
#include "model/offsets.h"

#include <math.h>
#include <stdlib.h>

static const struct {
    const char *name, *summary;
} objectives[OBJECTIVE_COUNT] = {
    [OBJECTIVE_SM] = {"sm", "least power by the sum-max model"},
    [OBJECTIVE_LR] = {"lr", "least power by the linear regression model"},
    [OBJECTIVE_LR_UB] = {"lr-ub", "least LR power if every task filled its window"},
    [OBJECTIVE_ISM] = {"ism", "least power by interval sum-max; has no proof"},
    [OBJECTIVE_ENERGY] = {"energy", "least energy of the tasks themselves"},
    [OBJECTIVE_IDLE_MIN] = {"idle-min", "least idle core time"},
    [OBJECTIVE_IDLE_MAX] = {"idle-max", "most idle core time"},
    [OBJECTIVE_FRAME] = {"frame", "shortest sum of windows, in the fullest minor frame"},
    [OBJECTIVE_FEASIBLE] = {"feasible", "any schedule that keeps the rules"},
};

const char *objective_name(Objective objective)
{
    return objectives[objective].name;
}

const char *objective_summary(Objective objective)
{
    return objectives[objective].summary;
}

bool objective_find(const char *name, Objective *objective, Error *error)
{
    const char *names[OBJECTIVE_COUNT];
    for (Objective i = 0; i < OBJECTIVE_COUNT; i++)
        names[i] = objectives[i].name;
    int32_t found = choice_find("objective", name, names, OBJECTIVE_COUNT, error);
    if (found != NONE)
        *objective = (Objective)found;
    return found != NONE;
}

bool objective_available(const Problem *problem, Objective objective, Error *error)
{
    for (int32_t task = 0; task < problem->task_count; task++) {
        for (int32_t k = 0; k < problem->cluster_count; k++) {
            const Option *option = problem_option(problem, task, k);
            if (option->time == 0 ||
                !isnan(cost_of_window(objective_terms(problem, task, k, 1, objective), 1)))
                continue;
            Phrase cluster = text_abridged(problem->clusters[k].name);
            if (isnan(option->slope) || isnan(option->intercept))
                return FAIL(error, "%s needs a slope and an intercept for task %s on %s. %s",
                            objective_name(objective),
                            text_abridged(problem->tasks[task].name).text, cluster.text,
                            figures_power_step(problem, task).text);
            return FAIL(error,
                        "%s needs LR coefficients for cluster %s: give a --platform that has them "
                        "('coolframe calibrate' fits them), or coolframe.lr in the file",
                        objective_name(objective), cluster.text);
        }
    }
    return true;
}

CostTerms objective_terms(const Problem *problem, int32_t task, int32_t cluster, int32_t slices,
                          Objective objective)
{
    Duration run_time = problem_run_time(problem, task, cluster, slices);
    if (objective_is_power(objective))
        return power_terms(problem, task, cluster, run_time, (PowerModel)objective);
    const Option *option = problem_option(problem, task, cluster);
    double time = (double)run_time;
    switch (objective) {
    case OBJECTIVE_ENERGY:
        return (CostTerms){.fixed = isnan(option->energy)
                                        ? option->slope * time
                                        : option->energy * (double)MILLISECOND / slices};
    case OBJECTIVE_IDLE_MIN:
        return (CostTerms){.fixed = -time};
    case OBJECTIVE_IDLE_MAX:
        return (CostTerms){.fixed = time};
    case OBJECTIVE_FRAME:
        return (CostTerms){.intercept = 1};
    default:
        return (CostTerms){0};
    }
}

double objective_divisor(const Problem *problem, Objective objective)
{
    return objective_is_power(objective) ? (double)problem->frame : (double)MILLISECOND;
}

double objective_cost(const Problem *problem, const Schedule *schedule, Objective objective)
{
    if (objective_is_power(objective))
        return power_above_idle(problem, schedule, (PowerModel)objective);
    /* Empty windows take time too. */
    if (objective == OBJECTIVE_FRAME)
        return duration_ms(schedule_used(problem, schedule));
    double cost = 0;
    for (int32_t j = 0; j < schedule->window_count; j++) {
        const Window *window = &schedule->windows[j];
        for (int32_t i = 0; i < window->count; i++) {
            Placement at = window->placements[i];
            cost +=
                placement_run_count(problem, at) *
                objective_terms(problem, at.task, at.cluster, at.rhythm.slices, objective).fixed;
        }
    }
    return cost / objective_divisor(problem, objective);
}

static double gross_cost_of_run(const Problem *problem, const Window *run, Objective objective)
{
    CostTerms sum = {0};
    for (int32_t i = 0; i < run->count; i++) {
        Placement at = run->placements[i];
        CostTerms terms =
            objective_terms(problem, at.task, at.cluster, at.rhythm.slices, objective);
        terms = (CostTerms){fabs(terms.fixed), fabs(terms.per_length), terms.intercept};
        sum = i == 0 ? terms : cost_join(sum, terms);
    }
    sum.intercept = fabs(sum.intercept);
    return cost_of_window(sum, run->length);
}

double objective_gross_cost(const Problem *problem, const Schedule *schedule, Objective objective)
{
    double gross = 0;
    Window run = {0};
    for (int32_t j = 0; j < schedule->window_count; j++) {
        MinorSet minors = window_minors(problem, &schedule->windows[j]);
        FOR_EACH_MINOR (minor, &minors, problem) {
            window_in_minor(problem, &schedule->windows[j], minor, &run);
            gross += gross_cost_of_run(problem, &run, objective);
        }
    }
    free(run.placements);
    return gross / objective_divisor(problem, objective);
}

double objective_value(const Problem *problem, Objective objective, double cost)
{
    double core_time = duration_ms(problem->frame * problem_core_count(problem));
    if (objective == OBJECTIVE_IDLE_MIN)
        return core_time + cost;
    return objective == OBJECTIVE_IDLE_MAX ? core_time - cost : cost;
}

static Phrase time_text(double ms)
{
    return isfinite(ms) ? duration_text(llrint(ms * (double)MILLISECOND)) : phrase("n/a");
}

Phrase objective_describe(const Problem *problem, Objective objective, double cost)
{
    double value = objective_value(problem, objective, cost);
    if (objective_is_power(objective))
        return phrase("%s %s", power_model_label((PowerModel)objective),
                      figures_watts(problem, value).text);
    switch (objective) {
    case OBJECTIVE_ENERGY:
        return phrase("energy %.1f mJ", value);
    case OBJECTIVE_FRAME:
        return phrase("length %s", time_text(value).text);
    case OBJECTIVE_FEASIBLE:
        return phrase("feasible");
    default:
        return phrase("idle %s", time_text(value).text);
    }
}

double objective_gap_percent(double cost, double lower)
{
    if (fabs(cost - lower) <= 1e-9 * fabs(cost))
        return 0;
    return lower == 0 || !isfinite(lower) ? NAN : 100 * (cost - lower) / fabs(lower);
}
