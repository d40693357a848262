/* Writes a plan into an ARINC 653 module: the frame, and each partition's period, duration and
 * windows. */
#include "base/memory.h"
#include "formats/config/write_formats.h"
#include "formats/config/write_layout.h"
#include "formats/config/write_tag.h"
#include "formats/config/write_windows.h"

static void set_demand(Buffer *tag, const PartitionPlan *plan, int32_t task)
{
    tag_set_time(tag, "PeriodSeconds", problem_period(plan->problem, task));
    tag_set_time(tag, "PeriodDurationSeconds", partition_share(plan, task).least);
}

static bool keeps_windows(const Draft *draft, int32_t task)
{
    Duration period = draft->config.partitions[draft->partition_of[task]].period;
    return draft_has_slots(draft, task, false) &&
           period == problem_period(draft->plan.problem, task);
}

static void change_partition(Module *module, const xmlNode *element, int32_t task)
{
    const Draft *draft = module->draft;
    bool keeps = keeps_windows(draft, task);
    Buffer tag = layout_tag(module->splice, element);
    if (!keeps || draft->config.partitions[draft->partition_of[task]].duration > 0)
        set_demand(&tag, &draft->plan, task);
    Buffer windows = {0};
    if (!keeps)
        windows = module_write_windows(module, element, task);
    layout_fill(module->splice, element, tag, windows);
}

static void add_partition(Module *module, int32_t task, Buffer *out)
{
    const Draft *draft = module->draft;
    const ConfigPartition *partition = &draft->config.partitions[draft->partition_of[task]];
    const xmlNode *example = xml_next(draft_top(draft), NULL, "Partition_Schedule");
    Buffer tag = example ? layout_tag(module->splice, example) : tag_new("Partition_Schedule");
    tag_keep_only(&tag, (const char *[]){"PartitionIdentifier", "PartitionName", "PeriodSeconds",
                                         "PeriodDurationSeconds", NULL});
    if (partition->id)
        tag_set(&tag, "PartitionIdentifier", partition->id);
    tag_set(&tag, "PartitionName", partition->name);
    set_demand(&tag, &draft->plan, task);
    tag_open(&tag);
    Buffer windows = module_write_windows(module, NULL, task);
    Phrase indent = layout_child_indent(module->splice, module->schedule);
    buffer_format(out, "%s%s%s%s%s", indent.text, tag.text, windows.text, indent.text,
                  tag_closing(tag.text).text);
    buffer_free(&windows);
    buffer_free(&tag);
}

static void write_schedule(Module *module)
{
    const Draft *draft = module->draft;
    bool *written = NEW_ARRAY(bool, draft->plan.problem->task_count);
    const xmlNode *last = NULL;
    XML_FOR_EACH (element, module->schedule, "Partition_Schedule") {
        int32_t task = draft_task(draft, element,
                                  xml_text(element, "PartitionIdentifier") ? "PartitionIdentifier"
                                                                           : "PartitionName");
        /* Where a partition has several schedules, the first takes all its windows. */
        if (task != NONE && written[task] && !keeps_windows(draft, task))
            layout_remove(module->splice, element);
        else if (task != NONE && !written[task])
            change_partition(module, element, task);
        if (task != NONE)
            written[task] = true;
        last = element;
    }
    Buffer added = {0};
    for (int32_t task = 0; task < draft->plan.problem->task_count; task++)
        if (!written[task])
            add_partition(module, task, &added);
    free(written);
    Buffer tag = layout_tag(module->splice, module->schedule);
    tag_set_time(&tag, "MajorFrameSeconds", draft->plan.problem->frame);
    if (last) {
        layout_insert_after(module->splice, last, added);
        added = (Buffer){0};
    }
    layout_fill(module->splice, module->schedule, tag, added);
}

bool write_arinc(Draft *draft, Error *error)
{
    if (!write_check_module(draft, error))
        return false;
    Module module = module_open(draft);
    write_schedule(&module);
    module_free(&module);
    return true;
}
