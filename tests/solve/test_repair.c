/* The method repair. */
#include "base/memory.h"
#include "model/compare.h"
#include "model/offsets.h"
#include "model/rules.h"
#include "model/timing.h"
#include "support/brute_force.h"
#include "support/fixtures.h"
#include "support/solving.h"

/* The fewest moves to a feasible schedule, and the least cost with so few. */
typedef struct {
    const Design *design;
    Objective objective;
    int32_t moves;
    double cost;
} Trial;

static void try_seating(Schedule *schedule, void *context)
{
    Trial *trial = context;
    int32_t moves = compare_moved(&trial->design->schedule, schedule, NULL);
    if (moves > trial->moves)
        return;
    double cost = least_cost_in_any_order(trial->design->problem, schedule, trial->objective);
    if (cost == INFINITY)
        return;
    trial->cost = moves < trial->moves ? cost : fmin(cost, trial->cost);
    trial->moves = moves;
}

/* Seats most tasks at random, without regard to any rule. No window is padded. */
static void scatter(Random *random, Design *design)
{
    const Problem *problem = design->problem;
    Schedule *schedule = &design->schedule;
    for (int32_t count = random_between(random, 1, 4); count > 0; count--)
        schedule_add_window(schedule, 0);
    for (int32_t task = 0; task < problem->task_count; task++) {
        if (task > 0 && random_below(random, 8) == 0)
            continue;
        int32_t k = random_below(random, problem->cluster_count);
        int32_t slices = timing_slices_up_to(problem, task, random_between(random, 1, 3));
        Rhythm rhythm = {slices, random_below(random, problem_span(problem, task) / slices)};
        window_add(&schedule->windows[random_below(random, schedule->window_count)],
                   (Placement){task, k, random_below(random, problem->clusters[k].cores), rhythm});
    }
    schedule_tighten(problem, schedule);
}

static void cross_check(Design (*make)(Random *random, int32_t most_tasks), int32_t most_tasks,
                        int64_t rounds)
{
    int32_t several = 0;
    int32_t hopeless = 0;
    for (int32_t round = 0; round < rounds; round++) {
        Random random = {(uint64_t)round};
        Design design = make(&random, most_tasks);
        scatter(&random, &design);
        Objective objective = (Objective)(round % OBJECTIVE_COUNT);
        if (rules_hold(design.problem, &design.schedule) ||
            !objective_available(design.problem, objective, &(Error){""})) {
            design_free(&design);
            continue;
        }
        Trial trial = {&design, objective, INT32_MAX, INFINITY};
        every_seating(&design, try_seating, &trial);
        /* With a single step, only the fallbacks are at work. */
        for (int64_t steps = 0; steps <= (trial.moves < INT32_MAX); steps++) {
            SolveResult result = solving_run(&design, METHOD_REPAIR, objective, steps);
            RepairClaim claim = result.repair;
            require(result.has_schedule == (trial.moves < INT32_MAX), "round %d", round);
            require(claim.is_made == result.has_schedule, "round %d", round);
            if (!result.has_schedule) {
                require(result.status == STATUS_INFEASIBLE, "round %d", round);
                hopeless++;
                continue;
            }
            require(result.status ==
                        (objective == OBJECTIVE_FEASIBLE ? STATUS_OPTIMAL : STATUS_FEASIBLE),
                    "round %d", round);
            require(claim.moves == compare_moved(&design.schedule, &result.schedule, NULL) &&
                        claim.least_moves <= trial.moves && claim.is_best == (steps == 0),
                    "round %d", round);
            require(steps > 0 || (claim.moves == trial.moves && claim.least_moves == trial.moves &&
                                  fabs(result.cost - trial.cost) <= 1e-9 * (1 + fabs(trial.cost))),
                    "round %d: %d moves at %g, against %d at %g", round, claim.moves, result.cost,
                    trial.moves, trial.cost);
            several += steps == 0 && claim.moves > 1;
            schedule_free(&result.schedule);
        }
        design_free(&design);
    }
    assert_true(several > rounds / 10 && hopeless > 0);
}

