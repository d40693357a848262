#include "base/memory.h"
#include "formats/export/export_writers.h"
#include "model/offsets.h"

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

static void write_partition(Yaml *yaml, const Problem *problem, Placement at)
{
    begin_map(yaml);
    text_pair(yaml, "name", problem->tasks[at.task].name);
    begin_list(yaml, "processes");
    begin_map(yaml);
    text_pair(yaml, "cmd", problem->tasks[at.task].command);
    number_pair(yaml, "budget",
                duration_number(problem_option(problem, at.task, at.cluster)->time));
    end_map(yaml);
    end_list(yaml);
    end_map(yaml);
}

static void write_slices(Yaml *yaml, const Problem *problem, const Window *window)
{
    begin_list(yaml, "slices");
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        begin_map(yaml);
        number_pair(yaml, "cpu", phrase("%d", problem_core_id(problem, at.cluster, at.core)));
        text_pair(yaml, "sc_partition", problem->tasks[at.task].name);
        end_map(yaml);
    }
    end_list(yaml);
}

static void write_window(Yaml *yaml, const Problem *problem, const Window *window)
{
    if (window->length == 0)
        return;
    begin_map(yaml);
    number_pair(yaml, "length", duration_number(window->length));
    if (window->count > 0)
        write_slices(yaml, problem, window);
    end_map(yaml);
}

static void write_configuration(Yaml *yaml, const Problem *problem, const Schedule *schedule)
{
    begin_map(yaml);
    scalar(yaml, "set_cwd", YAML_PLAIN_SCALAR_STYLE);
    scalar(yaml, "false", YAML_PLAIN_SCALAR_STYLE);
    begin_list(yaml, "partitions");
    for (int32_t j = 0; j < schedule->window_count; j++)
        for (int32_t i = 0; i < schedule->windows[j].count; i++)
            write_partition(yaml, problem, schedule->windows[j].placements[i]);
    end_list(yaml);
    begin_list(yaml, "windows");
    for (int32_t j = 0; j < schedule->window_count; j++)
        write_window(yaml, problem, &schedule->windows[j]);
    /* DEmOS has no setting for the frame, so a last idle window fills the rest of it. */
    write_window(yaml, problem,
                 &(Window){.length = problem->frame - schedule_used(problem, schedule)});
    end_list(yaml);
    end_map(yaml);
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
           FAIL(error, "task %s has no command, which DEmOS needs", text_abridged(task->name).text);
}

bool export_demos(const Export *export, Buffer *out, Error *error)
{
    for (int32_t task = 0; task < export->design->problem->task_count; task++)
        if (!check_task(&export->design->problem->tasks[task], error))
            return false;
    if (!export_check_runnable(export->design->problem, error))
        return false;
    Yaml yaml = {0};
    if (!yaml_emitter_initialize(&yaml.emitter))
        return FAIL(error, "out of memory");
    yaml_emitter_set_output(&yaml.emitter, write_out, out);
    yaml_emitter_set_width(&yaml.emitter, -1);
    yaml_emitter_set_unicode(&yaml.emitter, 1);
    emit(&yaml, yaml_stream_start_event_initialize(&yaml.event, YAML_UTF8_ENCODING));
    emit(&yaml, yaml_document_start_event_initialize(&yaml.event, NULL, NULL, NULL, 1));
    write_configuration(&yaml, export->design->problem, &export->design->schedule);
    emit(&yaml, yaml_document_end_event_initialize(&yaml.event, 1));
    emit(&yaml, yaml_stream_end_event_initialize(&yaml.event));
    yaml_emitter_delete(&yaml.emitter);
    return !yaml.failed || FAIL(error, "libyaml could not write the configuration");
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

void export_warn_demos(const Export *export, Warnings *warnings)
{
    const Problem *problem = export->design->problem;
    Seat *seats = schedule_seats(&export->design->schedule);
    for (int32_t task = 0; task < problem->task_count; task++) {
        Phrase name = text_abridged(problem->tasks[task].name);
        int32_t cpu = problem_core_id(problem, seats[task].cluster, seats[task].core);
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
    free(seats);
}
