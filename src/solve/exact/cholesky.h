/* The Cholesky factor R of a positive definite matrix M = RᵀR, to which rows and columns are added
 * and from which they are removed. Each change takes time in proportion to the factor's area. */
#pragma once

#include "base/common.h"

typedef struct {
    double *cells; /* the upper triangle, row by row; a row has `capacity` cells */
    int32_t size, capacity;
} Cholesky;

Cholesky cholesky_new(int32_t capacity);
void cholesky_free(Cholesky *factor);

/* `column` holds M's new column, with the diagonal last, and is overwritten. The factor's new
 * diagonal is at least the root of `least`, which keeps M positive definite. It is returned. */
double cholesky_append(Cholesky *factor, double *column, double least);
/* `half` is some result of cholesky_forward, and stays one for the smaller matrix. */
void cholesky_remove(Cholesky *factor, int32_t index, double *half);

/* These replace v by the x with Rᵀx = v and with Rx = v. One after the other, they solve Mx = v. */
void cholesky_forward(const Cholesky *factor, double *vector);
void cholesky_backward(const Cholesky *factor, double *vector);