TEST(repairs_equal_brute_force)
{
    cross_check(fixture_random, 6, fixture_setting("ROUNDS", 400));
}

TEST(repairs_with_periods_equal_brute_force)
{
    cross_check(fixture_random_periodic, 4, fixture_setting("ROUNDS", 400) / 2);
}

/* One cluster with two cores, and no power figures. Times are in ms. */
static Design design_of(int32_t frame, const int32_t *times, int32_t count)
{
    Problem *problem = problem_new(frame * MILLISECOND);
    problem_add_cluster(problem, "C", 2);
    for (int32_t task = 0; task < count; task++) {
        problem_add_task(problem, phrase("T%d", task).text, NULL);
        problem->tasks[task].options[0] = (Option){times[task] * MILLISECOND, NAN, NAN, NAN};
    }
    return design_new(problem);
}

static void add_window(Design *design, int32_t length, int32_t on_first, int32_t on_second)
{
    Window *window = schedule_add_window(&design->schedule, length * MILLISECOND);
    if (on_first != NONE)
        window_add(window, (Placement){on_first, 0, 0, UNSLICED});
    if (on_second != NONE)
        window_add(window, (Placement){on_second, 0, 1, UNSLICED});
}

/* `layout` has each window's length in ms, and the task on each core. */
static void expect_repair(const Design *design, const char *layout, const char *words)
{
    SolveResult result = solving_run(design, METHOD_REPAIR, OBJECTIVE_FRAME, 0);
    Phrase found = {""};
    for (int32_t j = 0; j < result.schedule.window_count; j++) {
        const Window *window = &result.schedule.windows[j];
        char tasks[] = "--";
        for (int32_t i = 0; i < window->count; i++)
            tasks[window->placements[i].core] = (char)('0' + window->placements[i].task);
        phrase_add_item(&found, phrase("%g %s", duration_ms(window->length), tasks).text);
    }
    assert_string_equal(found.text, layout);
    assert_string_equal(solver_describe_repair(&result, OBJECTIVE_FRAME).text, words);
    schedule_free(&result.schedule);
}

TEST(padding_order_and_cores_stay_unless_they_are_in_the_way)
{
    Design design = design_of(100, (int32_t[]){10, 30, 20, 5}, 4);
    add_window(&design, 15, NONE, 0);
    add_window(&design, 10, NONE, NONE);
    add_window(&design, 30, 3, 1);
    add_window(&design, 25, NONE, 2);
    expect_repair(&design, "15 -0, 10 --, 30 31, 25 -2", "no task has to move");
    design.problem->tasks[1].options[0].time = 40 * MILLISECOND;
    expect_repair(&design, "15 -0, 10 --, 40 31, 25 -2", "no task has to move");
    design.problem->tasks[1].options[0].time = 58 * MILLISECOND;
    expect_repair(&design, "15 -0, 7 --, 58 31, 20 -2", "no task has to move");
    design.problem->tasks[1].options[0].time = 75 * MILLISECOND;
    expect_repair(&design, "15 -0, 5 --, 5 3-, 75 12",
                  "1 move, proved the fewest; proved the shortest of those");
    design_free(&design);
}

TEST(a_repeated_task_keeps_its_first_seat_and_a_missing_core_is_replaced)
{
    Design design = design_of(100, (int32_t[]){10, 30}, 2);
    add_window(&design, 10, NONE, 0);
    add_window(&design, 30, 0, 1);
    design.schedule.windows[1].placements[1].core = 7;
    expect_repair(&design, "10 -0, 30 1-", "no task has to move");
    design_free(&design);
}

