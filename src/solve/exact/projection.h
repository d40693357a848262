/* One step of a bundle method. From a centre ŷ it finds the duals y that maximise
 *
 *     b·y − |y − ŷ|² / (2 · reach)
 *
 * among those at which no known column has a negative reduced cost. That is a least-squares problem
 * in the columns' values λ ≥ 0, with y = ŷ + reach · (b − Aλ), which an active-set method solves.
 */
#pragma once

#include "model/formulation.h"
#include "solve/exact/cholesky.h"

typedef struct {
    double cost, value;
    int32_t first, count; /* where its terms lie */
    bool active;
} Cut;

typedef struct {
    int32_t rows;
    double *limits;
    Cut *cuts; /* the columns, in the order in which they were added */
    Term *terms;
    int32_t *waiting; /* the columns that may become active next */
    int32_t cut_count, cut_capacity, term_count, term_capacity, waiting_capacity;
    int32_t *active; /* the columns that may have a value, in the factor's order */
    Cholesky factor; /* of their products with each other */
    double *half, *direction, *dense;
    /* After projection_solve. A row's shortfall is its limit less its activity. */
    double *duals, *shortfalls;
} Projection;

/* The caller then fills in `limits`. Every row is an equation, so an inequality needs a column for
 * its slack. */
Projection projection_new(int32_t rows);
void projection_free(Projection *projection);

/* `value` is a first guess, and may be 0. */
void projection_add(Projection *projection, double cost, const Term *terms, int32_t count,
                    double value);
/* Goes on from the present values. It ignores reduced costs above −`tolerance`, and returns false
 * if `should_stop` or a limit on its steps ended it before that. */
bool projection_solve(Projection *projection, const double *centre, double reach, double tolerance,
                      bool (*should_stop)(const void *context), const void *context);
double projection_reduced_cost(const Projection *projection, int32_t cut, const double *duals);
