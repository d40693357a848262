#include "formats/config/write_tables.h"

#include "base/memory.h"
#include "formats/export/export_writers.h"

static const Dialect xtratum = {"Processor", "Plan", "Slot", "start", "partitionId"};
static const Dialect xng = {"Cpu", "Cpu", "PartitionWindow", "offset", "partition"};

int32_t tables_id_of(const xmlNode *element)
{
    int64_t id;
    return xml_integer(element, "id", &id, &(Error){""}) && id < INT32_MAX ? (int32_t)id : NONE;
}

static Table *table_of(const Tables *tables, int32_t core)
{
    for (int32_t i = 0; i < tables->table_count; i++)
        if (tables->tables[i].core == core)
            return &tables->tables[i];
    return NULL;
}

static Table *add_table(Tables *tables, int32_t core)
{
    if (!table_of(tables, core))
        APPEND(tables->tables, tables->table_count, tables->table_capacity, (Table){.core = core});
    return table_of(tables, core);
}

static void find_xtratum_tables(Tables *tables)
{
    const ConfigOrigin *origin = &tables->draft->config.origin;
    Phrase mode = draft_key(origin->modes[origin->mode].id);
    XML_FOR_EACH (processor, draft_top(tables->draft), "Processor") {
        Table *table = add_table(tables, MAX(tables_id_of(processor), 0));
        table->parent = xml_next(processor, NULL, "CyclicPlanTable");
        XML_FOR_EACH (plan, processor, "Plan") {
            if (strcmp(draft_key(xml_text(plan, "id")).text, mode.text) == 0)
                table->element = plan;
        }
    }
}

/* The file has each core that any of its schedules names. */
static void find_xng_tables(Tables *tables)
{
    const xmlNode *top = draft_top(tables->draft);
    tables->schedule = xml_nth(top, "Schedule", tables->draft->config.origin.mode);
    XML_FOR_EACH (cpu, top, "Cpu")
        add_table(tables, tables_id_of(cpu))->parent = tables->schedule;
    XML_FOR_EACH (cpu, tables->schedule, "Cpu")
        table_of(tables, tables_id_of(cpu))->element = cpu;
}

static void mark_changed(const Tables *tables, int32_t core)
{
    Table *table = table_of(tables, core);
    if (table)
        table->changes = true;
}

/* A table is left alone if all its partitions stay as they are, even if its own frame is shorter.
 */
static bool find_changes(const Tables *tables, Error *error)
{
    const Draft *draft = tables->draft;
    for (int32_t i = 0; i < tables->table_count; i++)
        tables->tables[i].changes =
            tables->tables[i].element && draft->config.frame != draft->plan.problem->frame;
    for (int32_t task = 0; task < draft->plan.problem->task_count; task++) {
        if (draft_has_slots(draft, task, false))
            continue;
        const int32_t *first = &draft->first_slot[draft->partition_of[task]];
        for (int32_t i = first[0]; i < first[1]; i++)
            mark_changed(tables, draft->config.slots[i].core);
        for (int32_t i = 0; i < partition_slot_count(&draft->plan, task); i++) {
            const Slot *slot = partition_slot(&draft->plan, task, i);
            Table *table = table_of(tables, draft_core(draft, slot));
            if (!table)
                return draft_refuse_core(
                    draft, slot,
                    phrase("the file has no %s with that id", tables->dialect->core).text, error);
            if (!table->element && !table->parent)
                return draft_refuse_core(draft, slot, "that Processor has no CyclicPlanTable",
                                         error);
            table->changes = true;
        }
    }
    return true;
}

static int compare_old(const void *left, const void *right)
{
    const OldSlot *a = left;
    const OldSlot *b = right;
    if (a->task != b->task)
        return a->task - b->task;
    if (a->start != b->start)
        return a->start < b->start ? -1 : 1;
    return a->core - b->core;
}

