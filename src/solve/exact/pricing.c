#include "solve/exact/pricing.h"

#include "base/memory.h"

#include <math.h>

enum { SHAPE_TABLE_LIMIT = 500000 };

/* The most profitable entries met so far on each cluster, best first. */
typedef struct {
    double profits[CORE_LIMIT];
    int32_t entries[CORE_LIMIT];
    int32_t first[CLUSTER_LIMIT], room[CLUSTER_LIMIT], count[CLUSTER_LIMIT];
    double last[CLUSTER_LIMIT]; /* what a newcomer pushes out: 0 while there is room */
    double total;
} Shortlist;

static void shortlist_start(Shortlist *list, const Instance *instance)
{
    list->total = 0;
    for (int32_t k = 0, first = 0; k < instance->cluster_count; first += instance->cores[k++]) {
        list->first[k] = first;
        list->room[k] = instance->cores[k];
        list->count[k] = 0;
        list->last[k] = 0;
    }
}

/* Gives a core to an entry that is in the window whatever its profit. */
static void shortlist_reserve(Shortlist *list, int32_t cluster, double profit)
{
    list->total += profit;
    if (--list->room[cluster] == 0)
        list->last[cluster] = INFINITY;
}

static void shortlist_insert(Shortlist *list, int32_t cluster, int32_t entry, double profit)
{
    double *profits = list->profits + list->first[cluster];
    int32_t *entries = list->entries + list->first[cluster];
    list->total += profit - list->last[cluster];
    if (list->count[cluster] < list->room[cluster])
        list->count[cluster]++;
    int32_t at = list->count[cluster] - 1;
    for (; at > 0 && profits[at - 1] < profit; at--) {
        profits[at] = profits[at - 1];
        entries[at] = entries[at - 1];
    }
    profits[at] = profit;
    entries[at] = entry;
    if (list->count[cluster] == list->room[cluster])
        list->last[cluster] = profits[list->count[cluster] - 1];
}

Pricing pricing_new(const Search *search, const Catalogue *catalogue)
{
    int64_t shapes = catalogue_shape_count(catalogue);
    return (Pricing){
        .search = search,
        .catalogue = catalogue,
        .quotes = NEW_ARRAY(Quote, catalogue->entry_count),
        .shape_costs = shapes <= SHAPE_TABLE_LIMIT ? NEW_ARRAY(float, shapes) : NULL,
        .profits = NEW_ARRAY(double, catalogue->entry_count),
        .shape_prices = NEW_ARRAY(double, catalogue->intercept_count),
        .task_least = NEW_ARRAY(double, catalogue->instance->task_count),
    };
}

void pricing_free(Pricing *pricing)
{
    free(pricing->quotes);
    free(pricing->shape_costs);
    free(pricing->profits);
    free(pricing->shape_prices);
    free(pricing->task_least);
}

/* Minus infinity marks an entry that windows of this shape cannot hold. An intercept of NONE stands
 * for every shape that no seat rule names. */
