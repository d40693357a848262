#include "support/brute_force.h"

#include "base/memory.h"
#include "model/edit.h"
#include "model/offsets.h"
#include "model/rules.h"
#include "model/timing.h"

#include <math.h>

typedef struct {
    const Problem *problem;
    Schedule schedule;
    SeatingVisitor visit;
    void *context;
} Seating;

static void try_seats(Seating *seating, int32_t task);

static void try_cores(Seating *seating, int32_t index, Placement at)
{
    const Problem *problem = seating->problem;
    bool is_unused = false;
    for (; at.core < problem->clusters[at.cluster].cores && !is_unused; at.core++) {
        Window *window = &seating->schedule.windows[index];
        Duration length = window->length;
        is_unused = window_occupant(problem, window, at.cluster, at.core, EVERY_MINOR) == NONE;
        if (window_occupant(problem, window, at.cluster, at.core, placement_cycle(problem, at)) !=
            NONE)
            continue;
        window_add(window, at);
        window->length = MAX(length, placement_need(problem, at));
        if (window->length <= problem_minor(problem))
            try_seats(seating, at.task + 1);
        window = &seating->schedule.windows[index];
        window->count--;
        window->length = length;
    }
}

static void try_seats(Seating *seating, int32_t task)
{
    const Problem *problem = seating->problem;
    Schedule *schedule = &seating->schedule;
    if (!problem_has_periods(problem) && schedule_used(problem, schedule) > problem->frame)
        return;
    if (task == problem->task_count) {
        seating->visit(schedule, seating->context);
        return;
    }
    int32_t span = problem_span(problem, task);
    int32_t open = schedule->window_count;
    for (int32_t j = 0; j <= open; j++) {
        if (j == open)
            schedule_add_window(schedule, 0);
        for (int32_t k = 0; k < problem->cluster_count; k++)
            for (int32_t slices = 1; slices <= span && problem_allows(problem, task, k); slices++)
                for (int32_t phase = 0;
                     timing_allows_slices(problem, task, slices) && phase < span / slices; phase++)
                    try_cores(seating, j, (Placement){task, k, 0, {slices, phase}});
    }
    schedule_remove_window(schedule, open);
}

void every_seating(const Design *design, SeatingVisitor visit, void *context)
{
    Seating seating = {design->problem, schedule_blank(&design->schedule), visit, context};
    try_seats(&seating, 0);
    schedule_free(&seating.schedule);
}

static double try_orders(const Problem *problem, Schedule *schedule, Objective objective,
                         int32_t first)
{
    /* The order matters only with periods. */
    if (first == schedule->window_count || !problem_has_periods(problem))
        return rules_hold(problem, schedule) ? objective_cost(problem, schedule, objective)
                                             : INFINITY;
    double least = INFINITY;
    for (int32_t j = first; j < schedule->window_count; j++) {
        edit_move_window(schedule, j, first);
        least = fmin(least, try_orders(problem, schedule, objective, first + 1));
        edit_move_window(schedule, first, j);
    }
    return least;
}

double least_cost_in_any_order(const Problem *problem, Schedule *schedule, Objective objective)
{
    return try_orders(problem, schedule, objective, 0);
}
