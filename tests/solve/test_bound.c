/* Bounds and proofs for problems with periods (section 9 of src/solve/exact/README.md), against a
 * list of all schedules. */
#include "base/memory.h"
#include "model/offsets.h"
#include "model/rules.h"
#include "model/timing.h"
#include "solve/exact/ascent.h"
#include "solve/exact/master.h"
#include "solve/exact/splitting.h"
#include "solve/exact/tree.h"
#include "support/fixtures.h"
#include "support/solving.h"

static const Objective provable[] = {OBJECTIVE_SM,     OBJECTIVE_LR,       OBJECTIVE_LR_UB,
                                     OBJECTIVE_ENERGY, OBJECTIVE_IDLE_MIN, OBJECTIVE_IDLE_MAX,
                                     OBJECTIVE_FRAME,  OBJECTIVE_FEASIBLE, OBJECTIVE_SM};

/* A random problem, with the best of all its tight schedules. */
typedef struct {
    Design design;
    Objective objective;
    double optimum; /* infinite if there is no schedule */
    Schedule best;
} Known;

static void try_all(Known *known, Schedule *schedule, int32_t task);

static void try_cores(Known *known, Schedule *schedule, int32_t j, Placement at)
{
    const Problem *problem = known->design.problem;
    Duration length = schedule->windows[j].length;
    int32_t used = window_load(problem, &schedule->windows[j], at.cluster, EVERY_MINOR);
    for (; at.core <= used && at.core < problem->clusters[at.cluster].cores; at.core++) {
        if (window_occupant(problem, &schedule->windows[j], at.cluster, at.core,
                            placement_cycle(problem, at)) != NONE)
            continue;
        window_add(&schedule->windows[j], at);
        schedule->windows[j].length = MAX(length, placement_need(problem, at));
        if (schedule_used(problem, schedule) <= problem_minor(problem))
            try_all(known, schedule, at.task + 1);
        schedule->windows[j].count--;
        schedule->windows[j].length = length;
    }
}

static void try_windows(Known *known, Schedule *schedule, Placement at)
{
    for (int32_t j = 0; j <= schedule->window_count; j++) {
        if (j < schedule->window_count)
            try_cores(known, schedule, j, at);
        schedule_insert_window(schedule, j, 0);
        try_cores(known, schedule, j, at);
        schedule_remove_window(schedule, j);
    }
}

static void try_all(Known *known, Schedule *schedule, int32_t task)
{
    const Problem *problem = known->design.problem;
    if (task == problem->task_count) {
        double cost = objective_cost(problem, schedule, known->objective);
        if (cost < known->optimum && rules_hold(problem, schedule)) {
            known->optimum = cost;
            schedule_free(&known->best);
            known->best = schedule_copy(schedule);
        }
        return;
    }
    int32_t span = problem_span(problem, task);
    for (int32_t k = 0; k < problem->cluster_count; k++)
        for (int32_t slices = 1; slices <= span && problem_allows(problem, task, k); slices++)
            for (int32_t phase = 0; phase < (task == 0 ? 1 : span / slices); phase++)
                if (timing_allows_slices(problem, task, slices))
                    try_windows(known, schedule, (Placement){task, k, 0, {slices, phase}});
}

static int32_t round_count(void)
{
    return (int32_t)fixture_setting("ROUNDS", 450);
}

/* Makes every other task gain from a longer window. */
static void lower_intercepts(Problem *problem)
{
    for (int32_t task = 0; task < problem->task_count; task += 2)
        for (int32_t k = 0; k < problem->cluster_count; k++)
            problem->tasks[task].options[k].intercept -= 6;
}

/* The tests share these, because the lists take most of their time. */
static const Known *known_problem(int32_t round)
{
    static Known *all;
    if (!all)
        all = NEW_ARRAY(Known, round_count());
    Known *known = &all[round];
    if (known->design.problem)
        return known;
    *known = (Known){fixture_random_periodic(&(Random){(uint64_t)round}, 4),
                     provable[round % COUNT_OF(provable)], .optimum = INFINITY};
    if (round % 2 == 1)
        lower_intercepts(known->design.problem);
    Schedule schedule = schedule_blank(&known->design.schedule);
    try_all(known, &schedule, 0);
    schedule_free(&schedule);
    return known;
}

static void note_bound(void *highest, const SolveResult *so_far)
{
    *(double *)highest = fmax(*(double *)highest, so_far->bound);
}

