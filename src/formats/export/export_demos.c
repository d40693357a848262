#include "base/memory.h"
#include "formats/export/export_writers.h"
#include "formats/export/partition_plan.h"

#include <fnmatch.h>
#include <yaml.h>

enum { CGROUP_NAME_LIMIT = 255, DEMOS_CPU_LIMIT = 64 };

typedef struct {
    yaml_emitter_t emitter;
    yaml_event_t event;
    bool failed;
} Yaml;

static int write_out(void *out, unsigned char *bytes, size_t size)
{
    buffer_add_bytes(out, bytes, size);
    return 1;
}

/* `made` is the result of the libyaml call that initialised the event. */
static void emit(Yaml *yaml, int made)
{
    if (made && yaml->failed)
        yaml_event_delete(&yaml->event);
    yaml->failed = yaml->failed || !made || !yaml_emitter_emit(&yaml->emitter, &yaml->event);
}

static void scalar(Yaml *yaml, const char *text, yaml_scalar_style_t style)
{
    emit(yaml, yaml_scalar_event_initialize(&yaml->event, NULL, NULL, (const yaml_char_t *)text,
                                            (int)strlen(text), 1, 1, style));
}

static void text_pair(Yaml *yaml, const char *key, const char *text)
{
    scalar(yaml, key, YAML_PLAIN_SCALAR_STYLE);
    scalar(yaml, text, YAML_DOUBLE_QUOTED_SCALAR_STYLE);
}

static void number_pair(Yaml *yaml, const char *key, Phrase number)
{
    scalar(yaml, key, YAML_PLAIN_SCALAR_STYLE);
    scalar(yaml, number.text, YAML_PLAIN_SCALAR_STYLE);
}

static void begin_map(Yaml *yaml)
{
    emit(yaml, yaml_mapping_start_event_initialize(&yaml->event, NULL, NULL, 1,
                                                   YAML_BLOCK_MAPPING_STYLE));
}

static void end_map(Yaml *yaml)
{
    emit(yaml, yaml_mapping_end_event_initialize(&yaml->event));
}

static void begin_list(Yaml *yaml, const char *key)
{
    scalar(yaml, key, YAML_PLAIN_SCALAR_STYLE);
    emit(yaml, yaml_sequence_start_event_initialize(&yaml->event, NULL, NULL, 1,
                                                    YAML_BLOCK_SEQUENCE_STYLE));
}

static void end_list(Yaml *yaml)
{
    emit(yaml, yaml_sequence_end_event_initialize(&yaml->event));
}

/* DEmOS gives a process one budget in whole milliseconds, for each of its windows. */
static Duration budget_of(const PartitionPlan *plan, int32_t task)
{
    Duration longest = 0;
    for (int32_t i = 0; i < partition_slot_count(plan, task); i++)
        longest = MAX(longest, partition_slot(plan, task, i)->time);
    return duration_round_up(longest, MILLISECOND);
}

static Duration shortest_window(const PartitionPlan *plan, int32_t task)
{
    Duration shortest = DURATION_LIMIT;
    for (int32_t i = 0; i < partition_slot_count(plan, task); i++)
        shortest = MIN(shortest, partition_slot(plan, task, i)->length);
    return shortest;
}

/* DEmOS has no setting for the frame, so a last idle window fills the rest of it. */
static Span closing_span(const PartitionPlan *plan)
{
    const Timeline *timeline = plan->timeline;
    Span last = timeline->span_count > 0 ? timeline->spans[timeline->span_count - 1] : (Span){0};
    Duration end = last.start + last.length;
    return (Span){NONE, end, plan->problem->frame - end, 0, 0};
}

static void write_partition(Yaml *yaml, const PartitionPlan *plan, int32_t task)
{
    begin_map(yaml);
    text_pair(yaml, "name", plan->problem->tasks[task].name);
    begin_list(yaml, "processes");
    begin_map(yaml);
    text_pair(yaml, "cmd", plan->problem->tasks[task].command);
    number_pair(yaml, "budget", duration_number(budget_of(plan, task)));
    end_map(yaml);
    end_list(yaml);
    end_map(yaml);
}

