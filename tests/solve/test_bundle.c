/* The bundle method and its parts, and the searches for schedules beside the tree. */
#include "base/memory.h"
#include "solve/exact/ascent.h"
#include "solve/exact/bundle.h"
#include "solve/exact/projection.h"
#include "solve/exact/rework.h"
#include "solve/exact/rounding.h"
#include "solve/exact/tree.h"
#include "solve/local/anneal.h"
#include "support/fixtures.h"
#include "support/solving.h"

enum { MOST_ROWS = 12 };

static bool never(const void *context)
{
    (void)context;
    return false;
}

static void add_random_column(Random *random, Projection *projection)
{
    Term terms[MOST_ROWS];
    int32_t count = 0;
    for (int32_t row = 0; row < projection->rows; row++)
        if (random_below(random, 3) == 0 || (count == 0 && row == projection->rows - 1))
            terms[count++] = (Term){row, 1};
    double guess = random_below(random, 4) == 0 ? random_unit(random) : 0;
    projection_add(projection, count * (0.5 + random_unit(random)), terms, count, guess);
}

/* These conditions single out the optimum of a convex problem. Columns of ones often repeat, or are
 * sums of others. */
static void expect_optimum(const Projection *projection, const double *centre, double reach)
{
    double activity[MOST_ROWS] = {0};
    for (int32_t i = 0; i < projection->cut_count; i++) {
        const Cut *cut = &projection->cuts[i];
        double cost = projection_reduced_cost(projection, i, projection->duals);
        require(cut->value >= 0 && cost > -1e-6 && cut->value * cost < 1e-6, "value %g at %g",
                cut->value, cost);
        for (int32_t t = cut->first; t < cut->first + cut->count; t++)
            activity[projection->terms[t].variable] += cut->value;
    }
    for (int32_t row = 0; row < projection->rows; row++)
        assert_near(projection->duals[row], centre[row] + reach * (1 - activity[row]), 1e-9);
}

TEST(a_projection_finds_its_optimum_as_columns_are_added)
{
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = {seed};
        Projection projection = projection_new(random_between(&random, 1, MOST_ROWS));
        double centre[MOST_ROWS] = {0};
        for (int32_t row = 0; row < projection.rows; row++)
            projection.limits[row] = 1;
        for (int32_t round = 0; round < 4; round++) {
            double reach = 0.1 + 5 * random_unit(&random);
            for (int32_t i = 0; i < 10; i++)
                add_random_column(&random, &projection);
            for (int32_t row = 0; row < projection.rows; row++)
                centre[row] = 2 * random_unit(&random);
            assert_true(projection_solve(&projection, centre, reach, 1e-7, never, NULL));
            expect_optimum(&projection, centre, reach);
        }
        projection_free(&projection);
    }
}

typedef struct {
    Design design;
    Search search;
    Instance instance;
    EntryTable table;
    Pricing pricing;
    Node *node;
    double cutoff;
} Root;

static void ignore_bound(void *context, double bound)
{
    (void)context;
    (void)bound;
}

/* The search has the design's packed schedule, which is far from the best. */
static void root_begin(Root *root, Design design)
{
    root->design = design;
    search_begin(&root->search, design.problem, &root->design.schedule,
                 &(SolveOptions){.objective = OBJECTIVE_SM, .time_limit = PATIENCE_MS});
    assert_true(search_offer(&root->search, schedule_copy(&design.schedule)));
    root->instance = instance_new(design.problem, &root->design.schedule, OBJECTIVE_SM);
    root->table = entry_table_new(&root->instance);
    root->pricing = pricing_new(&root->search, &root->table);
    root->cutoff = root->search.result.cost * root->instance.divisor / root->instance.scale;
    root->node = NEW(Node);
    root->node->bound = -INFINITY;
    ascent_run(&root->pricing, root->node, root->cutoff, 5, ignore_bound, NULL);
}

static void root_end(Root *root)
{
    node_free(root->node);
    pricing_free(&root->pricing);
    entry_table_free(&root->table);
    instance_free(&root->instance);
    SolveResult result = search_end(&root->search);
    schedule_free(&result.schedule);
    design_free(&root->design);
}

