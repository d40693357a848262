#include "support/every_schedule.h"

static void place_from(Design *design, int32_t task, ScheduleVisitor visit, void *context)
{
    const Problem *problem = design->problem;
    Schedule *schedule = &design->schedule;
    if (task == problem->task_count) {
        visit(design, context);
        return;
    }
    place_from(design, task + 1, visit, context);
    int32_t open = schedule->window_count;
    for (int32_t j = 0; j <= open; j++) {
        if (j == open)
            schedule_add_window(schedule, 0);
        for (int32_t k = 0; k < problem->cluster_count; k++) {
            Window *window = &schedule->windows[j];
            Duration length = window->length;
            int32_t core = window_free_core(problem, window, k, EVERY_MINOR);
            if (core == NONE || !problem_allows(problem, task, k))
                continue;
            window_add(window, (Placement){task, k, core, UNSLICED});
            window->length = window_tight_length(problem, window);
            place_from(design, task + 1, visit, context);
            window = &schedule->windows[j];
            window_remove(window, window->count - 1);
            window->length = length;
        }
    }
    schedule_remove_window(schedule, open);
}

void every_schedule(const Design *start, ScheduleVisitor visit, void *context)
{
    Design design = design_copy(start);
    design_set_schedule(&design, schedule_blank(&start->schedule));
    place_from(&design, 0, visit, context);
    design_free(&design);
}
