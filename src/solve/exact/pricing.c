#include "solve/exact/pricing.h"

#include "base/memory.h"
#include "solve/exact/lagrangian.h"
#include "solve/exact/selection.h"

#include <assert.h>
#include <math.h>

enum { SHAPE_TABLE_LIMIT = 500000 };

Pricing pricing_new(const Search *search, const EntryTable *table)
{
    int64_t shapes = entry_table_shape_count(table);
    bool pads = problem_has_periods(table->instance->problem);
    int32_t candidate_count = table->entry_count + (pads ? table->length_count : 0);
    Pricing pricing = {
        .search = search,
        .table = table,
        .padded_intercept = pads ? table->intercept_count - 1 : NONE,
        .candidates = NEW_ARRAY(Candidate, candidate_count),
        .candidate_count = candidate_count,
        .task_anchors = NEW_ARRAY(int32_t, table->instance->task_count),
        .bids = NEW_ARRAY(Bid, table->family_count),
        .shape_costs = shapes <= SHAPE_TABLE_LIMIT ? NEW_ARRAY(float, shapes) : NULL,
        .profits = NEW_ARRAY(double, table->entry_count),
        .open = NEW_ARRAY(int32_t, table->intercept_count),
        .empty_costs = NEW_ARRAY(double, table->intercept_count),
        .task_least = NEW_ARRAY(double, table->instance->task_count),
    };
    for (int32_t e = 0; e < table->entry_count; e++) {
        const Entry *entry = &table->entries[e];
        pricing.bids[entry->family] = (Bid){.per_length = entry->per_length,
                                            .task = entry->task,
                                            .cluster = entry->cluster,
                                            .intercept = entry->intercept};
    }
    for (int32_t intercept = 0; intercept < table->intercept_count; intercept++)
        pricing.empty_costs[intercept] = INFINITY;
    return pricing;
}

void pricing_free(Pricing *pricing)
{
    free(pricing->candidates);
    free(pricing->task_anchors);
    free(pricing->bids);
    free(pricing->shape_costs);
    free(pricing->profits);
    free(pricing->open);
    free(pricing->empty_costs);
    free(pricing->task_least);
}

void pricing_skip_padding(Pricing *pricing, bool skip)
{
    const EntryTable *table = pricing->table;
    if (!problem_has_periods(table->instance->problem))
        return;
    for (int32_t e = 0; e < table->entry_count; e++)
        skip &= table->entries[e].per_length >= 0;
    pricing->padded_intercept = table->intercept_count - 1;
    while (skip && pricing->padded_intercept >= 0 &&
           table->intercepts[pricing->padded_intercept] >= 0)
        pricing->padded_intercept--;
}

static void apply_task_rule(Pricing *pricing, const TaskRule *rule, int32_t e)
{
    const Entry *entry = &pricing->table->entries[e];
    Bid *bid = &pricing->bids[entry->family];
    if (rule->trait != TRAIT_LENGTH) {
        if ((trait_of(rule->trait, entry, NONE) >= rule->from) != rule->at_least)
            pricing->profits[e] = -INFINITY;
    } else if (rule->at_least) {
        bid->shortest = MAX(bid->shortest, rule->from);
    } else {
        bid->longest = MIN(bid->longest, rule->from - 1);
    }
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
        pricing->profits[e] =
            allowed ? pricing->duals[entry->task] / entry->slices - entry->fixed : -INFINITY;
        pricing->bids[entry->family].shortest = 0;
        pricing->bids[entry->family].longest = table->length_count - 1;
        for (int32_t i = 0; i < pricing->node->task_rules; i++)
            if (pricing->node->tasks[i].task == entry->task)
                apply_task_rule(pricing, &pricing->node->tasks[i], e);
    }
}

static void withdraw_bids(Pricing *pricing)
{
    for (int32_t family = 0; family < pricing->table->family_count; family++)
        pricing->bids[family].profit = -INFINITY;
}

/* Lets later sweeps use the entry. */
static void admit(Pricing *pricing, int32_t e)
{
    Bid *bid = &pricing->bids[pricing->table->entries[e].family];
    if (pricing->profits[e] > bid->profit) {
        bid->profit = pricing->profits[e];
        bid->entry = e;
    }
}

static inline bool bid_allows(const Bid *bid, int32_t length)
{
    return bid->shortest <= length && length <= bid->longest;
}

static bool has_seat_rule(const Node *node, Shape shape)
{
    for (int32_t i = 0; i < node->seat_rules; i++)
        if (shape_equal(node->seats[i].shape, shape))
            return true;
    return false;
}

/* The first of the rising values that is at least `least`, which the last one is. */
static int32_t first_from(const int32_t *values, int32_t count, int32_t least)
{
    for (; count > 1; count -= count / 2)
        values += values[count / 2 - 1] < least ? count / 2 : 0;
    return *values;
}

