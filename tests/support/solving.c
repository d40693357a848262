#include "support/solving.h"

#include "model/rules.h"
#include "support/testing.h"

SolveResult solving_run(const Design *design, Method method, Objective objective,
                        int64_t iterations)
{
    SolveOptions options = {method,
                            objective,
                            PATIENCE_MS,
                            .seed = 5,
                            .iterations = iterations,
                            .max_moves = SOLVING_MAX_MOVES};
    Error error;
    require(solver_accepts(design, &options, &error), "%s", error.message);
    SolveResult result = solver_run(design, &options);
    assert_true(!result.has_schedule || rules_hold(design->problem, &result.schedule));
    return result;
}

double solving_cost(const Design *design, Method method, Objective objective, int64_t iterations)
{
    SolveResult result = solving_run(design, method, objective, iterations);
    schedule_free(&result.schedule);
    return result.cost;
}
