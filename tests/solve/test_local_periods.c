/* Annealing and polishing with several minor frames. */
#include "base/memory.h"
#include "model/compare.h"
#include "model/edit.h"
#include "model/offsets.h"
#include "model/rules.h"
#include "model/timing.h"
#include "solve/local/lineup_start.h"
#include "solve/local/roster_sampler.h"
#include "support/brute_force.h"
#include "support/fixtures.h"
#include "support/solving.h"

typedef struct {
    const Design *design;
    Objective objective;
    int32_t moves; /* how far a schedule may be from the design's */
    double least;
} Trial;

static void try_seating(Schedule *schedule, void *context)
{
    Trial *trial = context;
    const Problem *problem = trial->design->problem;
    if ((trial->objective == OBJECTIVE_FRAME ||
         objective_cost(problem, schedule, trial->objective) < trial->least) &&
        (trial->moves == NONE ||
         compare_moved(&trial->design->schedule, schedule, NULL) <= trial->moves))
        trial->least =
            fmin(trial->least, least_cost_in_any_order(problem, schedule, trial->objective));
}

static double least_cost(const Design *design, Objective objective, int32_t moves)
{
    Trial trial = {design, objective, moves, INFINITY};
    every_seating(design, try_seating, &trial);
    return trial.least;
}

/* One core, and a minor frame of 10 ms. Each row has a task's time in ms and its span. */
static Design one_core(int32_t minor_count, const int32_t (*tasks)[2], int32_t count)
{
    Problem *problem = problem_new(minor_count * 10 * MILLISECOND);
    problem_add_cluster(problem, "A", 1);
    problem->stated_minor = 10 * MILLISECOND;
    for (int32_t task = 0; task < count; task++) {
        problem_add_task(problem, phrase("T%d", task).text, NULL);
        problem->tasks[task].options[0] = (Option){tasks[task][0] * MILLISECOND, 1, 0.5, NAN};
        problem->tasks[task].period = tasks[task][1] * problem->stated_minor;
    }
    fixture_settle(problem);
    return design_new(problem);
}

static void follow_moves(const Design *design, Objective objective)
{
    Search search;
    search_begin(&search, design->problem, &design->schedule,
                 &(SolveOptions){.objective = objective, .time_limit = PATIENCE_MS});
    Variants *variants = variants_new(design->problem, &design->schedule, objective);
    Lineup lineup;
    if (lineup_construct(&search, variants, &lineup)) {
        RosterSampler sampler = roster_sampler_new(&search, variants, lineup);
        Sampler *base = &sampler.base;
        const Roster *roster = sampler.roster;
        base->temperature = base->scale;
        for (int32_t move = 0; move < 300; move++) {
            if (base->kind->propose(base, move % variants->task_count))
                base->kind->decide(base, 0);
            Schedule schedule = lineup_schedule(variants, &roster->lineup, true);
            if (objective != OBJECTIVE_FRAME)
                assert_near(roster->cost / objective_divisor(design->problem, objective),
                            objective_cost(design->problem, &schedule, objective), 1e-7);
            schedule_free(&schedule);
            Lineup plain = lineup_new(variants);
            lineup_assign(variants, &plain, &roster->lineup);
            if (roster->loads.irregular_count == 0)
                memset(plain.ranks, 0, (size_t)plain.window_count * sizeof *plain.ranks);
            schedule = lineup_schedule(variants, &plain, true);
            assert_int_equal(roster->fill.fullest, schedule_used(design->problem, &schedule));
            Violations violations = rules_check(design->problem, &schedule);
            assert_int_equal(violations.count,
                             roster->fill.fullest > problem_minor(design->problem));
            violations_free(&violations);
            schedule_free(&schedule);
            lineup_free(&plain);
        }
        roster_sampler_free(&sampler);
    }
    variants_free(variants);
    SolveResult result = search_end(&search);
    schedule_free(&result.schedule);
}

TEST(incremental_figures_equal_full_ones_and_only_overruns_break_rules)
{
    for (int32_t round = 0; round < 64; round++) {
        Design design = round < OBJECTIVE_FEASIBLE
                            ? fixture_periodic(20, 128, (uint64_t)round)
                            : fixture_random_periodic(&(Random){(uint64_t)round}, 14);
        follow_moves(&design, (Objective)(round % OBJECTIVE_FEASIBLE));
        design_free(&design);
    }
}

TEST(annealing_finds_the_optimum_of_small_problems_for_every_objective)
{
    for (int32_t round = 0; round < 12 * OBJECTIVE_COUNT; round++) {
        Design design = fixture_random_periodic(&(Random){(uint64_t)round}, 3 + (round % 4 == 0));
        Objective objective = (Objective)(round % OBJECTIVE_COUNT);
        SolveResult result = solving_run(&design, METHOD_ANNEAL, objective, 30000);
        double optimum = least_cost(&design, objective, NONE);
        require(isinf(optimum) ? !result.has_schedule : fabs(result.cost - optimum) < 1e-9,
                "round %d: %g against %g", round, result.cost, optimum);
        schedule_free(&result.schedule);
        design_free(&design);
    }
}

/* The tasks of 4 ms fill every minor frame from 6 ms on. So the last task fits only before them,
 * although it runs least often. The pins keep it out of the first task's window. */
