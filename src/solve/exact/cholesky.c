#include "solve/exact/cholesky.h"

#include "base/memory.h"

#include <assert.h>
#include <math.h>

/* The loops below take several cells at a time, which lets the compiler use vector instructions. */
static double dot(const double *a, const double *b, int32_t count)
{
    double sums[4] = {0};
    int32_t i = 0;
    for (; i + 4 <= count; i += 4)
        for (int32_t lane = 0; lane < 4; lane++)
            sums[lane] += a[i + lane] * b[i + lane];
    for (; i < count; i++)
        sums[0] += a[i] * b[i];
    return (sums[0] + sums[2]) + (sums[1] + sums[3]);
}

static void subtract(double *restrict from, const double *restrict row, double times, int32_t count)
{
    int32_t i = 0;
    for (; i + 2 <= count; i += 2)
        for (int32_t lane = 0; lane < 2; lane++)
            from[i + lane] -= times * row[i + lane];
    if (i < count)
        from[i] -= times * row[i];
}

static void rotate(double *restrict upper, double *restrict lower, double cosine, double sine,
                   int32_t count)
{
    int32_t i = 0;
    for (; i + 2 <= count; i += 2) {
        for (int32_t lane = 0; lane < 2; lane++) {
            double above = upper[i + lane];
            upper[i + lane] = cosine * above + sine * lower[i + lane];
            lower[i + lane] = cosine * lower[i + lane] - sine * above;
        }
    }
    if (i < count) {
        double above = upper[i];
        upper[i] = cosine * above + sine * lower[i];
        lower[i] = cosine * lower[i] - sine * above;
    }
}

static double *row_of(const Cholesky *factor, int32_t row)
{
    return factor->cells + (size_t)row * (size_t)factor->capacity;
}

Cholesky cholesky_new(int32_t capacity)
{
    return (Cholesky){NEW_ARRAY(double, (int64_t)capacity *capacity), 0, capacity};
}

void cholesky_free(Cholesky *factor)
{
    free(factor->cells);
}

double cholesky_append(Cholesky *factor, double *column, double least)
{
    int32_t last = factor->size;
    assert(last < factor->capacity);
    cholesky_forward(factor, column);
    column[last] = sqrt(fmax(column[last] - dot(column, column, last), least));
    for (int32_t row = 0; row <= last; row++)
        row_of(factor, row)[last] = column[row];
    factor->size++;
    return column[last];
}

/* Without the column, the later rows each have one cell under the diagonal. Rotating them in pairs
 * clears it. */
void cholesky_remove(Cholesky *factor, int32_t index, double *half)
{
    int32_t size = --factor->size;
    for (int32_t row = 0; row <= size; row++) {
        double *first = row_of(factor, row) + MAX(index, row - 1);
        memmove(first, first + 1, (size_t)(size - MAX(index, row - 1)) * sizeof *first);
    }
    for (int32_t row = index; row < size; row++) {
        double *upper = row_of(factor, row) + row;
        double *lower = row_of(factor, row + 1) + row;
        double inverse = 1 / sqrt(*upper * *upper + *lower * *lower);
        double cosine = *upper * inverse;
        double sine = *lower * inverse;
        rotate(upper, lower, cosine, sine, size - row);
        rotate(half + row, half + row + 1, cosine, sine, 1);
    }
}

void cholesky_forward(const Cholesky *factor, double *vector)
{
    for (int32_t row = 0; row < factor->size; row++) {
        const double *cells = row_of(factor, row) + row;
        vector[row] *= 1 / cells[0];
        if (vector[row] != 0)
            subtract(vector + row + 1, cells + 1, vector[row], factor->size - row - 1);
    }
}

void cholesky_backward(const Cholesky *factor, double *vector)
{
    for (int32_t row = factor->size - 1; row >= 0; row--) {
        const double *cells = row_of(factor, row) + row;
        vector[row] = (vector[row] - dot(cells + 1, vector + row + 1, factor->size - row - 1)) *
                      (1 / cells[0]);
    }
}
