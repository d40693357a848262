#include "solve/paper/milp.h"

#include "base/memory.h"
#include "solve/exact/simplex.h"
#include "solve/instance.h"

#include <math.h>

/* With larger numbers than these, lp_solve's tolerances are too coarse for its answer to count as a
 * proof. The first limits the coefficients of the constraints. The second limits those of the
 * objective, as a multiple of the best cost. */
#define TRUSTED_BIG_M 1e6
#define TRUSTED_COST_RATIO 1e3

typedef struct {
    Search *search;
    Instance instance;
    Formulation program;
    double unit; /* the cost that is 1 in the program */
    double largest_cost, claimed_cost;
} Milp;

static void take_solution(void *context, const double *values)
{
    Milp *milp = context;
    int32_t task_count = milp->instance.task_count;
    Seat *seats = NEW_ARRAY(Seat, task_count);
    milp->claimed_cost = 0;
    for (int32_t v = 0; v < milp->program.variable_count; v++) {
        const Variable *variable = &milp->program.variables[v];
        milp->claimed_cost += variable->cost * milp->unit * values[v];
        if (variable->letter == 'x' && values[v] > 0.5)
            seats[variable->task] = (Seat){variable->window, variable->cluster, NONE, UNSLICED};
    }
    search_offer(milp->search, instance_schedule(&milp->instance, seats, task_count));
    free(seats);
}

static bool is_proof(const Milp *milp, SimplexOutcome outcome)
{
    double best = atomic_load(&milp->search->best_cost);
    if (milp->program.big_m > TRUSTED_BIG_M)
        return false;
    if (outcome == SIMPLEX_INFEASIBLE)
        return isinf(best);
    return outcome == SIMPLEX_OPTIMAL && isfinite(best) &&
           milp->largest_cost <= TRUSTED_COST_RATIO * fabs(best) &&
           objective_gap_percent(best, milp->claimed_cost) == 0;
}

/* lp_solve's tolerances are absolute, and in a long frame each task adds very few watts. */
static void rescale_costs(Milp *milp)
{
    milp->unit = milp->instance.scale / milp->instance.divisor;
    for (int32_t v = 0; v < milp->program.variable_count; v++) {
        milp->largest_cost = fmax(milp->largest_cost, fabs(milp->program.variables[v].cost));
        milp->program.variables[v].cost /= milp->unit;
    }
}

void method_milp(Search *search)
{
    Objective objective = search->options.objective;
    Milp milp = {.search = search};
    Error error;
    if (!formulation_build(search->problem, search->start, objective, MILP_ASSIGNMENT_LIMIT,
                           &milp.program, &error)) {
        search_note(search, "%s", error.message);
        return;
    }
    milp.instance = instance_new(search->problem, search->start, objective);
    rescale_costs(&milp);
    Simplex *simplex = simplex_new(search_should_stop_callback, search);
    SimplexOutcome outcome = simplex_solve_integer(simplex, &milp.program, take_solution, &milp);
    simplex_free(simplex);
    if (is_proof(&milp, outcome))
        search_prove(search);
    else if (outcome != SIMPLEX_STOPPED && objective != OBJECTIVE_FEASIBLE)
        search_note(search, "lp_solve ended, but its numbers are not accurate enough for a proof.");
    instance_free(&milp.instance);
    formulation_free(&milp.program);
}
