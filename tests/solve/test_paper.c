/* The paper's greedy and genetic methods. Its integer program is in test_exact.c. */
#include "support/fixtures.h"
#include "support/solving.h"

static double energy(const Design *design, int32_t task, int32_t cluster)
{
    return objective_terms(design->problem, task, cluster, 1, OBJECTIVE_ENERGY).fixed;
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
        SolveResult result = solving_run(&design, METHOD_HEUR, OBJECTIVE_SM, 0);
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

/* In a long frame each task's cluster is all that matters to LR. Random search would have to hit
 * one of 2^28 choices, whereas selection and crossover collect the good genes. */
TEST(the_genetic_search_breeds_the_best_clusters)
{
    for (uint64_t seed = 1; seed <= 2; seed++) {
        Design design = fixture_generated(28, seed);
        design.problem->frame *= 10;
        double gap =
            objective_gap_percent(solving_cost(&design, METHOD_BB_LR, OBJECTIVE_LR, 120000),
                                  solving_cost(&design, METHOD_EXACT, OBJECTIVE_LR, 0));
        require(gap < 0.1, "seed %d: %g%% above the optimum", (int)seed, gap);
        design_free(&design);
    }
}

/* Hardly any random genome fits these frames. */
TEST(the_genetic_search_breeds_its_way_into_a_short_frame)
{
    for (uint64_t seed = 1; seed <= 4; seed++) {
        Design design = fixture_generated(16, seed);
        require(!isnan(solving_cost(&design, METHOD_BB_SM, OBJECTIVE_SM, 80000)),
                "seed %d: no schedule", (int)seed);
        design_free(&design);
    }
}

/* Selection and crossover alone lose genes that the best schedules need, and end several times as
 * far from the optimum. */
TEST(the_genetic_search_ends_within_a_percent_of_the_optimum_on_average)
{
    enum { PROBLEMS = 12 };
    double gap = 0;
    for (uint64_t seed = 1; seed <= PROBLEMS; seed++) {
        Design design = fixture_generated(10, seed);
        gap += objective_gap_percent(solving_cost(&design, METHOD_BB_SM, OBJECTIVE_SM, 150000),
                                     solving_cost(&design, METHOD_EXACT, OBJECTIVE_SM, 0)) /
               PROBLEMS;
        design_free(&design);
    }
    require(gap < 1, "%g%% above the optimum", gap);
}

TEST(the_genetic_search_finds_the_optimum_of_small_problems_with_pins)
{
    for (uint64_t seed = 1; seed <= 30; seed++) {
        Design design = fixture_random(&(Random){seed}, 4);
        design.problem->frame *= 4;
        double optimum = fixture_brute_force(&design, OBJECTIVE_SM);
        double cost = solving_cost(&design, METHOD_BB_SM, OBJECTIVE_SM, 5000);
        require(isinf(optimum) ? isnan(cost) : fabs(cost - optimum) < 1e-9,
                "seed %d: %g against %g", (int)seed, cost, optimum);
        design_free(&design);
    }
}

RUN_TESTS(CASE(heur_chooses_the_clusters_that_the_paper_describes),
          CASE(the_genetic_search_breeds_the_best_clusters),
          CASE(the_genetic_search_breeds_its_way_into_a_short_frame),
          CASE(the_genetic_search_ends_within_a_percent_of_the_optimum_on_average),
          CASE(the_genetic_search_finds_the_optimum_of_small_problems_with_pins))
