#include "solve/instance.h"

#include "base/memory.h"
#include "model/timing.h"

#include <assert.h>
#include <math.h>

/* When a typical size is worked out, each choice is capped at this many times the mean of the
 * tasks' smallest choices. */
enum { OUTLIER_FACTOR = 64 };

ChoiceKey instance_key(const Instance *instance, int32_t index)
{
    const Problem *problem = instance->problem;
    int32_t row = index / instance->cluster_count;
    int32_t task = row % instance->task_count;
    int32_t slices = instance->slicings[row / instance->task_count];
    return (ChoiceKey){task, index % instance->cluster_count, slices,
                       problem->minor_count / problem_span(problem, task) * slices};
}

int32_t instance_next_choice(const Instance *instance, int32_t task, int32_t index)
{
    int32_t layer = instance->task_count * instance->cluster_count;
    int32_t slicing = index == NONE ? 0 : index / layer + 1;
    for (int32_t k = index == NONE ? 0 : index % instance->cluster_count;
         k < instance->cluster_count; k++, slicing = 0) {
        for (; slicing < instance->slicing_count; slicing++) {
            int32_t next = slicing * layer + task * instance->cluster_count + k;
            if (instance->choices[next].need > 0)
                return next;
        }
    }
    return NONE;
}

static void list_slicings(Instance *instance)
{
    const Problem *problem = instance->problem;
    int32_t most = 1;
    for (int32_t task = 0; task < problem->task_count; task++)
        most = MAX(most, MIN(problem->tasks[task].max_slices, problem_span(problem, task)));
    for (int32_t slices = 1; slices <= most; slices++)
        if (problem->minor_count % slices == 0)
            instance->slicings[instance->slicing_count++] = slices;
}

static Choice flatten(const Instance *instance, ChoiceKey key)
{
    const Problem *problem = instance->problem;
    if (key.slices > 1 && !timing_allows_slices(problem, key.task, key.slices))
        return (Choice){0};
    SeatFaults faults = seat_faults(problem, instance->pinned->pins, key.task, key.cluster,
                                    key.slices, problem_minor(problem));
    if (!seat_allows_cluster(faults) || faults.shortfall > 0)
        return (Choice){0};
    CostTerms terms =
        objective_terms(problem, key.task, key.cluster, key.slices, instance->objective);
    if (instance->objective == OBJECTIVE_FRAME)
        terms.intercept /= problem->minor_count;
    return (Choice){problem_need(problem, key.task, key.cluster, key.slices), terms};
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
        FOR_EACH_CHOICE(i, instance, task)
        least = fmin(least, size_of(&instance->choices[i]));
        usual_least += isinf(least) ? 0 : least / instance->task_count;
    }
    double most = usual_least > 0 ? OUTLIER_FACTOR * usual_least : INFINITY;
    double sum = 0;
    int32_t count = 0;
    for (int32_t i = 0; i < instance_choice_count(instance); i++) {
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
        int32_t counted = NONE;
        FOR_EACH_CHOICE(i, instance, task)
        {
            ChoiceKey key = instance_key(instance, i);
            int32_t k = key.cluster;
            if (k != counted)
                instance->cores[k] = MIN(instance->cores[k] + 1, problem->clusters[k].cores);
            counted = k;
            longest = MAX(longest, instance->choices[i].need);
            need_step = duration_gcd(need_step, instance->choices[i].need);
            time_step = duration_gcd(time_step, problem_run_time(problem, task, k, key.slices));
        }
        usable += longest;
    }
    instance->scale = typical(instance, size_of_cost);
    instance->typical_need = typical(instance, size_of_need);
    need_step = MAX(need_step, 1);
    instance->minor = MIN(usable, problem_minor(problem) / need_step * need_step);
    instance->frame = instance->minor * problem->minor_count;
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
        .groups = NEW_ARRAY(int32_t, problem->task_count),
        .divisor = objective_divisor(problem, objective),
    };
    instance.group_count = schedule_pin_groups(pinned, instance.groups);
    list_slicings(&instance);
    instance.choices = NEW_ARRAY(Choice, instance_choice_count(&instance));
    for (int32_t i = 0; i < instance_choice_count(&instance); i++)
        instance.choices[i] = flatten(&instance, instance_key(&instance, i));
    measure(&instance);
    return instance;
}

