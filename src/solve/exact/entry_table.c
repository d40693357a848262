#include "solve/exact/entry_table.h"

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

static void list_entries(EntryTable *table, Keyed *keyed)
{
    const Instance *instance = table->instance;
    for (int32_t i = 0; i < instance->task_count * instance->cluster_count; i++)
        if (instance->choices[i].need > 0)
            keyed[table->entry_count++] = (Keyed){instance->choices[i].terms.intercept, i};
    qsort(keyed, (size_t)table->entry_count, sizeof *keyed, by_key);
    for (int32_t e = 0; e < table->entry_count; e++) {
        if (e == 0 || keyed[e].key != keyed[e - 1].key)
            table->intercepts[table->intercept_count++] = keyed[e].key;
        CostTerms terms = instance->choices[keyed[e].index].terms;
        table->entries[e] = (Entry){
            .task = keyed[e].index / instance->cluster_count,
            .cluster = keyed[e].index % instance->cluster_count,
            .intercept = table->intercept_count - 1,
            .fixed = terms.fixed / instance->scale,
            .per_length = terms.per_length / instance->scale,
        };
    }
}

static void rank_entries(EntryTable *table, Keyed *keyed)
{
    for (int32_t e = 0; e < table->entry_count; e++) {
        const Entry *entry = &table->entries[e];
        keyed[e] =
            (Keyed){(double)instance_choice(table->instance, entry->task, entry->cluster)->need, e};
    }
    qsort(keyed, (size_t)table->entry_count, sizeof *keyed, by_key);
    for (int32_t rank = 0; rank < table->entry_count; rank++) {
        if (rank == 0 || keyed[rank].key != keyed[rank - 1].key)
            table->lengths[table->length_count++] = (Duration)keyed[rank].key;
        table->by_rank[rank] = keyed[rank].index;
        table->entries[keyed[rank].index].rank = rank;
        table->entries[keyed[rank].index].length = table->length_count - 1;
    }
}

static void find_group_lengths(EntryTable *table)
{
    const Instance *instance = table->instance;
    bool *seen = NEW_ARRAY(bool, instance->task_count);
    for (int32_t rank = 0; rank < table->entry_count; rank++) {
        const Entry *entry = &table->entries[table->by_rank[rank]];
        if (!seen[entry->task] && instance->groups[entry->task] != NONE)
            table->group_lengths[instance->groups[entry->task]] = entry->length;
        seen[entry->task] = true;
    }
    free(seen);
}

EntryTable entry_table_new(const Instance *instance)
{
    int32_t most = instance->task_count * instance->cluster_count;
    EntryTable table = {
        .instance = instance,
        .entries = NEW_ARRAY(Entry, most),
        .by_rank = NEW_ARRAY(int32_t, most),
        .lengths = NEW_ARRAY(Duration, most),
        .intercepts = NEW_ARRAY(double, most),
        .group_lengths = NEW_ARRAY(int32_t, instance->group_count),
    };
    Keyed *keyed = NEW_ARRAY(Keyed, most);
    list_entries(&table, keyed);
    rank_entries(&table, keyed);
    find_group_lengths(&table);
    free(keyed);
    return table;
}

void entry_table_free(EntryTable *table)
{
    free(table->entries);
    free(table->by_rank);
    free(table->lengths);
    free(table->intercepts);
    free(table->group_lengths);
}
