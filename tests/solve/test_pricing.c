/* The steps of the proof in src/solve/exact/README.md, each against a list of all cases. */
#include "base/memory.h"
#include "solve/exact/ascent.h"
#include "solve/exact/leaf.h"
#include "solve/exact/tree.h"
#include "support/fixtures.h"
#include "support/solving.h"

typedef struct {
    Design design;
    Search search;
    Instance instance;
    EntryTable table;
    Pricing pricing;
    Node *node;
} Root;

/* Takes ownership of the design. */
static void root_begin(Root *root, Design design, Objective objective)
{
    root->design = design;
    search_begin(&root->search, design.problem, &root->design.schedule,
                 &(SolveOptions){.objective = objective, .time_limit = PATIENCE_MS});
    root->instance = instance_new(design.problem, &root->design.schedule, objective);
    root->table = entry_table_new(&root->instance);
    root->pricing = pricing_new(&root->search, &root->table);
    root->node = NEW(Node);
    root->node->bound = -INFINITY;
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

static Shape random_shape(Random *random, const EntryTable *table)
{
    int32_t group = random_between(random, NONE, table->instance->group_count - 1);
    int32_t length = random_below(random, table->length_count);
    return (Shape){group, length, random_below(random, table->intercept_count)};
}

static void add_random_rules(Random *random, const EntryTable *table, Node *node)
{
    for (int32_t left = random_below(random, 4); left > 0; left--) {
        CountRule rule = {.from = random_shape(random, table), .at_least = left % 2, .count = 1};
        rule.from.group = rule.from.group == NONE ? ANY_GROUP : rule.from.group;
        APPEND(node->counts, node->count_rules, node->count_capacity, rule);
    }
    for (int32_t left = random_below(random, 3); left > 0; left--) {
        SeatRule rule = {.shape = random_shape(random, table), .required = left % 2};
        rule.entry = random_below(random, table->entry_count);
        APPEND(node->seats, node->seat_rules, node->seat_capacity, rule);
    }
}

/* The caller frees them. */
static double *random_duals(Random *random, const Root *root)
{
    int32_t rows = node_row_count(&root->table, root->node);
    double *duals = NEW_ARRAY(double, rows);
    for (int32_t row = 0; row < rows; row++) {
        Sense sense = node_row_sense(&root->table, root->node, row);
        double size = random_unit(random);
        duals[row] = sense == SENSE_EQUAL ? 3 * size - 0.5 : sense == SENSE_AT_MOST ? -size : size;
    }
    return duals;
}

static double last_reduced_cost(const Root *root, const Columns *columns)
{
    Term terms[32];
    int32_t count = node_column_terms(&root->table, root->node, columns, columns->count - 1, terms);
    double cost = columns->items[columns->count - 1].cost;
    for (int32_t i = 0; i < count; i++)
        cost -= terms[i].coefficient * root->pricing.duals[terms[i].variable];
    return cost;
}

/* Adds the anchor and the entries in the bit set `others` as a column, if they make one. */
static bool add_if_column(const Root *root, int32_t group, int32_t anchor, uint32_t others,
                          Columns *columns)
{
    const EntryTable *table = &root->table;
    const Entry *top = &table->entries[anchor];
    int32_t members[32];
    int32_t count = 0;
    int32_t loads[CLUSTER_LIMIT] = {0};
    for (int32_t rank = 0; rank <= top->rank; rank++) {
        const Entry *entry = &table->entries[table->by_rank[rank]];
        if (entry != top && !(others >> rank & 1))
            continue;
        if ((entry != top && entry->task == top->task) ||
            ++loads[entry->cluster] > root->instance.cores[entry->cluster] ||
            !instance_may_sit(&root->instance, entry->task, entry->cluster, group))
            return false;
        members[count++] = table->by_rank[rank];
    }
    columns_add(columns, table, group, 0, members, count);
    Shape shape = columns->items[columns->count - 1].shape;
    for (int32_t i = 0; i < count; i++)
        if (!node_allows_entry(table, root->node, shape, members[i]))
            return false;
    return group == NONE || shape.length >= table->group_lengths[group];
}

static void expect_best_column(Root *root, int32_t anchor)
{
    Columns columns = {0};
    double least = INFINITY;
    for (int32_t group = NONE; group < root->instance.group_count; group++) {
        for (uint32_t others = 0; others < 1U << root->table.entries[anchor].rank; others++) {
            if (!add_if_column(root, group, anchor, others, &columns))
                continue;
            double cost = last_reduced_cost(root, &columns);
            Shape shape = columns.items[columns.count - 1].shape;
            assert_true(root->pricing.shape_costs[shape.length * root->table.intercept_count +
                                                  shape.intercept] <= cost + 1e-5);
            least = fmin(least, cost);
        }
    }
    const Candidate *found = &root->pricing.candidates[anchor];
    assert_int_equal(isinf(found->reduced_cost), isinf(least));
    if (isfinite(least)) {
        assert_near(found->reduced_cost, least, 1e-9);
        pricing_add_column(&root->pricing, found, &columns);
        assert_near(last_reduced_cost(root, &columns), least, 1e-9);
    }
    columns_free(&columns);
}

TEST(the_sweep_finds_the_best_column_of_every_anchor)
{
    for (uint64_t seed = 0; seed < 600; seed++) {
        Random random = {seed};
        Root root;
        root_begin(&root, fixture_random(&random, 5), seed % 3 ? OBJECTIVE_SM : OBJECTIVE_LR_UB);
        if (root.table.entry_count > 0)
            add_random_rules(&random, &root.table, root.node);
        double *duals = random_duals(&random, &root);
        assert_true(pricing_pass(&root.pricing, root.node, duals));
        for (int32_t anchor = 0; anchor < root.table.entry_count; anchor++)
            expect_best_column(&root, anchor);
        free(duals);
        root_end(&root);
    }
}

TEST(any_duals_give_a_lower_bound_and_rule_out_no_window_of_the_optimum)
{
    int32_t ruled_out = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Random random = {seed};
        Root root;
        root_begin(&root, fixture_random(&random, 5), OBJECTIVE_SM);
        SolveResult best = solving_run(&root.design, METHOD_ANNEAL, OBJECTIVE_SM, 5000);
        double cost = best.cost * root.instance.divisor / root.instance.scale + 1e-9;
        Columns windows = {0};
        columns_add_schedule(&windows, &root.table, &best.schedule);
        for (int32_t round = 0; round < 20 && best.has_schedule; round++) {
            double *duals = random_duals(&random, &root);
            assert_true(pricing_pass(&root.pricing, root.node, duals));
            assert_true(root.pricing.bound < cost);
            pricing_rule_out(&root.pricing, root.node, cost);
            free(duals);
        }
        for (int32_t i = 0; i < windows.count; i++)
            assert_false(node_rules_out(&root.table, root.node, windows.items[i].shape.length,
                                        windows.items[i].shape.intercept));
        ruled_out += root.node->ruled_out != NULL;
        columns_free(&windows);
        schedule_free(&best.schedule);
        root_end(&root);
    }
    assert_true(ruled_out > 50);
}

