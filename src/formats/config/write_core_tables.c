/* Writes a plan into XtratuM, PRTOS or XNG XML, where each core has a table of slots in order of
 * time. */
#include "formats/config/write_formats.h"
#include "formats/config/write_layout.h"
#include "formats/config/write_tables.h"
#include "formats/config/write_tag.h"
#include "formats/export/export_writers.h"

/* For a partition without a slot of its own to imitate. */
static Buffer first_slot_element(const Tables *tables, int32_t task)
{
    const Dialect *dialect = tables->dialect;
    const Draft *draft = tables->draft;
    const ConfigPartition *partition = &draft->config.partitions[draft->partition_of[task]];
    const xmlNode *example = xml_next(draft_top(draft), NULL, dialect->slot);
    Buffer tag = example ? layout_tag(tables->splice, example) : tag_new(dialect->slot);
    tag_keep_only(&tag,
                  (const char *[]){"id", dialect->start, "duration", dialect->partition, NULL});
    if (!example) {
        tag_set(&tag, "id", "0");
        tag_set(&tag, dialect->start, "0ms");
        tag_set(&tag, "duration", "0ms");
    }
    tag_set(&tag, dialect->partition, partition->id ? partition->id : partition->name);
    return tag;
}

static void add_slot(const Tables *tables, int32_t index, int32_t id, const char *indent,
                     Buffer *out)
{
    const Slot *slot = &tables->draft->plan.timeline->slots[index];
    const Source *source = &tables->sources[index];
    const OldSlot *model = source->model;
    Buffer text = model ? layout_element(tables->splice, model->element)
                        : first_slot_element(tables, slot->task);
    tag_set_number(&text, "id", id);
    tag_set_time(&text, tables->dialect->start, slot->start);
    tag_set_time(&text, "duration", slot->length);
    /* XNG releases a partition's periodic work at a start point, which a copy must not repeat. */
    if (model && !source->owns && !source->starts_period && xml_flag(model->element, "startPoint"))
        tag_set_flag(&text, "startPoint", false);
    if (model && source->owns)
        layout_add_block(out, tables->splice, model->element, indent, text.text);
    else
        buffer_format(out, "%s%s", indent, text.text);
    buffer_free(&text);
    if (model && source->last)
        for (const OldSlot *old = tables_next_moving(tables, model + 1, slot->task); old;
             old = tables_next_moving(tables, old + 1, slot->task))
            layout_add_comments(out, tables->splice, old->element, indent);
}

/* The comments of a slot whose partition is no task have no new slot to go with, so they stay. */
static void replace_slot(const Tables *tables, const xmlNode *place, Buffer text)
{
    if (draft_task(tables->draft, place, tables->dialect->partition) == NONE)
        layout_add_comments(&text, tables->splice, place,
                            layout_indent(tables->splice, place).text);
    layout_replace_block(tables->splice, place, text);
}

/* The slots take the places of the old ones. Returns those for which there was no place at all. */
static Buffer write_slots(const Tables *tables, const Table *table, Phrase indent)
{
    const Timeline *timeline = tables->draft->plan.timeline;
    const char *name = tables->dialect->slot;
    const xmlNode *place = table->element ? xml_next(table->element, NULL, name) : NULL;
    const xmlNode *last = NULL;
    int32_t first_id = place && tables_id_of(place) == 1 ? 1 : 0;
    int32_t count = 0;
    Buffer extra = {0};
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        if (draft_core(tables->draft, &timeline->slots[i]) != table->core)
            continue;
        if (place)
            indent = layout_indent(tables->splice, place);
        add_slot(tables, i, first_id + count++, indent.text, &extra);
        if (place) {
            replace_slot(tables, place, extra);
            extra = (Buffer){0};
            last = place;
            place = xml_next(table->element, place, name);
        }
    }
    if (place && count == 0)
        export_add_warning(tables->draft->warnings,
                           phrase("Core %d is left with an empty %s, which the scheduler's "
                                  "configuration tool may reject",
                                  table->core, tables->dialect->table));
    for (; place; place = xml_next(table->element, place, name))
        replace_slot(tables, place, (Buffer){0});
    if (!last)
        return extra;
    layout_insert_after(tables->splice, last, extra);
    return (Buffer){0};
}

static Buffer table_tag(const Tables *tables, const xmlNode *element)
{
    Buffer tag = layout_tag(tables->splice, element);
    if (xml_text(element, "majorFrame"))
        tag_set_time(&tag, "majorFrame", tables->draft->plan.problem->frame);
    return tag;
}

/* The new table imitates another core's, and stands among its siblings in order of their ids. XNG's
 * is added to `leading` if it goes before all others. */
static void write_new_table(const Tables *tables, const Table *table, Buffer *leading)
{
    const xmlNode *model = xml_next(draft_top(tables->draft), NULL, tables->dialect->table);
    for (int32_t i = 0; i < tables->table_count; i++)
        model = tables->tables[i].element ? tables->tables[i].element : model;
    Buffer tag = table_tag(tables, model);
    int32_t id = tables->schedule ? table->core : tables_id_of(model);
    tag_set_number(&tag, "id", MAX(id, 0));
    tag_open(&tag);
    Buffer slots = write_slots(tables, table, layout_child_indent(tables->splice, model));
    Phrase indent = layout_indent(tables->splice, model);
    Buffer text = {0};
    buffer_format(&text, "%s%s%s%s%s", indent.text, tag.text, slots.text, indent.text,
                  tag_closing(tag.text).text);
    buffer_free(&slots);
    buffer_free(&tag);
    const xmlNode *before = NULL;
    XML_FOR_EACH (sibling, table->parent, tables->dialect->table)
        before = tables_id_of(sibling) < id ? sibling : before;
    if (before) {
        layout_insert_after(tables->splice, before, text);
    } else if (tables->schedule) {
        buffer_add(leading, text.text);
        buffer_free(&text);
    } else {
        layout_fill(tables->splice, table->parent, layout_tag(tables->splice, table->parent), text);
    }
}

static void write_tables(const Tables *tables)
{
    Buffer leading = {0};
    for (int32_t i = 0; i < tables->table_count; i++) {
        const Table *table = &tables->tables[i];
        if (table->changes && table->element)
            layout_fill(
                tables->splice, table->element, table_tag(tables, table->element),
                write_slots(tables, table, layout_child_indent(tables->splice, table->element)));
        else if (table->changes)
            write_new_table(tables, table, &leading);
    }
    if (tables->schedule)
        layout_fill(tables->splice, tables->schedule, table_tag(tables, tables->schedule), leading);
}

bool write_core_tables(Draft *draft, Error *error)
{
    Tables tables;
    bool done = tables_find(draft, &tables, error);
    if (done)
        write_tables(&tables);
    tables_free(&tables);
    return done;
}