/* Requires that every bound and claim is true. The result comes without its schedule. */
static SolveResult run_truthfully(int32_t round, void (*run)(Search *search), bool knows_best)
{
    const Known *known = known_problem(round);
    double highest = -INFINITY;
    Search search;
    search_begin(&search, known->design.problem, &known->design.schedule,
                 &(SolveOptions){METHOD_EXACT, known->objective, PATIENCE_MS,
                                 .observer = note_bound, .observer_context = &highest});
    if (knows_best && isfinite(known->optimum))
        search_offer(&search, schedule_copy(&known->best));
    run(&search);
    SolveResult result = search_end(&search);
    double margin = isinf(known->optimum) ? 0 : 1.001e-9 * fabs(known->optimum);
    require(highest <= known->optimum + margin &&
                (result.status != STATUS_INFEASIBLE || isinf(known->optimum)) &&
                (result.status != STATUS_OPTIMAL || fabs(result.cost - known->optimum) <= margin),
            "round %d: %s, cost %.12g and bound %.12g against %.12g", round,
            status_name(result.status), result.cost, highest, known->optimum);
    assert_string_equal(result.note.message, "");
    schedule_free(&result.schedule);
    return result;
}

static bool is_proved(SolveResult result)
{
    return result.status == STATUS_OPTIMAL || result.status == STATUS_INFEASIBLE;
}

TEST(a_small_problem_is_proved_without_the_annealer)
{
    int32_t impossible = 0;
    for (int32_t round = 0; round < round_count(); round++) {
        require(is_proved(run_truthfully(round, tree_run, false)), "round %d", round);
        impossible += isinf(known_problem(round)->optimum) != 0;
    }
    assert_in_range(impossible, round_count() / 20, round_count() / 2);
}

TEST(the_exact_methods_take_periods_and_end_in_a_proof)
{
    static const Method methods[] = {METHOD_AUTO,     METHOD_EXACT,        METHOD_ILP_SM,
                                     METHOD_QP_LR_UB, METHOD_ILP_IDLE_MIN, METHOD_ILP_IDLE_MAX,
                                     METHOD_ILP_FEAS};
    for (int32_t round = 0; round < MIN(round_count(), 63); round++) {
        const Known *known = known_problem(round);
        Method method = methods[round % COUNT_OF(methods)];
        Objective objective = method_objective(method, known->objective);
        SolveResult result = solving_run(&known->design, method, objective, 0);
        assert_int_equal(result.has_schedule, isfinite(known->optimum) != 0);
        require(is_proved(result) || (method == METHOD_ILP_FEAS && result.has_schedule), "round %d",
                round);
        if (result.has_schedule && objective == known->objective && method != METHOD_ILP_FEAS)
            assert_near(result.cost, known->optimum, 1e-8 * fabs(known->optimum) + 1e-12);
        schedule_free(&result.schedule);
    }
}

/* Without a schedule to cap them, the bounds rise as far as the tree can take them. */
TEST(the_tree_alone_gives_true_bounds_and_mostly_reaches_the_optimum)
{
    int32_t proved = 0;
    for (int32_t round = 0; round < round_count(); round++) {
        run_truthfully(round, tree_run_bare, false);
        proved += is_proved(run_truthfully(round, tree_run_bare, true));
    }
    require(proved > round_count() * 2 / 3 && proved < round_count(), "%d were proved", proved);
}

typedef struct {
    Search search;
    Instance instance;
    EntryTable table;
    Pricing pricing;
    Node *node;
    Columns runs; /* those of the schedule */
    double cost;  /* of the schedule and a little more, divided by the scale */
} Root;

static void root_begin(Root *root, const Design *design, const Schedule *schedule,
                       Objective objective)
{
    *root = (Root){.instance = instance_new(design->problem, &design->schedule, objective),
                   .node = NEW(Node)};
    Instance *instance = &root->instance;
    search_begin(&root->search, design->problem, &design->schedule,
                 &(SolveOptions){.objective = objective, .time_limit = PATIENCE_MS});
    double cost =
        objective_cost(design->problem, schedule, instance->objective) * instance->divisor;
    instance_drop_groups(instance);
    instance_narrow(instance, cost);
    root->cost = cost / instance->scale + 1e-7;
    root->table = entry_table_new(instance);
    root->pricing = pricing_new(&root->search, &root->table);
    root->node->bound = -INFINITY;
    columns_add_schedule(&root->runs, &root->table, schedule);
}

static void root_end(Root *root)
{
    columns_free(&root->runs);
    node_free(root->node);
    pricing_free(&root->pricing);
    entry_table_free(&root->table);
    instance_free(&root->instance);
    search_end(&root->search);
}

static void ignore_bound(void *context, double bound)
{
    (void)context;
    (void)bound;
}

/* The steps aim too high, so they find any duals at which the bound would be wrong. */
TEST(subgradient_steps_never_pass_the_optimum)
{
    for (int32_t round = 0; round < round_count(); round++) {
        const Known *known = known_problem(round);
        if (isinf(known->optimum))
            continue;
        Root root;
        root_begin(&root, &known->design, &known->best, known->objective);
        assert_true(instance_lower_bound(&root.instance) / root.instance.scale < root.cost);
        ascent_run(&root.pricing, root.node, root.cost + 1, INT32_MAX, ignore_bound, NULL);
        require(root.node->bound < root.cost, "round %d", round);
        root_end(&root);
    }
}

