#include "solve/exact/simplex.h"

#include "base/memory.h"

#include <pthread.h>

/* lp_solve has its own versions of these. */
#undef MIN
#undef MAX
#ifdef HAVE_LPSOLVE_LP_LIB_H
#include <lpsolve/lp_lib.h>
#else
#include <lp_lib.h>
#endif

struct Simplex {
    lprec *lp;
    bool (*should_stop)(const void *context);
    const void *stop_context;
    void (*found)(void *context, const double *values);
    void *found_context;
    int64_t iteration_limit;
    int *indices;
    double *values;
    int32_t index_capacity, value_capacity;
};

/* lp_solve's models share its BLAS pointers, which making and deleting one sets, its random
 * numbers, and static variables in the rook pivoting that it turns to after numerical trouble. */
static pthread_mutex_t library = PTHREAD_MUTEX_INITIALIZER;

/* With valid arguments, lp_solve's builders fail only for want of memory. */
static void require(MYBOOL done)
{
    if (!done)
        memory_require(NULL);
}

static int __WINAPI check_abort(lprec *lp, void *handle)
{
    const Simplex *simplex = handle;
    bool lost = simplex->iteration_limit > 0 && get_total_iter(lp) > simplex->iteration_limit;
    return lost || simplex->should_stop(simplex->stop_context) ? TRUE : FALSE;
}

Simplex *simplex_new(bool (*should_stop)(const void *context), const void *context)
{
    Simplex *simplex = NEW(Simplex);
    pthread_mutex_lock(&library);
    *simplex = (Simplex){
        .lp = memory_require(make_lp(0, 0)), .should_stop = should_stop, .stop_context = context};
    set_verbose(simplex->lp, NEUTRAL);
    set_scaling(simplex->lp, SCALE_NONE);
    set_pivoting(simplex->lp, PRICER_DEVEX | PRICE_HARRISTWOPASS);
    put_abortfunc(simplex->lp, check_abort, simplex);
    return simplex;
}

void simplex_free(Simplex *simplex)
{
    if (!simplex)
        return;
    delete_lp(simplex->lp);
    pthread_mutex_unlock(&library);
    free(simplex->indices);
    free(simplex->values);
    free(simplex);
}

static void make_room(Simplex *simplex, int32_t count)
{
    simplex->indices =
        memory_reserve(simplex->indices, &simplex->index_capacity, count + 1, sizeof(int));
    simplex->values =
        memory_reserve(simplex->values, &simplex->value_capacity, count + 1, sizeof(double));
}

/* lp_solve counts from 1, and keeps index 0 of a column for its cost. */
static void stage(Simplex *simplex, const Term *terms, int32_t count)
{
    make_room(simplex, count);
    for (int32_t i = 0; i < count; i++) {
        simplex->indices[i + 1] = terms[i].variable + 1;
        simplex->values[i + 1] = terms[i].coefficient;
    }
}

void simplex_add_row(Simplex *simplex, Sense sense, double limit)
{
    static const int types[] = {[SENSE_AT_MOST] = LE, [SENSE_EQUAL] = EQ, [SENSE_AT_LEAST] = GE};
    /* lp_solve takes NULL for a dense row, even with no entries. */
    make_room(simplex, 0);
    require(
        add_constraintex(simplex->lp, 0, simplex->values, simplex->indices, types[sense], limit));
}

void simplex_add_column(Simplex *simplex, double cost, const Term *terms, int32_t count)
{
    stage(simplex, terms, count);
    simplex->indices[0] = 0;
    simplex->values[0] = cost;
    require(add_columnex(simplex->lp, count + 1, simplex->values, simplex->indices));
}

void simplex_set_cost(Simplex *simplex, int32_t column, double cost)
{
    require(set_mat(simplex->lp, 0, column + 1, cost));
}

void simplex_forbid(Simplex *simplex, int32_t column)
{
    require(set_upbo(simplex->lp, column + 1, 0));
}

void simplex_reserve(Simplex *simplex, int32_t rows, int32_t columns)
{
    require(resize_lp(simplex->lp, rows, columns));
}

void simplex_get_basis(const Simplex *simplex, int32_t *basis)
{
    int rows = get_Nrows(simplex->lp);
    int *theirs = NEW_ARRAY(int, rows + 1);
    bool valid = get_basis(simplex->lp, theirs, FALSE);
    for (int row = 0; row < rows; row++) {
        int index = valid ? abs(theirs[row + 1]) : row + 1;
        basis[row] = index > rows ? index - rows - 1 : ~(index - 1);
    }
    free(theirs);
}

void simplex_set_basis(Simplex *simplex, const int32_t *basis)
{
    int rows = get_Nrows(simplex->lp);
    make_room(simplex, rows);
    for (int row = 0; row < rows; row++)
        simplex->indices[row + 1] = -(basis[row] < 0 ? ~basis[row] + 1 : rows + basis[row] + 1);
    if (!set_basis(simplex->lp, simplex->indices, FALSE))
        default_basis(simplex->lp);
}

static SimplexOutcome outcome_of(const Simplex *simplex, int status)
{
    if (status == NOMEMORY)
        memory_require(NULL);
    /* An aborted run can come back with any status. */
    if (simplex->should_stop(simplex->stop_context))
        return SIMPLEX_STOPPED;
    return status == OPTIMAL      ? SIMPLEX_OPTIMAL
           : status == INFEASIBLE ? SIMPLEX_INFEASIBLE
                                  : SIMPLEX_FAILED;
}

