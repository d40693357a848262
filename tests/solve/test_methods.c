#include "model/compare.h"
#include "model/edit.h"
#include "model/rules.h"
#include "solve/local/seat_sampler.h"
#include "solve/solver.h"
#include "support/fixtures.h"

enum { PATIENCE_MS = 600000 };

static SolveResult run(const Design *design, Method method, Objective objective, int64_t iterations)
{
    SolveOptions options = {
        method, objective, PATIENCE_MS, .seed = 5, .iterations = iterations, .max_moves = 3};
    Error error;
    require(solver_accepts(design, &options, &error), "%s", error.message);
    SolveResult result = solver_run(design, &options);
    assert_true(!result.has_schedule || rules_hold(design->problem, &result.schedule));
    return result;
}

TEST(incremental_cost_equals_full_cost)
{
    Design design = fixture_packed(30, 1);
    design.problem->tasks[3].options[0].intercept = -0.4;
    for (Objective objective = 0; objective < OBJECTIVE_FEASIBLE; objective++) {
        Search search;
        search_begin(&search, design.problem, &design.schedule,
                     &(SolveOptions){.objective = objective});
        Instance instance = instance_new(design.problem, &design.schedule, objective);
        SeatSampler sampler = seat_sampler_new(&search, &instance, &design.schedule);
        sampler.temperature = instance.scale;
        for (int32_t move = 0; move < 2000; move++) {
            if (seat_sampler_propose(&sampler, move % 30))
                seat_sampler_decide(&sampler, 0);
            Schedule schedule = grid_schedule(&sampler.grid, sampler.grid.cells);
            assert_near(sampler.grid.cost / instance.divisor,
                        objective_cost(design.problem, &schedule, objective), 1e-8);
            assert_int_equal(sampler.grid.used, schedule_used(&schedule));
            schedule_free(&schedule);
        }
        seat_sampler_free(&sampler);
        instance_free(&instance);
        search_end(&search);
    }
    design_free(&design);
}

TEST(annealing_finds_the_optimum_of_small_problems_for_every_objective)
{
    for (int32_t round = 0; round < 90; round++) {
        Design design = fixture_random(&(Random){(uint64_t)round}, 6);
        Objective objective = (Objective)(round % OBJECTIVE_COUNT);
        SolveResult result = run(&design, METHOD_ANNEAL, objective, 100000);
        double optimum = fixture_brute_force(&design, objective);
        require(isinf(optimum) ? !result.has_schedule : fabs(result.cost - optimum) < 1e-9,
                "round %d: %g against %g", round, result.cost, optimum);
        schedule_free(&result.schedule);
        design_free(&design);
    }
}

/* Two windows miss the frame by a hair, and the only way out leads through a longer overrun. */
TEST(annealing_does_not_freeze_just_short_of_fitting)
{
    static const Duration times[][2] = {{56, 50}, {25, 8}, {44, 5}, {37, 58}, {19, 35}};
    Problem *problem = problem_new(63);
    problem_add_cluster(problem, "A", 2);
    problem_add_cluster(problem, "B", 3);
    problem->tick = 5;
    problem->guard = 2;
    for (int32_t task = 0; task < COUNT_OF(times); task++) {
        problem_add_task(problem, phrase("T%d", task).text, NULL);
        for (int32_t k = 0; k < 2; k++)
            problem->tasks[task].options[k] = (Option){times[task][k], 1, 0.5, NAN};
    }
    Design design = design_new(problem);
    design.schedule.pins[2].window = 0;
    design.schedule.pins[3].cluster = 0;
    SolveResult result = run(&design, METHOD_ANNEAL, OBJECTIVE_SM, 300000);
    assert_near(result.cost, fixture_brute_force(&design, OBJECTIVE_SM), 1e-9);
    schedule_free(&result.schedule);
    design_free(&design);
}

TEST(polish_moves_few_tasks_keeps_pins_and_is_never_worse)
{
    Design design = fixture_packed(14, 2);
    design.schedule.pins[1].cluster = 0;
    edit_pin_window(&design.schedule, 2, schedule_seat(&design.schedule, 2).window);
    for (int32_t round = 0; round < 4; round++) {
        SolveResult result = run(&design, METHOD_POLISH, OBJECTIVE_SM, 200000);
        assert_in_range(compare_moved(&design.schedule, &result.schedule, NULL), round == 0, 3);
        assert_true(result.cost <= objective_cost(design.problem, &design.schedule, OBJECTIVE_SM));
        assert_int_equal(schedule_seat(&result.schedule, 1).cluster, 0);
        design_set_schedule(&design, result.schedule);
    }
    design_free(&design);
}