/* Sets, for each intercept at this length, the part of the reduced cost that depends on the shape
 * alone. It is infinite for a shape that is not to be priced. Returns the highest intercept that
 * is. */
static int32_t set_empty_costs(Pricing *pricing, Shape shape)
{
    const EntryTable *table = pricing->table;
    const Node *node = pricing->node;
    double *costs = pricing->empty_costs;
    const int32_t *open = pricing->open;
    for (int32_t i = 0; i < pricing->open_count; i++)
        costs[open[i]] = INFINITY;
    int32_t count = node_open_intercepts(table, node, shape.length, pricing->open);
    pricing->open_count = count;
    if (count == 0)
        return NONE;
    for (int32_t i = 0; i < count; i++)
        costs[open[i]] = 0;
    for (int32_t rule = 0; rule < node->count_rules; rule++) {
        Shape from = node->counts[rule].from;
        double dual = pricing->duals[node_count_row(table, rule)];
        if (dual != 0 && shape_reaches((Shape){shape.group, shape.length, open[count - 1]}, from))
            costs[first_from(open, count, from.intercept)] += dual;
    }
    double length = (double)table->lengths[shape.length];
    double per_intercept = length / table->instance->scale;
    double dual_sum =
        pricing->duals[node_frame_row(table)] * length / table->instance->typical_need +
        (shape.group == NONE ? 0 : pricing->duals[node_group_row(table, shape.group)]);
    int32_t highest = NONE;
    for (int32_t i = 0; i < count; i++) {
        int32_t intercept = open[i];
        dual_sum += costs[intercept];
        bool wanted = shape.intercept == NONE
                          ? !has_seat_rule(node, (Shape){shape.group, shape.length, intercept})
                          : intercept == shape.intercept;
        costs[intercept] =
            wanted ? per_intercept * table->intercepts[intercept] - dual_sum : INFINITY;
        highest = wanted ? intercept : highest;
    }
    return highest;
}

static float *shape_costs_at(const Pricing *pricing, int32_t length)
{
    return pricing->shape_costs
               ? pricing->shape_costs + (size_t)length * (size_t)pricing->table->intercept_count
               : NULL;
}

/* What one sweep holds fixed. */
typedef struct {
    int32_t anchor_task; /* NONE in a padded run */
    int32_t length;
    double duration;
} Setting;

static Setting setting_of(const EntryTable *table, const Candidate *candidate)
{
    int32_t length = candidate->shape.length;
    return (Setting){candidate->anchor == NONE ? NONE : table->entries[candidate->anchor].task,
                     length, (double)table->lengths[length]};
}

static inline double profit_beside(const Bid *bid, Setting setting)
{
    if (bid->task == setting.anchor_task || !bid_allows(bid, setting.length))
        return -INFINITY;
    return bid->profit - setting.duration * bid->per_length;
}

/* Takes in the bids before `end` up to that intercept, and returns the first that is left. */
static inline int32_t select_bids(const Pricing *pricing, Selection *selection, Setting setting,
                                  int32_t end, int32_t intercept)
{
    int32_t family = 0;
    for (; family < end && pricing->bids[family].intercept <= intercept; family++) {
        const Bid *bid = &pricing->bids[family];
        double profit = profit_beside(bid, setting);
        if (profit > selection->displaced[bid->cluster])
            selection_insert(selection, bid->cluster, bid->entry, profit);
    }
    return family;
}

/* `least` is the row of shape_costs for the candidate's length, or NULL. */
static inline void consider(Candidate *best, float *least, int32_t intercept, int32_t hottest,
                            double reduced_cost)
{
    if (least)
        least[intercept] = MIN((float)reduced_cost, least[intercept]);
    if (reduced_cost < best->reduced_cost) {
        best->reduced_cost = reduced_cost;
        best->shape.intercept = intercept;
        best->hottest = hottest;
    }
}

/* Improves the candidate at `index`: that of an anchor, or past those, that of a padded run. A bid
 * that is not allowed, or whose shape is not priced, gives an infinite reduced cost. */