/* The second window runs in every minor frame, so it leaves a gap in those without the first. */
TEST(windows_change_their_order_where_that_spares_a_move)
{
    Design design = design_of(120, (int32_t[]){12, 5, 3, 8}, 4);
    static const int32_t periods[] = {60, 20, 120, 60};
    for (int32_t task = 0; task < 4; task++) {
        design.problem->tasks[task].period = periods[task] * MILLISECOND;
        add_window(&design, (int32_t)duration_ms(design.problem->tasks[task].options[0].time), task,
                   NONE);
    }
    design.schedule.windows[3].placements[0].rhythm.phase = 1;
    fixture_settle(design.problem);
    assert_false(rules_hold(design.problem, &design.schedule));
    SolveResult result = solving_run(&design, METHOD_REPAIR, OBJECTIVE_FEASIBLE, 0);
    assert_int_equal(result.repair.moves, 0);
    static const int32_t order[] = {1, 0, 2, 3};
    for (int32_t j = 0; j < 4; j++)
        assert_int_equal(result.schedule.windows[j].placements[0].task, order[j]);
    schedule_free(&result.schedule);
    design_free(&design);
}

TEST(a_short_task_leaves_if_it_alone_brings_a_long_window_into_a_minor_frame)
{
    Design design = design_of(40, (int32_t[]){15, 15, 2, 10, 10}, 5);
    design.problem->stated_minor = 20 * MILLISECOND;
    fixture_settle(design.problem);
    add_window(&design, 15, 0, 1);
    add_window(&design, 10, 3, 4);
    Window *window = &design.schedule.windows[0];
    window->placements[0].rhythm.phase = window->placements[1].rhythm.phase = 1;
    window_add(window, (Placement){2, 0, 0, UNSLICED});
    expect_repair(&design, "15 01, 10 34, 2 2-",
                  "1 move, proved the fewest; proved the shortest of those");
    design_free(&design);
}

TEST(a_hopeless_problem_gets_the_usual_explanation)
{
    Design design = design_of(49, (int32_t[]){30, 25, 20}, 3);
    add_window(&design, 30, 0, 1);
    SolveResult result = solving_run(&design, METHOD_REPAIR, OBJECTIVE_FRAME, 0);
    assert_int_equal(result.status, STATUS_INFEASIBLE);
    assert_contains(result.note.message, "The shortest frame that would do is 50 ms.");
    assert_string_equal(solver_describe_repair(&result, OBJECTIVE_FRAME).text, "");
    design_free(&design);
}

TEST(a_search_that_is_cut_short_claims_no_proof)
{
    Design design = fixture_packed(200, 1);
    design.problem->frame =
        duration_round_up(schedule_used(design.problem, &design.schedule) / 10 * 9, MILLISECOND);
    SolveResult result = solving_run(&design, METHOD_REPAIR, OBJECTIVE_SM, 300000);
    assert_int_equal(result.status, STATUS_FEASIBLE);
    assert_int_equal(result.repair.moves, compare_moved(&design.schedule, &result.schedule, NULL));
    assert_in_range(result.repair.least_moves, 1, result.repair.moves - 1);
    Phrase words = solver_describe_repair(&result, OBJECTIVE_SM);
    assert_contains(words.text, "not proved the fewest (at least ");
    assert_contains(words.text, "; not proved the coolest of those");
    schedule_free(&result.schedule);
    design_free(&design);
}

RUN_TESTS(CASE(repairs_equal_brute_force), CASE(repairs_with_periods_equal_brute_force),
          CASE(padding_order_and_cores_stay_unless_they_are_in_the_way),
          CASE(a_repeated_task_keeps_its_first_seat_and_a_missing_core_is_replaced),
          CASE(windows_change_their_order_where_that_spares_a_move),
          CASE(a_short_task_leaves_if_it_alone_brings_a_long_window_into_a_minor_frame),
          CASE(a_hopeless_problem_gets_the_usual_explanation),
          CASE(a_search_that_is_cut_short_claims_no_proof))
