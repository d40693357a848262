#include "formats/config/read_demos.h"

#include "base/memory.h"
#include "formats/config/read_demos_partitions.h"
#include "model/problem.h"

#include <ctype.h>

#define TOP_KEYS "windows, partitions, set_cwd, demos_cpu"
#define SLICE_KEYS "cpu, sc_partition, be_partition, sc_processes, be_processes, frequency"

enum { DEFAULT_BUILD_CPUS = 64, CPU_MENTION_LIMIT = 4 * RUN_LIMIT };

typedef enum { SAFETY_CRITICAL, BEST_EFFORT, ROLE_COUNT } Role;

/* A slice may name a partition that a later window defines, so names are looked up at the end. */
typedef struct {
    const char *names[ROLE_COUNT]; /* each may be NULL */
    Duration start, length;
    int32_t first_cpu, cpu_count; /* in the reader's list; a count of 0 stands for all CPUs */
    int32_t line;
} Slice;

/* What the slices make of a partition. */
typedef struct {
    int32_t lines[ROLE_COUNT]; /* of its first slice in each role, or 0 */
    int32_t index;             /* in the configuration */
    bool overruns;
} Use;

typedef struct {
    Configuration *config;
    DemosPartitions partitions;
    Slice *slices;
    int32_t *cpus;
    int32_t slice_count, slice_capacity, cpu_count, cpu_capacity, cpu_mentions;
    Use *uses; /* by partition */
    Error *error;
} Reader;

/* Returns NONE if there is no number at the cursor, or if it is too large. */
static int32_t next_number(const char **cursor)
{
    *cursor += strspn(*cursor, " ");
    if (!isdigit((unsigned char)**cursor))
        return NONE;
    char *end;
    long number = strtol(*cursor, &end, 10);
    *cursor = end + strspn(end, " ");
    return number <= CORE_ID_LIMIT ? (int32_t)number : NONE;
}

static int32_t number_after(const char **cursor, char mark, int32_t otherwise)
{
    if (**cursor != mark)
        return otherwise;
    (*cursor)++;
    return next_number(cursor);
}

static bool add_cpu(Reader *reader, Slice *slice, int32_t cpu, int32_t line)
{
    if (++reader->cpu_mentions > CPU_MENTION_LIMIT)
        return FAIL(reader->error, "line %d: the slices list more CPUs than the limit of %d", line,
                    CPU_MENTION_LIMIT);
    for (int32_t i = slice->first_cpu; i < reader->cpu_count; i++)
        if (reader->cpus[i] == cpu)
            return true;
    int32_t known = reader->config->core_count;
    if (!configuration_add_core(reader->config, cpu, line, reader->error))
        return false;
    if (cpu >= DEFAULT_BUILD_CPUS && reader->config->core_count > known)
        configuration_note(reader->config, line,
                           "the default build of DEmOS has CPUs 0 to %d, and silently drops CPU %d",
                           DEFAULT_BUILD_CPUS - 1, cpu);
    APPEND(reader->cpus, reader->cpu_count, reader->cpu_capacity, cpu);
    slice->cpu_count++;
    return true;
}

/* As in Linux, a range may have a stride: 0-6:2. */
static bool read_cpus(Reader *reader, const YamlNode *list, Slice *slice)
{
    const char *at = list->kind == NODE_TEXT ? list->text : "";
    if (strcmp(at, "all") == 0)
        return true;
    do {
        int32_t first = next_number(&at);
        int32_t last = number_after(&at, '-', first);
        int32_t stride = number_after(&at, ':', 1);
        if (first == NONE || last < first || stride < 1 || (*at && *at != ','))
            return yaml_tree_refuse(
                list, phrase("CPUs from 0 to %d, written as in 2,5-7, or all", CORE_ID_LIMIT).text,
                reader->error);
        for (int32_t cpu = first; cpu <= last; cpu += stride)
            if (!add_cpu(reader, slice, cpu, list->line))
                return false;
    } while (*at++);
    return true;
}

static bool read_role(Reader *reader, const YamlNode *map, Role role, Slice *slice)
{
    static const char *const keys[ROLE_COUNT][2] = {{"sc_partition", "sc_processes"},
                                                    {"be_partition", "be_processes"}};
    const YamlNode *partition = yaml_tree_get(map, keys[role][0]);
    const YamlNode *processes = yaml_tree_get(map, keys[role][1]);
    if (partition && processes)
        return FAIL(reader->error, "line %d: expected %s or %s, but not both", processes->line,
                    keys[role][0], keys[role][1]);
    if (!partition && !processes)
        return true;
    if (partition && partition->kind == NODE_TEXT) {
        slice->names[role] = partition->text;
        return true;
    }
    DemosPartitions *partitions = &reader->partitions;
    /* The budget of a best-effort process is never used, so any will do. */
    Duration shared = role == SAFETY_CRITICAL ? slice->length * 3 / 5 : DURATION_LIMIT;
    if (!(partition ? demos_add_partition(partitions, partition, shared)
                    : demos_add_processes(partitions, processes, shared)))
        return false;
    slice->names[role] = partitions->items[partitions->count - 1].name;
    return true;
}

