#include "base/memory.h"
#include "formats/export/export_writers.h"
#include "formats/export/partition_plan.h"

#include <csv.h>

static void add_text_cell(Buffer *out, const char *text)
{
    /* A leading apostrophe keeps a spreadsheet from running the cell as a formula. */
    char first = text[strspn(text, " ")];
    Buffer cell = {0};
    buffer_format(&cell, "%s%s", first && strchr("=+-@\t\r\n", first) ? "'" : "", text);
    size_t size = csv_write(NULL, 0, cell.text, cell.size);
    char *quoted = NEW_ARRAY(char, size);
    csv_write(quoted, size, cell.text, cell.size);
    buffer_add_bytes(out, quoted, size);
    free(quoted);
    buffer_free(&cell);
}

static void add_time_cell(Buffer *out, Duration time)
{
    buffer_format(out, ",%s", duration_number(time).text);
}

static void add_run(Buffer *out, const Problem *problem, const Slot *slot)
{
    add_text_cell(out, problem->tasks[slot->task].name);
    buffer_add(out, slot->window == NONE ? "," : phrase(",%d", slot->window + 1).text);
    add_time_cell(out, slot->start);
    add_time_cell(out, slot->length);
    buffer_add(out, ",");
    add_text_cell(out, problem->clusters[slot->cluster].name);
    buffer_format(out, ",%d", problem_core_id(problem, slot->cluster, slot->core));
    if (problem_allows(problem, slot->task, slot->cluster))
        add_time_cell(out, slot->time);
    else
        buffer_add(out, ",");
}

static void end_row(Buffer *out, const Task *task, bool with_criticality)
{
    if (with_criticality)
        buffer_add(out, ",");
    if (task->criticality)
        add_text_cell(out, task->criticality);
    buffer_add(out, "\n");
}

bool export_csv(const Export *export, Buffer *out, Error *error)
{
    (void)error;
    PartitionPlan plan = partition_plan_of(export->design);
    const Task *tasks = plan.problem->tasks;
    bool with_criticality = false;
    for (int32_t task = 0; task < plan.problem->task_count; task++)
        with_criticality = with_criticality || tasks[task].criticality;
    buffer_format(out, "task,window,start_ms,window_ms,cluster,core,wcet_ms%s\n",
                  with_criticality ? ",criticality" : "");
    for (int32_t i = 0; i < plan.timeline->slot_count; i++) {
        add_run(out, plan.problem, &plan.timeline->slots[i]);
        end_row(out, &tasks[plan.timeline->slots[i].task], with_criticality);
    }
    /* The rows of a configuration are its slots; a partition without any is a fault, not a row. */
    for (int32_t task = 0; task < plan.problem->task_count && !export->design->claims.stated;
         task++) {
        if (partition_slot_count(&plan, task) == 0) {
            add_text_cell(out, tasks[task].name);
            buffer_add(out, ",,,,,,");
            end_row(out, &tasks[task], with_criticality);
        }
    }
    partition_plan_free(&plan);
    return true;
}
