#include "formats/config/read_demos_partitions.h"

#include "base/memory.h"
#include "model/problem.h"

#include <inttypes.h>

#define PROCESS_KEYS "cmd, budget, jitter, init, _a53_freq, _a72_freq"

bool demos_read_ms(const YamlNode *node, const char *key, Duration least, Duration *time,
                   Error *error)
{
    int64_t ms = 0;
    if (node->kind != NODE_TEXT || !text_to_integer(node->text, &ms) || ms < least / MILLISECOND ||
        ms > DURATION_LIMIT / MILLISECOND)
        return yaml_tree_refuse(node,
                                phrase("a %s in whole milliseconds, from %" PRId64 " to %" PRId64,
                                       key, least / MILLISECOND, DURATION_LIMIT / MILLISECOND)
                                    .text,
                                error);
    /* YAML 1.1 reads such a number as octal, and YAML 1.2 as decimal. */
    if (ms > 7 && node->text[strspn(node->text, "+ ")] == '0')
        return yaml_tree_refuse(node, phrase("a %s without a leading zero", key).text, error);
    *time = ms * MILLISECOND;
    return true;
}

static DemosPartition *last_of(const DemosPartitions *partitions)
{
    return &partitions->items[partitions->count - 1];
}

static bool note_variations(const DemosPartitions *partitions, const YamlNode *process)
{
    Phrase name = text_abridged(last_of(partitions)->name);
    const YamlNode *stated = yaml_tree_get(process, "jitter");
    Duration jitter = 0;
    if (stated && !demos_read_ms(stated, "jitter", 0, &jitter, partitions->error))
        return false;
    if (stated && jitter > 0)
        configuration_note(
            partitions->config, stated->line,
            "a budget of %s varies at random by up to %s either way; its mean is used", name.text,
            duration_text(jitter / 2).text);
    if (yaml_tree_get(process, "_a53_freq") || yaml_tree_get(process, "_a72_freq"))
        configuration_note(partitions->config, process->line,
                           "%s asks for a clock frequency, which times and power do not allow for",
                           name.text);
    return true;
}

/* The process is a command alone, or a map whose keys have been checked. */
static bool add_process(const DemosPartitions *partitions, const YamlNode *process, Duration share)
{
    Error *error = partitions->error;
    DemosPartition *partition = last_of(partitions);
    const YamlNode *command = process->kind == NODE_MAP ? yaml_tree_get(process, "cmd") : process;
    if (!command)
        return FAIL(error, "line %d: expected a cmd for a process of %s", process->line,
                    text_abridged(partition->name).text);
    if (command->kind != NODE_TEXT)
        return yaml_tree_refuse(command, "a command", error);
    const YamlNode *stated = yaml_tree_get(process, "budget");
    Duration budget = share / MILLISECOND * MILLISECOND;
    if (stated && !demos_read_ms(stated, "budget", MILLISECOND, &budget, error))
        return false;
    if (budget <= 0)
        return FAIL(error, "line %d: expected a budget for a process of %s%s", process->line,
                    text_abridged(partition->name).text,
                    share == NONE ? "" : ", since its share of the window is under 1 ms");
    partition->budget += budget;
    buffer_format(&partition->command, "%s%s", partition->process_count++ > 0 ? "; " : "",
                  command->text);
    return note_variations(partitions, process);
}

static bool add_processes(const DemosPartitions *partitions, const YamlNode *processes,
                          Duration shared)
{
    bool is_list = processes->kind == NODE_LIST;
    int32_t count = is_list ? processes->count : 1;
    if (count == 0)
        return FAIL(partitions->error, "line %d: expected at least one process", processes->line);
    for (int32_t i = 0; i < count; i++) {
        const YamlNode *process = is_list ? processes->items[i] : processes;
        if ((process->kind != NODE_TEXT &&
             !yaml_tree_check_map(process, "a process", PROCESS_KEYS, partitions->error)) ||
            !add_process(partitions, process, shared == NONE ? NONE : shared / count))
            return false;
    }
    return true;
}

bool demos_add_name(DemosPartitions *partitions, const char *name, int32_t line)
{
    if (!name[0])
        return FAIL(partitions->error, "line %d: expected a partition's name", line);
    if (partitions->count == TASK_LIMIT)
        return FAIL(partitions->error, "line %d: more partitions than the limit of %d", line,
                    TASK_LIMIT);
    char *own = memory_string(name);
    APPEND(partitions->items, partitions->count, partitions->capacity,
           (DemosPartition){.name = own, .line = line});
    return names_add(&partitions->names, own, partitions->count - 1) ||
           FAIL(partitions->error, "line %d: partition %s is defined in line %d already", line,
                text_abridged(own).text,
                partitions->items[names_find(&partitions->names, own)].line);
}

/* A partition without a name gets the one that DEmOS gives it. */
static bool begin_partition(DemosPartitions *partitions, const YamlNode *name, int32_t line)
{
    if (name && name->kind != NODE_TEXT)
        return yaml_tree_refuse(name, "a partition's name", partitions->error);
    return demos_add_name(
        partitions, name ? name->text : phrase("anonymous_%d", partitions->anonymous_count++).text,
        line);
}

bool demos_add_processes(DemosPartitions *partitions, const YamlNode *processes, Duration shared)
{
    return begin_partition(partitions, NULL, processes->line) &&
           add_processes(partitions, processes, shared);
}

bool demos_add_partition(DemosPartitions *partitions, const YamlNode *definition, Duration shared)
{
    if (definition->kind == NODE_LIST)
        return demos_add_processes(partitions, definition, shared);
    const YamlNode *processes = yaml_tree_get(definition, "processes");
    return yaml_tree_check_map(definition, processes ? "a partition with processes" : "a partition",
                               processes ? "name, processes" : "name, processes, " PROCESS_KEYS,
                               partitions->error) &&
           begin_partition(partitions, yaml_tree_get(definition, "name"), definition->line) &&
           (processes ? add_processes(partitions, processes, shared)
                      : add_process(partitions, definition, shared));
}

void demos_partitions_free(DemosPartitions *partitions)
{
    for (int32_t i = 0; i < partitions->count; i++) {
        free(partitions->items[i].name);
        buffer_free(&partitions->items[i].command);
    }
    free(partitions->items);
    names_free(&partitions->names);
}
