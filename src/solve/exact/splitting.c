#include "solve/exact/splitting.h"

#include "base/memory.h"
#include "solve/exact/branching.h"
#include "solve/exact/relaxation.h"

#include <assert.h>
#include <math.h>

#define LEAST_SHARE 1e-6
/* These keep a child that gains nothing, or lies very near, from deciding a score alone. */
#define LEAST_GAIN 1e-4
#define LEAST_DISTANCE 0.01
/* A kind of split that has never been tried comes before all that have. */
#define UNTRIED_FACTOR 1e9

enum { TRIALS_TO_KNOW = 2, TRIAL_LIMIT = 14 };

/* The history has a record for counts, one for each trait, and one for each trait of each task. */
enum { COUNT_RECORD = TRAIT_COUNT, FIRST_TASK_RECORD };

typedef struct {
    bool by_count;
    CountRule count;     /* the "at most" rule, if it is by count */
    TaskRule task;       /* otherwise the "below" rule */
    double distances[2]; /* how far the solution lies from the lower and from the upper child */
    double promise;      /* the score that the history predicts */
} Split;

/* The share of a task's runs that one column of the solution covers. */
typedef struct {
    int32_t task, value;
    double share;
} Use;

SplitRecord *splitting_new_history(const EntryTable *table)
{
    return NEW_ARRAY(SplitRecord, FIRST_TASK_RECORD + table->instance->task_count * TRAIT_COUNT);
}

static int32_t own_record(const Split *split)
{
    return split->by_count
               ? COUNT_RECORD
               : FIRST_TASK_RECORD + split->task.task * TRAIT_COUNT + (int32_t)split->task.trait;
}

static double score(double lower, double upper)
{
    return fmax(lower, LEAST_GAIN) * fmax(upper, LEAST_GAIN);
}

static double promise_of(const SplitRecord *history, const Split *split)
{
    const SplitRecord *record = &history[own_record(split)];
    if (record->trials == 0 && !split->by_count)
        record = &history[split->task.trait];
    if (record->trials == 0)
        return UNTRIED_FACTOR * score(split->distances[0], split->distances[1]);
    return score(split->distances[0] * record->gains[0] / record->trials,
                 split->distances[1] * record->gains[1] / record->trials);
}

static int by_task_and_value(const void *a, const void *b)
{
    const Use *x = a;
    const Use *y = b;
    return x->task != y->task ? COMPARE(x->task, y->task) : COMPARE(x->value, y->value);
}

static int32_t list_uses(const EntryTable *table, const Node *node, Trait trait, Use *uses)
{
    const Columns *columns = &node->columns;
    int32_t count = 0;
    for (int32_t i = 0; i < columns->count; i++) {
        const Column *column = &columns->items[i];
        for (int32_t m = 0; m < column->count && node->values[i] > LEAST_SHARE; m++) {
            const Entry *entry = &table->entries[columns->members[column->first + m]];
            uses[count++] = (Use){entry->task, trait_of(trait, entry, column->shape.length),
                                  node->values[i] / entry->runs};
        }
    }
    qsort(uses, (size_t)count, sizeof *uses, by_task_and_value);
    return count;
}

/* Places a trait's values on a line, so that the distance between two reflects how they differ. */
static double position(const EntryTable *table, Trait trait, int32_t value)
{
    return trait == TRAIT_LENGTH   ? (double)table->lengths[value] / table->instance->typical_need
           : trait == TRAIT_SLICES ? log2(value)
                                   : value;
}

/* Splits one task's uses at their mean. They are sorted, and the first and the last differ. */
static Split split_at_mean(const EntryTable *table, Trait trait, const Use *uses, int32_t count)
{
    double mean = 0;
    for (int32_t i = 0; i < count; i++)
        mean += uses[i].share * position(table, trait, uses[i].value);
    int32_t from = uses[0].value + 1;
    while (from < uses[count - 1].value && position(table, trait, from) < mean)
        from++;
    Split split = {.task = {uses[0].task, trait, from, false}};
    for (int32_t i = 0; i < count; i++) {
        bool above = uses[i].value >= from;
        split.distances[above ? 0 : 1] +=
            uses[i].share * fabs(position(table, trait, uses[i].value) -
                                 position(table, trait, above ? from - 1 : from));
    }
    assert(split.distances[0] > 0 && split.distances[1] > 0);
    return split;
}

