/* The columns of the master program. A column is one tight window: a set of entries, and the pin
 * group that the window belongs to. Its cost is divided by the instance's scale. */
#pragma once

#include "solve/exact/entry_table.h"

/* A window's pin group (or NONE), its length and its highest intercept. The last two are indices
 * into the entry table's lengths and intercepts. */
typedef struct {
    int32_t group, length, intercept;
} Shape;

typedef struct {
    Shape shape;
    double cost;
    int32_t first, count; /* where its entries lie in the list's `members` */
} Column;

/* A list of columns. A zeroed list is empty. */
typedef struct {
    Column *items;
    int32_t *members; /* indices of entries */
    int32_t count, capacity, member_count, member_capacity;
} Columns;

static inline bool shape_equal(Shape a, Shape b)
{
    return a.group == b.group && a.length == b.length && a.intercept == b.intercept;
}

/* Adds the window that holds these entries, and works out its shape and its cost. */
void columns_add(Columns *columns, const EntryTable *table, int32_t group, const int32_t *entries,
                 int32_t count);
void columns_add_copy(Columns *columns, const Columns *from, int32_t index);
/* Adds each window of a feasible schedule, which must use only entries of the table. */
void columns_add_schedule(Columns *columns, const EntryTable *table, const Schedule *schedule);
void columns_free(Columns *columns);
