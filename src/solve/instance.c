#include "solve/instance.h"

#include "base/memory.h"

#include <math.h>

static void flatten_task(Instance *instance, int32_t task)
{
    const Problem *problem = instance->problem;
    int32_t pinned = instance->pinned->pins[task].cluster;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        Millis need = problem_need(problem, task, k);
        if (need == 0 || need > problem->frame || (pinned != NONE && pinned != k))
            continue;
        instance->choices[task * problem->cluster_count + k] =
            (Choice){need, objective_terms(problem, task, k, instance->objective)};
        instance->cores[k] = MIN(instance->cores[k] + 1, problem->clusters[k].cores);
    }
}

static Millis common_divisor(Millis a, Millis b)
{
    return b == 0 ? a : common_divisor(b, a % b);
}

static void measure(Instance *instance)
{
    Objective objective = instance->objective;
    Millis usable = 0;
    Millis need_step = 0;
    Millis time_step = 0;
    int32_t count = 0;
    for (int32_t task = 0; task < instance->task_count; task++) {
        Millis longest = 0;
        for (int32_t k = 0; k < instance->cluster_count; k++) {
            const Choice *choice = instance_choice(instance, task, k);
            if (choice->need == 0)
                continue;
            longest = MAX(longest, choice->need);
            need_step = common_divisor(need_step, choice->need);
            time_step = common_divisor(time_step, problem_option(instance->problem, task, k)->time);
            /* A level is shared with the window's other tasks. */
            double per_ms = fabs(choice->terms.per_ms) + fabs(choice->terms.level) / 3;
            instance->scale += fabs(choice->terms.fixed) + per_ms * (double)choice->need;
            instance->typical_need += (double)choice->need;
            count++;
        }
        usable += longest;
    }
    instance->scale = instance->scale > 0 ? instance->scale / count : 1;
    instance->typical_need = count > 0 ? instance->typical_need / count : 1;
    need_step = MAX(need_step, 1);
    instance->frame = MIN(usable, instance->problem->frame / need_step * need_step);
    if (objective == OBJECTIVE_FRAME)
        instance->step = (double)need_step;
    else if (objective == OBJECTIVE_IDLE_MIN || objective == OBJECTIVE_IDLE_MAX)
        instance->step = (double)time_step;
}

Instance instance_new(const Problem *problem, const Schedule *pinned, Objective objective)
{
    Instance instance = {
        .problem = problem,
        .pinned = pinned,
        .objective = objective == OBJECTIVE_FEASIBLE ? OBJECTIVE_FRAME : objective,
        .task_count = problem->task_count,
        .cluster_count = problem->cluster_count,
        .choices = NEW_ARRAY(Choice, problem->task_count * problem->cluster_count),
        .groups = NEW_ARRAY(int32_t, problem->task_count),
        .divisor = objective_divisor(problem, objective),
    };
    instance.group_count = schedule_pin_groups(pinned, instance.groups);
    for (int32_t task = 0; task < problem->task_count; task++)
        flatten_task(&instance, task);
    measure(&instance);
    return instance;
}

void instance_free(Instance *instance)
{
    free(instance->choices);
    free(instance->groups);
}

int32_t instance_homeless_task(const Instance *instance)
{
    for (int32_t task = 0; task < instance->task_count; task++) {
        bool has_home = false;
        for (int32_t k = 0; k < instance->cluster_count; k++)
            has_home |= instance_choice(instance, task, k)->need > 0;
        if (!has_home)
            return task;
    }
    return NONE;
}

Schedule instance_schedule(const Instance *instance, const Seat *seats, int32_t window_count)
{
    Schedule schedule = schedule_blank(instance->pinned);
    int32_t *renumbered = memory_indices(window_count);
    for (int32_t task = 0; task < instance->task_count; task++) {
        Seat seat = seats[task];
        if (renumbered[seat.window] == NONE) {
            renumbered[seat.window] = schedule.window_count;
            schedule_add_window(&schedule, 0);
        }
        Window *window = &schedule.windows[renumbered[seat.window]];
        window_add(window, (Placement){task, seat.cluster, window_load(window, seat.cluster)});
        window->length = MAX(window->length, problem_need(instance->problem, task, seat.cluster));
    }
    free(renumbered);
    return schedule;
}
