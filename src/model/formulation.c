#include "model/formulation.h"

#include "base/memory.h"
#include "model/seat.h"

#include <math.h>

typedef struct {
    Formulation *program;
    const Problem *problem;
    const Pin *pins;
    Objective objective;
    int32_t *pinned_window; /* each task's pin group, which is also its window; or NONE */
    int32_t *x;             /* by window, task and cluster; NONE where the task cannot be */
    Duration longest;       /* the greatest need of any task */
    double lowest_intercept, highest_intercept, lowest_per_length;
} Builder;

static int32_t add_variable(Builder *builder, Variable variable)
{
    Formulation *program = builder->program;
    variable.cost /= objective_divisor(builder->problem, builder->objective) / MILLISECOND;
    APPEND(program->variables, program->variable_count, program->variable_capacity, variable);
    return program->variable_count - 1;
}

/* The task's fixed term with its time in ms, the program's unit. Converting the finished term
 * instead would round once more, and make an export depend on the resolution of a Duration. */
static double fixed_cost(const Builder *builder, int32_t task, int32_t cluster)
{
    const Problem *problem = builder->problem;
    const Option *option = problem_option(problem, task, cluster);
    if (objective_is_power(builder->objective))
        return power_terms(problem, task, cluster, 1, (PowerModel)builder->objective).fixed *
               duration_ms(option->time);
    if (builder->objective == OBJECTIVE_ENERGY)
        return isnan(option->energy) ? option->slope * duration_ms(option->time) : option->energy;
    return objective_terms(problem, task, cluster, 1, builder->objective).fixed / MILLISECOND;
}

static void begin(Builder *builder, const char *role, Sense sense, double limit)
{
    Formulation *program = builder->program;
    APPEND(program->constraints, program->constraint_count, program->constraint_capacity,
           (Constraint){role, sense, limit, program->term_count, 0});
}

static void add_term(Builder *builder, double coefficient, int32_t variable)
{
    Formulation *program = builder->program;
    if (variable == NONE || coefficient == 0)
        return;
    APPEND(program->terms, program->term_count, program->term_capacity,
           (Term){variable, coefficient});
    program->constraints[program->constraint_count - 1].term_count++;
    program->big_m = fmax(program->big_m, fabs(coefficient));
}

static int32_t *x_at(const Builder *builder, int32_t task, int32_t window, int32_t cluster)
{
    const Problem *problem = builder->problem;
    return &builder->x[(window * problem->task_count + task) * problem->cluster_count + cluster];
}

static void find_extremes(Builder *builder, const Schedule *pinned)
{
    const Problem *problem = builder->problem;
    schedule_pin_groups(pinned, builder->pinned_window);
    for (int32_t task = 0; task < problem->task_count; task++) {
        for (int32_t k = 0; k < problem->cluster_count; k++) {
            if (!problem_allows(problem, task, k))
                continue;
            CostTerms terms = objective_terms(problem, task, k, 1, builder->objective);
            builder->longest = MAX(builder->longest, problem_need(problem, task, k, 1));
            builder->lowest_intercept = fmin(builder->lowest_intercept, terms.intercept);
            builder->highest_intercept = fmax(builder->highest_intercept, terms.intercept);
            builder->lowest_per_length = fmin(builder->lowest_per_length, terms.per_length);
        }
    }
}

/* Linearises w = l·x. A positive cost needs only a lower limit on w, and a negative one only upper
 * limits. */
static void add_product(Builder *builder, int32_t x, int32_t length, double cost)
{
    Variable of = builder->program->variables[x];
    int32_t w = add_variable(
        builder, (Variable){VARIABLE_NON_NEGATIVE, 'w', of.task, of.window, of.cluster, cost});
    double longest = duration_ms(builder->longest);
    if (cost > 0) {
        begin(builder, "product", SENSE_AT_LEAST, -longest);
        add_term(builder, -1, length);
    } else {
        begin(builder, "product", SENSE_AT_MOST, 0);
        add_term(builder, 1, w);
        add_term(builder, -1, length);
        begin(builder, "product", SENSE_AT_MOST, 0);
    }
    add_term(builder, 1, w);
    add_term(builder, -longest, x);
}

static void add_seat(Builder *builder, int32_t task, int32_t window, int32_t cluster,
                     int32_t length, int32_t y)
{
    CostTerms terms = objective_terms(builder->problem, task, cluster, 1, builder->objective);
    int32_t x = add_variable(builder, (Variable){VARIABLE_BINARY, 'x', task, window, cluster,
                                                 fixed_cost(builder, task, cluster)});
    *x_at(builder, task, window, cluster) = x;
    begin(builder, "length", SENSE_AT_LEAST, 0);
    add_term(builder, 1, length);
    add_term(builder, -duration_ms(problem_need(builder->problem, task, cluster, 1)), x);
    if (terms.per_length != 0)
        add_product(builder, x, length, terms.per_length);
    if (y == NONE)
        return;
    double big_m =
        (builder->highest_intercept - builder->lowest_intercept) * duration_ms(builder->longest);
    begin(builder, "level", SENSE_AT_LEAST, -big_m);
    add_term(builder, 1, y);
    add_term(builder, -terms.intercept, length);
    add_term(builder, -big_m, x);
}

