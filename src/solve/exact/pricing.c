#include "solve/exact/pricing.h"

#include "base/memory.h"

#include <assert.h>
#include <math.h>

enum { SHAPE_TABLE_LIMIT = 500000 };

/* The most profitable entries met so far on each cluster, best first. */
typedef struct {
    double profits[CORE_LIMIT];
    int32_t entries[CORE_LIMIT];
    int32_t first[CLUSTER_LIMIT], room[CLUSTER_LIMIT], count[CLUSTER_LIMIT];
    double displaced[CLUSTER_LIMIT]; /* the profit that a new entry displaces; 0 if there is room */
    double total;
} Selection;

static void selection_start(Selection *selection, const Instance *instance)
{
    selection->total = 0;
    for (int32_t k = 0, first = 0; k < instance->cluster_count; first += instance->cores[k++]) {
        selection->first[k] = first;
        selection->room[k] = instance->cores[k];
        selection->count[k] = 0;
        selection->displaced[k] = 0;
    }
}

/* Gives a core to an entry that is in the window whatever its profit. */
static void selection_reserve(Selection *selection, int32_t cluster, double profit)
{
    selection->total += profit;
    if (--selection->room[cluster] == 0)
        selection->displaced[cluster] = INFINITY;
}

static void selection_insert(Selection *selection, int32_t cluster, int32_t entry, double profit)
{
    double *profits = selection->profits + selection->first[cluster];
    int32_t *entries = selection->entries + selection->first[cluster];
    selection->total += profit - selection->displaced[cluster];
    if (selection->count[cluster] < selection->room[cluster])
        selection->count[cluster]++;
    int32_t at = selection->count[cluster] - 1;
    for (; at > 0 && profits[at - 1] < profit; at--) {
        profits[at] = profits[at - 1];
        entries[at] = entries[at - 1];
    }
    profits[at] = profit;
    entries[at] = entry;
    if (selection->count[cluster] == selection->room[cluster])
        selection->displaced[cluster] = profits[selection->count[cluster] - 1];
}

Pricing pricing_new(const Search *search, const EntryTable *table)
{
    int64_t shapes = entry_table_shape_count(table);
    return (Pricing){
        .search = search,
        .table = table,
        .candidates = NEW_ARRAY(Candidate, table->entry_count),
        .shape_costs = shapes <= SHAPE_TABLE_LIMIT ? NEW_ARRAY(float, shapes) : NULL,
        .profits = NEW_ARRAY(double, table->entry_count),
        .empty_costs = NEW_ARRAY(double, table->intercept_count),
        .task_least = NEW_ARRAY(double, table->instance->task_count),
    };
}

void pricing_free(Pricing *pricing)
{
    free(pricing->candidates);
    free(pricing->shape_costs);
    free(pricing->profits);
    free(pricing->empty_costs);
    free(pricing->task_least);
}

/* Minus infinity marks an entry that windows of this shape cannot hold. An intercept of NONE stands
 * for every shape that no seat rule names. */
static void set_profits(Pricing *pricing, Shape shape)
{
    const EntryTable *table = pricing->table;
    for (int32_t e = 0; e < table->entry_count; e++) {
        const Entry *entry = &table->entries[e];
        bool allowed =
            pin_allows(table->instance->groups[entry->task], shape.group) &&
            (pricing->node->seat_rules == 0 || node_allows_entry(table, pricing->node, shape, e));
        pricing->profits[e] = allowed ? pricing->duals[entry->task] - entry->fixed : -INFINITY;
    }
}

static bool has_seat_rule(const Node *node, Shape shape)
{
    for (int32_t i = 0; i < node->seat_rules; i++)
        if (shape_equal(node->seats[i].shape, shape))
            return true;
    return false;
}

/* Sets, for each intercept at this length, the part of the reduced cost that depends on the shape
 * alone. It is infinite for a shape that is not to be priced. Returns the highest intercept that
 * is. */
