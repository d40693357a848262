/* Annealing and polishing. */
#include "model/compare.h"
#include "model/edit.h"
#include "model/offsets.h"
#include "model/rules.h"
#include "solve/local/seat_sampler.h"
#include "support/fixtures.h"
#include "support/solving.h"

TEST(incremental_cost_equals_full_cost)
{
    Design design = fixture_packed(30, 1);
    design.problem->tasks[3].options[0].intercept = -0.4;
    for (Objective objective = 0; objective < OBJECTIVE_FEASIBLE; objective++) {
        Search search;
        search_begin(&search, design.problem, &design.schedule,
                     &(SolveOptions){.objective = objective});
        Instance instance = instance_new(design.problem, &design.schedule, objective);
        SeatSampler sampler = seat_sampler_new(&search, grid_new(&instance, &design.schedule));
        sampler.base.temperature = instance.scale;
        for (int32_t move = 0; move < 2000; move++) {
            if (sampler.base.kind->propose(&sampler.base, move % 30))
                sampler.base.kind->decide(&sampler.base, 0);
            Schedule schedule = grid_schedule(&sampler.grid, sampler.grid.cells);
            assert_near(sampler.grid.cost / instance.divisor,
                        objective_cost(design.problem, &schedule, objective), 1e-8);
            assert_int_equal(sampler.grid.used, schedule_used(design.problem, &schedule));
            schedule_free(&schedule);
        }
        seat_sampler_free(&sampler);
        instance_free(&instance);
        search_end(&search);
    }
    design_free(&design);
}

TEST(a_worse_state_is_accepted_as_often_as_the_temperature_says)
{
    Design design = fixture_packed(20, 1);
    design.problem->frame *= 100;
    Search search;
    search_begin(&search, design.problem, &design.schedule, &(SolveOptions){.seed = 1});
    Instance instance = instance_new(design.problem, &design.schedule, OBJECTIVE_SM);
    SeatSampler sampler = seat_sampler_new(&search, grid_new(&instance, &design.schedule));
    sampler.base.temperature = 0.1 * instance.scale;
    double expected = 0;
    int32_t accepted = 0;
    for (int32_t move = 0; move < 50000; move++) {
        if (!sampler.base.kind->propose(&sampler.base, move % 20))
            continue;
        double rise = grid_evaluate(&sampler.grid).cost - sampler.grid.cost;
        bool kept = sampler.base.kind->decide(&sampler.base, 0);
        assert_true(kept || rise > 0);
        expected += rise > 0 ? exp(-rise / sampler.base.temperature) : 0;
        accepted += rise > 0 && kept;
    }
    assert_true(expected > 1000);
    assert_near(accepted, expected, 4 * sqrt(expected));
    seat_sampler_free(&sampler);
    instance_free(&instance);
    search_end(&search);
    design_free(&design);
}

/* Thirty tasks have far too many schedules for a search to come this near by luck. */
TEST(annealing_comes_near_the_optimum_of_larger_problems)
{
    double mean_gap = 0;
    for (uint64_t seed = 1; seed <= 4; seed++) {
        Design design = fixture_generated(30, seed);
        mean_gap +=
            objective_gap_percent(solving_cost(&design, METHOD_ANNEAL, OBJECTIVE_SM, 400000),
                                  solving_cost(&design, METHOD_EXACT, OBJECTIVE_SM, 0)) /
            4;
        design_free(&design);
    }
    require(mean_gap < 0.35, "%g%% above the optimum", mean_gap);
}

TEST(annealing_finds_the_optimum_of_small_problems_for_every_objective)
{
    for (int32_t round = 0; round < 90; round++) {
        Design design = fixture_random(&(Random){(uint64_t)round}, 6);
        Objective objective = (Objective)(round % OBJECTIVE_COUNT);
        SolveResult result = solving_run(&design, METHOD_ANNEAL, objective, 100000);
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
    static const int32_t times[][2] = {{56, 50}, {25, 8}, {44, 5}, {37, 58}, {19, 35}};
    Problem *problem = problem_new(63 * MILLISECOND);
    problem_add_cluster(problem, "A", 2);
    problem_add_cluster(problem, "B", 3);
    problem->tick = 5 * MILLISECOND;
    problem->guard = 2 * MILLISECOND;
    for (int32_t task = 0; task < COUNT_OF(times); task++) {
        problem_add_task(problem, phrase("T%d", task).text, NULL);
        for (int32_t k = 0; k < 2; k++)
            problem->tasks[task].options[k] = (Option){times[task][k] * MILLISECOND, 1, 0.5, NAN};
    }
    Design design = design_new(problem);
    design.schedule.pins[2].window = 0;
    design.schedule.pins[3].cluster = 0;
    SolveResult result = solving_run(&design, METHOD_ANNEAL, OBJECTIVE_SM, 300000);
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
        SolveResult result = solving_run(&design, METHOD_POLISH, OBJECTIVE_SM, 200000);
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
        SolveResult result = solving_run(&design, METHOD_POLISH, OBJECTIVE_SM, 200000);
        assert_int_equal(result.has_schedule, task < 3);
        assert_string_equal(
            result.note.message,
            task < 3 ? "" : "4 tasks are unplaced or misplaced, and polishing moves at most 3.");
        schedule_free(&result.schedule);
    }
    design_free(&design);
}

/* The least cost of moving at most `moves` of the tasks from `first` on. */
static double best_nearby(const Instance *instance, Seat *seats, int32_t windows, int32_t first,
                          int32_t moves)
{
    Schedule schedule = instance_schedule(instance, seats, windows);
    double least = rules_hold(instance->problem, &schedule)
                       ? objective_cost(instance->problem, &schedule, instance->objective)
                       : INFINITY;
    schedule_free(&schedule);
    for (int32_t task = first; task < instance->task_count && moves > 0; task++) {
        Seat origin = seats[task];
        for (int32_t j = 0; j <= windows; j++) {
            for (int32_t k = 0; k < instance->cluster_count; k++) {
                seats[task] = (Seat){j, k, NONE, UNSLICED};
                least = fmin(
                    least, best_nearby(instance, seats, MAX(windows, j + 1), task + 1, moves - 1));
            }
        }
        seats[task] = origin;
    }
    return least;
}

TEST(polish_finds_the_best_schedule_within_its_limit)
{
    for (uint64_t seed = 1; seed <= 4; seed++) {
        Design design = fixture_packed(9, seed);
        Instance instance = instance_new(design.problem, &design.schedule, OBJECTIVE_SM);
        Seat *seats = schedule_seats(&design.schedule);
        assert_near(
            solving_cost(&design, METHOD_POLISH, OBJECTIVE_SM, 200000),
            best_nearby(&instance, seats, design.schedule.window_count, 0, SOLVING_MAX_MOVES),
            1e-9);
        free(seats);
        instance_free(&instance);
        design_free(&design);
    }
}

RUN_TESTS(CASE(incremental_cost_equals_full_cost),
          CASE(a_worse_state_is_accepted_as_often_as_the_temperature_says),
          CASE(annealing_comes_near_the_optimum_of_larger_problems),
          CASE(annealing_finds_the_optimum_of_small_problems_for_every_objective),
          CASE(annealing_does_not_freeze_just_short_of_fitting),
          CASE(polish_moves_few_tasks_keeps_pins_and_is_never_worse),
          CASE(polish_places_stragglers_within_its_limit),
          CASE(polish_finds_the_best_schedule_within_its_limit))
