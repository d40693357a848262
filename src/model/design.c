#include "model/design.h"

#include "base/memory.h"

#include <math.h>

static const Claims no_claims = {.value = NAN, .bound = NAN};

const char *status_name(Status status)
{
    static const char *const names[] = {"unknown", "feasible", "optimal", "infeasible"};
    return names[status];
}

Design design_new(Problem *problem)
{
    return (Design){problem, schedule_new(problem->task_count), no_claims, NULL};
}

Design design_copy(const Design *design)
{
    Design copy = {problem_retain(design->problem), schedule_copy(&design->schedule),
                   design->claims, timeline_retain(design->foreign)};
    Claims *claims = &copy.claims;
    if (claims->wrong_times)
        claims->wrong_times = COPY_ARRAY(claims->wrong_times, claims->wrong_time_count);
    claims->wrong_time_capacity = claims->wrong_time_count;
    if (claims->stated)
        claims->stated = COPY_ARRAY(claims->stated, claims->stated_count);
    claims->faults = (Violations){0};
    violations_add_all(&claims->faults, &design->claims.faults);
    return copy;
}

void design_free(Design *design)
{
    problem_release(design->problem);
    schedule_free(&design->schedule);
    design_drop_claims(design);
    *design = (Design){0};
}

Figures design_figures(const Design *design)
{
    const Claims *claims = &design->claims;
    Figures figures = design->foreign ? figures_of_timeline(design->problem, design->foreign,
                                                            design->schedule.pins)
                                      : figures_of(design->problem, &design->schedule);
    for (int32_t i = 0; i < figures.violations.count; i++) {
        Violation *violation = &figures.violations.items[i];
        if (violation->line == 0 && violation->task != NONE &&
            violation->task < claims->stated_count)
            violation->line = claims->stated[violation->task].line;
    }
    violations_add_all(&figures.violations, &claims->faults);
    return figures;
}

Timeline *design_timeline(const Design *design)
{
    if (design->foreign)
        return timeline_retain(design->foreign);
    Timeline *timeline = timeline_unroll(design->problem, &design->schedule);
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        Slot *slot = &timeline->slots[i];
        if (slot->task < design->claims.stated_count)
            slot->time = MAX(slot->time, design->claims.stated[slot->task].time);
    }
    return timeline;
}

void design_drop_claims(Design *design)
{
    free(design->claims.wrong_times);
    free(design->claims.stated);
    violations_free(&design->claims.faults);
    design->claims = no_claims;
    timeline_release(design->foreign);
    design->foreign = NULL;
}

void design_set_schedule(Design *design, Schedule schedule)
{
    schedule_free(&design->schedule);
    design->schedule = schedule;
    design_drop_claims(design);
}

Problem *design_own_problem(Design *design)
{
    if (design->problem->references > 1) {
        Problem *copy = problem_copy(design->problem);
        problem_release(design->problem);
        design->problem = copy;
    }
    return design->problem;
}