TEST(the_order_of_windows_is_searched_where_periods_do_not_divide_each_other)
{
    static const int32_t tasks[][2] = {{6, 2}, {4, 3}, {4, 3}, {4, 3}, {5, 6}};
    Design design = one_core(6, tasks, COUNT_OF(tasks));
    for (int32_t task = 0; task < COUNT_OF(tasks); task++)
        design.schedule.pins[task].window = task;
    assert_near(solving_cost(&design, METHOD_ANNEAL, OBJECTIVE_FRAME, 30000), 10, 0);
    design_free(&design);
}

TEST(tasks_that_are_pinned_to_one_window_take_turns_or_prove_that_nothing_fits)
{
    static const int32_t tasks[][2] = {{9, 4}, {9, 2}, {9, 4}, {1, 4}};
    Design design = one_core(4, tasks, 4);
    for (int32_t task = 0; task < 4; task++) {
        design.schedule.pins[task].window = 0;
        SolveResult result = solving_run(&design, METHOD_ANNEAL, OBJECTIVE_SM, 5000);
        assert_int_equal(result.status, task < 3 ? STATUS_FEASIBLE : STATUS_INFEASIBLE);
        schedule_free(&result.schedule);
    }
    design_free(&design);
}

TEST(large_problems_get_a_schedule_within_few_moves)
{
    static const int32_t sizes[][2] = {{200, 8}, {600, 64}, {300, MINOR_FRAME_LIMIT}};
    for (int32_t i = 0; i < COUNT_OF(sizes); i++) {
        Design design = fixture_periodic(sizes[i][0], sizes[i][1], 1);
        double packed = objective_cost(design.problem, &design.schedule, OBJECTIVE_SM);
        design_set_schedule(&design, schedule_blank(&design.schedule));
        assert_true(solving_cost(&design, METHOD_ANNEAL, OBJECTIVE_SM, 20000) < packed);
        design_free(&design);
    }
}

TEST(polish_moves_few_tasks_keeps_pins_and_is_never_worse)
{
    Design design = fixture_periodic(14, 8, 2);
    design.schedule.pins[1].cluster = 0;
    edit_pin_window(&design.schedule, 2, schedule_seat(&design.schedule, 2).window);
    for (Objective objective = 0; objective < OBJECTIVE_FEASIBLE; objective++) {
        SolveResult result = solving_run(&design, METHOD_POLISH, objective, 30000);
        assert_in_range(compare_moved(&design.schedule, &result.schedule, NULL), objective == 0,
                        SOLVING_MAX_MOVES);
        assert_true(result.cost <= objective_cost(design.problem, &design.schedule, objective));
        assert_int_equal(schedule_seat(&result.schedule, 1).cluster, 0);
        design_set_schedule(&design, result.schedule);
    }
    design_free(&design);
}

TEST(polish_finds_the_best_schedule_within_its_limit)
{
    for (uint64_t seed = 1; seed <= 4; seed++) {
        Design design = fixture_periodic(4, 2, seed);
        SolveOptions options = solver_options(METHOD_POLISH);
        options.time_limit = PATIENCE_MS;
        options.iterations = 50000;
        options.max_moves = 2;
        SolveResult result = solver_run(&design, &options);
        assert_near(result.cost, least_cost(&design, OBJECTIVE_SM, 2), 1e-9);
        schedule_free(&result.schedule);
        design_free(&design);
    }
}

TEST(polish_places_stragglers_within_its_limit)
{
    Design design = fixture_periodic(14, 4, 3);
    for (int32_t task = 0; task < 4; task++) {
        edit_drop(design.problem, &design.schedule, task, schedule_seat(&design.schedule, task),
                  NO_SEAT);
        SolveResult result = solving_run(&design, METHOD_POLISH, OBJECTIVE_SM, 20000);
        assert_int_equal(result.has_schedule, task < 3);
        assert_string_equal(
            result.note.message,
            task < 3 ? "" : "4 tasks are unplaced or misplaced, and polishing moves at most 3.");
        schedule_free(&result.schedule);
    }
    design_free(&design);
}

TEST(a_method_without_periods_refuses_by_name_and_names_the_others)
{
    Design design = fixture_periodic(6, 4, 1);
    SolveOptions options = solver_options(METHOD_HEUR);
    Error error;
    assert_false(solver_accepts(&design, &options, &error));
    assert_contains(error.message, "method heur cannot handle several minor frames; these can: ");
    assert_contains(error.message, "anneal");
    assert_lacks(error.message, "milp");
    design_free(&design);
}

RUN_TESTS(CASE(incremental_figures_equal_full_ones_and_only_overruns_break_rules),
          CASE(annealing_finds_the_optimum_of_small_problems_for_every_objective),
          CASE(the_order_of_windows_is_searched_where_periods_do_not_divide_each_other),
          CASE(tasks_that_are_pinned_to_one_window_take_turns_or_prove_that_nothing_fits),
          CASE(large_problems_get_a_schedule_within_few_moves),
          CASE(polish_moves_few_tasks_keeps_pins_and_is_never_worse),
          CASE(polish_finds_the_best_schedule_within_its_limit),
          CASE(polish_places_stragglers_within_its_limit),
          CASE(a_method_without_periods_refuses_by_name_and_names_the_others))