TEST(polish_places_stragglers_within_its_limit)
{
    Design design = fixture_packed(14, 3);
    for (int32_t task = 0; task < 4; task++) {
        edit_drop(design.problem, &design.schedule, task, schedule_seat(&design.schedule, task),
                  NO_SEAT);
        SolveResult result = run(&design, METHOD_POLISH, OBJECTIVE_SM, 200000);
        assert_int_equal(result.has_schedule, task < 3);
        assert_contains(
            result.note.message,
            task < 3 ? "" : "4 tasks are unplaced or misplaced, and polishing moves at most 3");
        schedule_free(&result.schedule);
    }
    design_free(&design);
}

TEST(flow_keeps_the_lengths_and_finds_the_least_energy)
{
    Design design = fixture_generated(20, 4);
    SolveResult best = run(&design, METHOD_EXACT, OBJECTIVE_ENERGY, 0);
    for (int32_t j = 0; j < best.schedule.window_count; j++)
        schedule_add_window(&design.schedule, best.schedule.windows[j].length);
    SolveResult result = run(&design, METHOD_FLOW, OBJECTIVE_ENERGY, 0);
    assert_near(result.cost, best.cost, 1e-9);
    assert_int_equal(result.status, STATUS_FEASIBLE);
    assert_int_equal(schedule_used(&result.schedule), schedule_used(&design.schedule));
    schedule_free(&result.schedule);

    design.schedule.window_count = 1;
    result = run(&design, METHOD_FLOW, OBJECTIVE_ENERGY, 0);
    assert_int_equal(result.status, STATUS_UNKNOWN);
    assert_contains(result.note.message, "do not fit into windows of these lengths");
    schedule_free(&best.schedule);
    design_free(&design);
}

static double energy(const Design *design, int32_t task, int32_t cluster)
{
    return objective_terms(design->problem, task, cluster, OBJECTIVE_ENERGY).fixed;
}

/* The paper's listing, with brute force for ILP-FEAS. */
static void pin_greedily(Design *design)
{
    for (int32_t round = 0; round < design->problem->task_count; round++) {
        int32_t next = NONE;
        for (int32_t task = 0; task < design->problem->task_count; task++)
            if (design->schedule.pins[task].cluster == NONE &&
                (next == NONE || fmax(energy(design, task, 0), energy(design, task, 1)) >
                                     fmax(energy(design, next, 0), energy(design, next, 1))))
                next = task;
        int32_t *pin = &design->schedule.pins[next].cluster;
        *pin = energy(design, next, 1) < energy(design, next, 0);
        *pin = isinf(fixture_brute_force(design, OBJECTIVE_FEASIBLE)) ? !*pin : *pin;
    }
}

TEST(heur_chooses_the_clusters_that_the_paper_describes)
{
    for (uint64_t seed = 1; seed <= 6; seed++) {
        Design design = fixture_packed(7, seed);
        SolveResult result = run(&design, METHOD_HEUR, OBJECTIVE_SM, 0);
        pin_greedily(&design);
        for (int32_t task = 0; task < 7; task++) {
            assert_int_equal(schedule_seat(&result.schedule, task).cluster,
                             design.schedule.pins[task].cluster);
            assert_int_equal(result.schedule.pins[task].cluster, NONE);
        }
        schedule_free(&result.schedule);
        design_free(&design);
    }
}

TEST(a_seed_and_a_budget_repeat_a_random_method)
{
    static const Method methods[] = {METHOD_ANNEAL, METHOD_POLISH, METHOD_BB_SM, METHOD_BB_LR};
    Design design = fixture_packed(12, 5);
    design.problem->frame *= 2;
    design.schedule.pins[0] = (Pin){1, schedule_seat(&design.schedule, 0).window};
    for (int32_t i = 0; i < COUNT_OF(methods); i++) {
        Objective objective = method_objective(methods[i], OBJECTIVE_SM);
        SolveResult first = run(&design, methods[i], objective, 30000);
        SolveResult second = run(&design, methods[i], objective, 30000);
        require(first.has_schedule && schedule_equal(&first.schedule, &second.schedule), "%s",
                method_name(methods[i]));
        SolveResult brief = run(&design, methods[i], objective, 100);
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

RUN_TESTS(CASE(incremental_cost_equals_full_cost),
          CASE(annealing_finds_the_optimum_of_small_problems_for_every_objective),
          CASE(annealing_does_not_freeze_just_short_of_fitting),
          CASE(polish_moves_few_tasks_keeps_pins_and_is_never_worse),
          CASE(polish_places_stragglers_within_its_limit),
          CASE(flow_keeps_the_lengths_and_finds_the_least_energy),
          CASE(heur_chooses_the_clusters_that_the_paper_describes),
          CASE(a_seed_and_a_budget_repeat_a_random_method),
          CASE(a_cancelled_method_claims_no_proof))
