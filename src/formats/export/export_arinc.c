/* ARINC 653 XML in two dialects: the public schema's, and the AIR hypervisor's. */
#include "formats/export/export_writers.h"
#include "formats/export/partition_plan.h"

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
        if (!export_is_xml_character(text_next(&at)))
            return FAIL(error, "task %s: XML cannot hold a control character of this name",
                        text_abridged(name).text);
    return characters <= NAME_CHARACTER_LIMIT ||
           FAIL(error, "task %s: a partition's name has at most 256 characters",
                text_abridged(name).text);
}

static void write_identity(Buffer *out, const Problem *problem, int32_t task)
{
    buffer_format(out, " PartitionIdentifier=\"%d\" PartitionName=\"", task + 1);
    export_add_xml_text(out, problem->tasks[task].name);
    buffer_add(out, "\"");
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

static void write_partition(Buffer *out, const PartitionPlan *plan, int32_t task, Dialect dialect)
{
    const Problem *problem = plan->problem;
    buffer_add(out, "  <Partition");
    write_identity(out, problem, task);
    buffer_add(out,
               " Criticality=\"LEVEL_A\" EntryPoint=\"entry_point\" SystemPartition=\"false\"");
    if (dialect == DIALECT_SCHEMA) {
        buffer_add(out, "/>\n");
        return;
    }
    buffer_format(out, ">\n    <PartitionConfiguration Personality=\"%s\" Cores=\"%d\">\n",
                  air_personality(problem), MAX(partition_share(plan, task).most_cores, 1));
    buffer_add(out, "      <Libs>LIBAIR</Libs>\n"
                    "      <Devices></Devices>\n"
                    "      <Cache>CODE; DATA</Cache>\n"
                    "      <Memory Size=\"0x100000\"/>\n"
                    "      <Permissions>FPU_CONTROL</Permissions>\n"
                    "    </PartitionConfiguration>\n"
                    "  </Partition>\n");
}

static void write_cores(Buffer *out, const PartitionPlan *plan, int32_t task, int32_t first,
                        int32_t count)
{
    for (int32_t i = first; i < first + count; i++) {
        const Slot *slot = partition_slot(plan, task, i);
        buffer_format(out, "%s%d", i > first ? ";" : "",
                      problem_core_id(plan->problem, slot->cluster, slot->core));
    }
}

/* A partition's first window has the partition's identifier. Its others take the numbers after
 * `last_id`, so that each is unique in the module. */
static void write_partition_schedule(Buffer *out, const PartitionPlan *plan, int32_t task,
                                     Dialect dialect, int32_t *last_id)
{
    Duration period = problem_period(plan->problem, task);
    buffer_add(out, "    <Partition_Schedule");
    write_identity(out, plan->problem, task);
    buffer_format(out, " PeriodSeconds=\"%s\" PeriodDurationSeconds=\"%s\">\n",
                  seconds(period).text, seconds(partition_share(plan, task).least).text);
    /* The schema wants all the windows before the elements that give their cores. */
    Buffer extensions = {0};
    for (int32_t i = 0, cores; i < partition_slot_count(plan, task); i += cores) {
        const Slot *slot = partition_slot(plan, task, i);
        int32_t id = i == 0 ? task + 1 : ++*last_id;
        bool starts_period =
            i == 0 || partition_slot(plan, task, i - 1)->start / period != slot->start / period;
        buffer_format(out,
                      "      <Window_Schedule WindowIdentifier=\"%d\" WindowStartSeconds=\"%s\" "
                      "WindowDurationSeconds=\"%s\" PartitionPeriodStart=\"%s\"/>\n",
                      id, seconds(slot->start).text, seconds(slot->length).text,
                      starts_period ? "true" : "false");
        cores = partition_window_cores(plan, task, i);
        buffer_format(&extensions, "      <%s WindowIdentifier=\"%d\" Cores=\"",
                      dialect == DIALECT_AIR ? "WindowConfiguration" : "ext:WinExt", id);
        write_cores(&extensions, plan, task, i, cores);
        buffer_add(&extensions, "\"/>\n");
    }
    buffer_add_bytes(out, extensions.text, extensions.size);
    buffer_add(out, "    </Partition_Schedule>\n");
    buffer_free(&extensions);
}

static bool write_module(const Export *export, Dialect dialect, Buffer *out, Error *error)
{
    const Problem *problem = export->design->problem;
    for (int32_t task = 0; task < problem->task_count; task++)
        if (!check_name(problem->tasks[task].name, error))
            return false;
    if (!export_check_runnable(problem, error))
        return false;
    PartitionPlan plan = partition_plan_of(export->design);
    buffer_format(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<ARINC_653_Module%s ModuleName=\"module\">\n",
        dialect == DIALECT_SCHEMA ? " xmlns:ext=\"Window_Sched_Ext\"" : "");
    for (int32_t task = 0; task < problem->task_count; task++)
        write_partition(out, &plan, task, dialect);
    buffer_format(out,
                  "  <Module_Schedule ScheduleIdentifier=\"1\" ScheduleName=\"schedule\" "
                  "InitialModuleSchedule=\"true\" MajorFrameSeconds=\"%s\">\n",
                  seconds(problem->frame).text);
    int32_t last_id = problem->task_count;
    for (int32_t i = 0; i < plan.timeline->slot_count; i++)
        if (partition_starts_with(&plan, &plan.timeline->slots[i]))
            write_partition_schedule(out, &plan, plan.timeline->slots[i].task, dialect, &last_id);
    buffer_add(out, "  </Module_Schedule>\n");
    /* AIR checks ticks in floating point. With 100 ticks a second, it would reject even 70 ms, so a
     * tick is never longer than 1 ms. */
    if (dialect == DIALECT_AIR)
        buffer_format(out, "  <AIR_Configuration TicksPerSecond=\"%d\" RequiredCores=\"%d\"/>\n",
                      (int32_t)(SECOND / partition_plan_tick(&plan)), partition_plan_cores(&plan));
    else
        buffer_add(out, "  <Connection_Table/>\n");
    buffer_add(out, "</ARINC_653_Module>\n");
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