/* The map is a slice, or a window that has a slice's keys. */
static bool read_slice(Reader *reader, const YamlNode *map, Duration length)
{
    Slice slice = {.start = reader->config->frame,
                   .length = length,
                   .first_cpu = reader->cpu_count,
                   .line = map->line};
    const YamlNode *cpus = yaml_tree_get(map, "cpu");
    if ((cpus && !read_cpus(reader, cpus, &slice)) ||
        !read_role(reader, map, SAFETY_CRITICAL, &slice) ||
        !read_role(reader, map, BEST_EFFORT, &slice))
        return false;
    const YamlNode *frequency = yaml_tree_get(map, "frequency");
    if (frequency)
        configuration_note(
            reader->config, frequency->line,
            "a slice asks for a clock frequency, which times and power do not allow for");
    APPEND(reader->slices, reader->slice_count, reader->slice_capacity, slice);
    return true;
}

static bool read_slices(Reader *reader, const YamlNode *slices, Duration length)
{
    if (slices->kind != NODE_LIST)
        return yaml_tree_refuse(slices, "a list of slices", reader->error);
    for (int32_t i = 0; i < slices->count; i++) {
        const YamlNode *slice = slices->items[i];
        if (!yaml_tree_check_map(slice, "a slice", SLICE_KEYS, reader->error))
            return false;
        if (!yaml_tree_get(slice, "cpu"))
            return FAIL(reader->error, "line %d: expected a cpu for this slice", slice->line);
        if (!read_slice(reader, slice, length))
            return false;
    }
    return true;
}

static bool read_window(Reader *reader, const YamlNode *window)
{
    const YamlNode *slices = yaml_tree_get(window, "slices");
    if (!yaml_tree_check_map(window, slices ? "a window with slices" : "a window",
                             slices ? "length, slices" : "length, slices, " SLICE_KEYS,
                             reader->error))
        return false;
    const YamlNode *stated = yaml_tree_get(window, "length");
    if (!stated)
        return FAIL(reader->error, "line %d: expected a length for this window", window->line);
    Duration length = 0;
    if (!demos_read_ms(stated, "length", 0, &length, reader->error) ||
        !(slices ? read_slices(reader, slices, length) : read_slice(reader, window, length)))
        return false;
    reader->config->frame += length;
    return reader->config->frame <= DURATION_LIMIT ||
           FAIL(reader->error, "line %d: the windows add up to more than the limit of %s",
                stated->line, duration_text(DURATION_LIMIT).text);
}

static bool read_root(Reader *reader, const YamlNode *root)
{
    Error *error = reader->error;
    const YamlNode *windows = yaml_tree_get(root, "windows");
    const YamlNode *partitions = yaml_tree_get(root, "partitions");
    if (!windows && !partitions)
        return FAIL(
            error,
            "line %d: this YAML is no DEmOS configuration; expected a list under the key windows",
            root->line);
    if (!yaml_tree_check_map(root, "a DEmOS configuration", TOP_KEYS, error))
        return false;
    if (!windows)
        return FAIL(error, "line %d: expected a list under the key windows", root->line);
    if (partitions && partitions->kind != NODE_LIST)
        return yaml_tree_refuse(partitions, "a list of partitions", error);
    if (windows->kind != NODE_LIST)
        return yaml_tree_refuse(windows, "a list of windows", error);
    for (int32_t i = 0; partitions && i < partitions->count; i++)
        if (!demos_add_partition(&reader->partitions, partitions->items[i], NONE))
            return false;
    for (int32_t i = 0; i < windows->count; i++)
        if (!read_window(reader, windows->items[i]))
            return false;
    return reader->config->frame > 0 ||
           FAIL(error, "line %d: expected a window with a length above 0", windows->line);
}

