/* Uses successive shortest paths: each item in turn is placed along the cheapest chain of
 * displacements, found by Dijkstra's algorithm. A price on each bin (its node potential) keeps the
 * cost of every step non-negative, as that algorithm requires. */
#include "base/assignment.h"

#include "base/heap.h"
#include "base/memory.h"

typedef struct {
    int32_t load;
    int32_t first_item; /* the bin's items form a linked list through Item.next */
    double price;
    /* The fields below belong to one search. They are valid only if `reached` equals
     * Paths.round. */
    int32_t reached;
    bool settled;
    double distance;
    int32_t via_item;
    double via_cost;
} Bin;

typedef struct {
    int32_t next;
    double cost;
} Item;

typedef struct {
    const Assignment *assignment;
    Bin *bins;
    Item *items;
    int32_t *bin_of;
    Edge *edges;
    int32_t *settled;
    Heap frontier;
    int32_t round;
    int64_t pushes;
} Paths;

static bool has_room(const Paths *paths, int32_t bin)
{
    return paths->bins[bin].load < paths->assignment->capacities[bin];
}

static void reach_from(Paths *paths, int32_t item, double distance)
{
    int32_t count = paths->assignment->edges(paths->assignment->context, item, paths->edges);
    for (int32_t i = 0; i < count; i++) {
        Edge edge = paths->edges[i];
        Bin *bin = &paths->bins[edge.bin];
        double further = distance + edge.cost + bin->price;
        if (bin->reached == paths->round && (bin->settled || bin->distance <= further))
            continue;
        *bin = (Bin){bin->load, bin->first_item, bin->price, paths->round,
                     false,     further,         item,       edge.cost};
        /* Among bins at the same distance, one with room goes first because it ends the search. */
        int64_t tie = has_room(paths, edge.bin) ? -1 : paths->pushes++;
        heap_push(&paths->frontier, (HeapEntry){further, tie, edge.bin});
    }
}

static void shift_along_path(Paths *paths, int32_t target)
{
    paths->bins[target].load++;
    while (target != NONE) {
        Bin *bin = &paths->bins[target];
        int32_t item = bin->via_item;
        int32_t source = paths->bin_of[item];
        if (source != NONE) {
            int32_t *link = &paths->bins[source].first_item;
            while (*link != item)
                link = &paths->items[*link].next;
            *link = paths->items[item].next;
        }
        paths->items[item] = (Item){bin->first_item, bin->via_cost};
        bin->first_item = item;
        paths->bin_of[item] = target;
        target = source;
    }
}

static AssignmentOutcome place(Paths *paths, int32_t item)
{
    const Assignment *assignment = paths->assignment;
    int32_t settled_count = 0;
    paths->round = item + 1;
    paths->frontier.count = 0;
    reach_from(paths, item, 0);
    while (paths->frontier.count > 0) {
        int32_t index = heap_pop(&paths->frontier).index;
        Bin *bin = &paths->bins[index];
        if (bin->settled)
            continue;
        if (assignment->should_stop && assignment->should_stop(assignment->context))
            return ASSIGNMENT_STOPPED;
        if (has_room(paths, index)) {
            for (int32_t i = 0; i < settled_count; i++)
                paths->bins[paths->settled[i]].price +=
                    bin->distance - paths->bins[paths->settled[i]].distance;
            shift_along_path(paths, index);
            return ASSIGNMENT_OPTIMAL;
        }
        bin->settled = true;
        paths->settled[settled_count++] = index;
        for (int32_t held = bin->first_item; held != NONE; held = paths->items[held].next)
            reach_from(paths, held, bin->distance - paths->items[held].cost - bin->price);
    }
    return ASSIGNMENT_IMPOSSIBLE;
}

AssignmentOutcome assignment_solve(const Assignment *assignment, int32_t *bins)
{
    Paths paths = {
        .assignment = assignment,
        .bins = NEW_ARRAY(Bin, assignment->bin_count),
        .items = NEW_ARRAY(Item, assignment->item_count),
        .bin_of = bins,
        .edges = NEW_ARRAY(Edge, assignment->bin_count),
        .settled = NEW_ARRAY(int32_t, assignment->bin_count),
    };
    for (int32_t bin = 0; bin < assignment->bin_count; bin++)
        paths.bins[bin].first_item = NONE;
    for (int32_t item = 0; item < assignment->item_count; item++)
        bins[item] = NONE;
    AssignmentOutcome outcome = ASSIGNMENT_OPTIMAL;
    for (int32_t item = 0; item < assignment->item_count && outcome == ASSIGNMENT_OPTIMAL; item++)
        outcome = place(&paths, item);
    free(paths.bins);
    free(paths.items);
    free(paths.edges);
    free(paths.settled);
    free(paths.frontier.entries);
    return outcome;
}
