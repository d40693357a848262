#include "model/rules.h"
#include "solve/exact/listing.h"
#include "solve/exact/tree.h"
#include "support/fixtures.h"
#include "support/solving.h"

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
    tree_run_bare(&search);
    return search_end(&search);
}

static SolveResult whole_tree(const Design *design, const SolveOptions *options)
{
    Search search;
    search_begin(&search, design->problem, &design->schedule, options);
    tree_run(&search);
    return search_end(&search);
}

static SolveResult bare_listing(const Design *design, const SolveOptions *options)
{
    Search search;
    search_begin(&search, design->problem, &design->schedule, options);
    Instance instance = instance_new(design->problem, &design->schedule, options->objective);
    Cutoff cutoff = cutoff_new(&search, &instance);
    if (listing_run(&search, &cutoff, INT64_MAX))
        search_prove(&search);
    instance_free(&instance);
    return search_end(&search);
}

/* Options such as people type to forbid a cluster, in a frame that has room for them. */
static Design with_absurd_options(Random *random, int32_t most_tasks)
{
    Design design = fixture_random(random, most_tasks);
    Problem *problem = design.problem;
    int32_t rarity = random_between(random, 1, 4);
    for (int32_t task = 0; task < problem->task_count; task++) {
        Option *option =
            &problem->tasks[task].options[random_below(random, problem->cluster_count)];
        if (random_below(random, rarity) > 0)
            continue;
        int32_t kind = random_between(random, 1, 7);
        *option = (Option){kind & 1 ? DURATION_LIMIT >> random_below(random, 12) : 30 * MILLISECOND,
                           kind & 2 ? COEFFICIENT_LIMIT : 1, kind & 4 ? COEFFICIENT_LIMIT : 1, NAN};
    }
    if (random_below(random, 3) > 0)
        problem->frame = DURATION_LIMIT;
    return design;
}

/* The same problem in a far finer unit, where times differ in their last digits. */
static Design with_long_times(Random *random, int32_t most_tasks)
{
    Design design = fixture_random(random, most_tasks);
    Problem *problem = design.problem;
    Duration factor =
        DURATION_LIMIT / MAX(problem->frame, 100 * MILLISECOND) >> random_below(random, 10);
    int32_t noise = random_below(random, 2) ? 3 : (int32_t)factor;
    problem->frame *= factor;
    for (int32_t task = 0; task < problem->task_count; task++)
        for (int32_t k = 0; k < problem->cluster_count; k++)
            if (problem_allows(problem, task, k))
                problem->tasks[task].options[k].time =
                    problem_option(problem, task, k)->time * factor - random_below(random, noise);
    return design;
}

/* All times are about 10⁷ ms and so is each window, so their last digits decide what fits. */
static Design with_nearly_equal_times(Random *random, int32_t most_tasks)
{
    const Duration usual = 10000 * SECOND;
    Design design = fixture_random(random, most_tasks);
    Problem *problem = design.problem;
    problem->frame = usual * random_between(random, 2, 4) + random_below(random, 200) * MILLISECOND;
    problem->tick = MILLISECOND;
    problem->sc_part = 1;
    for (int32_t task = 0; task < problem->task_count; task++)
        for (int32_t k = 0; k < problem->cluster_count; k++)
            if (problem_allows(problem, task, k))
                problem->tasks[task].options[k].time =
                    usual + random_below(random, 100) * MILLISECOND;
    return design;
}

/* With negative intercepts a shorter window can cost more, so a flow may miss the best assignment
 * of the tasks. With many equal times as well, about one problem in a hundred needs a branch on a
 * seat. */
static Design with_negative_intercepts(Random *random, int32_t tasks)
{
    Problem *problem = problem_new(10 * MILLISECOND * random_between(random, 3, 10));
    for (int32_t k = 0; k < 2; k++) {
        problem_add_cluster(problem, phrase("C%d", k).text, random_between(random, 1, 2));
        problem->clusters[k].lr_slope = problem->clusters[k].lr_intercept = 1;
    }
    for (int32_t task = 0; task < tasks; task++) {
        problem_add_task(problem, phrase("T%d", task).text, NULL);
        for (int32_t k = 0; k < 2; k++)
            problem->tasks[task].options[k] =
                (Option){10 * MILLISECOND * random_between(random, 1, 4),
                         random_between(random, 1, 9) / 10.0, -random_between(random, 1, 3), NAN};
    }
    return design_new(problem);
}

typedef struct {
    Method method;
    SolveResult (*solve)(const Design *design, const SolveOptions *options);
    Design (*make)(Random *random, int32_t most_tasks);
    int32_t rounds, most_tasks;
    Millis time_limit;
    int32_t threads;
    bool by_length; /* only the objectives in which a window's length has a price */
} CrossCheck;