static void find_old_slots(Tables *tables)
{
    for (int32_t i = 0; i < tables->table_count; i++) {
        const Table *table = &tables->tables[i];
        if (!table->element)
            continue;
        XML_FOR_EACH (element, table->element, tables->dialect->slot) {
            OldSlot old = {element, draft_task(tables->draft, element, tables->dialect->partition),
                           table->core, 0, table->changes};
            xml_duration(element, tables->dialect->start, 0, &old.start, &(Error){""});
            APPEND(tables->old, tables->old_count, tables->old_capacity, old);
        }
    }
    if (tables->old_count > 0)
        qsort(tables->old, (size_t)tables->old_count, sizeof *tables->old, compare_old);
}

const OldSlot *tables_next_moving(const Tables *tables, const OldSlot *old, int32_t task)
{
    for (; old < tables->old + tables->old_count && old->task == task; old++)
        if (old->moves)
            return old;
    return NULL;
}

static Phrase virtual_cpu(const OldSlot *old)
{
    const char *id = xml_text(old->element, "vCpuId");
    return draft_key(id ? id : "0");
}

static void warn_of_virtual_cpus(const Tables *tables, const OldSlot *first, const OldSlot *dropped)
{
    for (const OldSlot *old = dropped; old; old = tables_next_moving(tables, old + 1, old->task)) {
        const OldSlot *kept = first;
        while (kept < dropped && strcmp(virtual_cpu(kept).text, virtual_cpu(old).text) != 0)
            kept++;
        if (kept == dropped) {
            export_add_warning(
                tables->draft->warnings,
                phrase("Partition %s is left without a slot for its virtual CPU %s",
                       text_abridged(tables->draft->plan.problem->tasks[old->task].name).text,
                       virtual_cpu(old).text));
            return;
        }
    }
}

/* `first` is the task's first old slot, or NULL. */
static void pair_slots(Tables *tables, int32_t task, const OldSlot *first)
{
    const PartitionPlan *plan = &tables->draft->plan;
    const OldSlot *next = first ? tables_next_moving(tables, first, task) : NULL;
    const OldSlot *model = first;
    Source *last = NULL;
    for (int32_t i = 0; i < partition_slot_count(plan, task); i++) {
        const Slot *slot = partition_slot(plan, task, i);
        if (!table_of(tables, draft_core(tables->draft, slot))->changes)
            continue;
        Source *source = &tables->sources[slot - plan->timeline->slots];
        model = next ? next : model;
        *source = (Source){model, next != NULL, false, partition_starts_period(plan, task, i)};
        last = next ? source : last;
        next = next ? tables_next_moving(tables, next + 1, task) : NULL;
    }
    if (last)
        last->last = true;
    warn_of_virtual_cpus(tables, first, next);
}

static void find_sources(Tables *tables)
{
    tables->sources = NEW_ARRAY(Source, tables->draft->plan.timeline->slot_count);
    for (int32_t task = 0, i = 0; task < tables->draft->plan.problem->task_count; task++) {
        while (i < tables->old_count && tables->old[i].task < task)
            i++;
        pair_slots(tables, task,
                   i < tables->old_count && tables->old[i].task == task ? &tables->old[i] : NULL);
    }
}

static int by_core(const void *left, const void *right)
{
    return ((const Table *)left)->core - ((const Table *)right)->core;
}

bool tables_find(Draft *draft, Tables *tables, Error *error)
{
    bool is_xng = draft->config.origin.format == CONFIG_XNG;
    *tables =
        (Tables){.draft = draft, .splice = &draft->splice, .dialect = is_xng ? &xng : &xtratum};
    if (is_xng)
        find_xng_tables(tables);
    else
        find_xtratum_tables(tables);
    if (!find_changes(tables, error))
        return false;
    if (tables->table_count > 0)
        qsort(tables->tables, (size_t)tables->table_count, sizeof *tables->tables, by_core);
    find_old_slots(tables);
    find_sources(tables);
    return true;
}

void tables_free(Tables *tables)
{
    free(tables->tables);
    free(tables->old);
    free(tables->sources);
}