static void sweep(Pricing *pricing, int32_t index, Shape shape, int32_t highest_intercept)
{
    const EntryTable *table = pricing->table;
    const double *empty_costs = pricing->empty_costs;
    const Bid *bids = pricing->bids;
    float *least = shape_costs_at(pricing, shape.length);
    Candidate best = {INFINITY, shape, index < table->entry_count ? index : NONE, NONE};
    Setting setting = setting_of(table, &best);
    Selection selection;
    selection_start(&selection, table->instance);
    int32_t family = 0;
    if (best.anchor != NONE) {
        const Entry *anchor = &table->entries[index];
        selection_reserve(&selection, anchor->cluster,
                          pricing->profits[index] - setting.duration * anchor->per_length);
        family = select_bids(pricing, &selection, setting, table->family_count, anchor->intercept);
        consider(&best, least, anchor->intercept, anchor->family,
                 empty_costs[anchor->intercept] - selection.total);
    }
    for (int32_t end = table->family_count;
         family < end && bids[family].intercept <= highest_intercept; family++) {
        const Bid *bid = &bids[family];
        double profit = profit_beside(bid, setting);
        double gain = profit - selection.displaced[bid->cluster];
        consider(&best, least, bid->intercept, family,
                 empty_costs[bid->intercept] - (selection.total + gain));
        if (gain > 0)
            selection_insert(&selection, bid->cluster, bid->entry, profit);
    }
    if (best.reduced_cost < pricing->candidates[index].reduced_cost)
        pricing->candidates[index] = best;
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
    withdraw_bids(pricing);
    for (int32_t rank = 0, admitted = 0, sweeps = 0; rank < table->entry_count; rank++) {
        int32_t anchor = table->by_rank[rank];
        const Entry *entry = &table->entries[anchor];
        if (entry->length < shortest || isinf(pricing->profits[anchor]) ||
            !bid_allows(&pricing->bids[entry->family], entry->length) ||
            (shapes.intercept != NONE && entry->length != shapes.length))
            continue;
        if (++sweeps % 64 == 0 && search_should_stop(pricing->search))
            return false;
        Shape shape = {shapes.group, entry->length, shapes.intercept};
        if (entry->length != length) {
            length = entry->length;
            highest_intercept = set_empty_costs(pricing, shape);
            while (table->entries[table->by_rank[admitted]].length < length)
                admit(pricing, table->by_rank[admitted++]);
            if (pricing->padded_intercept != NONE)
                sweep(pricing, table->entry_count + length, shape,
                      MIN(highest_intercept, pricing->padded_intercept));
        }
        while (admitted < rank)
            admit(pricing, table->by_rank[admitted++]);
        if (entry->intercept <= highest_intercept)
            sweep(pricing, anchor, shape, highest_intercept);
    }
    return true;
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
    for (int32_t i = 0; i < pricing->candidate_count; i++)
        pricing->candidates[i].reduced_cost = INFINITY;
    /* Every byte is 0x7F, which makes a float that is as good as infinite. */
    if (pricing->shape_costs)
        memset(pricing->shape_costs, 0x7F, (size_t)entry_table_shape_count(table) * sizeof(float));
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
    bool anchored = candidate->anchor != NONE;
    if (table->instance->group_count > 0 || pricing->node->seat_rules > 0)
        set_profits(pricing, candidate->shape);
    withdraw_bids(pricing);
    for (int32_t rank = 0;
         anchored ? rank < table->entries[candidate->anchor].rank
                  : table->entries[table->by_rank[rank]].length < candidate->shape.length;
         rank++)
        admit(pricing, table->by_rank[rank]);
    int32_t members[CORE_LIMIT] = {candidate->anchor};
    int32_t count = anchored ? 1 : 0;
    int32_t end = table->family_count;
    if (!anchored || candidate->hottest != table->entries[candidate->anchor].family) {
        members[count++] = pricing->bids[candidate->hottest].entry;
        end = candidate->hottest;
    }
    Selection selection;
    selection_start(&selection, table->instance);
    for (int32_t i = 0; i < count; i++)
        selection_reserve(&selection, table->entries[members[i]].cluster, 0);
    select_bids(pricing, &selection, setting_of(table, candidate), end, candidate->shape.intercept);
    for (int32_t k = 0; k < table->instance->cluster_count; k++)
        for (int32_t i = 0; i < selection.count[k]; i++)
            members[count++] = selection.entries[selection.first[k] + i];
    columns_add(columns, table, candidate->shape.group, candidate->shape.length, members, count);
    assert(shape_equal(columns->items[columns->count - 1].shape, candidate->shape));
    assert(node_allows_column(table, pricing->node, columns, columns->count - 1));
}

void pricing_rule_out(const Pricing *pricing, Node *node, double cutoff)
{
    const EntryTable *table = pricing->table;
    assert(node == pricing->node && !(pricing->bound >= cutoff));
    assert(pricing->candidate_count == table->entry_count ||
           pricing->padded_intercept == table->intercept_count - 1);
    /* The factor covers the rounding of shape_costs, which are in single precision. */
    double allowance = (cutoff - pricing->bound) * (1 + 1e-6);
    int32_t *open = NEW_ARRAY(int32_t, table->intercept_count);
    for (int32_t length = 0; pricing->shape_costs && length < table->length_count; length++) {
        const float *least = shape_costs_at(pricing, length);
        for (int32_t i = node_open_intercepts(table, node, length, open) - 1; i >= 0; i--)
            if (least[open[i]] > allowance)
                node_rule_out(table, node, length, open[i]);
    }
    free(open);
}
