/* A small wrapper around lp_solve. That library has global state, so only one Simplex exists at a
 * time: simplex_new waits until another thread has freed its own. Rows and columns are numbered
 * from 0, and the objective is minimised. */
#pragma once

#include "model/formulation.h"

typedef struct Simplex Simplex;

typedef enum {
    SIMPLEX_OPTIMAL,
    SIMPLEX_INFEASIBLE,
    SIMPLEX_STOPPED,
    SIMPLEX_FAILED
} SimplexOutcome;

Simplex *simplex_new(bool (*should_stop)(const void *context), const void *context);
void simplex_free(Simplex *simplex);

/* Add all rows before any column. In a column's terms, `variable` is the index of a row. */
void simplex_add_row(Simplex *simplex, Sense sense, double limit);
void simplex_add_column(Simplex *simplex, double cost, const Term *terms, int32_t count);
void simplex_set_cost(Simplex *simplex, int32_t column, double cost);
/* Holds the column at zero. */
void simplex_forbid(Simplex *simplex, int32_t column);
void simplex_reserve(Simplex *simplex, int32_t rows, int32_t columns);

/* A basis has as many elements as there are rows. Each is the index of a basic column, or ~row if
 * that row's slack is basic. */
void simplex_get_basis(const Simplex *simplex, int32_t *basis);
void simplex_set_basis(Simplex *simplex, const int32_t *basis);

/* Starts from the last basis. After SIMPLEX_OPTIMAL, the values and the duals are valid until the
 * program is changed. */
SimplexOutcome simplex_solve(Simplex *simplex);
const double *simplex_values(const Simplex *simplex);
/* NULL if lp_solve cannot give them. */
const double *simplex_duals(const Simplex *simplex);

/* Runs lp_solve's own branch and bound, and tells `found` the values of each better solution. */
SimplexOutcome simplex_solve_integer(Simplex *simplex, const Formulation *program,
                                     void (*found)(void *context, const double *values),
                                     void *context);
