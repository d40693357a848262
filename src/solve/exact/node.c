#include "solve/exact/node.h"

#include "base/memory.h"

#include <assert.h>

static size_t bitmap_words(const EntryTable *table)
{
    return (size_t)table->length_count * (size_t)node_words_per_length(table);
}

void node_rule_out(const EntryTable *table, Node *node, int32_t length, int32_t intercept)
{
    if (!node->ruled_out)
        node->ruled_out = NEW_ARRAY(uint64_t, bitmap_words(table));
    node->ruled_out[length * node_words_per_length(table) + intercept / 64] |= UINT64_C(1)
                                                                               << (intercept % 64);
}

int32_t node_open_intercepts(const EntryTable *table, const Node *node, int32_t length,
                             int32_t *intercepts)
{
    int32_t words = node_words_per_length(table);
    int32_t count = 0;
    for (int32_t word = 0; word < words; word++) {
        uint64_t open = node->ruled_out ? ~node->ruled_out[length * words + word] : UINT64_MAX;
        if (word == words - 1)
            open &= (UINT64_C(1) << (table->intercept_count % 64)) - 1;
        for (; open != 0; open &= open - 1)
            intercepts[count++] = 64 * word + __builtin_ctzll(open);
    }
    return count;
}

bool node_allows_entry(const EntryTable *table, const Node *node, Shape shape, int32_t entry)
{
    for (int32_t i = 0; i < node->seat_rules; i++) {
        const SeatRule *rule = &node->seats[i];
        bool is_that_seat = rule->entry == entry && shape_equal(rule->shape, shape);
        if (table->entries[rule->entry].task == table->entries[entry].task &&
            is_that_seat != rule->required)
            return false;
    }
    return true;
}

bool node_allows_column(const EntryTable *table, const Node *node, const Columns *columns,
                        int32_t index)
{
    const Column *column = &columns->items[index];
    for (int32_t i = 0; i < node->task_rules; i++) {
        const TaskRule *rule = &node->tasks[i];
        for (int32_t m = 0; m < column->count; m++) {
            const Entry *entry = &table->entries[columns->members[column->first + m]];
            if (entry->task == rule->task && (trait_of(rule->trait, entry, column->shape.length) >=
                                              rule->from) != rule->at_least)
                return false;
        }
    }
    return true;
}

Sense node_row_sense(const EntryTable *table, const Node *node, int32_t row)
{
    int32_t rule = row - node_count_row(table, 0);
    if (rule >= 0)
        return node->counts[rule].at_least ? SENSE_AT_LEAST : SENSE_AT_MOST;
    return row == node_frame_row(table) ? SENSE_AT_MOST : SENSE_EQUAL;
}

double node_clip_dual(const EntryTable *table, const Node *node, int32_t row, double dual)
{
    Sense sense = node_row_sense(table, node, row);
    return sense == SENSE_AT_MOST ? MIN(dual, 0) : sense == SENSE_AT_LEAST ? MAX(dual, 0) : dual;
}

double node_row_limit(const EntryTable *table, const Node *node, int32_t row)
{
    int32_t rule = row - node_count_row(table, 0);
    if (rule >= 0)
        return node->counts[rule].count;
    if (row < node_frame_row(table)) {
        const Problem *problem = table->instance->problem;
        return (double)problem->minor_count / problem_span(problem, row);
    }
    return row == node_frame_row(table)
               ? (double)table->instance->frame / table->instance->typical_need
               : 1;
}

int32_t node_column_terms(const EntryTable *table, const Node *node, const Columns *columns,
                          int32_t index, Term *terms)
{
    const Column *column = &columns->items[index];
    int32_t count = 0;
    for (int32_t i = 0; i < column->count; i++) {
        const Entry *entry = &table->entries[columns->members[column->first + i]];
        int32_t task = entry->task;
        int32_t at = 0;
        while (at < count && terms[at].variable < task)
            at++;
        /* Pricing may use a task on two clusters of one window. It then counts twice. */
        if (at < count && terms[at].variable == task) {
            terms[at].coefficient += 1.0 / entry->slices;
            continue;
        }
        memmove(terms + at + 1, terms + at, (size_t)(count++ - at) * sizeof *terms);
        terms[at] = (Term){task, 1.0 / entry->slices};
    }
    terms[count++] = (Term){node_frame_row(table), (double)table->lengths[column->shape.length] /
                                                       table->instance->typical_need};
    if (column->shape.group != NONE)
        terms[count++] = (Term){node_group_row(table, column->shape.group), 1};
    for (int32_t rule = 0; rule < node->count_rules; rule++)
        if (shape_reaches(column->shape, node->counts[rule].from))
            terms[count++] = (Term){node_count_row(table, rule), 1};
    return count;
}