/* A task on several cores at once is one slice with a list of CPUs. */
static void write_slices(Yaml *yaml, const Problem *problem, const Slot *slots, int32_t count)
{
    bool *written = NEW_ARRAY(bool, count);
    begin_list(yaml, "slices");
    for (int32_t i = 0; i < count; i++) {
        if (written[i])
            continue;
        Buffer cpus = {0};
        buffer_format(&cpus, "%d", problem_core_id(problem, slots[i].cluster, slots[i].core));
        for (int32_t other = i + 1; other < count; other++) {
            if (slots[other].task != slots[i].task)
                continue;
            written[other] = true;
            buffer_format(&cpus, ",%d",
                          problem_core_id(problem, slots[other].cluster, slots[other].core));
        }
        begin_map(yaml);
        scalar(yaml, "cpu", YAML_PLAIN_SCALAR_STYLE);
        scalar(yaml, cpus.text, YAML_PLAIN_SCALAR_STYLE);
        text_pair(yaml, "sc_partition", problem->tasks[slots[i].task].name);
        end_map(yaml);
        buffer_free(&cpus);
    }
    end_list(yaml);
    free(written);
}

static void write_window(Yaml *yaml, const PartitionPlan *plan, Span span)
{
    if (span.length == 0)
        return;
    begin_map(yaml);
    number_pair(yaml, "length", duration_number(span.length));
    if (span.slot_count > 0)
        write_slices(yaml, plan->problem, plan->timeline->slots + span.first_slot, span.slot_count);
    end_map(yaml);
}

static void write_configuration(Yaml *yaml, const PartitionPlan *plan)
{
    const Timeline *timeline = plan->timeline;
    begin_map(yaml);
    scalar(yaml, "set_cwd", YAML_PLAIN_SCALAR_STYLE);
    scalar(yaml, "false", YAML_PLAIN_SCALAR_STYLE);
    begin_list(yaml, "partitions");
    for (int32_t i = 0; i < timeline->slot_count; i++)
        if (partition_starts_with(plan, &timeline->slots[i]))
            write_partition(yaml, plan, timeline->slots[i].task);
    end_list(yaml);
    begin_list(yaml, "windows");
    for (int32_t j = 0; j < timeline->span_count; j++)
        write_window(yaml, plan, timeline->spans[j]);
    write_window(yaml, plan, closing_span(plan));
    end_list(yaml);
    end_map(yaml);
}

static bool check_windows(const PartitionPlan *plan, Error *error)
{
    const Timeline *timeline = plan->timeline;
    if (timeline->span_count == 0)
        return FAIL(error,
                    "in DEmOS all cores share their windows, and in this timeline they do not");
    for (int32_t j = 0; j <= timeline->span_count; j++) {
        Span span = j < timeline->span_count ? timeline->spans[j] : closing_span(plan);
        if (span.length % MILLISECOND == 0)
            continue;
        Phrase name = span.window != NONE ? phrase("W%d", span.window + 1)
                                          : phrase("the %s from %s on",
                                                   span.slot_count > 0 ? "window" : "idle time",
                                                   duration_text(span.start).text);
        return FAIL(error, "DEmOS takes only whole milliseconds, but %s lasts %s; %s", name.text,
                    duration_text(span.length).text, export_whole_ms_advice(plan->problem).text);
    }
    return true;
}

static bool check_budgets(const PartitionPlan *plan, Error *error)
{
    for (int32_t task = 0; task < plan->problem->task_count; task++)
        if (budget_of(plan, task) > shortest_window(plan, task))
            return FAIL(
                error,
                "task %s: DEmOS gives it one budget for all its windows, but it needs %s in "
                "one and another lasts %s",
                text_abridged(plan->problem->tasks[task].name).text,
                duration_text(budget_of(plan, task)).text,
                duration_text(shortest_window(plan, task)).text);
    return true;
}

static bool check_task(const Task *task, Error *error)
{
    if (strpbrk(task->name, "/\n") || strlen(task->name) > CGROUP_NAME_LIMIT ||
        strcmp(task->name, ".") == 0 || strcmp(task->name, "..") == 0)
        return FAIL(error,
                    "task %s: DEmOS makes a cgroup of the name, so it cannot hold a / or a line "
                    "break, be . or .., or be longer than 255 bytes",
                    text_abridged(task->name).text);
    return (task->command && task->command[strspn(task->command, " \t")]) ||
           FAIL(error,
                "task %s has no command, and DEmOS needs one for every task; give the table a "
                "column named command, or press e in the designer",
                text_abridged(task->name).text);
}