void instance_free(Instance *instance)
{
    free(instance->choices);
    free(instance->groups);
}

void instance_drop_groups(Instance *instance)
{
    instance->group_count = 0;
    for (int32_t task = 0; task < instance->task_count; task++)
        instance->groups[task] = NONE;
}

Duration instance_longest_need(const Instance *instance)
{
    Duration longest = 0;
    for (int32_t i = 0; i < instance_choice_count(instance); i++)
        longest = MAX(longest, instance->choices[i].need);
    return longest;
}

/* The least that a choice adds to the cost of a tight schedule (see exact/README.md). A window's
 * intercept is at least that of the task that sets its length, so a negative intercept can count
 * for no longer than its own task's need. With periods, that task may be absent from a run. */
static double least_share(const Instance *instance, int32_t index, Duration longest)
{
    const Choice *choice = &instance->choices[index];
    CostTerms terms = choice->terms;
    Duration cooled = problem_has_periods(instance->problem) ? longest : choice->need;
    return instance_key(instance, index).runs *
           (terms.fixed +
            terms.per_length * (double)(terms.per_length < 0 ? longest : choice->need) +
            fmin(terms.intercept, 0) * (double)cooled);
}

double instance_task_lower_bound(const Instance *instance, int32_t task, Duration longest)
{
    double least = INFINITY;
    FOR_EACH_CHOICE(i, instance, task)
    least = fmin(least, least_share(instance, i, longest));
    return least;
}

static double sum_of_shares(const Instance *instance)
{
    Duration longest = instance_longest_need(instance);
    double sum = 0;
    for (int32_t task = 0; task < instance->task_count; task++)
        sum += instance_task_lower_bound(instance, task, longest);
    return sum;
}

double instance_lower_bound(const Instance *instance)
{
    assert(instance->objective != OBJECTIVE_ISM);
    double bound = sum_of_shares(instance);
    if (instance->objective != OBJECTIVE_FRAME || !problem_has_periods(instance->problem))
        return bound;
    /* A long task that runs seldom hardly shows in the mean load, but it fills one minor frame. */
    for (int32_t task = 0; task < instance->task_count; task++) {
        double least = INFINITY;
        FOR_EACH_CHOICE(i, instance, task)
        least = fmin(least, (double)instance->choices[i].need);
        bound = fmax(bound, least);
    }
    return bound;
}

static bool drop_useless(Instance *instance, double known)
{
    Duration longest = instance_longest_need(instance);
    double lowest = sum_of_shares(instance);
    /* This is far more room than rounding needs, but keeping a poor choice does no harm. */
    double room = known - lowest + fabs(known) + fabs(lowest);
    bool dropped = false;
    for (int32_t task = 0; task < instance->task_count; task++) {
        double least = instance_task_lower_bound(instance, task, longest);
        FOR_EACH_CHOICE(i, instance, task)
        {
            Choice *choice = &instance->choices[i];
            double own_intercept = instance_key(instance, i).runs *
                                   fmax(choice->terms.intercept, 0) * (double)choice->need;
            if (least_share(instance, i, longest) + own_intercept - least > room) {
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
    instance->scale = fmax(instance->scale, fabs(known) / (8.0 * MAX(instance->task_count, 1) *
                                                           instance->problem->minor_count));
}

int32_t instance_unplaceable_task(const Instance *instance)
{
    for (int32_t task = 0; task < instance->task_count; task++)
        if (instance_next_choice(instance, task, NONE) == NONE)
            return task;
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