/* Copies the parent, without its columns, and with room for one more dual. */
static Node *inherit(const EntryTable *table, const Node *parent)
{
    int32_t rows = node_row_count(table, parent);
    assert(parent->duals && parent->values);
    Node *child = NEW(Node);
    *child = (Node){
        .counts = COPY_ARRAY(parent->counts, parent->count_rules),
        .seats = COPY_ARRAY(parent->seats, parent->seat_rules),
        .tasks = COPY_ARRAY(parent->tasks, parent->task_rules),
        .task_rules = parent->task_rules,
        .task_capacity = parent->task_rules,
        .count_rules = parent->count_rules,
        .count_capacity = parent->count_rules,
        .seat_rules = parent->seat_rules,
        .seat_capacity = parent->seat_rules,
        .ruled_out = parent->ruled_out ? COPY_ARRAY(parent->ruled_out, bitmap_words(table)) : NULL,
        .bound = parent->bound,
        .penalty = parent->penalty,
        .duals = NEW_ARRAY(double, rows + 1),
        .depth = parent->depth + 1,
    };
    memcpy(child->duals, parent->duals, (size_t)rows * sizeof(double));
    return child;
}

/* The same with the columns and the basis, in which a further row would have its slack. */
static Node *inherit_program(const EntryTable *table, const Node *parent)
{
    int32_t rows = node_row_count(table, parent);
    Node *child = inherit(table, parent);
    for (int32_t i = 0; i < parent->columns.count; i++)
        columns_add_copy(&child->columns, &parent->columns, i);
    child->values = COPY_ARRAY(parent->values, parent->columns.count);
    if (!parent->basis)
        return child;
    child->basis = NEW_ARRAY(int32_t, rows + 1);
    memcpy(child->basis, parent->basis, (size_t)rows * sizeof(int32_t));
    child->basis[rows] = ~rows;
    return child;
}

Node *node_child_by_count(const EntryTable *table, const Node *parent, CountRule rule)
{
    Node *child = inherit_program(table, parent);
    APPEND(child->counts, child->count_rules, child->count_capacity, rule);
    return child;
}

Node *node_child_by_task(const EntryTable *table, const Node *parent, TaskRule rule)
{
    Node *child = inherit_program(table, parent);
    APPEND(child->tasks, child->task_rules, child->task_capacity, rule);
    return child;
}

Node *node_child_by_seat(const EntryTable *table, const Node *parent, SeatRule rule)
{
    Node *child = inherit(table, parent);
    APPEND(child->seats, child->seat_rules, child->seat_capacity, rule);
    for (int32_t i = 0; i < parent->columns.count; i++) {
        const Column *column = &parent->columns.items[i];
        bool allowed = true;
        for (int32_t member = column->first; member < column->first + column->count; member++)
            allowed &=
                node_allows_entry(table, child, column->shape, parent->columns.members[member]);
        if (allowed)
            columns_add_copy(&child->columns, &parent->columns, i);
    }
    return child;
}

void node_free(Node *node)
{
    if (!node)
        return;
    free(node->counts);
    free(node->seats);
    free(node->tasks);
    free(node->ruled_out);
    columns_free(&node->columns);
    free(node->duals);
    free(node->values);
    free(node->basis);
    free(node);
}

size_t node_size(const EntryTable *table, const Node *node)
{
    return sizeof *node + bitmap_words(table) * sizeof(uint64_t) +
           (size_t)node->columns.capacity * (sizeof(Column) + sizeof(double)) +
           (size_t)node->columns.member_capacity * sizeof(int32_t) +
           (size_t)node_row_count(table, node) * (sizeof(double) + sizeof(int32_t)) +
           (size_t)node->count_capacity * sizeof(CountRule) +
           (size_t)node->task_capacity * sizeof(TaskRule);
}
