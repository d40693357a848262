#include "formats/config/build.h"

#include "base/memory.h"
#include "formats/config/build_timing.h"

#define CLUSTER_NAME "cpu"

static int by_number(const void *a, const void *b)
{
    return COMPARE(*(const int32_t *)a, *(const int32_t *)b);
}

static int by_start(const void *a, const void *b)
{
    const ConfigSlot *x = a;
    const ConfigSlot *y = b;
    const int64_t first[] = {x->start, x->length, x->core, x->line, x->partition};
    const int64_t second[] = {y->start, y->length, y->core, y->line, y->partition};
    for (int32_t i = 0; i < COUNT_OF(first); i++)
        if (first[i] != second[i])
            return COMPARE(first[i], second[i]);
    return 0;
}

static Problem *new_problem(const Configuration *config, const Platform *platform)
{
    if (platform)
        return platform_new_problem(platform, config->frame);
    Problem *problem = problem_new(config->frame);
    problem_add_cluster(problem, CLUSTER_NAME, MAX(config->core_count, 1));
    if (config->core_count > 0) {
        problem->clusters[0].core_ids = COPY_ARRAY(config->cores, config->core_count);
        qsort(problem->clusters[0].core_ids, (size_t)config->core_count, sizeof(int32_t),
              by_number);
    }
    return problem;
}

static bool find_core(const Problem *problem, int32_t id, Slot *slot)
{
    for (slot->cluster = 0; slot->cluster < problem->cluster_count; slot->cluster++)
        for (slot->core = 0; slot->core < problem->clusters[slot->cluster].cores; slot->core++)
            if (problem_core_id(problem, slot->cluster, slot->core) == id)
                return true;
    return false;
}

/* Without a slot or a duration, nothing says how long a partition runs, so it can be no task. */
static void leave_out(Configuration *config, const ConfigPartition *partition, Violations *faults)
{
    Phrase name = text_abridged(partition->name);
    if (partition->used_elsewhere)
        configuration_note(config, partition->line, "%s does not run in this schedule", name.text);
    else
        violations_add_stated(faults, RULE_NEVER_SCHEDULED, NONE, partition->line,
                              phrase("%s is never scheduled", name.text));
}

/* Returns the task of each partition, or NONE. A task has its declared duration on the first
 * cluster, until its slots are known. */
static int32_t *add_tasks(Configuration *config, Problem *problem, Claims *claims)
{
    int32_t *tasks = memory_indices(config->partition_count);
    bool *runs = NEW_ARRAY(bool, config->partition_count);
    for (int32_t i = 0; i < config->slot_count; i++)
        runs[config->slots[i].partition] |= config->slots[i].length > 0;
    claims->stated = NEW_ARRAY(StatedTask, config->partition_count);
    for (int32_t i = 0; i < config->partition_count; i++) {
        const ConfigPartition *partition = &config->partitions[i];
        if (!runs[i] && partition->duration == 0) {
            leave_out(config, partition, &claims->faults);
            continue;
        }
        tasks[i] = problem_add_task(problem, partition->name, partition->command);
        Task *task = &problem->tasks[tasks[i]];
        task->criticality = memory_string(partition->criticality);
        task->period = partition->period == config->frame ? 0 : partition->period;
        task->options[0].time = partition->duration;
        claims->stated[claims->stated_count++].line = partition->line;
        if (partition->unknown)
            violations_add_stated(&claims->faults, RULE_UNKNOWN_PARTITION, tasks[i],
                                  partition->line,
                                  phrase("%s is scheduled, but the file declares no such partition",
                                         text_abridged(partition->name).text));
    }
    free(runs);
    return tasks;
}

static bool add_slots(const Configuration *config, const Problem *problem, const int32_t *tasks,
                      Timeline *timeline, Error *error)
{
    for (int32_t i = 0; i < config->slot_count; i++) {
        const ConfigSlot *read = &config->slots[i];
        Slot slot = {.task = tasks[read->partition],
                     .start = read->start,
                     .length = read->length,
                     .time = read->time > 0 ? read->time : read->length,
                     .window = NONE,
                     .line = read->line};
        if (!find_core(problem, read->core, &slot))
            return FAIL(error, "line %d: platform %s has no core %d", read->line,
                        text_abridged(problem->platform ? problem->platform : "").text, read->core);
        if (slot.task != NONE)
            timeline_add_slot(timeline, slot);
    }
    return true;
}

static void note_undeclared_cores(Configuration *config, const Problem *problem)
{
    int32_t undeclared = problem_core_count(problem);
    for (int32_t i = 0; i < config->core_count; i++)
        undeclared -= find_core(problem, config->cores[i], &(Slot){0});
    if (undeclared > 0 && config->lists_all_cores)
        configuration_note(config, 0,
                           "the platform has %s that the file does not declare; a schedule that "
                           "uses one can be written back only once the file does",
                           text_counted(undeclared, "core").text);
}

bool config_build(Configuration *config, const Platform *platform, Design *design, Error *error)
{
    if (config->slot_count > 0)
        qsort(config->slots, (size_t)config->slot_count, sizeof *config->slots, by_start);
    *design = design_new(new_problem(config, platform));
    design->claims.source = CLAIMS_FROM_FILE;
    note_undeclared_cores(config, design->problem);
    int32_t *tasks = add_tasks(config, design->problem, &design->claims);
    schedule_free(&design->schedule);
    design->schedule = schedule_new(design->problem->task_count);
    design->foreign = timeline_new();
    bool done = add_slots(config, design->problem, tasks, design->foreign, error) &&
                config_build_timing(config, design, error);
    free(tasks);
    if (!done)
        design_free(design);
    return done;
}