static void set_profits(Pricing *pricing, Shape shape)
{
    const Catalogue *catalogue = pricing->catalogue;
    for (int32_t e = 0; e < catalogue->entry_count; e++) {
        const Entry *entry = &catalogue->entries[e];
        int32_t group = catalogue->instance->groups[entry->task];
        bool allowed = (group == NONE || group == shape.group) &&
                       (pricing->node->seat_rules == 0 ||
                        node_allows_entry(catalogue, pricing->node, shape, e));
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

/* What an empty window of each intercept costs at this length. Returns the highest intercept to
 * price. */
static int32_t set_shape_prices(Pricing *pricing, Shape shape)
{
    const Catalogue *catalogue = pricing->catalogue;
    const Node *node = pricing->node;
    double *prices = pricing->shape_prices;
    memset(prices, 0, (size_t)catalogue->intercept_count * sizeof *prices);
    for (int32_t rule = 0; rule < node->count_rules; rule++) {
        Shape from = node->counts[rule].from;
        if (shape_reaches((Shape){shape.group, shape.length, from.intercept}, from))
            prices[from.intercept] =
                prices[from.intercept] + pricing->duals[node_count_row(catalogue, rule)];
    }
    double length = (double)catalogue->lengths[shape.length];
    double per_intercept = length / catalogue->instance->scale;
    double rebate =
        pricing->duals[node_frame_row(catalogue)] * length / catalogue->instance->typical_need +
        (shape.group == NONE ? 0 : pricing->duals[node_group_row(catalogue, shape.group)]);
    int32_t highest = NONE;
    for (int32_t intercept = 0; intercept < catalogue->intercept_count; intercept++) {
        rebate += prices[intercept];
        bool wanted = shape.intercept == NONE
                          ? !has_seat_rule(node, (Shape){shape.group, shape.length, intercept})
                          : intercept == shape.intercept;
        wanted = wanted && !node_rules_out(catalogue, node, shape.length, intercept);
        prices[intercept] =
            wanted ? per_intercept * catalogue->intercepts[intercept] - rebate : INFINITY;
        highest = wanted ? intercept : highest;
    }
    return highest;
}

static inline void note_quote(Pricing *pricing, Quote *best, int32_t intercept, int32_t hottest,
                              double profit)
{
    double reduced_cost = pricing->shape_prices[intercept] - profit;
    if (pricing->shape_costs) {
        float *least =
            &pricing->shape_costs[best->shape.length * pricing->catalogue->intercept_count +
                                  intercept];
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
    const Entry *entry = &pricing->catalogue->entries[e];
    if (entry->rank > anchor->rank || entry->task == anchor->task)
        return -INFINITY;
    return pricing->profits[e] - length * entry->per_ms;
}

static Quote sweep(Pricing *pricing, int32_t group, int32_t anchor_index, int32_t highest_intercept)
{
    const Catalogue *catalogue = pricing->catalogue;
    const Entry *anchor = &catalogue->entries[anchor_index];
    double length = (double)catalogue->lengths[anchor->length];
    Quote best = {INFINITY, {group, anchor->length, NONE}, anchor_index, NONE};
    Shortlist list;
    shortlist_start(&list, catalogue->instance);
    shortlist_reserve(&list, anchor->cluster,
                      pricing->profits[anchor_index] - length * anchor->per_ms);
    int32_t e = 0;
    for (; e < catalogue->entry_count && catalogue->entries[e].intercept <= anchor->intercept;
         e++) {
        double profit = profit_beside(pricing, anchor, e, length);
        if (profit > list.last[catalogue->entries[e].cluster])
            shortlist_insert(&list, catalogue->entries[e].cluster, e, profit);
    }
    note_quote(pricing, &best, anchor->intercept, anchor_index, list.total);
    for (; e < catalogue->entry_count && catalogue->entries[e].intercept <= highest_intercept;
         e++) {
        double profit = profit_beside(pricing, anchor, e, length);
        double gain = profit - list.last[catalogue->entries[e].cluster];
        note_quote(pricing, &best, catalogue->entries[e].intercept, e, list.total + gain);
        if (gain > 0)
            shortlist_insert(&list, catalogue->entries[e].cluster, e, profit);
    }
    return best;
}

/* Prices the shapes of one group: all that no seat rule names, or with an intercept just that one.
 */
static bool price_shapes(Pricing *pricing, Shape shapes)
{
    const Catalogue *catalogue = pricing->catalogue;
    int32_t shortest = shapes.group == NONE ? 0 : catalogue->group_lengths[shapes.group];
    int32_t length = NONE;
    int32_t highest_intercept = NONE;
    set_profits(pricing, shapes);
    for (int32_t rank = 0; rank < catalogue->entry_count; rank++) {
        int32_t anchor = catalogue->by_rank[rank];
        const Entry *entry = &catalogue->entries[anchor];
        if (entry->length < shortest || isinf(pricing->profits[anchor]) ||
            (shapes.intercept != NONE && entry->length != shapes.length))
            continue;
        if (rank % 64 == 63 && search_should_stop(pricing->search))
            return false;
        if (entry->length != length) {
            length = entry->length;
            highest_intercept =
                set_shape_prices(pricing, (Shape){shapes.group, length, shapes.intercept});
        }
        if (entry->intercept > highest_intercept)
            continue;
        Quote quote = sweep(pricing, shapes.group, anchor, highest_intercept);
        if (quote.reduced_cost < pricing->quotes[anchor].reduced_cost)
            pricing->quotes[anchor] = quote;
    }
    return true;
}

/* A schedule costs at least the duals' value plus its windows' reduced costs. Those add up to no
 * less than the frame filled at the best rate, nor than one best window for each task as anchor. */
static double lagrangian_bound(const Pricing *pricing)
{
    const Catalogue *catalogue = pricing->catalogue;
    const Instance *instance = catalogue->instance;
    double bound = 0;
    for (int32_t row = 0; row < node_row_count(catalogue, pricing->node); row++) {
        double share = pricing->duals[row] * node_row_limit(catalogue, pricing->node, row);
        /* Less an allowance for rounding, which matters once a penalty has made the duals huge. */
        bound += share - 1e-13 * fabs(share);
    }
    memset(pricing->task_least, 0, (size_t)instance->task_count * sizeof(double));
    double rate = 0;
    for (int32_t e = 0; e < catalogue->entry_count; e++) {
        const Entry *entry = &catalogue->entries[e];
        double reduced_cost = pricing->quotes[e].reduced_cost;
        rate = MIN(rate, reduced_cost / (double)catalogue->lengths[entry->length]);
        pricing->task_least[entry->task] = MIN(pricing->task_least[entry->task], reduced_cost);
    }
    double by_anchors = 0;
    for (int32_t task = 0; task < instance->task_count; task++)
        by_anchors += pricing->task_least[task];
    return bound + fmax(by_anchors, rate * (double)instance->frame);
}

bool pricing_pass(Pricing *pricing, const Node *node, const double *duals)
{
    const Catalogue *catalogue = pricing->catalogue;
    pricing->node = node;
    pricing->duals = duals;
    for (int32_t e = 0; e < catalogue->entry_count; e++)
        pricing->quotes[e].reduced_cost = INFINITY;
    for (int64_t i = 0; pricing->shape_costs && i < catalogue_shape_count(catalogue); i++)
        pricing->shape_costs[i] = INFINITY;
    for (int32_t group = NONE; group < catalogue->instance->group_count; group++)
        if (search_should_stop(pricing->search) ||
            !price_shapes(pricing, (Shape){group, NONE, NONE}))
            return false;
    for (int32_t i = 0; i < node->seat_rules; i++)
        if (!price_shapes(pricing, node->seats[i].shape))
            return false;
    pricing->bound = lagrangian_bound(pricing);
    return true;
}

void pricing_add_column(Pricing *pricing, const Quote *quote, Columns *columns)
{
    const Catalogue *catalogue = pricing->catalogue;
    const Entry *anchor = &catalogue->entries[quote->anchor];
    double length = (double)catalogue->lengths[anchor->length];
    if (catalogue->instance->group_count > 0 || pricing->node->seat_rules > 0)
        set_profits(pricing, quote->shape);
    int32_t members[CORE_LIMIT] = {quote->anchor, quote->hottest};
    int32_t count = quote->hottest == quote->anchor ? 1 : 2;
    Shortlist list;
    shortlist_start(&list, catalogue->instance);
    for (int32_t i = 0; i < count; i++)
        shortlist_reserve(&list, catalogue->entries[members[i]].cluster, 0);
    int32_t end = count == 2 ? quote->hottest : catalogue->entry_count;
    for (int32_t e = 0; e < end && catalogue->entries[e].intercept <= quote->shape.intercept; e++) {
        double profit = profit_beside(pricing, anchor, e, length);
        if (profit > list.last[catalogue->entries[e].cluster])
            shortlist_insert(&list, catalogue->entries[e].cluster, e, profit);
    }
    for (int32_t k = 0; k < catalogue->instance->cluster_count; k++)
        for (int32_t i = 0; i < list.count[k]; i++)
            members[count++] = list.entries[list.first[k] + i];
    columns_add(columns, catalogue, quote->shape.group, members, count);
}

void pricing_rule_out(const Pricing *pricing, Node *node, double cutoff)
{
    const Catalogue *catalogue = pricing->catalogue;
    /* The table is in single precision. */
    double allowance = (cutoff - pricing->bound) * (1 + 1e-6);
    for (int32_t length = 0; pricing->shape_costs && length < catalogue->length_count; length++)
        for (int32_t intercept = 0; intercept < catalogue->intercept_count; intercept++)
            if (pricing->shape_costs[length * catalogue->intercept_count + intercept] > allowance)
                node_rule_out(catalogue, node, length, intercept);
}
