#include "solve/exact/leaf.h"

#include "base/memory.h"
#include "solve/flow.h"

#include <math.h>

typedef struct {
    WindowType *types;
    int32_t count;
    int32_t *of_column;
} Types;

static Types window_types(const EntryTable *table, const Node *node)
{
    const Columns *columns = &node->columns;
    Types types = {NEW_ARRAY(WindowType, columns->count), 0, memory_indices(columns->count)};
    for (int32_t i = 0; i < columns->count; i++) {
        Shape shape = columns->items[i].shape;
        if (types.of_column[i] != NONE || node->values[i] < 1e-6)
            continue;
        double windows = 0;
        for (int32_t other = i; other < columns->count; other++) {
            if (shape_equal(columns->items[other].shape, shape)) {
                types.of_column[other] = types.count;
                windows += node->values[other];
            }
        }
        types.types[types.count++] =
            (WindowType){table->lengths[shape.length], table->intercepts[shape.intercept],
                         shape.group, MAX(1, (int32_t)lround(windows))};
    }
    return types;
}

static void distribute_and_offer(Search *search, const Instance *instance, const Types *types,
                                 Seat *seats)
{
    int32_t window_count = flow_distribute(instance, types->types, types->count, seats);
    search_offer(search, instance_schedule(instance, seats, window_count));
}

static bool seats_of_solution(const EntryTable *table, const Node *node, const Types *types,
                              Seat *seats)
{
    for (int32_t task = 0; task < table->instance->task_count; task++)
        seats[task] = NO_SEAT;
    for (int32_t i = 0; i < node->columns.count; i++) {
        const Column *column = &node->columns.items[i];
        for (int32_t m = 0; m < column->count && node->values[i] >= 1e-6; m++) {
            const Entry *entry = &table->entries[node->columns.members[column->first + m]];
            seats[entry->task] = (Seat){types->of_column[i], entry->cluster, NONE, UNSLICED};
        }
    }
    for (int32_t task = 0; task < table->instance->task_count; task++)
        if (seats[task].window == NONE)
            return false;
    return true;
}

void leaf_offer(Search *search, const EntryTable *table, const Node *node)
{
    const Instance *instance = table->instance;
    Types types = window_types(table, node);
    Seat *seats = NEW_ARRAY(Seat, instance->task_count);
    if (flow_assign(search, instance, types.types, types.count, seats) == ASSIGNMENT_OPTIMAL)
        distribute_and_offer(search, instance, &types, seats);
    if (seats_of_solution(table, node, &types, seats))
        distribute_and_offer(search, instance, &types, seats);
    free(seats);
    free(types.types);
    free(types.of_column);
}
