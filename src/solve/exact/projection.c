#include "solve/exact/projection.h"

#include "base/memory.h"

#include <math.h>

/* Added to the diagonal. A column that depends on the active ones then pushes one of them out. */
#define RIDGE 1e-8

enum { SPARE_PLACES = 4, STEPS_PER_ROW = 20 };

Projection projection_new(int32_t rows)
{
    int32_t places = rows + SPARE_PLACES;
    return (Projection){
        .rows = rows,
        .limits = NEW_ARRAY(double, rows),
        .active = NEW_ARRAY(int32_t, places),
        .factor = cholesky_new(places),
        .half = NEW_ARRAY(double, places),
        .direction = NEW_ARRAY(double, places),
        .dense = NEW_ARRAY(double, rows),
        .duals = NEW_ARRAY(double, rows),
        .shortfalls = NEW_ARRAY(double, rows),
    };
}

void projection_free(Projection *projection)
{
    free(projection->limits);
    free(projection->cuts);
    free(projection->terms);
    free(projection->waiting);
    free(projection->active);
    cholesky_free(&projection->factor);
    free(projection->half);
    free(projection->direction);
    free(projection->dense);
    free(projection->duals);
    free(projection->shortfalls);
}

static inline double product(const Projection *projection, const Cut *cut, const double *vector)
{
    const Term *terms = projection->terms + cut->first;
    double sum = 0;
    for (int32_t i = 0; i < cut->count; i++)
        sum += terms[i].coefficient * vector[terms[i].variable];
    return sum;
}

static inline void add_multiple(const Projection *projection, const Cut *cut, double times,
                                double *vector)
{
    const Term *terms = projection->terms + cut->first;
    for (int32_t i = 0; i < cut->count; i++)
        vector[terms[i].variable] += times * terms[i].coefficient;
}

double projection_reduced_cost(const Projection *projection, int32_t cut, const double *duals)
{
    return projection->cuts[cut].cost - product(projection, &projection->cuts[cut], duals);
}

static bool is_full(const Projection *projection)
{
    return projection->factor.size == projection->factor.capacity;
}

/* Returns the factor's new diagonal. */
static double activate(Projection *projection, int32_t index)
{
    Cut *cut = &projection->cuts[index];
    int32_t last = projection->factor.size;
    double *column = projection->direction;
    cut->active = true;
    projection->active[last] = index;
    add_multiple(projection, cut, 1, projection->dense);
    for (int32_t i = 0; i <= last; i++)
        column[i] =
            product(projection, &projection->cuts[projection->active[i]], projection->dense);
    add_multiple(projection, cut, -1, projection->dense);
    column[last] += RIDGE;
    return cholesky_append(&projection->factor, column, RIDGE);
}

static void deactivate(Projection *projection, int32_t place)
{
    Cut *cut = &projection->cuts[projection->active[place]];
    cut->active = false;
    cut->value = 0;
    cholesky_remove(&projection->factor, place, projection->half);
    memmove(projection->active + place, projection->active + place + 1,
            (size_t)(projection->factor.size - place) * sizeof(int32_t));
}

void projection_add(Projection *projection, double cost, const Term *terms, int32_t count,
                    double value)
{
    bool starts_active = value > 0 && !is_full(projection);
    Cut cut = {cost, starts_active ? value : 0, projection->term_count, count, false};
    projection->term_count += count;
    projection->terms = memory_reserve(projection->terms, &projection->term_capacity,
                                       projection->term_count, sizeof(Term));
    memcpy(projection->terms + cut.first, terms, (size_t)count * sizeof(Term));
    APPEND(projection->cuts, projection->cut_count, projection->cut_capacity, cut);
    if (starts_active)
        activate(projection, projection->cut_count - 1);
}

static void find_duals(Projection *projection, const double *centre, double reach)
{
    memcpy(projection->shortfalls, projection->limits, (size_t)projection->rows * sizeof(double));
    for (int32_t i = 0; i < projection->factor.size; i++) {
        const Cut *cut = &projection->cuts[projection->active[i]];
        add_multiple(projection, cut, -cut->value, projection->shortfalls);
    }
    for (int32_t row = 0; row < projection->rows; row++)
        projection->duals[row] = centre[row] + reach * projection->shortfalls[row];
}

/* Changes the values until every active column has a reduced cost of 0, and drops each column whose
 * value reaches 0 on the way. `half` holds the Newton step after cholesky_forward. */
static void descend(Projection *projection)
{
    for (;;) {
        int32_t size = projection->factor.size;
        double *direction = projection->direction;
        memcpy(direction, projection->half, (size_t)size * sizeof(double));
        cholesky_backward(&projection->factor, direction);
        double share = 1;
        int32_t blocking = NONE;
        for (int32_t i = 0; i < size; i++) {
            double value = projection->cuts[projection->active[i]].value;
            if (value + share * direction[i] < 0) {
                share = -value / direction[i];
                blocking = i;
            }
        }
        for (int32_t i = 0; i < size; i++) {
            double *value = &projection->cuts[projection->active[i]].value;
            *value = MAX(*value + share * direction[i], 0);
            projection->half[i] *= 1 - share;
        }
        if (blocking == NONE)
            return;
        deactivate(projection, blocking);
    }
}

/* Drops from the waiting columns those that have ceased to pay, and returns the best or NONE. */
static int32_t choose(Projection *projection, int32_t *count, double tolerance, double *least)
{
    int32_t best = NONE;
    int32_t kept = 0;
    *least = 0;
    for (int32_t i = 0; i < *count; i++) {
        int32_t index = projection->waiting[i];
        if (projection->cuts[index].active)
            continue;
        double cost = projection_reduced_cost(projection, index, projection->duals);
        if (cost < -tolerance)
            projection->waiting[kept++] = index;
        if (cost < -tolerance && cost < *least) {
            *least = cost;
            best = index;
        }
    }
    *count = kept;
    return best;
}

bool projection_solve(Projection *projection, const double *centre, double reach, double tolerance,
                      bool (*should_stop)(const void *context), const void *context)
{
    projection->waiting = memory_reserve(projection->waiting, &projection->waiting_capacity,
                                         projection->cut_count, sizeof(int32_t));
    find_duals(projection, centre, reach);
    for (int32_t i = 0; i < projection->factor.size; i++)
        projection->half[i] =
            -projection_reduced_cost(projection, projection->active[i], projection->duals) / reach;
    cholesky_forward(&projection->factor, projection->half);
    int32_t waiting = 0;
    for (int32_t step = 1;; step++) {
        descend(projection);
        find_duals(projection, centre, reach);
        double cost;
        int32_t entering = choose(projection, &waiting, tolerance, &cost);
        if (entering == NONE) {
            for (; waiting < projection->cut_count; waiting++)
                projection->waiting[waiting] = waiting;
            entering = choose(projection, &waiting, tolerance, &cost);
        }
        if (entering == NONE)
            return true;
        if (is_full(projection) || step > STEPS_PER_ROW * projection->rows ||
            (step % 8 == 0 && should_stop(context)))
            return false;
        int32_t last = projection->factor.size;
        projection->half[last] = -cost / reach / activate(projection, entering);
    }
}
