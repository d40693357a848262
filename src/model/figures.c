#include "model/figures.h"

#include "base/resource.h"
#include "model/loan.h"
#include "model/offsets.h"
#include "model/timeline_rules.h"

#include <math.h>
#include <string.h>

/* Fills in what follows from the violations and the power. */
static Figures completed(const Problem *problem, Figures figures)
{
    for (int32_t i = 0; i < figures.violations.count; i++)
        figures.unplaced += figures.violations.items[i].rule == RULE_TASK_UNPLACED;
    bool blank = figures.unplaced > 0 && figures.unplaced == problem->task_count;
    for (PowerModel model = 0; model < MODEL_COUNT && blank; model++)
        figures.above_idle[model] = NAN;
    figures.temperature = power_temperature(problem, figures.above_idle[MODEL_ISM]);
    return figures;
}

Figures figures_of(const Problem *problem, const Schedule *schedule)
{
    Figures figures = {.violations = rules_check(problem, schedule),
                       .used = schedule_used(problem, schedule)};
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        figures.above_idle[model] = power_above_idle(problem, schedule, model);
    return completed(problem, figures);
}

Figures figures_of_timeline(const Problem *problem, const Timeline *timeline, const Pin *pins)
{
    Figures figures = {.violations = timeline_check(problem, timeline, pins)};
    Duration minor = problem_minor(problem);
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        const Slot *slot = &timeline->slots[i];
        /* A slot may run on into the next minor frame, but not past the frame. */
        Duration past_frame = MAX(slot->start + slot->length - problem->frame, 0);
        Duration end =
            past_frame > 0 ? minor + past_frame : MIN(slot->start % minor + slot->length, minor);
        figures.used = MAX(figures.used, end);
    }
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        figures.above_idle[model] = power_of_timeline(problem, timeline, model);
    return completed(problem, figures);
}

void figures_free(Figures *figures)
{
    violations_free(&figures->violations);
}

Phrase figures_watts(const Problem *problem, double above_idle)
{
    if (isnan(above_idle))
        return phrase("n/a");
    if (isnan(problem->idle_w))
        return phrase("idle%+.3f W", above_idle);
    return phrase("%.3f W", problem->idle_w + above_idle);
}

Phrase figures_power(const Problem *problem, const Figures *figures)
{
    Phrase power = {""};
    for (PowerModel model = 0; model < MODEL_COUNT; model++)
        phrase_add_item(&power, phrase("%s %s", power_model_label(model),
                                       figures_watts(problem, figures->above_idle[model]).text)
                                    .text);
    bool is_assumed = loan_kernel(problem) && !isnan(figures->above_idle[MODEL_SM]);
    return is_assumed ? phrase("%s (assumed)", power.text) : power;
}

Phrase figures_temperature(const Problem *problem, const Figures *figures)
{
    const Thermal *line = &problem->thermal;
    const Temperature *temperature = &figures->temperature;
    if (isnan(temperature->celsius))
        return phrase("n/a");
    Phrase text = phrase("about %.1f C at %g C ambient", temperature->celsius, problem->ambient_c);
    if (!isnan(line->mean_error_k))
        text = phrase("%s (mean error %.2f K)", text.text, line->mean_error_k);
    if (temperature->extrapolated)
        text = phrase("%s; extrapolated beyond %.2f to %.2f W", text.text, line->fitted_from_w,
                      line->fitted_to_w);
    if (temperature->long_frame)
        text = phrase("%s; the model holds for frames of about a second, and this one is over 10 s",
                      text.text);
    return text;
}

Phrase figures_assumption(const Problem *problem)
{
    Phrase assumed = {""};
    if (!problem->platform || problem->platform_stated)
        return assumed;
    bool all_lr_stated = true;
    for (int32_t k = 0; k < problem->cluster_count; k++)
        all_lr_stated &= problem->clusters[k].lr_stated;
    if (!problem->idle_stated)
        phrase_add_item(&assumed, "idle power");
    if (!all_lr_stated)
        phrase_add_item(&assumed, "LR coefficients");
    if (!problem->thermal_stated)
        phrase_add_item(&assumed, "thermal line");
    return assumed.text[0]
               ? phrase("Platform %s is assumed for: %s", problem->platform, assumed.text)
               : assumed;
}

/* Returns the first cluster that the task can use and has no coefficients for, or NONE. */
static int32_t unmeasured_cluster(const Problem *problem, int32_t task)
{
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        const Option *option = problem_option(problem, task, k);
        if (option->time > 0 && (isnan(option->slope) || isnan(option->intercept)))
            return k;
    }
    return NONE;
}

Phrase figures_power_step(const Problem *problem, int32_t task)
{
    if (!loan_is_open_to(problem, task))
        return phrase("Add them to that task, or keep it off that cluster");
    if (problem->platform && resource_find("platforms", problem->platform))
        return phrase(
            "Give --kernel NAME to borrow them; 'coolframe platforms %s' lists the kernels",
            problem->platform);
    return phrase("Give --platform and --kernel NAME to borrow them, or fit your own with "
                  "'coolframe calibrate'");
}

static Phrase missing_task_coefficients(const Problem *problem, int32_t task, int32_t cluster)
{
    Phrase step = figures_power_step(problem, task);
    Phrase named = phrase("Power is unknown, because %s has no slope and intercept on %s. ",
                          text_abridged(problem->tasks[task].name).text,
                          text_abridged(problem->clusters[cluster].name).text);
    bool fits = strlen(named.text) + strlen(step.text) < sizeof named.text;
    return phrase(
        "%s%s", fits ? named.text : "Power is unknown, because a task has no slope and intercept. ",
        step.text);
}

Phrase figures_missing_coefficients(const Problem *problem)
{
    for (int32_t task = 0; task < problem->task_count; task++) {
        int32_t cluster = unmeasured_cluster(problem, task);
        if (cluster != NONE)
            return missing_task_coefficients(problem, task, cluster);
    }
    bool all_lr_known = true;
    for (int32_t k = 0; k < problem->cluster_count; k++)
        all_lr_known &= !isnan(problem->clusters[k].lr_slope);
    Phrase keys = {""};
    if (isnan(problem->idle_w))
        phrase_add_item(&keys, "environment.idlePower");
    if (!all_lr_known)
        phrase_add_item(&keys, "coolframe.lr");
    if (isnan(problem->thermal.kelvin_per_watt))
        phrase_add_item(&keys, "coolframe.thermal");
    const char *step = problem->platform_stated ? "complete the platform with 'coolframe calibrate'"
                                                : "give --platform (B in the designer)";
    return keys.text[0]
               ? phrase("For the figures that are n/a, %s or add to the file: %s", step, keys.text)
               : keys;
}