static double reduced_cost(const Root *root, const Columns *columns, int32_t index)
{
    Term terms[32];
    int32_t count = node_column_terms(&root->table, root->node, columns, index, terms);
    double cost = columns->items[index].cost;
    for (int32_t i = 0; i < count; i++)
        cost -= terms[i].coefficient * root->pricing.duals[terms[i].variable];
    return cost;
}

/* Adds rules that the schedule keeps, and that are as strict as that allows. */
static void add_kept_rules(Random *random, Root *root)
{
    for (int32_t left = random_below(random, 5); left > 0; left--) {
        const Column *run = &root->runs.items[random_below(random, root->runs.count)];
        const Entry *entry =
            &root->table.entries[root->runs.members[run->first + random_below(random, run->count)]];
        TaskRule rule = {entry->task, (Trait)random_below(random, TRAIT_COUNT), 0, left % 2};
        rule.from = trait_of(rule.trait, entry, run->shape.length) + !rule.at_least;
        APPEND(root->node->tasks, root->node->task_rules, root->node->task_capacity, rule);
    }
}

static void expect_priced(Root *root, int32_t run)
{
    const Column *column = &root->runs.items[run];
    int32_t rank = 0;
    for (int32_t m = 0; m < column->count; m++)
        rank = MAX(rank, root->table.entries[root->runs.members[column->first + m]].rank);
    int32_t index = root->table.by_rank[rank];
    if (root->table.entries[index].length < column->shape.length)
        index = root->table.entry_count + column->shape.length;
    const Candidate *found = &root->pricing.candidates[index];
    assert_true(found->reduced_cost <= reduced_cost(root, &root->runs, run) + 1e-9);
    Columns built = {0};
    pricing_add_column(&root->pricing, found, &built);
    assert_near(reduced_cost(root, &built, 0), found->reduced_cost, 1e-9);
    columns_free(&built);
}

TEST(a_node_whose_rules_a_schedule_keeps_prices_its_runs_and_rules_none_out)
{
    for (int32_t round = 0; round < 2 * round_count(); round++) {
        const Known *known = known_problem(round / 2);
        if (isinf(known->optimum))
            continue;
        Random random = {(uint64_t)round};
        Root root;
        root_begin(&root, &known->design, &known->best, known->objective);
        add_kept_rules(&random, &root);
        assert_int_equal(master_solve(&root.pricing, root.node, root.cost, ALL_ROUNDS),
                         NODE_SOLVED);
        for (int32_t task = 0; task < root.instance.task_count; task++)
            root.node->duals[task] += 2 * random_unit(&random) - 1;
        assert_true(pricing_pass(&root.pricing, root.node, root.node->duals));
        assert_true(root.pricing.bound < root.cost);
        for (int32_t run = 0; run < root.runs.count; run++)
            expect_priced(&root, run);
        root_end(&root);
    }
}

TEST(splitting_raises_the_bound_of_a_larger_problem)
{
    Design design = fixture_periodic(14, 8, 1);
    Root root;
    root_begin(&root, &design, &design.schedule, OBJECTIVE_SM);
    assert_int_equal(master_solve(&root.pricing, root.node, root.cost, ALL_ROUNDS), NODE_SOLVED);
    SplitRecord *history = splitting_new_history(&root.table);
    Offspring division = splitting_divide(&root.pricing, root.node, root.cost, history);
    double bound = fmin(division.abandoned, root.cost);
    for (int32_t side = 0; side < 2; side++)
        bound = division.children[side] ? fmin(bound, division.children[side]->bound) : bound;
    require(bound > 1.001 * root.node->bound, "%g from %g", bound, root.node->bound);
    node_free(division.children[0]);
    node_free(division.children[1]);
    free(history);
    root_end(&root);
    design_free(&design);
}

TEST(subgradient_steps_come_near_the_bound_of_the_linear_program)
{
    Design design = fixture_periodic(40, 16, 1);
    Root root;
    root_begin(&root, &design, &design.schedule, OBJECTIVE_SM);
    ascent_run(&root.pricing, root.node, root.cost, INT32_MAX, ignore_bound, NULL);
    double stepped = root.node->bound;
    assert_int_equal(master_solve(&root.pricing, root.node, root.cost, ALL_ROUNDS), NODE_SOLVED);
    require(stepped > 0.97 * root.node->bound, "%g against %g", stepped, root.node->bound);
    root_end(&root);
    design_free(&design);
}

RUN_TESTS(CASE(a_small_problem_is_proved_without_the_annealer),
          CASE(the_exact_methods_take_periods_and_end_in_a_proof),
          CASE(the_tree_alone_gives_true_bounds_and_mostly_reaches_the_optimum),
          CASE(subgradient_steps_never_pass_the_optimum),
          CASE(a_node_whose_rules_a_schedule_keeps_prices_its_runs_and_rules_none_out),
          CASE(splitting_raises_the_bound_of_a_larger_problem),
          CASE(subgradient_steps_come_near_the_bound_of_the_linear_program))
