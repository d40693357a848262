#include "solve/exact/branching.h"

#include "base/memory.h"

#include <assert.h>
#include <math.h>

#define WHOLE 1e-6
#define ERROR_FACTOR 1.5
#define LEAST_FRACTION 1e-11
#define SAME_FRACTION 0.02
/* These estimate how far a branch raises the bound, and were tuned by benchmark. The first weighs a
 * gap between intercepts against one between lengths. The second is the gap below the shortest
 * window, as a share of its length. */
#define INTERCEPT_GAP_WEIGHT 0.8
#define LAST_GAP_SHARE 0.8

typedef struct {
    Shape shape;
    double value;
} UsedShape;

typedef struct {
    const EntryTable *table;
    const Node *node;
    UsedShape *used; /* the solution's windows, by falling length */
    int32_t used_count;
    Branch *best;
    int32_t count, most;
    double whole; /* a count this near to a whole number may be one */
} Selector;

static double distance_to_whole(double count)
{
    return fabs(count - round(count));
}

static int by_falling_length(const void *a, const void *b)
{
    const UsedShape *x = a;
    const UsedShape *y = b;
    return x->shape.length != y->shape.length ? COMPARE(y->shape.length, x->shape.length)
                                              : COMPARE(y->shape.intercept, x->shape.intercept);
}

/* Values that are slightly off can break a rule that the node has. Branching on it again would
 * never end. */
static bool is_new(const Node *node, CountRule rule)
{
    for (int32_t i = 0; i < node->count_rules; i++) {
        const CountRule *known = &node->counts[i];
        if (shape_equal(known->from, rule.from) &&
            (known->at_least ? known->count > rule.count : known->count <= rule.count))
            return false;
    }
    return true;
}

/* Counts with the same fraction mostly differ only by whole windows, so one of them is enough. */
static void keep(Selector *selector, Branch branch)
{
    Branch *best = selector->best;
    int32_t at = 0;
    while (at < selector->count && fabs(best[at].fraction - branch.fraction) > SAME_FRACTION)
        at++;
    at = MIN(at, selector->most - 1);
    if (at < selector->count && best[at].score >= branch.score)
        return;
    selector->count = MAX(selector->count, at + 1);
    for (; at > 0 && best[at - 1].score < branch.score; at--)
        best[at] = best[at - 1];
    best[at] = branch;
}

/* Scores the count of the windows that reach `from`. Each threshold is first lowered to the middle
 * of the gap between the solution's windows, so that neither child can satisfy its rule with a
 * nearly equal window. The length is moved before the intercept, so the same windows are counted.
 */
static void score_threshold(Selector *selector, Shape from, int32_t shorter, double count)
{
    const EntryTable *table = selector->table;
    double length = (double)table->lengths[from.length];
    double length_gap =
        shorter == NONE ? LAST_GAP_SHARE * length : length - (double)table->lengths[shorter];
    if (shorter == NONE)
        from.length = 0;
    while (from.length - 1 > shorter &&
           (double)table->lengths[from.length - 1] >= length - length_gap / 2)
        from.length--;

    int32_t lower = NONE;
    for (int32_t i = 0; i < selector->used_count; i++) {
        Shape shape = selector->used[i].shape;
        if (shape.intercept < from.intercept &&
            shape_reaches(shape, (Shape){from.group, from.length, 0}))
            lower = MAX(lower, shape.intercept);
    }
    double intercept = table->intercepts[from.intercept];
    double intercept_gap = lower == NONE ? INFINITY : intercept - table->intercepts[lower];
    while (from.intercept - 1 > lower &&
           table->intercepts[from.intercept - 1] >= intercept - intercept_gap / 2)
        from.intercept--;

    double reach = fmin(length_gap / table->instance->typical_need,
                        INTERCEPT_GAP_WEIGHT * intercept_gap * length / table->instance->scale);
    double score = distance_to_whole(count) * reach;
    CountRule rule = {from, false, (int32_t)floor(count)};
    if (is_new(selector->node, rule))
        keep(selector, (Branch){rule, count - floor(count), score});
}