/* With a negative coefficient, a window that is longer than its tasks need would cost less. The
 * paper has no such case; here one of the window's tasks must give it its length. */
static void add_tightness(Builder *builder, int32_t window, int32_t length)
{
    const Problem *problem = builder->problem;
    int32_t first_z = builder->program->variable_count;
    for (int32_t task = 0; task < problem->task_count; task++) {
        for (int32_t k = 0; k < problem->cluster_count; k++) {
            if (*x_at(builder, task, window, k) == NONE)
                continue;
            begin(builder, "tight", SENSE_AT_MOST, 0);
            add_term(builder, 1,
                     add_variable(builder, (Variable){VARIABLE_BINARY, 'z', task, window, k, 0}));
            add_term(builder, -1, *x_at(builder, task, window, k));
        }
    }
    const Formulation *program = builder->program;
    begin(builder, "tight", SENSE_AT_MOST, 1);
    for (int32_t z = first_z; z < program->variable_count; z++)
        add_term(builder, 1, z);
    begin(builder, "tight", SENSE_AT_MOST, 0);
    add_term(builder, 1, length);
    for (int32_t z = first_z; z < program->variable_count; z++)
        add_term(builder,
                 -duration_ms(problem_need(problem, program->variables[z].task,
                                           program->variables[z].cluster, 1)),
                 z);
}

static bool may_sit(const Builder *builder, int32_t task, int32_t window, int32_t cluster)
{
    return seat_allows_cluster(
               seat_faults(builder->problem, builder->pins, task, cluster, 1, builder->longest)) &&
           pin_allows(builder->pinned_window[task], window);
}

/* The lengths are the first variables, so a window's index is that of its length. */
static void add_window(Builder *builder, int32_t window)
{
    const Problem *problem = builder->problem;
    int32_t y = NONE;
    if (builder->objective == OBJECTIVE_SM) {
        bool negative = builder->lowest_intercept < 0;
        y = add_variable(builder, (Variable){negative ? VARIABLE_FREE : VARIABLE_NON_NEGATIVE, 'y',
                                             NONE, window, NONE, 1});
        if (negative) {
            begin(builder, "level", SENSE_AT_LEAST, 0);
            add_term(builder, 1, y);
            add_term(builder, -builder->lowest_intercept, window);
        }
    }
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        for (int32_t task = 0; task < problem->task_count; task++)
            if (may_sit(builder, task, window, k))
                add_seat(builder, task, window, k, window, y);
        begin(builder, "cores", SENSE_AT_MOST, problem->clusters[k].cores);
        for (int32_t task = 0; task < problem->task_count; task++)
            add_term(builder, 1, *x_at(builder, task, window, k));
    }
    if (builder->lowest_intercept < 0 || builder->lowest_per_length < 0)
        add_tightness(builder, window, window);
}

bool formulation_fits(const Problem *problem, int32_t x_limit, Error *error)
{
    if (problem_has_periods(problem))
        return FAIL(error, "the paper's integer program cannot handle periods");
    int32_t most = (int32_t)sqrt((double)x_limit / problem->cluster_count);
    return problem->task_count <= most ||
           FAIL(error, "the paper's integer program is limited to %d tasks on %s", most,
                text_counted(problem->cluster_count, "cluster").text);
}

bool formulation_build(const Problem *problem, const Schedule *pinned, Objective objective,
                       int32_t x_limit, Formulation *formulation, Error *error)
{
    *formulation = (Formulation){0};
    int32_t count = problem->task_count;
    if (objective == OBJECTIVE_ISM)
        return FAIL(error, "ism has no integer program; choose another objective");
    if (!formulation_fits(problem, x_limit, error) ||
        !objective_available(problem, objective, error))
        return false;
    Builder builder = {.program = formulation,
                       .problem = problem,
                       .pins = pinned->pins,
                       .objective = objective,
                       .pinned_window = NEW_ARRAY(int32_t, count),
                       .x = memory_indices(count * count * problem->cluster_count)};
    find_extremes(&builder, pinned);
    begin(&builder, "frame", SENSE_AT_MOST, duration_ms(problem->frame));
    /* Every need is a whole number of ticks, and so is the length of a tight window. */
    VariableKind length_kind =
        problem->tick % MILLISECOND == 0 ? VARIABLE_INTEGER : VARIABLE_NON_NEGATIVE;
    for (int32_t window = 0; window < MAX(count, 1); window++)
        add_term(&builder, 1,
                 add_variable(&builder, (Variable){length_kind, 'l', NONE, window, NONE,
                                                   objective == OBJECTIVE_FRAME}));
    for (int32_t window = 0; window < count; window++)
        add_window(&builder, window);
    for (int32_t task = 0; task < count; task++) {
        begin(&builder, "once", SENSE_EQUAL, 1);
        for (int32_t window = 0; window < count; window++)
            for (int32_t k = 0; k < problem->cluster_count; k++)
                add_term(&builder, 1, *x_at(&builder, task, window, k));
    }
    free(builder.pinned_window);
    free(builder.x);
    return true;
}

void formulation_free(Formulation *formulation)
{
    free(formulation->variables);
    free(formulation->constraints);
    free(formulation->terms);
    *formulation = (Formulation){0};
}
