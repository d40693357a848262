/* ARINC 653 XML in two dialects: the public schema's, and the AIR hypervisor's. */
#include "formats/export/export_writers.h"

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

int32_t export_air_required_cores(const Export *export)
{
    int32_t cores = problem_core_count(export->design->problem);
    for (int32_t j = 0; j < export->design->schedule.window_count; j++) {
        const Window *window = &export->design->schedule.windows[j];
        for (int32_t i = 0; i < window->count; i++) {
            Placement at = window->placements[i];
            cores = MAX(cores, problem_core_id(export->design->problem, at.cluster, at.core) + 1);
        }
    }
    return cores;
}

static void write_partition(Buffer *out, const Problem *problem, int32_t task, Dialect dialect)
{
    buffer_add(out, "  <Partition");
    write_identity(out, problem, task);
    buffer_add(out,
               " Criticality=\"LEVEL_A\" EntryPoint=\"entry_point\" SystemPartition=\"false\"");
    if (dialect == DIALECT_SCHEMA) {
        buffer_add(out, "/>\n");
        return;
    }
    buffer_format(out, ">\n    <PartitionConfiguration Personality=\"%s\" Cores=\"1\">\n",
                  air_personality(problem));
    buffer_add(out, "      <Libs>LIBAIR</Libs>\n"
                    "      <Devices></Devices>\n"
                    "      <Cache>CODE; DATA</Cache>\n"
                    "      <Memory Size=\"0x100000\"/>\n"
                    "      <Permissions>FPU_CONTROL</Permissions>\n"
                    "    </PartitionConfiguration>\n"
                    "  </Partition>\n");
}

static void write_slot(Buffer *out, const Problem *problem, Placement at, Duration start,
                       Duration length, Dialect dialect)
{
    buffer_add(out, "    <Partition_Schedule");
    write_identity(out, problem, at.task);
    buffer_format(out, " PeriodSeconds=\"%s\" PeriodDurationSeconds=\"%s\">\n",
                  seconds(problem->frame).text, seconds(length).text);
    buffer_format(out,
                  "      <Window_Schedule WindowIdentifier=\"%d\" WindowStartSeconds=\"%s\" "
                  "WindowDurationSeconds=\"%s\" PartitionPeriodStart=\"true\"/>\n",
                  at.task + 1, seconds(start).text, seconds(length).text);
    buffer_format(out,
                  "      <%s WindowIdentifier=\"%d\" Cores=\"%d\"/>\n    </Partition_Schedule>\n",
                  dialect == DIALECT_AIR ? "WindowConfiguration" : "ext:WinExt", at.task + 1,
                  problem_core_id(problem, at.cluster, at.core));
}

static bool write_module(const Export *export, Dialect dialect, Buffer *out, Error *error)
{
    const Problem *problem = export->design->problem;
    for (int32_t task = 0; task < problem->task_count; task++)
        if (!check_name(problem->tasks[task].name, error))
            return false;
    if (!export_check_runnable(problem, error))
        return false;
    buffer_format(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<ARINC_653_Module%s ModuleName=\"module\">\n",
        dialect == DIALECT_SCHEMA ? " xmlns:ext=\"Window_Sched_Ext\"" : "");
    for (int32_t task = 0; task < problem->task_count; task++)
        write_partition(out, problem, task, dialect);
    buffer_format(out,
                  "  <Module_Schedule ScheduleIdentifier=\"1\" ScheduleName=\"schedule\" "
                  "InitialModuleSchedule=\"true\" MajorFrameSeconds=\"%s\">\n",
                  seconds(problem->frame).text);
    Duration start = 0;
    for (int32_t j = 0; j < export->design->schedule.window_count;
         start += export->design->schedule.windows[j++].length) {
        const Window *window = &export->design->schedule.windows[j];
        for (int32_t i = 0; i < window->count; i++)
            write_slot(out, problem, window->placements[i], start, window->length, dialect);
    }
    buffer_add(out, "  </Module_Schedule>\n");
    /* AIR checks ticks in floating point. With 100 ticks a second, it would reject even 70 ms. */
    if (dialect == DIALECT_AIR)
        buffer_format(out, "  <AIR_Configuration TicksPerSecond=\"1000\" RequiredCores=\"%d\"/>\n",
                      export_air_required_cores(export));
    else
        buffer_add(out, "  <Connection_Table/>\n");
    buffer_add(out, "</ARINC_653_Module>\n");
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
