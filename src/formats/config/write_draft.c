#include "formats/config/write_draft.h"

#include "base/memory.h"

static int compare_slots(const void *left, const void *right)
{
    const ConfigSlot *a = left;
    const ConfigSlot *b = right;
    if (a->partition != b->partition)
        return a->partition - b->partition;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return a->core - b->core;
}

static void sort_slots(ConfigSlot *slots, int32_t count)
{
    if (count > 0)
        qsort(slots, (size_t)count, sizeof *slots, compare_slots);
}

static PartitionPlan plan_of_needs(const Design *design)
{
    const Problem *problem = design->problem;
    Timeline *whole = design_timeline(design);
    /* All of one partition, so that they sort by start and core; `line` is the slot's index. */
    ConfigSlot *order = NEW_ARRAY(ConfigSlot, whole->slot_count);
    for (int32_t i = 0; i < whole->slot_count; i++) {
        const Slot *slot = &whole->slots[i];
        order[i] = (ConfigSlot){.core = problem_core_id(problem, slot->cluster, slot->core),
                                .start = slot->start,
                                .line = i};
    }
    sort_slots(order, whole->slot_count);
    Timeline *needs = timeline_new();
    for (int32_t i = 0; i < whole->slot_count; i++) {
        Slot slot = whole->slots[order[i].line];
        if (slot.time > 0)
            slot.length = MIN(slot.length, problem_need_of_time(problem, slot.time));
        timeline_add_slot(needs, slot);
    }
    free(order);
    timeline_release(whole);
    return (PartitionPlan){problem, needs, timeline_by_task(problem, needs)};
}

static bool match_partitions(Draft *draft, Error *error)
{
    const Problem *problem = draft->plan.problem;
    const Configuration *config = &draft->config;
    draft->task_of = memory_indices(config->partition_count);
    draft->partition_of = memory_indices(problem->task_count);
    for (int32_t i = 0; i < config->partition_count; i++) {
        const ConfigPartition *partition = &config->partitions[i];
        draft->task_of[i] = problem_find_task(problem, partition->name);
        /* A partition that has no time in this schedule is no task when the file is read. */
        bool runs = partition->duration > 0 || draft->first_slot[i + 1] > draft->first_slot[i];
        if (draft->task_of[i] != NONE)
            draft->partition_of[draft->task_of[i]] = i;
        else if (runs)
            return FAIL(error, "line %d: the plan has no task for partition %s", partition->line,
                        text_abridged(partition->name).text);
    }
    for (int32_t task = 0; task < problem->task_count; task++)
        if (draft->partition_of[task] == NONE)
            return FAIL(error, "the file has no partition for the plan's task %s",
                        text_abridged(problem->tasks[task].name).text);
    return true;
}

Phrase draft_key(const char *identifier)
{
    return xml_identifier(identifier ? identifier : "");
}

/* A slot without length gives no time, so it is not compared with the plan. */
static void drop_empty_slots(Configuration *config)
{
    int32_t kept = 0;
    for (int32_t i = 0; i < config->slot_count; i++)
        if (config->slots[i].length > 0)
            config->slots[kept++] = config->slots[i];
    config->slot_count = kept;
}

static void index_partitions(Draft *draft)
{
    Configuration *config = &draft->config;
    draft->keys = NEW_ARRAY(char *, config->partition_count);
    draft->first_slot = NEW_ARRAY(int32_t, config->partition_count + 1);
    drop_empty_slots(config);
    sort_slots(config->slots, config->slot_count);
    for (int32_t i = 0; i < config->slot_count; i++)
        draft->first_slot[config->slots[i].partition + 1]++;
    for (int32_t i = 0; i < config->partition_count; i++) {
        const ConfigPartition *partition = &config->partitions[i];
        draft->first_slot[i + 1] += draft->first_slot[i];
        draft->keys[i] =
            memory_string(partition->id ? draft_key(partition->id).text : partition->name);
        names_add(&draft->by_key, draft->keys[i], i);
    }
    for (int32_t i = 0; i < config->partition_count; i++)
        names_add(&draft->by_key, config->partitions[i].name, i);
}

bool draft_open(const Design *design, const Buffer *file, Draft *draft, Error *error)
{
    draft->plan = plan_of_needs(design);
    index_partitions(draft);
    return match_partitions(draft, error) && splice_open(file, &draft->splice, error);
}

void draft_free(Draft *draft)
{
    names_free(&draft->by_key);
    memory_free_strings(draft->keys, draft->config.partition_count);
    free(draft->first_slot);
    free(draft->task_of);
    free(draft->partition_of);
    partition_plan_free(&draft->plan);
    configuration_free(&draft->config);
    splice_free(&draft->splice);
}

const xmlNode *draft_top(const Draft *draft)
{
    return xmlDocGetRootElement(draft->splice.tree)->parent;
}

int32_t draft_task(const Draft *draft, const xmlNode *element, const char *attribute)
{
    const char *text = xml_text(element, attribute);
    if (!text)
        return NONE;
    int32_t partition = names_find(&draft->by_key, text);
    if (partition == NONE)
        partition = names_find(&draft->by_key, draft_key(text).text);
    return partition == NONE ? NONE : draft->task_of[partition];
}

int32_t draft_core(const Draft *draft, const Slot *slot)
{
    return problem_core_id(draft->plan.problem, slot->cluster, slot->core);
}

bool draft_refuse_core(const Draft *draft, const Slot *slot, const char *reason, Error *error)
{
    return FAIL(error, "the plan runs %s on core %d, but %s",
                text_abridged(draft->plan.problem->tasks[slot->task].name).text,
                draft_core(draft, slot), reason);
}

bool draft_has_slots(const Draft *draft, int32_t task, bool longer)
{
    const int32_t *first = &draft->first_slot[draft->partition_of[task]];
    if (first[1] - first[0] != partition_slot_count(&draft->plan, task))
        return false;
    for (int32_t i = 0; i < first[1] - first[0]; i++) {
        const ConfigSlot *old = &draft->config.slots[first[0] + i];
        const Slot *slot = partition_slot(&draft->plan, task, i);
        if (old->core != draft_core(draft, slot) || old->start != slot->start ||
            old->length < slot->length || (old->length > slot->length && !longer))
            return false;
    }
    return true;
}