/* Every claim must be true. Returns how many rounds ended without a proof. */
static int32_t cross_check(CrossCheck check)
{
    int32_t impossible = 0;
    int32_t unproved = 0;
    for (int32_t round = 0; round < check.rounds; round++) {
        Design design = check.make(&(Random){(uint64_t)round}, check.most_tasks);
        double highest_bound = -INFINITY;
        SolveOptions options = {check.method,           provable[round % COUNT_OF(provable)],
                                check.time_limit,       .threads = check.threads,
                                .observer = note_bound, .observer_context = &highest_bound};
        if (check.by_length)
            options.objective = round % 2 ? OBJECTIVE_SM : OBJECTIVE_LR_UB;
        double optimum = fixture_brute_force(&design, options.objective);
        SolveResult result = check.solve(&design, &options);
        bool whole = options.objective > OBJECTIVE_ENERGY;
        double margin = whole || isinf(optimum) ? 0 : 1.001e-9 * fabs(optimum);
        bool proved = result.status == STATUS_OPTIMAL || result.status == STATUS_INFEASIBLE;
        impossible += isinf(optimum) != 0;
        unproved += !proved;
        require(!proved || result.status == (isinf(optimum) ? STATUS_INFEASIBLE : STATUS_OPTIMAL),
                "round %d: %s against %.12g", round, status_name(result.status), optimum);
        require(highest_bound <= optimum + margin &&
                    (result.status != STATUS_OPTIMAL || fabs(result.cost - optimum) <= margin),
                "round %d: cost %.12g and bound %.12g against %.12g", round, result.cost,
                highest_bound, optimum);
        assert_true(!result.has_schedule || rules_hold(design.problem, &result.schedule));
        schedule_free(&result.schedule);
        design_free(&design);
    }
    assert_in_range(impossible, check.rounds / 20, check.rounds / 2);
    return unproved;
}

static void expect_proofs(CrossCheck check)
{
    assert_int_equal(cross_check(check), 0);
}

static int32_t tree_rounds(void)
{
    return (int32_t)fixture_setting("ROUNDS", 1500);
}

TEST(the_tree_alone_equals_brute_force)
{
    expect_proofs((CrossCheck){METHOD_EXACT, bare_tree, fixture_random, tree_rounds(), 7,
                               .time_limit = PATIENCE_MS});
}

TEST(listing_equals_brute_force_without_periods_too)
{
    expect_proofs((CrossCheck){METHOD_EXACT, bare_listing, fixture_random, tree_rounds() / 3, 6,
                               .time_limit = PATIENCE_MS});
    expect_proofs((CrossCheck){METHOD_EXACT, bare_listing, with_negative_intercepts,
                               tree_rounds() / 10, 6, PATIENCE_MS, .by_length = true});
}

TEST(several_threads_equal_brute_force)
{
    expect_proofs((CrossCheck){METHOD_EXACT, bare_tree, fixture_random, tree_rounds() / 3, 7,
                               PATIENCE_MS, .threads = 3});
    expect_proofs(
        (CrossCheck){METHOD_AUTO, solver_run, fixture_random, 100, 6, PATIENCE_MS, .threads = 4});
}

TEST(times_that_differ_in_their_last_digits_are_proved)
{
    expect_proofs((CrossCheck){METHOD_EXACT, whole_tree, with_nearly_equal_times, tree_rounds(), 6,
                               .time_limit = PATIENCE_MS});
}

TEST(branching_on_seats_finds_and_proves_the_optimum)
{
    expect_proofs((CrossCheck){METHOD_EXACT, bare_tree, with_negative_intercepts, tree_rounds(), 6,
                               PATIENCE_MS, .by_length = true});
}

TEST(exact_and_auto_equal_brute_force)
{
    expect_proofs(
        (CrossCheck){METHOD_EXACT, solver_run, fixture_random, 100, 6, .time_limit = PATIENCE_MS});
    expect_proofs(
        (CrossCheck){METHOD_AUTO, solver_run, fixture_random, 100, 6, .time_limit = PATIENCE_MS});
}

/* Where numbers span fifteen digits a proof may be out of reach now and then, but never false. */
static void expect_nearly_all_proofs(CrossCheck check)
{
    assert_in_range(cross_check(check), 0, check.rounds / 200);
}

TEST(absurd_options_and_long_times_never_make_a_proof_false)
{
    int32_t rounds = tree_rounds();
    expect_nearly_all_proofs((CrossCheck){METHOD_EXACT, bare_tree, with_absurd_options, rounds, 6,
                                          .time_limit = PATIENCE_MS});
    expect_nearly_all_proofs((CrossCheck){METHOD_EXACT, bare_tree, with_long_times, rounds, 6,
                                          .time_limit = PATIENCE_MS});
    expect_nearly_all_proofs((CrossCheck){METHOD_EXACT, bare_tree, with_nearly_equal_times, rounds,
                                          6, .time_limit = PATIENCE_MS});
    expect_proofs((CrossCheck){METHOD_EXACT, solver_run, with_absurd_options, rounds / 3, 6,
                               .time_limit = PATIENCE_MS});
}

