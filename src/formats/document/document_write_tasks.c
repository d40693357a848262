#include "formats/document/document_writer.h"

#include <math.h>
#include <stdlib.h>

int32_t document_cluster_by_old_name(const Writer *writer, const char *name)
{
    int32_t then = writer->as_read && name ? problem_find_cluster(writer->as_read, name) : NONE;
    for (int32_t k = 0; then != NONE && k < writer->problem->cluster_count; k++)
        if (writer->problem->clusters[k].origin == writer->as_read->clusters[then].origin)
            return k;
    return NONE;
}

static int32_t cluster_of_entry(const Writer *writer, const cJSON *entry)
{
    const cJSON *processor = cJSON_GetArrayItem(member(entry, "processors"), 0);
    return document_cluster_by_old_name(writer,
                                        cJSON_GetStringValue(member(processor, "processor")));
}

static void write_processor(cJSON *entry, const Cluster *cluster)
{
    cJSON *processor = cJSON_GetArrayItem(member(entry, "processors"), 0);
    if (cJSON_IsObject(processor)) {
        json_set_text(processor, "processor", cluster->name);
        return;
    }
    processor =
        json_append(json_set(entry, "processors", cJSON_CreateArray()), cJSON_CreateObject());
    json_set_text(processor, "processor", cluster->name);
    json_set_integer(processor, "processingUnits", 1);
}

static void write_option(const Writer *writer, cJSON *list, int32_t task, int32_t cluster,
                         const cJSON *original)
{
    int32_t *index = &writer->option_index[task * CLUSTER_LIMIT + cluster];
    if (*index != NONE || !problem_allows(writer->problem, task, cluster))
        return;
    *index = cJSON_GetArraySize(list);
    const Option *option = problem_option(writer->problem, task, cluster);
    cJSON *entry = json_append(list, copy_or_new(original));
    json_set_duration(entry, "length", option->time);
    json_set_real(entry, "slope", option->slope);
    json_set_real(entry, "intercept", option->intercept);
    json_set_real(entry, "energyConsumption", option->energy);
    write_processor(entry, &writer->problem->clusters[cluster]);
}

static cJSON *characteristics_entry(const Writer *writer, int32_t task)
{
    const cJSON *original = entry_of(writer, writer->described, task);
    cJSON *entry = document_copy_without_list(original, "resourceAssignments");
    json_set_text(entry, "task", writer->problem->tasks[task].name);
    json_set_text(entry, "command", writer->problem->tasks[task].command);
    cJSON *options = json_set(entry, "resourceAssignments", cJSON_CreateArray());
    const cJSON *originals = member(original, "resourceAssignments");
    for (const cJSON *option = first_of(originals); option; option = option->next)
        if (cluster_of_entry(writer, option) != NONE)
            write_option(writer, options, task, cluster_of_entry(writer, option), option);
    for (int32_t k = 0; k < writer->problem->cluster_count; k++)
        write_option(writer, options, task, k, NULL);
    return entry;
}

/* A task with a single option and no coefficients can be described by `tasks` alone. Returns the
 * cluster of such a task, and NONE for any other. */
static int32_t only_cluster(const Problem *problem, int32_t task)
{
    int32_t only = NONE;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        const Option *option = problem_option(problem, task, k);
        if (option->time == 0)
            continue;
        if (only != NONE || !isnan(option->slope) || !isnan(option->intercept) ||
            !isnan(option->energy))
            return NONE;
        only = k;
    }
    return only;
}

static bool needs_characteristics(const Writer *writer, const Seat *seats)
{
    if (!writer->source ||
        cJSON_GetArraySize(member(writer->source, "assignmentCharacteristics")) > 0)
        return true;
    for (int32_t task = 0; task < writer->problem->task_count; task++) {
        int32_t only = only_cluster(writer->problem, task);
        if (only == NONE || (seats[task].window != NONE && seats[task].cluster != only))
            return true;
    }
    return false;
}

static bool has_unknown_keys(const cJSON *chosen)
{
    static const char *const known[] = {"name",   "command",    "assignmentIndex",
                                        "length", "processors", NULL};
    return document_has_other_keys(chosen, known);
}

/* Returns the cluster for the task's entry in `tasks`, or NONE to leave the entry out. An unplaced
 * task is left out, unless its entry holds something that is written nowhere else. */
static int32_t chosen_cluster(const Writer *writer, int32_t task, Seat seat, bool described)
{
    if (!described)
        return only_cluster(writer->problem, task);
    if (seat.window != NONE)
        return seat.cluster;
    const cJSON *original = entry_of(writer, writer->chosen, task);
    if (!original || !(writer->untouched || has_unknown_keys(original)))
        return NONE;
    return cluster_of_entry(writer, original);
}

static cJSON *chosen_entry(const Writer *writer, int32_t task, int32_t cluster)
{
    const Task *own = &writer->problem->tasks[task];
    const cJSON *original = entry_of(writer, writer->chosen, task);
    cJSON *entry = copy_or_new(original);
    json_set_text(entry, "name", own->name);
    if (!writer->untouched || !original)
        json_set_text(entry, "command", own->command);
    int32_t index = writer->option_index[task * CLUSTER_LIMIT + cluster];
    if (index != NONE)
        json_set_integer(entry, "assignmentIndex", index);
    if (own->options[cluster].time > 0)
        json_set_duration(entry, "length", own->options[cluster].time);
    write_processor(entry, &writer->problem->clusters[cluster]);
    return entry;
}

/* An empty list is written only where the file had the key. */
static void set_list(const Writer *writer, const char *key, cJSON *list)
{
    if (list->child || cJSON_IsArray(member(writer->source, key)))
        json_set(writer->root, key, list);
    else
        cJSON_Delete(list);
}

void document_write_tasks(const Writer *writer)
{
    Seat *seats = schedule_seats(&writer->design->schedule);
    bool described = needs_characteristics(writer, seats);
    cJSON *characteristics = cJSON_CreateArray();
    cJSON *chosen = cJSON_CreateArray();
    for (int32_t task = 0; task < writer->problem->task_count; task++) {
        if (described)
            json_append(characteristics, characteristics_entry(writer, task));
        int32_t cluster = chosen_cluster(writer, task, seats[task], described);
        if (cluster != NONE)
            json_append(chosen, chosen_entry(writer, task, cluster));
    }
    set_list(writer, "assignmentCharacteristics", characteristics);
    set_list(writer, "tasks", chosen);
    free(seats);
}