static int32_t set_empty_costs(Pricing *pricing, Shape shape)
{
    const EntryTable *table = pricing->table;
    const Node *node = pricing->node;
    double *costs = pricing->empty_costs;
    memset(costs, 0, (size_t)table->intercept_count * sizeof *costs);
    for (int32_t rule = 0; rule < node->count_rules; rule++) {
        Shape from = node->counts[rule].from;
        if (shape_reaches((Shape){shape.group, shape.length, from.intercept}, from))
            costs[from.intercept] =
                costs[from.intercept] + pricing->duals[node_count_row(table, rule)];
    }
    double length = (double)table->lengths[shape.length];
    double per_intercept = length / table->instance->scale;
    double dual_sum =
        pricing->duals[node_frame_row(table)] * length / table->instance->typical_need +
        (shape.group == NONE ? 0 : pricing->duals[node_group_row(table, shape.group)]);
    int32_t highest = NONE;
    for (int32_t intercept = 0; intercept < table->intercept_count; intercept++) {
        dual_sum += costs[intercept];
        bool wanted = shape.intercept == NONE
                          ? !has_seat_rule(node, (Shape){shape.group, shape.length, intercept})
                          : intercept == shape.intercept;
        wanted = wanted && !node_rules_out(table, node, shape.length, intercept);
        costs[intercept] =
            wanted ? per_intercept * table->intercepts[intercept] - dual_sum : INFINITY;
        highest = wanted ? intercept : highest;
    }
    return highest;
}

static inline void consider_candidate(Pricing *pricing, Candidate *best, int32_t intercept,
                                      int32_t hottest, double profit)
{
    double reduced_cost = pricing->empty_costs[intercept] - profit;
    if (pricing->shape_costs) {
        float *least =
            &pricing->shape_costs[best->shape.length * pricing->table->intercept_count + intercept];
        *least = MIN(*least, (float)reduced_cost);
    }
    if (reduced_cost < best->reduced_cost) {
        best->reduced_cost = reduced_cost;
        best->shape.intercept = intercept;
        best->hottest = hottest;
    }
}

static inline double profit_beside(const Pricing *pricing, const Entry *anchor, int32_t e,
                                   double length)
{
    const Entry *entry = &pricing->table->entries[e];
    if (entry->rank > anchor->rank || entry->task == anchor->task)
        return -INFINITY;
    return pricing->profits[e] - length * entry->per_length;
}

static Candidate sweep(Pricing *pricing, int32_t group, int32_t anchor_index,
                       int32_t highest_intercept)
{
    const EntryTable *table = pricing->table;
    const Entry *anchor = &table->entries[anchor_index];
    double length = (double)table->lengths[anchor->length];
    Candidate best = {INFINITY, {group, anchor->length, NONE}, anchor_index, NONE};
    Selection selection;
    selection_start(&selection, table->instance);
    selection_reserve(&selection, anchor->cluster,
                      pricing->profits[anchor_index] - length * anchor->per_length);
    int32_t e = 0;
    for (; e < table->entry_count && table->entries[e].intercept <= anchor->intercept; e++) {
        double profit = profit_beside(pricing, anchor, e, length);
        if (profit > selection.displaced[table->entries[e].cluster])
            selection_insert(&selection, table->entries[e].cluster, e, profit);
    }
    consider_candidate(pricing, &best, anchor->intercept, anchor_index, selection.total);
    for (; e < table->entry_count && table->entries[e].intercept <= highest_intercept; e++) {
        double profit = profit_beside(pricing, anchor, e, length);
        double gain = profit - selection.displaced[table->entries[e].cluster];
        consider_candidate(pricing, &best, table->entries[e].intercept, e, selection.total + gain);
        if (gain > 0)
            selection_insert(&selection, table->entries[e].cluster, e, profit);
    }
    return best;
}

/* If the intercept is NONE, prices all the group's shapes that no seat rule names. Otherwise prices
 * just the given shape. */
static bool price_shapes(Pricing *pricing, Shape shapes)
{
    const EntryTable *table = pricing->table;
    int32_t shortest = shapes.group == NONE ? 0 : table->group_lengths[shapes.group];
    int32_t length = NONE;
    int32_t highest_intercept = NONE;
    set_profits(pricing, shapes);
    for (int32_t rank = 0; rank < table->entry_count; rank++) {
        int32_t anchor = table->by_rank[rank];
        const Entry *entry = &table->entries[anchor];
        if (entry->length < shortest || isinf(pricing->profits[anchor]) ||
            (shapes.intercept != NONE && entry->length != shapes.length))
            continue;
        if (rank % 64 == 63 && search_should_stop(pricing->search))
            return false;
        if (entry->length != length) {
            length = entry->length;
            highest_intercept =
                set_empty_costs(pricing, (Shape){shapes.group, length, shapes.intercept});
        }
        if (entry->intercept > highest_intercept)
            continue;
        Candidate candidate = sweep(pricing, shapes.group, anchor, highest_intercept);
        if (candidate.reduced_cost < pricing->candidates[anchor].reduced_cost)
            pricing->candidates[anchor] = candidate;
    }
    return true;
}

/* A schedule costs at least the duals' value plus its windows' reduced costs. That sum has two
 * lower limits: each task anchors at most one window, and the windows fill at most the frame. */
