#include "model/rules.h"
#include "solve/solver.h"
#include "solve/tree.h"
#include "support/fixtures.h"

enum { PATIENCE_MS = 600000 };

static const Objective provable[] = {OBJECTIVE_SM,     OBJECTIVE_LR,       OBJECTIVE_LR_UB,
                                     OBJECTIVE_ENERGY, OBJECTIVE_IDLE_MIN, OBJECTIVE_IDLE_MAX,
                                     OBJECTIVE_FRAME,  OBJECTIVE_FEASIBLE, OBJECTIVE_SM};

static void note_bound(void *highest, const SolveResult *so_far)
{
    *(double *)highest = fmax(*(double *)highest, so_far->bound);
}

/* Without the annealer, which would hide the tree's faults by finding the optimum first. */
static SolveResult bare_tree(const Design *design, const SolveOptions *options)
{
    Search search;
    search_begin(&search, design->problem, &design->schedule, options);
    tree_run(&search);
    return search_end(&search);
}

static void cross_check(Method method, SolveResult (*solve)(const Design *, const SolveOptions *),
                        int32_t rounds, int32_t most_tasks)
{
    int32_t impossible = 0;
    for (int32_t round = 0; round < rounds; round++) {
        Design design = fixture_random(&(Random){(uint64_t)round}, most_tasks);
        double highest_bound = -INFINITY;
        SolveOptions options = {method, provable[round % COUNT_OF(provable)], PATIENCE_MS,
                                .observer = note_bound, .observer_context = &highest_bound};
        double optimum = fixture_brute_force(&design, options.objective);
        SolveResult result = solve(&design, &options);
        impossible += isinf(optimum) != 0;
        require(result.status == (isinf(optimum) ? STATUS_INFEASIBLE : STATUS_OPTIMAL),
                "round %d: %s %s", round, status_name(result.status), result.note.message);
        require(isinf(optimum) ||
                    (fabs(result.cost - optimum) < 1e-8 && highest_bound < optimum + 1e-8 &&
                     rules_hold(design.problem, &result.schedule)),
                "round %d: cost %.10g and bound %.10g against %.10g", round, result.cost,
                highest_bound, optimum);
        schedule_free(&result.schedule);
        design_free(&design);
    }
    assert_in_range(impossible, rounds / 20, rounds / 2);
}

TEST(the_tree_alone_equals_brute_force)
{
    cross_check(METHOD_EXACT, bare_tree, (int32_t)fixture_setting("ROUNDS", 1500), 7);
}

TEST(exact_and_auto_equal_brute_force)
{
    cross_check(METHOD_EXACT, solver_run, 100, 6);
    cross_check(METHOD_AUTO, solver_run, 100, 6);
}

TEST(the_papers_program_equals_brute_force)
{
    cross_check(METHOD_MILP, solver_run, 300, 4);
}

TEST(a_proof_gives_the_same_value_whatever_the_seed)
{
    Design design = fixture_generated(24, 7);
    SolveOptions options = {METHOD_AUTO, OBJECTIVE_SM, .time_limit = PATIENCE_MS};
    SolveResult first = bare_tree(&design, &options);
    for (options.seed = 1; options.seed <= 3; options.seed++) {
        SolveResult result = solver_run(&design, &options);
        assert_int_equal(result.status, STATUS_OPTIMAL);
        assert_near(result.cost, first.cost, 1e-9);
        schedule_free(&result.schedule);
    }
    schedule_free(&first.schedule);
    design_free(&design);
}

/* Enough tasks for the subgradient bound to come first. */
TEST(the_bounds_of_a_large_problem_stay_below_its_optimum)
{
    Design design = fixture_generated(72, 3);
    double highest_bound = -INFINITY;
    SolveOptions options = {METHOD_EXACT, OBJECTIVE_LR_UB, PATIENCE_MS, .observer = note_bound,
                            .observer_context = &highest_bound};
    SolveResult proved = bare_tree(&design, &options);
    SolveResult annealed = solver_run(&design, &(SolveOptions){METHOD_ANNEAL, OBJECTIVE_LR_UB,
                                                               PATIENCE_MS, .iterations = 2000000});
    assert_int_equal(proved.status, STATUS_OPTIMAL);
    assert_true(highest_bound <= proved.cost + 1e-9 && proved.cost <= annealed.cost + 1e-9);
    schedule_free(&proved.schedule);
    schedule_free(&annealed.schedule);
    design_free(&design);
}

static void expect_reason(const Design *design, const char *reason)
{
    SolveResult result =
        solver_run(design, &(SolveOptions){METHOD_AUTO, OBJECTIVE_SM, .time_limit = PATIENCE_MS});
    assert_int_equal(result.status, STATUS_INFEASIBLE);
    assert_contains(result.note.message, reason);
}

TEST(when_nothing_fits_it_says_why)
{
    Document document = fixture_sample("infeasible");
    Design *design = &document.design;
    expect_reason(design,
                  "Nothing fits the 340 ms frame. The shortest frame that would do is 353 ms.");
    /* RADAR takes 338 ms on an A53, and that window cannot hold the other thirteen tasks. */
    design->problem->frame = 353;
    SolveResult fitting = solver_run(
        design, &(SolveOptions){METHOD_ILP_FEAS, OBJECTIVE_FEASIBLE, .time_limit = PATIENCE_MS});
    design->schedule.pins[0].cluster = schedule_seat(&fitting.schedule, 0).cluster;
    design->schedule.pins[problem_find_task(design->problem, "RADAR")].cluster = 0;
    expect_reason(design, "Nothing fits the 353 ms frame. Pins are in the way: RADAR. The shortest "
                          "frame that would do is ");
    schedule_free(&fitting.schedule);
    document_free(&document);
}

RUN_TESTS(CASE(the_tree_alone_equals_brute_force), CASE(exact_and_auto_equal_brute_force),
          CASE(the_papers_program_equals_brute_force),
          CASE(a_proof_gives_the_same_value_whatever_the_seed),
          CASE(the_bounds_of_a_large_problem_stay_below_its_optimum),
          CASE(when_nothing_fits_it_says_why))
