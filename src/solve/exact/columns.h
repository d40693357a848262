/* The columns of the master program. A column is one run of a tight window: a set of entries, a
 * length, and the pin group that the window belongs to. Its cost is divided by the instance's
 * scale. */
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

/* Adds the run that holds these entries, and works out its shape and its cost. It is padded to the
 * length with index `shortest` if its entries need less. */
void columns_add(Columns *columns, const EntryTable *table, int32_t group, int32_t shortest,
                 const int32_t *entries, int32_t count);
void columns_add_copy(Columns *columns, const Columns *from, int32_t index);
/* Whether the list has, at `from` or later, the column that `other` has at `index`. */
bool columns_contain(const Columns *columns, int32_t from, const Columns *other, int32_t index);
/* Adds each different run of the windows of a feasible schedule, which must be tight and use only
 * entries of the table. */
void columns_add_schedule(Columns *columns, const EntryTable *table, const Schedule *schedule);
void columns_free(Columns *columns);