TEST(the_quick_bound_holds_and_narrowing_keeps_the_optimum)
{
    int32_t narrowed = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Design design = fixture_random(&(Random){seed}, 5);
        Objective objective = seed % 2 ? OBJECTIVE_SM : OBJECTIVE_LR_UB;
        design.problem->tasks[0].options[0].slope *= 30;
        SolveResult best = solving_run(&design, METHOD_ANNEAL, objective, 5000);
        Instance instance = instance_new(design.problem, &design.schedule, objective);
        if (best.has_schedule) {
            assert_true(instance_lower_bound(&instance) / instance.divisor <= best.cost + 1e-9);
            bool had_choice = instance_may_run(&instance, 0, 0);
            instance_narrow(&instance, best.cost * instance.divisor);
            narrowed += had_choice && !instance_may_run(&instance, 0, 0);
            for (int32_t task = 0; task < instance.task_count; task++)
                assert_true(
                    instance_may_run(&instance, task, schedule_seat(&best.schedule, task).cluster));
        }
        instance_free(&instance);
        schedule_free(&best.schedule);
        design_free(&design);
    }
    assert_true(narrowed > 20);
}

/* Two tasks of a second share a window on two single cores. Each is on the cluster where it draws
 * `excess` more than its least, which is 1 W. */
static Design crossed_tasks(double excess)
{
    Problem *problem = problem_new(SECOND);
    problem_add_cluster(problem, "A", 1);
    problem_add_cluster(problem, "B", 1);
    for (int32_t task = 0; task < 2; task++) {
        problem_add_task(problem, phrase("T%d", task).text, NULL);
        for (int32_t k = 0; k < 2; k++)
            problem->tasks[task].options[k] =
                (Option){SECOND, k == task ? 1 + excess : 1, 0.5, NAN};
    }
    Design design = design_new(problem);
    Window *window = schedule_add_window(&design.schedule, SECOND);
    window_add(window, (Placement){0, 0, 0, UNSLICED});
    window_add(window, (Placement){1, 1, 0, UNSLICED});
    return design;
}

TEST(a_leaf_offers_the_cheapest_assignment_to_its_windows)
{
    Root root;
    root_begin(&root, crossed_tasks(1), OBJECTIVE_SM);
    columns_add_schedule(&root.node->columns, &root.table, &root.design.schedule);
    root.node->values = NEW(double);
    root.node->values[0] = 1;
    leaf_offer(&root.search, &root.table, root.node);
    assert_near(root.search.result.cost, 2.5, 1e-12);
    root_end(&root);
}

TEST(a_schedule_two_billionths_above_the_optimum_is_not_called_optimal)
{
    Root root;
    root_begin(&root, crossed_tasks(2.5e-9), OBJECTIVE_SM);
    search_offer(&root.search, schedule_copy(&root.design.schedule));
    tree_run_bare(&root.search);
    assert_int_equal(root.search.result.status, STATUS_OPTIMAL);
    assert_near(root.search.result.cost, 2.5, 1e-12);
    root_end(&root);
}

static void note_bound(void *last, double bound)
{
    *(double *)last = bound;
}

TEST(subgradient_steps_bring_the_bound_near_the_optimum)
{
    Root root;
    root_begin(&root, fixture_generated(30, 1), OBJECTIVE_SM);
    double optimum = solving_cost(&root.design, METHOD_EXACT, OBJECTIVE_SM, 0) *
                     root.instance.divisor / root.instance.scale;
    double bound = NAN;
    ascent_run(&root.pricing, root.node, optimum, INT32_MAX, note_bound, &bound);
    require(bound > 0.97 * optimum && bound <= optimum, "%g against %g", bound, optimum);
    root_end(&root);
}

RUN_TESTS(CASE(the_sweep_finds_the_best_column_of_every_anchor),
          CASE(any_duals_give_a_lower_bound_and_rule_out_no_window_of_the_optimum),
          CASE(the_quick_bound_holds_and_narrowing_keeps_the_optimum),
          CASE(a_leaf_offers_the_cheapest_assignment_to_its_windows),
          CASE(a_schedule_two_billionths_above_the_optimum_is_not_called_optimal),
          CASE(subgradient_steps_bring_the_bound_near_the_optimum))