TEST(an_option_that_no_good_schedule_uses_changes_no_result)
{
    static const Objective objectives[] = {OBJECTIVE_ENERGY, OBJECTIVE_SM, OBJECTIVE_LR_UB};
    static const Method methods[] = {METHOD_AUTO, METHOD_EXACT, METHOD_ANNEAL};
    Design design = fixture_generated(10, 2);
    design.problem->frame = DURATION_LIMIT;
    Option *option = &design.problem->tasks[0].options[1];
    for (int32_t i = 0; i < COUNT_OF(objectives) * COUNT_OF(methods); i++) {
        SolveOptions options = {methods[i % 3], objectives[i / 3], PATIENCE_MS,
                                .iterations = 300000};
        option->time = 0;
        SolveResult without = bare_tree(&design, &options);
        *option = (Option){DURATION_LIMIT, COEFFICIENT_LIMIT, 0.5, NAN};
        SolveResult with = solver_run(&design, &options);
        assert_int_equal(without.status, STATUS_OPTIMAL);
        assert_int_equal(with.status,
                         options.method == METHOD_ANNEAL ? STATUS_FEASIBLE : STATUS_OPTIMAL);
        assert_near(with.cost / without.cost, 1, 2e-9);
        schedule_free(&without.schedule);
        schedule_free(&with.schedule);
    }
    design_free(&design);
}

static void expect_proved_zero(const Design *design, Objective objective)
{
    SolveResult result =
        solver_run(design, &(SolveOptions){METHOD_EXACT, objective, .time_limit = PATIENCE_MS});
    assert_int_equal(result.status, STATUS_OPTIMAL);
    assert_near(result.cost, 0, 1e-12);
    schedule_free(&result.schedule);
}

TEST(a_cost_of_zero_is_proved)
{
    Design design = fixture_generated(8, 1);
    design.problem->frame *= 10;
    for (int32_t task = 0; task < 8; task++)
        design.problem->tasks[task].options[task % 2].energy = 0;
    expect_proved_zero(&design, OBJECTIVE_ENERGY);
    design_free(&design);
}

TEST(a_cost_that_cancels_to_zero_is_proved)
{
    for (uint64_t seed = 0; seed < 30; seed++) {
        Design design = with_negative_intercepts(&(Random){seed}, 5);
        design.problem->frame = 100 * MILLISECOND;
        double energy = 100 * fixture_brute_force(&design, OBJECTIVE_SM);
        Option *options = design.problem->tasks[0].options;
        for (int32_t k = 0; k < 2; k++)
            options[k].slope -= energy / duration_ms(options[k].time);
        if (isfinite(energy))
            expect_proved_zero(&design, OBJECTIVE_SM);
        design_free(&design);
    }
}

TEST(a_gap_shows_however_small_the_costs_are)
{
    assert_near(objective_gap_percent(1.01e-8, 1e-8), 1, 1e-9);
}

TEST(the_papers_program_equals_brute_force)
{
    expect_proofs(
        (CrossCheck){METHOD_MILP, solver_run, fixture_random, 300, 4, .time_limit = PATIENCE_MS});
    /* With large coefficients it claims little, and on some it never ends. */
    int32_t rounds = tree_rounds() / 3;
    assert_in_range(cross_check((CrossCheck){METHOD_MILP, solver_run, with_absurd_options, rounds,
                                             4, .time_limit = 50}),
                    1, rounds * 3 / 4);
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
    design->problem->frame = 353 * MILLISECOND;
    SolveResult fitting = solver_run(
        design, &(SolveOptions){METHOD_ILP_FEAS, OBJECTIVE_FEASIBLE, .time_limit = PATIENCE_MS});
    design->schedule.pins[0].cluster = schedule_seat(&fitting.schedule, 0).cluster;
    design->schedule.pins[problem_find_task(design->problem, "RADAR")].cluster = 0;
    expect_reason(design, "Nothing fits the 353 ms frame. Pins are in the way: RADAR. The shortest "
                          "frame that would do is ");
    schedule_free(&fitting.schedule);
    document_free(&document);
}

RUN_TESTS(
    CASE(the_tree_alone_equals_brute_force), CASE(listing_equals_brute_force_without_periods_too),
    CASE(several_threads_equal_brute_force),
    CASE(times_that_differ_in_their_last_digits_are_proved),
    CASE(branching_on_seats_finds_and_proves_the_optimum), CASE(exact_and_auto_equal_brute_force),
    CASE(absurd_options_and_long_times_never_make_a_proof_false),
    CASE(an_option_that_no_good_schedule_uses_changes_no_result), CASE(a_cost_of_zero_is_proved),
    CASE(a_cost_that_cancels_to_zero_is_proved), CASE(a_gap_shows_however_small_the_costs_are),
    CASE(the_papers_program_equals_brute_force),
    CASE(a_proof_gives_the_same_value_whatever_the_seed),
    CASE(the_bounds_of_a_large_problem_stay_below_its_optimum), CASE(when_nothing_fits_it_says_why))
