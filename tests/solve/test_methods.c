/* The table of methods, what all methods have in common, and the flow. */
#include "model/offsets.h"
#include "model/rules.h"
#include "support/fixtures.h"
#include "support/solving.h"

TEST(names_are_found_in_any_case_and_a_near_miss_is_suggested)
{
    Method method;
    Objective objective;
    Error error;
    assert_true(method_find("ILP-Feas", &method, &error));
    assert_int_equal(method, METHOD_ILP_FEAS);
    assert_true(objective_find("LR-ub", &objective, &error));
    assert_int_equal(objective, OBJECTIVE_LR_UB);
    assert_false(method_find("aneal", &method, &error));
    assert_contains(error.message, "did you mean 'anneal'?");
    assert_false(objective_find("enregy", &objective, &error));
    assert_contains(error.message, "did you mean 'energy'?");
}

/* `refused` lists the methods that must refuse the design, each with this reason. */
static void expect_refusals(const Design *design, Objective objective, const char *refused,
                            const char *reason)
{
    Phrase names = {""};
    for (Method method = 0; method < METHOD_COUNT; method++) {
        SolveOptions options = {.method = method, .objective = objective};
        Error error;
        if (method_objective(method, objective) != objective ||
            solver_accepts(design, &options, &error))
            continue;
        assert_contains(error.message, reason);
        phrase_add_item(&names, method_name(method));
    }
    assert_string_equal(names.text, refused);
}

TEST(a_method_refuses_what_it_cannot_handle)
{
    Design design = fixture_packed(60, 1);
    expect_refusals(&design, OBJECTIVE_FEASIBLE, "", "no method refuses");
    Error error;
    assert_false(solver_accepts(
        &design, &(SolveOptions){.method = METHOD_FLOW, .objective = OBJECTIVE_SM}, &error));
    assert_contains(error.message, "it takes lr, lr-ub, energy, idle-min, idle-max, feasible");
    design.problem->tasks[0].options[0].slope = NAN;
    expect_refusals(&design, OBJECTIVE_FEASIBLE, "heur", "needs a slope and an intercept");
    design_free(&design);

    design = fixture_generated(60, 1);
    expect_refusals(&design, OBJECTIVE_FEASIBLE, "polish, repair, flow", "starts from a schedule");
    design_free(&design);
    design = fixture_packed(61, 1);
    expect_refusals(&design, OBJECTIVE_FEASIBLE, "milp", "limited to 60 tasks on 2 clusters");
    design_free(&design);
}

TEST(costs_are_in_watts_millijoules_and_milliseconds)
{
    Problem *problem = problem_new(100 * MILLISECOND);
    problem_add_cluster(problem, "A", 2);
    problem_add_task(problem, "STATED", NULL);
    problem_add_task(problem, "DERIVED", NULL);
    problem->tasks[0].options[0] = (Option){40 * MILLISECOND, 1, 0.5, 7};
    problem->tasks[1].options[0] = (Option){10 * MILLISECOND, 2, 0.25, NAN};
    Design design = design_new(problem);
    static const struct {
        Objective objective;
        double cost;
    } cases[] = {{OBJECTIVE_SM, 0.8},
                 {OBJECTIVE_ENERGY, 27},
                 {OBJECTIVE_FRAME, 40},
                 {OBJECTIVE_IDLE_MIN, -50}};
    for (int32_t i = 0; i < COUNT_OF(cases); i++) {
        SolveResult result = solving_run(&design, METHOD_MILP, cases[i].objective, 0);
        assert_int_equal(result.status, STATUS_OPTIMAL);
        assert_near(result.cost, cases[i].cost, 1e-12);
        schedule_free(&result.schedule);
    }
    assert_string_equal(objective_describe(problem, OBJECTIVE_IDLE_MIN, -50).text, "idle 150 ms");
    design_free(&design);
}

TEST(flow_keeps_the_lengths_and_finds_the_least_energy)
{
    Design design = fixture_generated(20, 4);
    SolveResult best = solving_run(&design, METHOD_EXACT, OBJECTIVE_ENERGY, 0);
    for (int32_t j = 0; j < best.schedule.window_count; j++)
        schedule_add_window(&design.schedule, best.schedule.windows[j].length);
    SolveResult result = solving_run(&design, METHOD_FLOW, OBJECTIVE_ENERGY, 0);
    assert_near(result.cost, best.cost, 1e-9);
    assert_int_equal(result.status, STATUS_FEASIBLE);
    assert_int_equal(schedule_used(design.problem, &result.schedule),
                     schedule_used(design.problem, &design.schedule));
    schedule_free(&result.schedule);

    design.schedule.window_count = 1;
    result = solving_run(&design, METHOD_FLOW, OBJECTIVE_ENERGY, 0);
    assert_int_equal(result.status, STATUS_UNKNOWN);
    assert_contains(result.note.message, "do not fit into windows of these lengths");
    schedule_free(&best.schedule);
    design_free(&design);
}

