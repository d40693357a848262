/* The vocabulary of branch and price. A column is one tight window; its shape is its length and
 * its highest intercept, as indices into the instance's distinct ones, and its window pin. Costs
 * are in units of the instance's scale. */
#pragma once

#include "solve/instance.h"

/* A usable choice of the instance. */
typedef struct {
    int32_t task, cluster;
    int32_t length, intercept;
    int32_t rank; /* by rising need; a window's highest rank is its anchor, which sets its length */
    double fixed, per_ms;
} Entry;

typedef struct {
    const Instance *instance;
    Entry *entries; /* by rising intercept */
    int32_t *by_rank;
    int32_t entry_count;
    Duration *lengths;
    double *intercepts; /* as in the instance, not scaled */
    int32_t length_count, intercept_count;
    int32_t *group_lengths; /* the shortest that each window pin allows */
} Catalogue;

typedef struct {
    int32_t group, length, intercept;
} Shape;

typedef struct {
    Shape shape;
    double cost;
    int32_t first, count; /* its entries among the members */
} Column;

/* A zeroed Columns is empty. */
typedef struct {
    Column *items;
    int32_t *members;
    int32_t count, capacity, member_count, member_capacity;
} Columns;

Catalogue catalogue_new(const Instance *instance);
void catalogue_free(Catalogue *catalogue);

static inline int64_t catalogue_shape_count(const Catalogue *catalogue)
{
    return (int64_t)catalogue->length_count * catalogue->intercept_count;
}

static inline bool shape_equal(Shape a, Shape b)
{
    return a.group == b.group && a.length == b.length && a.intercept == b.intercept;
}

/* Works out the shape and cost of a window with these entries. */
void columns_add(Columns *columns, const Catalogue *catalogue, int32_t group,
                 const int32_t *entries, int32_t count);
void columns_add_copy(Columns *columns, const Columns *from, int32_t index);
/* Adds each window of a feasible schedule. */
void columns_add_schedule(Columns *columns, const Catalogue *catalogue, const Schedule *schedule);
void columns_free(Columns *columns);