static bool find_uses(Reader *reader)
{
    DemosPartitions *partitions = &reader->partitions;
    for (int32_t i = 0; i < reader->slice_count; i++) {
        const char *name = reader->slices[i].names[SAFETY_CRITICAL];
        if (name && names_find(&partitions->names, name) == NONE &&
            !demos_add_name(partitions, name, reader->slices[i].line))
            return false;
    }
    reader->uses = NEW_ARRAY(Use, partitions->count);
    for (int32_t i = 0; i < reader->slice_count; i++) {
        const Slice *slice = &reader->slices[i];
        for (Role role = 0; role < ROLE_COUNT; role++) {
            if (!slice->names[role])
                continue;
            int32_t found = names_find(&partitions->names, slice->names[role]);
            if (found == NONE)
                return FAIL(reader->error, "line %d: there is no best-effort partition '%s'",
                            slice->line, text_abridged(slice->names[role]).text);
            if (reader->uses[found].lines[role] == 0)
                reader->uses[found].lines[role] = slice->line;
        }
    }
    return true;
}

static bool add_partition(const Reader *reader, const DemosPartition *partition, Use *use)
{
    Configuration *config = reader->config;
    Phrase name = text_abridged(partition->name);
    bool is_critical = use->lines[SAFETY_CRITICAL] > 0;
    if (use->lines[BEST_EFFORT] > 0)
        configuration_note(
            config, use->lines[BEST_EFFORT],
            is_critical
                ? "%s also runs as a best-effort partition; that time and its power are left out"
                : "the best-effort partition %s is left out, and so is its power",
            name.text);
    if (use->lines[BEST_EFFORT] > 0 && !is_critical)
        return true;
    if (!configuration_add_partition(config, partition->name, partition->line, reader->error))
        return false;
    use->index = config->partition_count - 1;
    config->partitions[use->index].command = memory_string(partition->command.text);
    config->partitions[use->index].unknown = partition->process_count == 0;
    if (!is_critical)
        config->partitions[use->index].duration = MIN(partition->budget, DURATION_LIMIT);
    if (partition->process_count > 1)
        configuration_note(config, partition->line,
                           "the %d processes of %s count as one, with the sum of their budgets and "
                           "their commands joined",
                           partition->process_count, name.text);
    return true;
}

static bool add_slots(const Reader *reader, const Slice *slice)
{
    Configuration *config = reader->config;
    int32_t found = names_find(&reader->partitions.names, slice->names[SAFETY_CRITICAL]);
    const DemosPartition *partition = &reader->partitions.items[found];
    Use *use = &reader->uses[found];
    Phrase name = text_abridged(partition->name);
    if (partition->budget > slice->length && slice->length > 0 && !use->overruns) {
        use->overruns = true;
        configuration_note(
            config, slice->line, "%s has a budget of %s, but its window ends after %s", name.text,
            duration_text(partition->budget).text, duration_text(slice->length).text);
    }
    bool on_all = slice->cpu_count == 0;
    int32_t count = on_all ? config->core_count : slice->cpu_count;
    if (on_all)
        configuration_note(config, slice->line, "%s runs on all CPUs, which are taken to be %s",
                           name.text, text_counted(count, "core").text);
    for (int32_t i = 0; i < count; i++) {
        ConfigSlot slot = {.partition = use->index,
                           .core = on_all ? config->cores[i] : reader->cpus[slice->first_cpu + i],
                           .start = slice->start,
                           .length = slice->length,
                           .time = MIN(partition->budget, slice->length),
                           .line = slice->line};
        if (!configuration_add_slot(config, slot, reader->error))
            return false;
    }
    return true;
}

static bool fill_configuration(Reader *reader)
{
    if (!find_uses(reader) || (reader->config->core_count == 0 &&
                               !configuration_add_core(reader->config, 0, 1, reader->error)))
        return false;
    for (int32_t i = 0; i < reader->partitions.count; i++)
        if (!add_partition(reader, &reader->partitions.items[i], &reader->uses[i]))
            return false;
    for (int32_t i = 0; i < reader->slice_count; i++)
        if (reader->slices[i].names[SAFETY_CRITICAL] && !add_slots(reader, &reader->slices[i]))
            return false;
    return true;
}

bool read_demos(const char *bytes, size_t size, Configuration *config, Error *error)
{
    config->origin.format = CONFIG_DEMOS;
    config->tick = MILLISECOND;
    Reader reader = {
        .config = config, .partitions = {.config = config, .error = error}, .error = error};
    YamlTree tree;
    bool done = yaml_tree_parse(bytes, size, &tree, error) && read_root(&reader, tree.root) &&
                fill_configuration(&reader);
    if (tree.guessed_encoding)
        configuration_note(config, 0, "not UTF-8; read as Windows-1252");
    if (tree.next_document_line > 0)
        configuration_note(
            config, tree.next_document_line,
            "a second YAML document starts here; like DEmOS, coolframe reads only the first");
    free(reader.slices);
    free(reader.cpus);
    free(reader.uses);
    demos_partitions_free(&reader.partitions);
    yaml_tree_free(&tree);
    return done;
}
