#include "solve/instance.h"

#include "base/memory.h"

#include <assert.h>
#include <math.h>

/* When a typical size is worked out, each choice is capped at this many times the mean of the
 * tasks' smallest choices. */
enum { OUTLIER_FACTOR = 64 };

static void flatten_task(Instance *instance, int32_t task)
{
    const Problem *problem = instance->problem;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        SeatFaults faults =
            seat_faults(problem, instance->pinned->pins, task, k, 1, problem->frame);
        if (seat_allows_cluster(faults) && faults.shortfall == 0)
            instance->choices[task * problem->cluster_count + k] =
                (Choice){problem_need(problem, task, k, 1),
                         objective_terms(problem, task, k, 1, instance->objective)};
    }
}

static double size_of_need(const Choice *choice)
{
    return (double)choice->need;
}

static double size_of_cost(const Choice *choice)
{
    /* An intercept is shared with the window's other tasks. */
    double per_length = fabs(choice->terms.per_length) + fabs(choice->terms.intercept) / 3;
    return fabs(choice->terms.fixed) + per_length * (double)choice->need;
}

/* The mean size of a choice, with outliers capped. It is always positive. */
static double typical(const Instance *instance, double (*size_of)(const Choice *choice))
{
    double usual_least = 0;
    for (int32_t task = 0; task < instance->task_count; task++) {
        double least = INFINITY;
        for (int32_t k = 0; k < instance->cluster_count; k++) {
            const Choice *choice = instance_choice(instance, task, k);
            if (choice->need > 0)
                least = fmin(least, size_of(choice));
        }
        usual_least += isinf(least) ? 0 : least / instance->task_count;
    }
    double most = usual_least > 0 ? OUTLIER_FACTOR * usual_least : INFINITY;
    double sum = 0;
    int32_t count = 0;
    for (int32_t i = 0; i < instance->task_count * instance->cluster_count; i++) {
        sum += fmin(size_of(&instance->choices[i]), most);
        count += instance->choices[i].need > 0;
    }
    return sum > 0 ? sum / count : 1;
}

static void measure(Instance *instance)
{
    const Problem *problem = instance->problem;
    Objective objective = instance->objective;
    Duration usable = 0;
    Duration need_step = 0;
    Duration time_step = 0;
    memset(instance->cores, 0, sizeof instance->cores);
    for (int32_t task = 0; task < instance->task_count; task++) {
        Duration longest = 0;
        for (int32_t k = 0; k < instance->cluster_count; k++) {
            const Choice *choice = instance_choice(instance, task, k);
            if (choice->need == 0)
                continue;
            instance->cores[k] = MIN(instance->cores[k] + 1, problem->clusters[k].cores);
            longest = MAX(longest, choice->need);
            need_step = duration_gcd(need_step, choice->need);
            time_step = duration_gcd(time_step, problem_option(problem, task, k)->time);
        }
        usable += longest;
    }
    instance->scale = typical(instance, size_of_cost);
    instance->typical_need = typical(instance, size_of_need);
    need_step = MAX(need_step, 1);
    instance->frame = MIN(usable, problem->frame / need_step * need_step);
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

static Duration longest_need(const Instance *instance)
{
    Duration longest = 0;
    for (int32_t i = 0; i < instance->task_count * instance->cluster_count; i++)
        longest = MAX(longest, instance->choices[i].need);
    return longest;
}

/* The least that a choice adds to the cost of a tight schedule (see exact/README.md). A window's
 * intercept is at least that of the task that sets its length, so a negative intercept can count
 * for no longer than its own task's need. */
static double least_share(const Choice *choice, Duration longest)
{
    CostTerms terms = choice->terms;
    return terms.fixed +
           terms.per_length * (double)(terms.per_length < 0 ? longest : choice->need) +
           fmin(terms.intercept, 0) * (double)choice->need;
}

static double task_lower_bound(const Instance *instance, int32_t task, Duration longest)
{
    double least = INFINITY;
    for (int32_t k = 0; k < instance->cluster_count; k++)
        if (instance_may_run(instance, task, k))
            least = fmin(least, least_share(instance_choice(instance, task, k), longest));
    return least;
}

double instance_lower_bound(const Instance *instance)
{
    assert(instance->objective != OBJECTIVE_ISM);
    Duration longest = longest_need(instance);
    double sum = 0;
    for (int32_t task = 0; task < instance->task_count; task++)
        sum += task_lower_bound(instance, task, longest);
    return sum;
}

static bool drop_useless(Instance *instance, double known)
{
    Duration longest = longest_need(instance);
    double lowest = instance_lower_bound(instance);
    /* This is far more room than rounding needs, but keeping a poor choice does no harm. */
    double room = known - lowest + fabs(known) + fabs(lowest);
    bool dropped = false;
    for (int32_t task = 0; task < instance->task_count; task++) {
        double least = task_lower_bound(instance, task, longest);
        for (int32_t k = 0; k < instance->cluster_count; k++) {
            Choice *choice = &instance->choices[task * instance->cluster_count + k];
            double own_intercept = fmax(choice->terms.intercept, 0) * (double)choice->need;
            if (choice->need > 0 && least_share(choice, longest) + own_intercept - least > room) {
                *choice = (Choice){0};
                dropped = true;
            }
        }
    }
    return dropped;
}

void instance_narrow(Instance *instance, double known)
{
    while (drop_useless(instance, known))
        continue;
    measure(instance);
    /* A short frame can force every schedule to use an outlier, and the scale must then follow. */
    instance->scale = fmax(instance->scale, fabs(known) / (8 * MAX(instance->task_count, 1)));
}

int32_t instance_unplaceable_task(const Instance *instance)
{
    for (int32_t task = 0; task < instance->task_count; task++) {
        bool has_choice = false;
        for (int32_t k = 0; k < instance->cluster_count; k++)
            has_choice |= instance_may_run(instance, task, k);
        if (!has_choice)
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
        window_add(window,
                   (Placement){task, seat.cluster,
                               window_load(instance->problem, window, seat.cluster, EVERY_MINOR),
                               UNSLICED});
        window->length =
            MAX(window->length, problem_need(instance->problem, task, seat.cluster, 1));
    }
    free(renumbered);
    return schedule;
}