static int by_falling_promise(const void *a, const void *b)
{
    const Split *x = a;
    const Split *y = b;
    return x->promise != y->promise ? COMPARE(y->promise, x->promise)
                                    : COMPARE(own_record(x), own_record(y));
}

/* Lists splits whose children both exclude the node's solution, the most promising first. The
 * caller frees the list. */
static int32_t list_splits(const EntryTable *table, const Node *node, const SplitRecord *history,
                           Split **splits)
{
    Split *list = NEW_ARRAY(Split, 1 + table->instance->task_count * TRAIT_COUNT);
    int32_t count = 0;
    Branch branch;
    if (branching_counts(table, node, &branch, 1) > 0) {
        list[0] = (Split){.by_count = true, .count = branch.rule, .distances = {1, 1}};
        count = 1;
    }
    Use *uses = NEW_ARRAY(Use, node->columns.member_count);
    for (Trait trait = 0; trait < TRAIT_COUNT; trait++) {
        int32_t use_count = list_uses(table, node, trait, uses);
        for (int32_t first = 0, end = 0; first < use_count; first = end) {
            while (end < use_count && uses[end].task == uses[first].task)
                end++;
            if (uses[first].value != uses[end - 1].value)
                list[count++] = split_at_mean(table, trait, uses + first, end - first);
        }
    }
    free(uses);
    for (int32_t i = 0; i < count; i++)
        list[i].promise = promise_of(history, &list[i]);
    qsort(list, (size_t)count, sizeof *list, by_falling_promise);
    *splits = list;
    return count;
}

static Node *child_of(const EntryTable *table, const Node *node, const Split *split, int32_t side)
{
    if (split->by_count)
        return node_child_by_count(
            table, node, (CountRule){split->count.from, side == 1, split->count.count + side});
    TaskRule rule = split->task;
    rule.at_least = side == 1;
    return node_child_by_task(table, node, rule);
}

static void add_trial(SplitRecord *record, const Split *split, const double gains[2])
{
    record->trials++;
    for (int32_t side = 0; side < 2; side++)
        record->gains[side] += gains[side] / fmax(split->distances[side], LEAST_DISTANCE);
}

/* Solves both children, and records what they gained. Returns the split's score, or -1 if a child
 * could not be solved. */
static double try_split(Pricing *pricing, const Node *node, const Split *split, double cutoff,
                        SplitRecord *history, Node *children[2])
{
    double gains[2];
    bool solved = true;
    for (int32_t side = 0; side < 2; side++) {
        children[side] = child_of(pricing->table, node, split, side);
        NodeOutcome outcome = relaxation_solve(pricing, children[side], cutoff, ACCURACY_ROUGH);
        solved &= outcome == NODE_SOLVED || outcome == NODE_PRUNED;
        gains[side] = fmin(children[side]->bound, cutoff) - node->bound;
    }
    add_trial(&history[own_record(split)], split, gains);
    if (!split->by_count)
        add_trial(&history[split->task.trait], split, gains);
    return solved ? score(gains[0], gains[1]) : -1;
}

Offspring splitting_divide(Pricing *pricing, const Node *node, double cutoff, SplitRecord *history)
{
    assert(node->bound < cutoff);
    Split *splits;
    int32_t count = list_splits(pricing->table, node, history, &splits);
    Offspring offspring = {.abandoned = INFINITY};
    double bound = node->bound;
    double best = -1;
    for (int32_t i = 0;
         i < MIN(count, TRIAL_LIMIT) && bound < cutoff && !search_should_stop(pricing->search);
         i++) {
        bool known = history[own_record(&splits[i])].trials >= TRIALS_TO_KNOW;
        Node *children[2];
        double found = try_split(pricing, node, &splits[i], cutoff, history, children);
        bound = fmax(bound, fmin(children[0]->bound, children[1]->bound));
        for (int32_t side = 0; side < 2; side++) {
            node_free(found > best ? offspring.children[side] : children[side]);
            if (found > best)
                offspring.children[side] = children[side];
        }
        best = fmax(best, found);
        if (known && found >= 0)
            break;
    }
    free(splits);
    if (!offspring.children[0])
        offspring.abandoned = bound;
    for (int32_t side = 0; side < 2 && offspring.children[side]; side++) {
        offspring.children[side]->bound = fmax(offspring.children[side]->bound, bound);
        if (offspring.children[side]->bound >= cutoff) {
            node_free(offspring.children[side]);
            offspring.children[side] = NULL;
        }
    }
    return offspring;
}
