#include "solve/exact/columns.h"

#include "base/memory.h"

#include <assert.h>

static void append(Columns *columns, Column column, const int32_t *entries)
{
    column.first = columns->member_count;
    columns->member_count += column.count;
    columns->members = memory_reserve(columns->members, &columns->member_capacity,
                                      columns->member_count, sizeof(int32_t));
    memcpy(columns->members + column.first, entries, (size_t)column.count * sizeof(int32_t));
    APPEND(columns->items, columns->count, columns->capacity, column);
}

#ifndef NDEBUG
static bool is_valid_window(const EntryTable *table, int32_t group, const int32_t *entries,
                            int32_t count)
{
    int32_t loads[CLUSTER_LIMIT] = {0};
    for (int32_t i = 0; i < count; i++) {
        const Entry *entry = &table->entries[entries[i]];
        if (++loads[entry->cluster] > table->instance->cores[entry->cluster] ||
            !instance_may_sit(table->instance, entry->task, entry->cluster, group))
            return false;
    }
    return count > 0;
}
#endif

void columns_add(Columns *columns, const EntryTable *table, int32_t group, const int32_t *entries,
                 int32_t count)
{
    assert(is_valid_window(table, group, entries, count));
    Shape shape = {group, 0, 0};
    CostTerms sum = {0};
    for (int32_t i = 0; i < count; i++) {
        const Entry *entry = &table->entries[entries[i]];
        shape.length = MAX(shape.length, entry->length);
        shape.intercept = MAX(shape.intercept, entry->intercept);
        sum.fixed += entry->fixed;
        sum.per_length += entry->per_length;
    }
    sum.intercept = table->intercepts[shape.intercept] / table->instance->scale;
    append(columns, (Column){shape, cost_of_window(sum, table->lengths[shape.length]), 0, count},
           entries);
}

void columns_add_copy(Columns *columns, const Columns *from, int32_t index)
{
    append(columns, from->items[index], from->members + from->items[index].first);
}

void columns_add_schedule(Columns *columns, const EntryTable *table, const Schedule *schedule)
{
    const Instance *instance = table->instance;
    int32_t *entry_of = memory_indices(instance->task_count * instance->cluster_count);
    for (int32_t e = 0; e < table->entry_count; e++)
        entry_of[table->entries[e].task * instance->cluster_count + table->entries[e].cluster] = e;
    for (int32_t j = 0; j < schedule->window_count; j++) {
        const Window *window = &schedule->windows[j];
        int32_t entries[CORE_LIMIT];
        int32_t group = NONE;
        for (int32_t i = 0; i < window->count; i++) {
            Placement at = window->placements[i];
            entries[i] = entry_of[at.task * instance->cluster_count + at.cluster];
            assert(entries[i] != NONE);
            group = MAX(group, instance->groups[at.task]);
        }
        if (window->count > 0)
            columns_add(columns, table, group, entries, window->count);
    }
    free(entry_of);
}

void columns_free(Columns *columns)
{
    free(columns->items);
    free(columns->members);
    *columns = (Columns){0};
}