TEST(bundle_steps_come_near_the_value_of_the_linear_program)
{
    for (uint64_t seed = 1; seed <= 5; seed++) {
        Root root;
        root_begin(&root, fixture_packed(25, seed));
        assert_int_equal(bundle_solve(&root.pricing, root.node, root.cutoff, 100), NODE_SOLVED);
        double rough = root.node->bound;
        root.node->accuracy = ACCURACY_FINE;
        assert_int_equal(bundle_solve(&root.pricing, root.node, root.cutoff, 100), NODE_SOLVED);
        double fine = root.node->bound;
        assert_int_equal(master_solve(&root.pricing, root.node, root.cutoff, ALL_ROUNDS),
                         NODE_SOLVED);
        require(root.node->bound - rough < 0.03 && root.node->bound - fine < 0.002,
                "%g and %g against %g", rough, fine, root.node->bound);
        root_end(&root);
    }
}

TEST(rounding_the_root_comes_near_the_optimum)
{
    for (uint64_t seed = 1; seed <= 3; seed++) {
        Root root;
        root_begin(&root, fixture_packed(25, seed));
        double optimum = solving_cost(&root.design, METHOD_EXACT, OBJECTIVE_SM, 0);
        assert_true(root.search.result.cost > 1.1 * optimum);
        assert_int_equal(bundle_solve(&root.pricing, root.node, root.cutoff, 100), NODE_SOLVED);
        rounding_offer(&root.search, &root.table, root.node, 0);
        require(root.search.result.cost < 1.04 * optimum, "%g against %g", root.search.result.cost,
                optimum);
        root_end(&root);
    }
}

static int32_t largest_part;

/* Annealing by count keeps the test apart from the clock. */
static void anneal_part(Search *part)
{
    largest_part = MAX(largest_part, part->problem->task_count);
    part->deadline = INT64_MAX;
    anneal_run(part, (Stint){.moves_per_task = 200});
}

TEST(reworking_parts_lowers_the_cost_and_keeps_the_pins)
{
    Design design = fixture_packed(120, 1);
    for (int32_t task = 0; task < 30; task++) {
        Seat seat = schedule_seat(&design.schedule, task);
        design.schedule.pins[task] =
            task < 3 ? (Pin){NONE, seat.window} : (Pin){seat.cluster, NONE};
    }
    Root root;
    root_begin(&root, design);
    assert_int_not_equal(bundle_solve(&root.pricing, root.node, root.cutoff, 5), NODE_FAILED);
    Random random = {1};
    for (int32_t part = 0; part < 3; part++) {
        double before = root.search.result.cost;
        rework_offer(&root.search, &root.table, root.node, &random, anneal_part);
        assert_true(root.search.result.cost < before);
    }
    assert_in_range(largest_part, REWORK_TASKS, REWORK_TASKS * 4 / 3 + 5);
    for (int32_t task = 3; task < 30; task++)
        assert_int_equal(schedule_seat(&root.search.result.schedule, task).cluster,
                         design.schedule.pins[task].cluster);
    root_end(&root);
}

/* These trees are large enough for all threads to have nodes at once. */
TEST(any_number_of_threads_proves_the_same_optimum)
{
    for (uint64_t seed = 1; seed <= 4; seed++) {
        Design design = fixture_generated(30, seed);
        double optimum = solving_cost(&design, METHOD_EXACT, OBJECTIVE_SM, 0);
        Search search;
        search_begin(
            &search, design.problem, &design.schedule,
            &(SolveOptions){.objective = OBJECTIVE_SM, .time_limit = PATIENCE_MS, .threads = 5});
        tree_run_bare(&search);
        SolveResult result = search_end(&search);
        assert_int_equal(result.status, STATUS_OPTIMAL);
        assert_near(result.cost, optimum, 1e-8);
        schedule_free(&result.schedule);
        design_free(&design);
    }
}

RUN_TESTS(CASE(a_projection_finds_its_optimum_as_columns_are_added),
          CASE(bundle_steps_come_near_the_value_of_the_linear_program),
          CASE(rounding_the_root_comes_near_the_optimum),
          CASE(reworking_parts_lowers_the_cost_and_keeps_the_pins),
          CASE(any_number_of_threads_proves_the_same_optimum))