static bool write_yaml(const PartitionPlan *plan, Buffer *out, Error *error)
{
    Yaml yaml = {0};
    if (!yaml_emitter_initialize(&yaml.emitter))
        return FAIL(error, "out of memory");
    yaml_emitter_set_output(&yaml.emitter, write_out, out);
    yaml_emitter_set_width(&yaml.emitter, -1);
    yaml_emitter_set_unicode(&yaml.emitter, 1);
    emit(&yaml, yaml_stream_start_event_initialize(&yaml.event, YAML_UTF8_ENCODING));
    emit(&yaml, yaml_document_start_event_initialize(&yaml.event, NULL, NULL, NULL, 1));
    write_configuration(&yaml, plan);
    emit(&yaml, yaml_document_end_event_initialize(&yaml.event, 1));
    emit(&yaml, yaml_stream_end_event_initialize(&yaml.event));
    yaml_emitter_delete(&yaml.emitter);
    return !yaml.failed || FAIL(error, "libyaml could not write the configuration");
}

bool export_demos(const Export *export, Buffer *out, Error *error)
{
    const Problem *problem = export->design->problem;
    for (int32_t task = 0; task < problem->task_count; task++)
        if (!check_task(&problem->tasks[task], error))
            return false;
    PartitionPlan plan = partition_plan_of(export->design);
    bool written = export_check_runnable(problem, error) && check_windows(&plan, error) &&
                   check_budgets(&plan, error) && write_yaml(&plan, out, error);
    partition_plan_free(&plan);
    return written;
}

/* Covers the cgroup hierarchies that DEmOS uses: freezer, cpuset and the unified one. */
static bool is_cgroup_file(const char *name)
{
    static const char *const patterns[] = {
        "tasks",    "notify_on_release", "cgroup.*",    "cpuset.*",     "freezer.*",
        "cpu.stat", "cpu.pressure",      "io.pressure", "irq.pressure", "memory.pressure"};
    for (int32_t i = 0; i < COUNT_OF(patterns); i++)
        if (fnmatch(patterns[i], name, 0) == 0)
            return true;
    return false;
}

static int32_t highest_cpu(const PartitionPlan *plan, int32_t task)
{
    int32_t highest = 0;
    for (int32_t i = 0; i < partition_slot_count(plan, task); i++) {
        const Slot *slot = partition_slot(plan, task, i);
        highest = MAX(highest, problem_core_id(plan->problem, slot->cluster, slot->core));
    }
    return highest;
}

void export_warn_demos(const Export *export, Warnings *warnings)
{
    const Problem *problem = export->design->problem;
    PartitionPlan plan = partition_plan_of(export->design);
    for (int32_t task = 0; task < problem->task_count; task++) {
        Phrase name = text_abridged(problem->tasks[task].name);
        Duration budget = budget_of(&plan, task);
        if (problem_need_of_time(problem, budget) > shortest_window(&plan, task))
            export_add_warning(warnings,
                               phrase("Task %s has its budget rounded up to %s, which leaves less "
                                      "of its %s window free than the guard and scPart ask for",
                                      name.text, duration_text(budget).text,
                                      duration_text(shortest_window(&plan, task)).text));
        int32_t cpu = highest_cpu(&plan, task);
        if (cpu >= DEMOS_CPU_LIMIT)
            export_add_warning(warnings,
                               phrase("Task %s is on CPU %d, which DEmOS would silently drop: its "
                                      "default build has CPUs 0 to %d",
                                      name.text, cpu, DEMOS_CPU_LIMIT - 1));
        if (is_cgroup_file(problem->tasks[task].name))
            export_add_warning(
                warnings, phrase("Task %s has a name that Linux keeps for a cgroup's own files, "
                                 "so the directory that DEmOS makes for it can collide with one",
                                 name.text));
    }
    partition_plan_free(&plan);
}
