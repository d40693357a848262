/* ARINC 653 XML in two dialects: the public schema's, and the AIR hypervisor's. */
#include "formats/export/export_writers.h"
#include "formats/export/partition_plan.h"
#include "formats/export/xml_writer.h"

#include <stdlib.h>
#include <string.h>

enum { NAME_CHARACTER_LIMIT = 256 };

typedef enum { DIALECT_SCHEMA, DIALECT_AIR } Dialect;

/* Has at least three decimals, so that whole milliseconds line up. */
static Phrase seconds(Duration time)
{
    Phrase exact = duration_seconds(time);
    const char *point = strchr(exact.text, '.');
    int decimals = point ? (int)strlen(point + 1) : 0;
    return phrase("%s%s%.*s", exact.text, point ? "" : ".", MAX(0, 3 - decimals), "000");
}

static bool check_name(const char *name, Error *error)
{
    int32_t characters = 0;
    for (const char *at = name; *at; characters++)
        if (!xml_can_hold(text_next(&at)))
            return FAIL(error, "task %s: XML cannot hold a control character of this name",
                        text_abridged(name).text);
    return characters <= NAME_CHARACTER_LIMIT ||
           FAIL(error, "task %s: a partition's name has at most 256 characters",
                text_abridged(name).text);
}

static void write_number(XmlWriter *out, const char *attribute, int32_t number)
{
    xml_write_attribute(out, attribute, phrase("%d", number).text);
}

static void write_identity(XmlWriter *out, const Problem *problem, int32_t task)
{
    write_number(out, "PartitionIdentifier", task + 1);
    xml_write_attribute(out, "PartitionName", problem->tasks[task].name);
}

/* Returns the operating system of the partitions. Most of AIR's targets support RTEMS5, but its
 * only Cortex-A53 target does not. */
static const char *air_personality(const Problem *problem)
{
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (text_contains(problem->clusters[k].name, "A53"))
            return "BARE";
    return "RTEMS5";
}

static void write_air_settings(XmlWriter *out, const PartitionPlan *plan, int32_t task)
{
    xml_write_start(out, "PartitionConfiguration");
    xml_write_attribute(out, "Personality", air_personality(plan->problem));
    write_number(out, "Cores", MAX(partition_share(plan, task).most_cores, 1));
    xml_write_element(out, "Libs", "LIBAIR");
    xml_write_element(out, "Devices", "");
    xml_write_element(out, "Cache", "CODE; DATA");
    xml_write_start(out, "Memory");
    xml_write_attribute(out, "Size", "0x100000");
    xml_write_end(out);
    xml_write_element(out, "Permissions", "FPU_CONTROL");
    xml_write_end(out);
}

/* A partition whose criticality is not known gets the schema's default, which is the highest. */
static void write_partition(XmlWriter *out, const PartitionPlan *plan, int32_t task,
                            Dialect dialect)
{
    const char *criticality = plan->problem->tasks[task].criticality;
    xml_write_start(out, "Partition");
    write_identity(out, plan->problem, task);
    xml_write_attribute(out, "Criticality", criticality ? criticality : "LEVEL_A");
    xml_write_attribute(out, "EntryPoint", "entry_point");
    xml_write_attribute(out, "SystemPartition", "false");
    if (dialect == DIALECT_AIR)
        write_air_settings(out, plan, task);
    xml_write_end(out);
}

static void write_window(XmlWriter *out, const PartitionPlan *plan, int32_t task, int32_t index,
                         int32_t id)
{
    const Slot *slot = partition_slot(plan, task, index);
    xml_write_start(out, "Window_Schedule");
    write_number(out, "WindowIdentifier", id);
    xml_write_attribute(out, "WindowStartSeconds", seconds(slot->start).text);
    xml_write_attribute(out, "WindowDurationSeconds", seconds(slot->length).text);
    xml_write_attribute(out, "PartitionPeriodStart",
                        partition_starts_period(plan, task, index) ? "true" : "false");
    xml_write_end(out);
}

/* A partition's first window has the partition's identifier. Its others take the numbers after
 * `last_id`, so that each is unique in the module. */