static void scan_intercept(Selector *selector, int32_t group, int32_t intercept)
{
    Shape from = {group, 0, intercept};
    double count = 0;
    int32_t last = NONE;
    bool touches_intercept = false; /* otherwise a higher intercept counts the same windows */
    for (int32_t i = 0; i <= selector->used_count; i++) {
        const UsedShape *used = i < selector->used_count ? &selector->used[i] : NULL;
        if (used && !shape_reaches(used->shape, from))
            continue;
        int32_t length = used ? used->shape.length : NONE;
        if (length != last && touches_intercept && distance_to_whole(count) > selector->whole)
            score_threshold(selector, (Shape){group, last, intercept}, length, count);
        last = length;
        count += used ? used->value : 0;
        touches_intercept |= used && used->shape.intercept == intercept;
    }
}

static void scan_group(Selector *selector, int32_t group)
{
    bool *seen = NEW_ARRAY(bool, selector->table->intercept_count);
    for (int32_t i = 0; i < selector->used_count; i++) {
        Shape shape = selector->used[i].shape;
        if (seen[shape.intercept] || (group != ANY_GROUP && group != shape.group))
            continue;
        seen[shape.intercept] = true;
        scan_intercept(selector, group, shape.intercept);
    }
    free(seen);
}

#ifndef NDEBUG
/* Whether the solution breaks both the rule and its opposite, so that both children differ from it.
 */
static bool splits_solution(const Selector *selector, CountRule rule)
{
    double count = 0;
    for (int32_t i = 0; i < selector->used_count; i++)
        count += shape_reaches(selector->used[i].shape, rule.from) ? selector->used[i].value : 0;
    return rule.count < count && count < rule.count + 1;
}
#endif

int32_t branching_counts(const EntryTable *table, const Node *node, Branch *branches, int32_t most)
{
    Selector selector = {.table = table,
                         .node = node,
                         .used = NEW_ARRAY(UsedShape, node->columns.count),
                         .best = branches,
                         .most = most,
                         .whole = fmax(ERROR_FACTOR * node->error, LEAST_FRACTION)};
    for (int32_t i = 0; i < node->columns.count; i++)
        if (node->values[i] > LEAST_FRACTION / 10)
            selector.used[selector.used_count++] =
                (UsedShape){node->columns.items[i].shape, node->values[i]};
    qsort(selector.used, (size_t)selector.used_count, sizeof(UsedShape), by_falling_length);
    scan_group(&selector, ANY_GROUP);
    for (int32_t group = 0; group < table->instance->group_count; group++)
        scan_group(&selector, group);
    for (int32_t i = 0; i < selector.count; i++)
        assert(splits_solution(&selector, branches[i].rule));
    free(selector.used);
    return selector.count;
}

static double seat_share(const Node *node, Shape shape, int32_t entry)
{
    const Columns *columns = &node->columns;
    double share = 0;
    for (int32_t i = 0; i < columns->count; i++)
        for (int32_t m = 0;
             m < columns->items[i].count && shape_equal(columns->items[i].shape, shape); m++)
            share += columns->members[columns->items[i].first + m] == entry ? node->values[i] : 0;
    return share;
}

bool branching_seat(const Node *node, SeatRule *seat)
{
    const Columns *columns = &node->columns;
    double furthest = WHOLE;
    for (int32_t i = 0; i < columns->count; i++) {
        const Column *column = &columns->items[i];
        for (int32_t m = 0; m < column->count && node->values[i] > WHOLE; m++) {
            int32_t entry = columns->members[column->first + m];
            double distance = distance_to_whole(seat_share(node, column->shape, entry));
            if (distance > furthest) {
                furthest = distance;
                *seat = (SeatRule){column->shape, true, entry};
            }
        }
    }
    return furthest > WHOLE;
}
