/* The paper's integer program as plain data, which both lp_solve and the LP export read.
 *
 * The binary variable x[i][j][k] puts task i in window j on cluster k, and l[j] is that window's
 * length in ms. There are as many windows as tasks. The objective is objective_cost. */
#pragma once

#include "model/objective.h"

typedef enum { SENSE_AT_MOST, SENSE_EQUAL, SENSE_AT_LEAST } Sense;
typedef enum {
    VARIABLE_BINARY,
    VARIABLE_INTEGER,
    VARIABLE_NON_NEGATIVE,
    VARIABLE_FREE
} VariableKind;

typedef struct {
    VariableKind kind;
    /* Besides x and l there are y (a window's length times its highest intercept), w (the product
     * l·x) and z (1 for the task that sets a window's length). */
    char letter;
    int32_t task, window, cluster; /* NONE where it has no such index */
    double cost;
} Variable;

typedef struct {
    int32_t variable;
    double coefficient;
} Term;

typedef struct {
    const char *role; /* the start of the constraint's name in an export */
    Sense sense;
    double limit;
    int32_t first_term, term_count;
} Constraint;

typedef struct {
    Variable *variables;
    Constraint *constraints;
    Term *terms;
    int32_t variable_count, constraint_count, term_count;
    int32_t variable_capacity, constraint_capacity, term_capacity;
    double big_m; /* the largest coefficient */
} Formulation;

/* Fails if the problem has periods, or if the program could have more than `x_limit` x variables.
 */
bool formulation_fits(const Problem *problem, int32_t x_limit, Error *error);
/* Only the pins of `pinned` are used. This fails for ISM, if coefficients are missing, or if
 * formulation_fits does. On success the caller frees the formulation. */
bool formulation_build(const Problem *problem, const Schedule *pinned, Objective objective,
                       int32_t x_limit, Formulation *formulation, Error *error);
void formulation_free(Formulation *formulation);
