#include "ui/work/checks.h"

#include "model/assumptions.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

static int32_t list_remarks(const Evaluation *shown, Check *remarks)
{
    const Problem *problem = shown->design->problem;
    const Figures *figures = &shown->figures;
    bool rough = !isnan(figures->temperature.celsius) &&
                 (figures->temperature.extrapolated || figures->temperature.long_frame);
    const Check all[REMARK_LIMIT] = {
        {ROLE_DIM, "·", figures_missing_coefficients(problem), NO_SEAT, NONE, "platform"},
        {ROLE_DIM, "·", assumptions_of(problem).sentences[ASSUMED_KERNEL], NO_SEAT, NONE, "kernel"},
        {ROLE_DIM, "·", figures_assumption(problem), NO_SEAT, NONE, "platform"},
        {ROLE_DIM, "?",
         rough ? phrase("Temperature: %s", figures_temperature(problem, figures).text)
               : phrase("%s", ""),
         NO_SEAT, NONE, "temperature"},
    };
    int32_t count = 0;
    for (int32_t i = 0; i < REMARK_LIMIT; i++)
        if (all[i].text.text[0])
            remarks[count++] = all[i];
    return count;
}

Checks checks_of(const Evaluation *shown, bool with_remarks)
{
    Checks checks = {shown, .count = shown->figures.violations.count + shown->findings.count};
    if (with_remarks)
        checks.count += list_remarks(shown, checks.remarks);
    return checks;
}

Check checks_at(const Checks *checks, int32_t index)
{
    assert(index >= 0 && index < checks->count);
    const Design *design = checks->shown->design;
    const Violations *violations = &checks->shown->figures.violations;
    const Findings *findings = &checks->shown->findings;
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
                       {finding->window, NONE, NONE, UNSLICED},
                       finding->task,
                       finding->window == NONE ? "audit" : "tight, padded"};
    }
    return checks->remarks[index - findings->count];
}

/* Selects the task's slot that is nearest to the time of the violation. Returns false without one.
 */
static bool select_slot(const Design *design, const Violation *violation, Selection *selection)
{
    Duration least = INT64_MAX;
    for (int32_t i = 0; i < design->foreign->slot_count; i++) {
        const Slot *slot = &design->foreign->slots[i];
        Duration distance = llabs(slot->start - violation->when);
        if ((violation->task == NONE || slot->task == violation->task) && distance < least) {
            least = distance;
            selection_to_slot(selection, design, i);
        }
    }
    return least < INT64_MAX;
}

void checks_select(const Checks *checks, int32_t index, Selection *selection)
{
    Check check = checks_at(checks, index);
    const Design *design = checks->shown->design;
    const Violations *violations = &checks->shown->figures.violations;
    const Violation *violation = index < violations->count ? &violations->items[index] : NULL;
    if (violation && design->foreign && violation->when != NONE &&
        select_slot(design, violation, selection))
        return;
    /* A check that is about a whole window leads to the task that sets its length. */
    if (check.seat.window != NONE && check.seat.cluster == NONE) {
        const Window *window = &design->schedule.windows[check.seat.window];
        int32_t neediest = window_neediest(design->problem, window);
        if (neediest != NONE)
            check.seat = placement_seat(window->placements[neediest], check.seat.window);
    }
    if (check.seat.window != NONE)
        selection_to_seat(selection, design, check.seat);
    if (violation && violation->minor != NONE && check.seat.window != NONE)
        selection->minor = violation->minor;
    if (check.task != NONE && selection_task(selection, checks->shown, NULL) != check.task)
        selection_to_task(selection, checks->shown, check.task);
}