/* The least cost of adding the tasks from `task` on. One with a window pin goes to that window. */
static double best_assignment(Design *design, int32_t task, Objective objective)
{
    const Problem *problem = design->problem;
    Schedule *schedule = &design->schedule;
    if (task == problem->task_count)
        return rules_hold(problem, schedule) ? objective_cost(problem, schedule, objective)
                                             : INFINITY;
    double least = INFINITY;
    for (int32_t j = 0; j < schedule->window_count; j++) {
        Window *window = &schedule->windows[j];
        int32_t pinned = schedule->pins[task].window;
        for (int32_t k = 0; k < problem->cluster_count && (pinned == NONE || pinned == j); k++) {
            int32_t core = window_free_core(problem, window, k, EVERY_MINOR);
            if (core == NONE)
                continue;
            window_add(window, (Placement){task, k, core, UNSLICED});
            least = fmin(least, best_assignment(design, task + 1, objective));
            window->count--;
        }
    }
    return least;
}

TEST(flow_equals_brute_force_for_the_given_lengths)
{
    static const Objective objectives[] = {OBJECTIVE_ENERGY, OBJECTIVE_LR_UB, OBJECTIVE_IDLE_MIN};
    int32_t improved = 0;
    for (int32_t round = 0; round < 150; round++) {
        Design design = fixture_random(&(Random){(uint64_t)round}, 6);
        Objective objective = objectives[round % COUNT_OF(objectives)];
        SolveResult start = solving_run(&design, METHOD_EXACT, OBJECTIVE_FRAME, 0);
        if (start.has_schedule) {
            design_set_schedule(&design, start.schedule);
            double cost = solving_cost(&design, METHOD_FLOW, objective, 0);
            improved += cost < objective_cost(design.problem, &design.schedule, objective) - 1e-9;
            for (int32_t j = 0; j < design.schedule.window_count; j++)
                design.schedule.windows[j].count = 0;
            assert_near(cost, best_assignment(&design, 0, objective), 1e-9);
        }
        design_free(&design);
    }
    assert_true(improved >= 10);
}

TEST(a_seed_and_a_budget_repeat_a_random_method)
{
    static const Method methods[] = {METHOD_ANNEAL, METHOD_POLISH, METHOD_BB_SM, METHOD_BB_LR};
    Design design = fixture_packed(12, 5);
    design.problem->frame *= 2;
    design.schedule.pins[0] = (Pin){1, schedule_seat(&design.schedule, 0).window};
    for (int32_t i = 0; i < COUNT_OF(methods); i++) {
        Objective objective = method_objective(methods[i], OBJECTIVE_SM);
        SolveResult first = solving_run(&design, methods[i], objective, 30000);
        SolveResult second = solving_run(&design, methods[i], objective, 30000);
        require(first.has_schedule && schedule_equal(&first.schedule, &second.schedule), "%s",
                method_name(methods[i]));
        SolveResult brief = solving_run(&design, methods[i], objective, 100);
        assert_true(!brief.has_schedule || first.cost <= brief.cost);
        schedule_free(&brief.schedule);
        schedule_free(&first.schedule);
        schedule_free(&second.schedule);
    }
    design_free(&design);
}

TEST(a_cancelled_method_claims_no_proof)
{
    atomic_bool cancelled = true;
    Design design = fixture_packed(30, 6);
    for (Method method = 0; method < METHOD_COUNT; method++) {
        SolveOptions options = {method, method_objective(method, OBJECTIVE_SM), PATIENCE_MS,
                                .cancel = &cancelled};
        SolveResult result = solver_run(&design, &options);
        assert_int_equal(result.status, result.has_schedule ? STATUS_FEASIBLE : STATUS_UNKNOWN);
        schedule_free(&result.schedule);
    }
    design_free(&design);
}

RUN_TESTS(CASE(names_are_found_in_any_case_and_a_near_miss_is_suggested),
          CASE(a_method_refuses_what_it_cannot_handle),
          CASE(costs_are_in_watts_millijoules_and_milliseconds),
          CASE(flow_keeps_the_lengths_and_finds_the_least_energy),
          CASE(flow_equals_brute_force_for_the_given_lengths),
          CASE(a_seed_and_a_budget_repeat_a_random_method),
          CASE(a_cancelled_method_claims_no_proof))
