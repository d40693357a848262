#include "solve/exact/entry_table.h"

#include "base/memory.h"

#include <assert.h>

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

/* Leaves each entry's need in `keyed`. */
static void list_entries(EntryTable *table, Keyed *keyed)
{
    const Instance *instance = table->instance;
    int32_t *choices = NEW_ARRAY(int32_t, instance_choice_count(instance));
    for (int32_t task = 0; task < instance->task_count; task++) {
        FOR_EACH_CHOICE(i, instance, task)
        {
            int32_t listed = table->entry_count++;
            choices[listed] = i;
            keyed[listed] = (Keyed){instance->choices[i].terms.intercept, listed};
        }
    }
    qsort(keyed, (size_t)table->entry_count, sizeof *keyed, by_key);
    for (int32_t e = 0; e < table->entry_count; e++) {
        const Choice *choice = &instance->choices[choices[keyed[e].index]];
        ChoiceKey key = instance_key(instance, choices[keyed[e].index]);
        if (e == 0 || keyed[e].key != table->intercepts[table->intercept_count - 1])
            table->intercepts[table->intercept_count++] = keyed[e].key;
        table->family_count += e == 0 || table->entries[e - 1].task != key.task ||
                               table->entries[e - 1].cluster != key.cluster;
        table->entries[e] = (Entry){
            .task = key.task,
            .cluster = key.cluster,
            .slices = key.slices,
            .runs = key.runs,
            .family = table->family_count - 1,
            .intercept = table->intercept_count - 1,
            .fixed = choice->terms.fixed / instance->scale,
            .per_length = choice->terms.per_length / instance->scale,
        };
        keyed[e] = (Keyed){(double)choice->need, e};
    }
    free(choices);
}

static void rank_entries(EntryTable *table, Keyed *keyed)
{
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
    assert(instance->group_count == 0 || !problem_has_periods(instance->problem));
    int32_t most = instance_choice_count(instance);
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
