/* The paper's integer program as plain data, for lp_solve and for the LP export alike.
 *
 * x[i][j][k] puts task i in window j on cluster k, and l[j] is the window's length; there are as
 * many windows as tasks. The objective is the cost of objective.h. */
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
    char letter;                   /* x, l, y (the max term), w (l·x) or z (sets the length) */
    int32_t task, window, cluster; /* NONE where it has no such index */
    double cost;
} Variable;

typedef struct {
    int32_t variable;
    double coefficient;
} Term;

typedef struct {
    const char *role;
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

bool formulation_fits(const Problem *problem, int32_t x_limit, Error *error);
/* `pinned` lends its pins. Fails for ISM, without coefficients, and with more than `x_limit` x
 * variables. On success the caller frees the formulation. */
bool formulation_build(const Problem *problem, const Schedule *pinned, Objective objective,
                       int32_t x_limit, Formulation *formulation, Error *error);
void formulation_free(Formulation *formulation);
