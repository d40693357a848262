/* A node of the search tree: the branching rules that lead to it, and its linear program.
 *
 * The program's rows come in this order. Each task is covered once in each period. The windows fit
 * the frame. Each pin group has one window. Each count rule holds. */
#pragma once

#include "model/formulation.h"
#include "solve/exact/columns.h"

enum { ANY_GROUP = -2 };

/* At least, or at most, `count` windows have both a length and an intercept no lower than those of
 * `from`. Only the windows of its group count, unless that is ANY_GROUP. */
typedef struct {
    Shape from;
    bool at_least;
    int32_t count;
} CountRule;

/* An entry's task must, or must not, use that entry in a window of this shape. Such rules are
 * needed only with negative coefficients, where shortening a window can raise its cost. */
typedef struct {
    Shape shape;
    bool required;
    int32_t entry;
} SeatRule;

/* What all the runs of one task have in common. The length is that of its window, as an index into
 * the entry table's lengths. */
typedef enum { TRAIT_LENGTH, TRAIT_CLUSTER, TRAIT_SLICES, TRAIT_COUNT } Trait;

/* A task's trait is at least `from`, or else is below it. Such rules serve problems with periods.
 */
typedef struct {
    int32_t task;
    Trait trait;
    int32_t from;
    bool at_least;
} TaskRule;

/* How closely a node's values solve its program. */
typedef enum { ACCURACY_ROUGH, ACCURACY_FINE, ACCURACY_EXACT } Accuracy;

/* A zeroed Node, given a bound of minus infinity, is the root. */
typedef struct {
    CountRule *counts;
    SeatRule *seats;
    TaskRule *tasks;
    int32_t count_rules, count_capacity, seat_rules, seat_capacity, task_rules, task_capacity;
    /* For each length, some words with a bit for each intercept. It is set if no schedule below the
     * cutoff uses that pair. NULL if none is set. */
    uint64_t *ruled_out;
    Columns columns;
    double bound;   /* a proved lower bound, divided by the scale */
    double penalty; /* the cost of an artificial column */
    double *duals;  /* for each row, the dual that gave the bound; or NULL */
    double *values; /* each column's value in the solution; or NULL */
    int32_t *basis; /* as simplex.h describes it; or NULL */
    Accuracy accuracy;
    double error; /* by how much the values miss a row's limit, at most */
    int32_t depth;
} Node;

/* What became of a node. Each of its schedules below the cutoff lies in one of the children, or
 * costs at least `abandoned`. */
typedef struct {
    Node *children[2]; /* solved; either may be NULL; the caller frees them */
    double abandoned;  /* infinite if nothing was given up */
} Offspring;

static inline int32_t node_frame_row(const EntryTable *table)
{
    return table->instance->task_count;
}

static inline int32_t node_group_row(const EntryTable *table, int32_t group)
{
    return node_frame_row(table) + 1 + group;
}

static inline int32_t node_count_row(const EntryTable *table, int32_t rule)
{
    return node_group_row(table, table->instance->group_count) + rule;
}

static inline int32_t node_row_count(const EntryTable *table, const Node *node)
{
    return node_count_row(table, node->count_rules);
}

static inline bool shape_reaches(Shape shape, Shape from)
{
    return shape.length >= from.length && shape.intercept >= from.intercept &&
           (from.group == ANY_GROUP || from.group == shape.group);
}

static inline int32_t node_words_per_length(const EntryTable *table)
{
    return table->intercept_count / 64 + 1;
}

static inline bool node_rules_out(const EntryTable *table, const Node *node, int32_t length,
                                  int32_t intercept)
{
    int32_t word = length * node_words_per_length(table) + intercept / 64;
    return node->ruled_out && (node->ruled_out[word] >> (intercept % 64) & 1);
}

static inline int32_t trait_of(Trait trait, const Entry *entry, int32_t length)
{
    return trait == TRAIT_LENGTH ? length : trait == TRAIT_CLUSTER ? entry->cluster : entry->slices;
}

void node_rule_out(const EntryTable *table, Node *node, int32_t length, int32_t intercept);
/* Lists, rising, the intercepts that are not ruled out at that length, and returns their number. */
int32_t node_open_intercepts(const EntryTable *table, const Node *node, int32_t length,
                             int32_t *intercepts);
bool node_allows_entry(const EntryTable *table, const Node *node, Shape shape, int32_t entry);
/* Whether the column keeps the node's task rules. */
bool node_allows_column(const EntryTable *table, const Node *node, const Columns *columns,
                        int32_t index);

Sense node_row_sense(const EntryTable *table, const Node *node, int32_t row);
/* A dual of the wrong sign, however small, would make the bound invalid. */
double node_clip_dual(const EntryTable *table, const Node *node, int32_t row, double dual);
double node_row_limit(const EntryTable *table, const Node *node, int32_t row);
/* Writes the column's coefficients, of which there are no more than rows, and returns how many. */
int32_t node_column_terms(const EntryTable *table, const Node *node, const Columns *columns,
                          int32_t index, Term *terms);

/* Each returns a child of a solved node, with one more rule. The caller frees it with node_free. */
Node *node_child_by_count(const EntryTable *table, const Node *parent, CountRule rule);
Node *node_child_by_seat(const EntryTable *table, const Node *parent, SeatRule rule);
/* This child keeps the columns that break its rule, so that the basis stays whole. */
Node *node_child_by_task(const EntryTable *table, const Node *parent, TaskRule rule);
void node_free(Node *node);
/* Roughly how many bytes the node takes. */
size_t node_size(const EntryTable *table, const Node *node);
