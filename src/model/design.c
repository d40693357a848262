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
    return copy;
}

void design_free(Design *design)
{
    problem_release(design->problem);
    schedule_free(&design->schedule);
    free(design->claims.wrong_times);
    timeline_release(design->foreign);
    *design = (Design){0};
}

Figures design_figures(const Design *design)
{
    if (design->foreign)
        return figures_of_timeline(design->problem, design->foreign, design->schedule.pins);
    return figures_of(design->problem, &design->schedule);
}

Timeline *design_timeline(const Design *design)
{
    return design->foreign ? timeline_retain(design->foreign)
                           : timeline_unroll(design->problem, &design->schedule);
}

void design_drop_claims(Design *design)
{
    free(design->claims.wrong_times);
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