static double lagrangian_bound(const Pricing *pricing)
{
    const EntryTable *table = pricing->table;
    const Instance *instance = table->instance;
    double bound = 0;
    for (int32_t row = 0; row < node_row_count(table, pricing->node); row++) {
        double share = pricing->duals[row] * node_row_limit(table, pricing->node, row);
        /* The allowance for rounding matters once a high penalty has made the duals huge. */
        bound += share - 1e-13 * fabs(share);
    }
    memset(pricing->task_least, 0, (size_t)instance->task_count * sizeof(double));
    double rate = 0;
    for (int32_t e = 0; e < table->entry_count; e++) {
        const Entry *entry = &table->entries[e];
        double reduced_cost = pricing->candidates[e].reduced_cost;
        rate = MIN(rate, reduced_cost / (double)table->lengths[entry->length]);
        pricing->task_least[entry->task] = MIN(pricing->task_least[entry->task], reduced_cost);
    }
    double by_anchors = 0;
    for (int32_t task = 0; task < instance->task_count; task++)
        by_anchors += pricing->task_least[task];
    return bound + fmax(by_anchors, rate * (double)instance->frame);
}

#ifndef NDEBUG
static bool signs_are_valid(const EntryTable *table, const Node *node, const double *duals)
{
    for (int32_t row = 0; row < node_row_count(table, node); row++) {
        Sense sense = node_row_sense(table, node, row);
        if ((sense == SENSE_AT_MOST && duals[row] > 0) ||
            (sense == SENSE_AT_LEAST && duals[row] < 0))
            return false;
    }
    return true;
}
#endif

bool pricing_pass(Pricing *pricing, const Node *node, const double *duals)
{
    const EntryTable *table = pricing->table;
    assert(signs_are_valid(table, node, duals));
    pricing->node = node;
    pricing->duals = duals;
    for (int32_t e = 0; e < table->entry_count; e++)
        pricing->candidates[e].reduced_cost = INFINITY;
    for (int64_t i = 0; pricing->shape_costs && i < entry_table_shape_count(table); i++)
        pricing->shape_costs[i] = INFINITY;
    for (int32_t group = NONE; group < table->instance->group_count; group++)
        if (search_should_stop(pricing->search) ||
            !price_shapes(pricing, (Shape){group, NONE, NONE}))
            return false;
    for (int32_t i = 0; i < node->seat_rules; i++)
        if (!price_shapes(pricing, node->seats[i].shape))
            return false;
    pricing->bound = lagrangian_bound(pricing);
    return true;
}

void pricing_add_column(Pricing *pricing, const Candidate *candidate, Columns *columns)
{
    const EntryTable *table = pricing->table;
    const Entry *anchor = &table->entries[candidate->anchor];
    double length = (double)table->lengths[anchor->length];
    if (table->instance->group_count > 0 || pricing->node->seat_rules > 0)
        set_profits(pricing, candidate->shape);
    int32_t members[CORE_LIMIT] = {candidate->anchor, candidate->hottest};
    int32_t count = candidate->hottest == candidate->anchor ? 1 : 2;
    Selection selection;
    selection_start(&selection, table->instance);
    for (int32_t i = 0; i < count; i++)
        selection_reserve(&selection, table->entries[members[i]].cluster, 0);
    int32_t end = count == 2 ? candidate->hottest : table->entry_count;
    for (int32_t e = 0; e < end && table->entries[e].intercept <= candidate->shape.intercept; e++) {
        double profit = profit_beside(pricing, anchor, e, length);
        if (profit > selection.displaced[table->entries[e].cluster])
            selection_insert(&selection, table->entries[e].cluster, e, profit);
    }
    for (int32_t k = 0; k < table->instance->cluster_count; k++)
        for (int32_t i = 0; i < selection.count[k]; i++)
            members[count++] = selection.entries[selection.first[k] + i];
    columns_add(columns, table, candidate->shape.group, members, count);
    assert(shape_equal(columns->items[columns->count - 1].shape, candidate->shape));
}

void pricing_rule_out(const Pricing *pricing, Node *node, double cutoff)
{
    const EntryTable *table = pricing->table;
    assert(node == pricing->node && !(pricing->bound >= cutoff));
    /* The factor covers the rounding of shape_costs, which are in single precision. */
    double allowance = (cutoff - pricing->bound) * (1 + 1e-6);
    for (int32_t length = 0; pricing->shape_costs && length < table->length_count; length++)
        for (int32_t intercept = 0; intercept < table->intercept_count; intercept++)
            if (pricing->shape_costs[length * table->intercept_count + intercept] > allowance)
                node_rule_out(table, node, length, intercept);
}
