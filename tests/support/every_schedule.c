#include "support/every_schedule.h"

#include "model/timing.h"

static void place_from(Design *design, int32_t task, ScheduleVisitor visit, void *context);

static void place_in_each_window(Design *design, Placement at, ScheduleVisitor visit, void *context)
{
    const Problem *problem = design->problem;
    Schedule *schedule = &design->schedule;
    int32_t open = schedule->window_count;
    for (int32_t j = 0; j <= open; j++) {
        if (j == open)
            schedule_add_window(schedule, 0);
        for (at.cluster = 0; at.cluster < problem->cluster_count; at.cluster++) {
            Window *window = &schedule->windows[j];
            Duration length = window->length;
            at.core = window_free_core(problem, window, at.cluster, placement_cycle(problem, at));
            if (at.core == NONE || !problem_allows(problem, at.task, at.cluster))
                continue;
            window_add(window, at);
            window->length = window_tight_length(problem, window);
            place_from(design, at.task + 1, visit, context);
            window = &schedule->windows[j];
            window_remove(window, window->count - 1);
            window->length = length;
        }
    }
    schedule_remove_window(schedule, open);
}

static void place_from(Design *design, int32_t task, ScheduleVisitor visit, void *context)
{
    const Problem *problem = design->problem;
    if (task == problem->task_count) {
        visit(design, context);
        return;
    }
    place_from(design, task + 1, visit, context);
    for (int32_t slices = 1; slices <= problem->tasks[task].max_slices; slices++)
        for (int32_t phase = 0; timing_allows_slices(problem, task, slices) &&
                                phase < problem_span(problem, task) / slices;
             phase++)
            place_in_each_window(design, (Placement){.task = task, .rhythm = {slices, phase}},
                                 visit, context);
}

void every_schedule(const Design *start, ScheduleVisitor visit, void *context)
{
    Design design = design_copy(start);
    design_set_schedule(&design, schedule_blank(&start->schedule));
    place_from(&design, 0, visit, context);
    design_free(&design);
}
