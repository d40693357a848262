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
            !pin_allows(table->instance->groups[entry->task], group))
            return false;
    }
    return count > 0;
}
#endif

void columns_add(Columns *columns, const EntryTable *table, int32_t group, int32_t shortest,
                 const int32_t *entries, int32_t count)
{
    assert(is_valid_window(table, group, entries, count));
    Shape shape = {group, shortest, 0};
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

bool columns_contain(const Columns *columns, int32_t from, const Columns *other, int32_t index)
{
    const Column *wanted = &other->items[index];
    for (int32_t i = from; i < columns->count; i++) {
        const Column *column = &columns->items[i];
        if (column->cost == wanted->cost && column->count == wanted->count &&
            shape_equal(column->shape, wanted->shape) &&
            memcmp(columns->members + column->first, other->members + wanted->first,
                   (size_t)column->count * sizeof(int32_t)) == 0)
            return true;
    }
    return false;
}

/* `entry_of` holds the entry of each placed task. */
static void add_runs(Columns *columns, const EntryTable *table, const Window *window,
                     const int32_t *entry_of)
{
    const Problem *problem = table->instance->problem;
    int32_t first = columns->count;
    int32_t group = NONE;
    int32_t length = 0;
    for (int32_t i = 0; i < window->count; i++) {
        int32_t task = window->placements[i].task;
        assert(entry_of[task] != NONE);
        group = MAX(group, table->instance->groups[task]);
        length = MAX(length, table->entries[entry_of[task]].length);
    }
    Columns run = {0};
    MinorSet minors = window_minors(problem, window);
    FOR_EACH_MINOR (minor, &minors, problem) {
        int32_t entries[CORE_LIMIT];
        int32_t count = 0;
        for (int32_t i = 0; i < window->count; i++)
            if (cycle_has(placement_cycle(problem, window->placements[i]), minor))
                entries[count++] = entry_of[window->placements[i].task];
        run.count = run.member_count = 0;
        columns_add(&run, table, group, length, entries, count);
        if (!columns_contain(columns, first, &run, 0))
            columns_add_copy(columns, &run, 0);
    }
    columns_free(&run);
}

void columns_add_schedule(Columns *columns, const EntryTable *table, const Schedule *schedule)
{
    Seat *seats = schedule_seats(schedule);
    int32_t *entry_of = memory_indices(schedule->task_count);
    for (int32_t e = 0; e < table->entry_count && schedule->window_count > 0; e++) {
        const Entry *entry = &table->entries[e];
        if (seats[entry->task].cluster == entry->cluster &&
            seats[entry->task].rhythm.slices == entry->slices)
            entry_of[entry->task] = e;
    }
    for (int32_t j = 0; j < schedule->window_count; j++)
        if (schedule->windows[j].count > 0)
            add_runs(columns, table, &schedule->windows[j], entry_of);
    free(entry_of);
    free(seats);
}

void columns_free(Columns *columns)
{
    free(columns->items);
    free(columns->members);
    *columns = (Columns){0};
}
