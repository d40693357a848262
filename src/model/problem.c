#include "model/problem.h"

#include "base/memory.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static const Option no_option = {.slope = NAN, .intercept = NAN, .energy = NAN};

Thermal thermal_unknown(void)
{
    return (Thermal){NAN, NAN, NAN, NAN, NAN};
}

Problem *problem_new(Duration frame)
{
    Problem *problem = NEW(Problem);
    *problem = (Problem){
        .references = 1,
        .frame = frame,
        .tick = DEFAULT_TICK,
        .minor_count = 1,
        .sc_part = 1,
        .idle_w = NAN,
        .ambient_c = DEFAULT_AMBIENT_C,
        .thermal = thermal_unknown(),
    };
    return problem;
}

Problem *problem_copy(const Problem *problem)
{
    Problem *copy = COPY_ARRAY(problem, 1);
    copy->references = 1;
    copy->platform = memory_string(problem->platform);
    copy->platform_title = memory_string(problem->platform_title);
    for (int32_t k = 0; k < copy->cluster_count; k++) {
        Cluster *cluster = &copy->clusters[k];
        cluster->name = memory_string(cluster->name);
        if (cluster->core_ids)
            cluster->core_ids = COPY_ARRAY(cluster->core_ids, cluster->cores);
    }
    copy->tasks = COPY_ARRAY(problem->tasks, problem->task_count);
    copy->task_capacity = problem->task_count;
    for (int32_t i = 0; i < copy->task_count; i++) {
        Task *task = &copy->tasks[i];
        task->name = memory_string(task->name);
        task->command = memory_string(task->command);
        task->criticality = memory_string(task->criticality);
        task->lent_kernel = memory_string(task->lent_kernel);
        task->options = COPY_ARRAY(task->options, copy->cluster_count);
    }
    return copy;
}

Problem *problem_retain(Problem *problem)
{
    assert(problem->references > 0);
    problem->references++;
    return problem;
}

static void free_task(Task *task)
{
    free(task->name);
    free(task->command);
    free(task->criticality);
    free(task->lent_kernel);
    free(task->options);
}

static void free_cluster(Cluster *cluster)
{
    free(cluster->name);
    free(cluster->core_ids);
}

void problem_release(Problem *problem)
{
    if (!problem || --problem->references > 0)
        return;
    for (int32_t i = 0; i < problem->task_count; i++)
        free_task(&problem->tasks[i]);
    for (int32_t k = 0; k < problem->cluster_count; k++)
        free_cluster(&problem->clusters[k]);
    free(problem->tasks);
    free(problem->platform);
    free(problem->platform_title);
    free(problem);
}

int32_t problem_add_cluster(Problem *problem, const char *name, int32_t cores)
{
    assert(problem->cluster_count < CLUSTER_LIMIT);
    int32_t added = problem->cluster_count++;
    problem->clusters[added] = (Cluster){
        .name = memory_string(name),
        .cores = cores,
        .lr_slope = NAN,
        .lr_intercept = NAN,
        .origin = NONE,
    };
    for (int32_t i = 0; i < problem->task_count; i++) {
        Task *task = &problem->tasks[i];
        task->options =
            memory_require(realloc(task->options, (size_t)problem->cluster_count * sizeof(Option)));
        task->options[added] = no_option;
    }
    return added;
}

int32_t problem_add_task(Problem *problem, const char *name, const char *command)
{
    Task task = {.name = memory_string(name),
                 .command = memory_string(command),
                 .options = NEW_ARRAY(Option, problem->cluster_count),
                 .max_slices = 1,
                 .origin = NONE};
    for (int32_t k = 0; k < problem->cluster_count; k++)
        task.options[k] = no_option;
    APPEND(problem->tasks, problem->task_count, problem->task_capacity, task);
    return problem->task_count - 1;
}

void problem_remove_cluster(Problem *problem, int32_t cluster)
{
    free_cluster(&problem->clusters[cluster]);
    for (int32_t i = 0; i < problem->task_count; i++)
        CLOSE_GAP(problem->tasks[i].options, problem->cluster_count, cluster);
    CLOSE_GAP(problem->clusters, problem->cluster_count, cluster);
    problem->cluster_count--;
}

void problem_remove_task(Problem *problem, int32_t task)
{
    free_task(&problem->tasks[task]);
    CLOSE_GAP(problem->tasks, problem->task_count, task);
    problem->task_count--;
}

int32_t problem_find_cluster(const Problem *problem, const char *name)
{
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (strcmp(problem->clusters[k].name, name) == 0)
            return k;
    return NONE;
}

int32_t problem_find_task(const Problem *problem, const char *name)
{
    for (int32_t i = 0; i < problem->task_count; i++)
        if (strcmp(problem->tasks[i].name, name) == 0)
            return i;
    return NONE;
}

int32_t problem_core_row(const Problem *problem, int32_t cluster, int32_t core)
{
    for (int32_t k = 0; k < cluster; k++)
        core += problem->clusters[k].cores;
    return core;
}

int32_t problem_core_count(const Problem *problem)
{
    return problem_core_row(problem, problem->cluster_count, 0);
}

int32_t problem_core_id(const Problem *problem, int32_t cluster, int32_t core)
{
    const Cluster *owner = &problem->clusters[cluster];
    if (owner->core_ids && core >= 0 && core < owner->cores)
        return owner->core_ids[core];
    return problem_core_row(problem, cluster, core);
}

/* The shortest length of which `time` is at most the fraction `part`. Rounding the quotient up
 * would make 21 / 0.7 into 31, because 0.7 is a little less in binary. But 21 / 30 rounds to the
 * very double that 0.7 does, so a candidate length can be tested without any margin. */
static Duration length_for_part(Duration time, double part)
{
    Duration nearest = llround((double)time / part);
    double filled = (double)time / (double)nearest;
    return filled <= part ? nearest : nearest + 1;
}

Duration problem_need_of_time(const Problem *problem, Duration time)
{
    if (time == 0)
        return 0;
    if (problem->sc_part < 1)
        time = length_for_part(time, problem->sc_part);
    time += problem->guard;
    return duration_round_up(time, problem->tick);
}