/* lp_solve occasionally never returns, so each attempt has an iteration limit. A further attempt
 * starts from the default basis with another pivoting rule. */
SimplexOutcome simplex_solve(Simplex *simplex)
{
    static const int fallbacks[] = {PRICER_DEVEX | PRICE_ADAPTIVE, PRICER_DANTZIG | PRICE_ADAPTIVE};
    lprec *lp = simplex->lp;
    /* Our own bound judges the duals, so a slightly inaccurate solution is better than none. */
    set_break_numeric_accuracy(lp, 1e-3);
    simplex->iteration_limit = 200 + 10 * get_Nrows(lp);
    SimplexOutcome outcome = outcome_of(simplex, solve(lp));
    for (int32_t i = 0;
         i < COUNT_OF(fallbacks) && outcome != SIMPLEX_OPTIMAL && outcome != SIMPLEX_STOPPED; i++) {
        default_basis(lp);
        set_pivoting(lp, fallbacks[i]);
        simplex->iteration_limit *= 4;
        outcome = outcome_of(simplex, solve(lp));
    }
    return outcome;
}

const double *simplex_values(const Simplex *simplex)
{
    double *values = NULL;
    get_ptr_variables(simplex->lp, &values);
    return values;
}

const double *simplex_duals(const Simplex *simplex)
{
    double *duals = NULL;
    return get_ptr_dual_solution(simplex->lp, &duals) && duals ? duals + 1 : NULL;
}

static void __WINAPI pass_on_solution(lprec *lp, void *handle, int message)
{
    (void)message;
    const Simplex *simplex = handle;
    /* The public getters refuse while the search is running. */
    simplex->found(simplex->found_context, lp->best_solution + lp->rows + 1);
}

/* lp_solve takes columns far faster than rows, and cannot be stopped while it loads. */
static void load_by_columns(Simplex *simplex, const Formulation *program)
{
    int32_t *ends = NEW_ARRAY(int32_t, program->variable_count + 1);
    Term *columns = NEW_ARRAY(Term, program->term_count);
    for (int32_t t = 0; t < program->term_count; t++)
        ends[program->terms[t].variable + 1]++;
    for (int32_t v = 0; v < program->variable_count; v++)
        ends[v + 1] += ends[v];
    for (int32_t c = 0; c < program->constraint_count; c++) {
        const Constraint *row = &program->constraints[c];
        simplex_add_row(simplex, row->sense, row->limit);
        for (int32_t t = row->first_term; t < row->first_term + row->term_count; t++)
            columns[ends[program->terms[t].variable]++] = (Term){c, program->terms[t].coefficient};
    }
    for (int32_t v = 0, start = 0; v < program->variable_count; start = ends[v++])
        simplex_add_column(simplex, program->variables[v].cost, columns + start, ends[v] - start);
    free(columns);
    free(ends);
}

static void load_program(Simplex *simplex, const Formulation *program)
{
    lprec *lp = simplex->lp;
    simplex_reserve(simplex, program->constraint_count, program->variable_count);
    load_by_columns(simplex, program);
    for (int32_t v = 0; v < program->variable_count; v++) {
        if (program->variables[v].kind == VARIABLE_BINARY)
            set_binary(lp, v + 1, TRUE);
        else if (program->variables[v].kind == VARIABLE_INTEGER)
            set_int(lp, v + 1, TRUE);
        else if (program->variables[v].kind == VARIABLE_FREE)
            set_lowbo(lp, v + 1, -program->big_m);
    }
}

/* By default lp_solve branches on the window lengths first, and may then find no schedule at all.
 */
static void branch_on_seats_first(Simplex *simplex, const Formulation *program)
{
    double *ranks = NEW_ARRAY(double, program->variable_count);
    for (int32_t v = 0; v < program->variable_count; v++)
        ranks[v] = program->variables[v].kind == VARIABLE_BINARY ? v : program->variable_count + v;
    set_var_weights(simplex->lp, ranks);
    set_bb_floorfirst(simplex->lp, BRANCH_CEILING);
    free(ranks);
}

SimplexOutcome simplex_solve_integer(Simplex *simplex, const Formulation *program,
                                     void (*found)(void *context, const double *values),
                                     void *context)
{
    lprec *lp = simplex->lp;
    load_program(simplex, program);
    simplex->found = found;
    simplex->found_context = context;
    put_msgfunc(lp, pass_on_solution, simplex, MSG_MILPFEASIBLE | MSG_MILPBETTER);
    set_pivoting(lp, PRICER_DEVEX | PRICE_ADAPTIVE);
    set_scaling(lp, SCALE_GEOMETRIC + SCALE_EQUILIBRATE + SCALE_INTEGERS);
    /* With a limit of one solution lp_solve may infer a wrong objective step, and then call a
     * worse solution optimal. The depth limit and the gaps would cut the proof short too. */
    set_solutionlimit(lp, 2);
    set_bb_depthlimit(lp, 0);
    branch_on_seats_first(simplex, program);
    set_mip_gap(lp, TRUE, 1e-11);
    set_mip_gap(lp, FALSE, 1e-9);
    SimplexOutcome outcome = outcome_of(simplex, solve(lp));
    if (outcome == SIMPLEX_OPTIMAL)
        found(context, simplex_values(simplex));
    return outcome;
}
