/* Writes the tasks' periods and slices, and chooses the version of the format. */
#include "formats/document/document_writer.h"

cJSON *document_timing_table(const Writer *writer)
{
    cJSON *table = cJSON_CreateObject();
    for (int32_t index = 0; index < writer->problem->task_count; index++) {
        const Task *task = &writer->problem->tasks[index];
        const cJSON *original = entry_of(writer, writer->timed, index);
        cJSON *entry = copy_or_new(original);
        document_set_optional_duration(entry, "periodMs", task->period);
        if (task->max_slices > 1 || cJSON_IsNumber(member(entry, "maxSlices")))
            json_set_integer(entry, "maxSlices", MIN(task->max_slices, MINOR_FRAME_LIMIT));
        if (entry->child || (original && !original->child))
            cJSON_AddItemToObject(table, task->name, entry);
        else
            cJSON_Delete(entry);
    }
    return table;
}

static bool is_fractional(Duration time)
{
    return time % MILLISECOND != 0;
}

static bool needs_periods_version(const Design *design)
{
    const Problem *problem = design->problem;
    bool needs = problem->stated_minor > 0 || is_fractional(problem->frame) ||
                 is_fractional(problem->tick) || is_fractional(problem->guard);
    for (int32_t task = 0; task < problem->task_count; task++) {
        needs |= problem->tasks[task].period > 0 || problem->tasks[task].max_slices > 1;
        for (int32_t k = 0; k < problem->cluster_count; k++)
            needs |= is_fractional(problem_option(problem, task, k)->time);
    }
    for (int32_t j = 0; j < design->schedule.window_count; j++)
        needs |= is_fractional(design->schedule.windows[j].length);
    return needs;
}

int32_t document_version(const Design *design)
{
    return needs_periods_version(design) ? VERSION_WITH_PERIODS : 1;
}
