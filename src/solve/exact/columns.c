#include "solve/exact/columns.h"

#include "base/memory.h"

typedef struct {
    double key;
    int32_t index;
} Keyed;

static int by_key(const void *a, const void *b)
{
    const Keyed *x = a;
    const Keyed *y = b;
    return x->key != y->key ? COMPARE(x->key, y->key) : COMPARE(x->index, y->index);
}

static void list_entries(Catalogue *catalogue, Keyed *keyed)
{
    const Instance *instance = catalogue->instance;
    for (int32_t i = 0; i < instance->task_count * instance->cluster_count; i++)
        if (instance->choices[i].need > 0)
            keyed[catalogue->entry_count++] = (Keyed){instance->choices[i].terms.intercept, i};
    qsort(keyed, (size_t)catalogue->entry_count, sizeof *keyed, by_key);
    for (int32_t e = 0; e < catalogue->entry_count; e++) {
        if (e == 0 || keyed[e].key != keyed[e - 1].key)
            catalogue->intercepts[catalogue->intercept_count++] = keyed[e].key;
        CostTerms terms = instance->choices[keyed[e].index].terms;
        catalogue->entries[e] = (Entry){
            .task = keyed[e].index / instance->cluster_count,
            .cluster = keyed[e].index % instance->cluster_count,
            .intercept = catalogue->intercept_count - 1,
            .fixed = terms.fixed / instance->scale,
            .per_ms = terms.per_ms / instance->scale,
        };
    }
}

static void rank_entries(Catalogue *catalogue, Keyed *keyed)
{
    for (int32_t e = 0; e < catalogue->entry_count; e++) {
        const Entry *entry = &catalogue->entries[e];
        keyed[e] = (Keyed){
            (double)instance_choice(catalogue->instance, entry->task, entry->cluster)->need, e};
    }
    qsort(keyed, (size_t)catalogue->entry_count, sizeof *keyed, by_key);
    for (int32_t rank = 0; rank < catalogue->entry_count; rank++) {
        if (rank == 0 || keyed[rank].key != keyed[rank - 1].key)
            catalogue->lengths[catalogue->length_count++] = (Duration)keyed[rank].key;
        catalogue->by_rank[rank] = keyed[rank].index;
        catalogue->entries[keyed[rank].index].rank = rank;
        catalogue->entries[keyed[rank].index].length = catalogue->length_count - 1;
    }
}

static void find_group_lengths(Catalogue *catalogue)
{
    const Instance *instance = catalogue->instance;
    bool *seen = NEW_ARRAY(bool, instance->task_count);
    for (int32_t rank = 0; rank < catalogue->entry_count; rank++) {
        const Entry *entry = &catalogue->entries[catalogue->by_rank[rank]];
        if (!seen[entry->task] && instance->groups[entry->task] != NONE)
            catalogue->group_lengths[instance->groups[entry->task]] = entry->length;
        seen[entry->task] = true;
    }
    free(seen);
}

Catalogue catalogue_new(const Instance *instance)
{
    int32_t most = instance->task_count * instance->cluster_count;
    Catalogue catalogue = {
        .instance = instance,
        .entries = NEW_ARRAY(Entry, most),
        .by_rank = NEW_ARRAY(int32_t, most),
        .lengths = NEW_ARRAY(Duration, most),
        .intercepts = NEW_ARRAY(double, most),
        .group_lengths = NEW_ARRAY(int32_t, instance->group_count),
    };
    Keyed *keyed = NEW_ARRAY(Keyed, most);
    list_entries(&catalogue, keyed);
    rank_entries(&catalogue, keyed);
    find_group_lengths(&catalogue);
    free(keyed);
    return catalogue;
}

void catalogue_free(Catalogue *catalogue)
{
    free(catalogue->entries);
    free(catalogue->by_rank);
    free(catalogue->lengths);
    free(catalogue->intercepts);
    free(catalogue->group_lengths);
}

static void append(Columns *columns, Column column, const int32_t *entries)
{
    column.first = columns->member_count;
    columns->member_count += column.count;
    columns->members = memory_reserve(columns->members, &columns->member_capacity,
                                      columns->member_count, sizeof(int32_t));
    memcpy(columns->members + column.first, entries, (size_t)column.count * sizeof(int32_t));
    APPEND(columns->items, columns->count, columns->capacity, column);
}

void columns_add(Columns *columns, const Catalogue *catalogue, int32_t group,
                 const int32_t *entries, int32_t count)
{
    Shape shape = {group, 0, 0};
    CostTerms sum = {0};
    for (int32_t i = 0; i < count; i++) {
        const Entry *entry = &catalogue->entries[entries[i]];
        shape.length = MAX(shape.length, entry->length);
        shape.intercept = MAX(shape.intercept, entry->intercept);
        sum.fixed += entry->fixed;
        sum.per_ms += entry->per_ms;
    }
    sum.intercept = catalogue->intercepts[shape.intercept] / catalogue->instance->scale;
    append(columns,
           (Column){shape, cost_of_window(sum, catalogue->lengths[shape.length]), 0, count},
           entries);
}

void columns_add_copy(Columns *columns, const Columns *from, int32_t index)
{
    append(columns, from->items[index], from->members + from->items[index].first);
}

void columns_add_schedule(Columns *columns, const Catalogue *catalogue, const Schedule *schedule)
{
    const Instance *instance = catalogue->instance;
    int32_t *entry_of = memory_indices(instance->task_count * instance->cluster_count);
    for (int32_t e = 0; e < catalogue->entry_count; e++)
        entry_of[catalogue->entries[e].task * instance->cluster_count +
                 catalogue->entries[e].cluster] = e;
    for (int32_t j = 0; j < schedule->window_count; j++) {
        const Window *window = &schedule->windows[j];
        int32_t entries[CORE_LIMIT];
        int32_t group = NONE;
        for (int32_t i = 0; i < window->count; i++) {
            Placement at = window->placements[i];
            entries[i] = entry_of[at.task * instance->cluster_count + at.cluster];
            group = MAX(group, instance->groups[at.task]);
        }
        if (window->count > 0)
            columns_add(columns, catalogue, group, entries, window->count);
    }
    free(entry_of);
}

void columns_free(Columns *columns)
{
    free(columns->items);
    free(columns->members);
    *columns = (Columns){0};
}