static void write_partition_schedule(XmlWriter *out, const PartitionPlan *plan, int32_t task,
                                     Dialect dialect, int32_t *last_id)
{
    int32_t count = partition_slot_count(plan, task);
    int32_t earlier_id = *last_id;
    xml_write_start(out, "Partition_Schedule");
    write_identity(out, plan->problem, task);
    xml_write_attribute(out, "PeriodSeconds", seconds(problem_period(plan->problem, task)).text);
    xml_write_attribute(out, "PeriodDurationSeconds",
                        seconds(partition_share(plan, task).least).text);
    /* The schema wants all the windows before the elements that give their cores. */
    for (int32_t i = 0; i < count; i += partition_window_cores(plan, task, i))
        write_window(out, plan, task, i, i == 0 ? task + 1 : ++*last_id);
    for (int32_t i = 0; i < count; i += partition_window_cores(plan, task, i)) {
        char *cores = partition_core_list(plan, task, i);
        xml_write_start(out, dialect == DIALECT_AIR ? "WindowConfiguration" : "ext:WinExt");
        write_number(out, "WindowIdentifier", i == 0 ? task + 1 : ++earlier_id);
        xml_write_attribute(out, "Cores", cores);
        xml_write_end(out);
        free(cores);
    }
    xml_write_end(out);
}

static void write_schedule(XmlWriter *out, const PartitionPlan *plan, Dialect dialect)
{
    xml_write_start(out, "Module_Schedule");
    xml_write_attribute(out, "ScheduleIdentifier", "1");
    xml_write_attribute(out, "ScheduleName", "schedule");
    xml_write_attribute(out, "InitialModuleSchedule", "true");
    xml_write_attribute(out, "MajorFrameSeconds", seconds(plan->problem->frame).text);
    int32_t last_id = plan->problem->task_count;
    for (int32_t i = 0; i < plan->timeline->slot_count; i++)
        if (partition_starts_with(plan, &plan->timeline->slots[i]))
            write_partition_schedule(out, plan, plan->timeline->slots[i].task, dialect, &last_id);
    xml_write_end(out);
}

static bool write_module(const Export *export, Dialect dialect, Buffer *text, Error *error)
{
    const Problem *problem = export->design->problem;
    for (int32_t task = 0; task < problem->task_count; task++)
        if (!check_name(problem->tasks[task].name, error))
            return false;
    if (!export_check_runnable(problem, error))
        return false;
    PartitionPlan plan = partition_plan_of(export->design);
    XmlWriter *out = xml_writer_document(text, true);
    xml_write_start(out, "ARINC_653_Module");
    if (dialect == DIALECT_SCHEMA)
        xml_write_attribute(out, "xmlns:ext", "Window_Sched_Ext");
    xml_write_attribute(out, "ModuleName", "module");
    for (int32_t task = 0; task < problem->task_count; task++)
        write_partition(out, &plan, task, dialect);
    write_schedule(out, &plan, dialect);
    xml_write_start(out, dialect == DIALECT_AIR ? "AIR_Configuration" : "Connection_Table");
    /* AIR checks ticks in floating point. With 100 ticks a second, it would reject even 70 ms, so a
     * tick is never longer than 1 ms. */
    if (dialect == DIALECT_AIR) {
        write_number(out, "TicksPerSecond", (int32_t)(SECOND / partition_plan_tick(&plan)));
        write_number(out, "RequiredCores", partition_plan_cores(&plan));
    }
    xml_write_end(out);
    xml_write_end(out);
    xml_writer_finish(out);
    partition_plan_free(&plan);
    return true;
}

bool export_arinc653(const Export *export, Buffer *out, Error *error)
{
    return write_module(export, DIALECT_SCHEMA, out, error);
}

bool export_air(const Export *export, Buffer *out, Error *error)
{
    return write_module(export, DIALECT_AIR, out, error);
}

void export_warn_arinc653(const Export *export, Warnings *warnings)
{
    const Problem *problem = export->design->problem;
    size_t prefix = strlen("LEVEL_");
    for (int32_t task = 0; task < problem->task_count; task++) {
        const char *level = problem->tasks[task].criticality;
        if (level && !(strlen(level) == prefix + 1 && strncmp(level, "LEVEL_", prefix) == 0 &&
                       strchr("ABCDE", level[prefix])))
            export_add_warning(
                warnings,
                phrase("Task %s has the criticality '%s', but the schema allows only "
                       "LEVEL_A to LEVEL_E",
                       text_abridged(problem->tasks[task].name).text, text_abridged(level).text));
    }
}
