#include "solve/exact/tree.h"

#include "base/memory.h"
#include "solve/exact/ascent.h"
#include "solve/exact/bundle.h"
#include "solve/exact/division.h"
#include "solve/exact/frontier.h"
#include "solve/exact/listing.h"
#include "solve/exact/relaxation.h"
#include "solve/exact/scout.h"
#include "solve/exact/splitting.h"

#include <assert.h>
#include <math.h>

enum {
    PROGRAM_TASK_LIMIT = 1000, /* beyond this not even one node would be finished */
    /* An explorer's memory grows with the square of the tasks. This keeps all under 100 MB. */
    SQUARED_TASK_LIMIT = 8 * 1000 * 1000,
    ROOT_ROUNDS = 20,
    ROOT_PAUSES = 20,
    COARSE_SCALE_FACTOR = 100,
    FIRST_LISTING_EFFORT = 10 * 1000 * 1000, /* about a tenth of a second */
};

typedef struct {
    Search *search;
    bool bare; /* see tree_run_bare */
    bool began_ill_conditioned;
    atomic_bool ill_conditioned; /* as in Pricing */
    Instance instance;
    EntryTable table;
    double first_best; /* the cost that the instance was narrowed for; infinite if there was none */
    Cutoff cutoff;
    Frontier frontier;
} Tree;

/* What one thread needs to work on the tree. */
typedef struct {
    Tree *tree;
    int32_t number;
    pthread_t thread;
    Pricing pricing;
    SplitRecord *splits;
    CountRecord *counts;
    Scout scout;
} Explorer;

/* Whether the best cost has fallen so far below the scale that the linear programs cannot resolve
 * it. */
static bool is_too_coarse(const Tree *tree)
{
    double best = cutoff_best_cost(&tree->cutoff);
    return best < tree->first_best && tree->instance.scale > COARSE_SCALE_FACTOR * fabs(best);
}

/* Whether a new tree would do better. One that rough solutions have misled may never end. */
static bool is_outdated(const Tree *tree)
{
    return is_too_coarse(tree) ||
           atomic_load(&tree->ill_conditioned) != tree->began_ill_conditioned;
}

static Pricing pricing_for(const Tree *tree)
{
    Pricing pricing = pricing_new(tree->search, &tree->table);
    pricing.ill_conditioned = tree->began_ill_conditioned;
    return pricing;
}

static void publish_bound(void *context, double bound)
{
    const Tree *tree = context;
    const Instance *instance = &tree->instance;
    double cost = fmin(bound, atomic_load(&tree->cutoff.lowest)) * instance->scale;
    cost -= cutoff_rounding(instance, cost);
    if (instance->step > 0)
        cost = ceil(cost / instance->step) * instance->step;
    if (tree->search->options.objective != OBJECTIVE_FEASIBLE)
        search_raise_bound(tree->search, cost / instance->divisor);
}

static Offspring divide(Explorer *explorer, Node *node)
{
    Tree *tree = explorer->tree;
    bool periodic = problem_has_periods(tree->search->problem);
    double cutoff = cutoff_take(&tree->cutoff);
    if (node->bound >= cutoff)
        return (Offspring){.abandoned = INFINITY};
    /* With periods a node gives no schedule, so it is worth dividing only to raise the bound. */
    if (search_should_stop(tree->search) || is_outdated(tree) ||
        (periodic && node->bound >= frontier_abandoned_bound(&tree->frontier)))
        return (Offspring){.abandoned = node->bound};
    if (periodic)
        return splitting_divide(&explorer->pricing, node, cutoff, explorer->splits);
    if (!tree->bare)
        scout_visit(&explorer->scout, node);
    return division_of(tree->search, &explorer->pricing, node, &tree->cutoff, explorer->counts);
}

static void expand(Explorer *explorer, Node *node)
{
    Tree *tree = explorer->tree;
    Offspring offspring = divide(explorer, node);
    frontier_abandon(&tree->frontier, offspring.abandoned);
    if (explorer->pricing.ill_conditioned)
        atomic_store(&tree->ill_conditioned, true);
    Node *const *children = offspring.children;
    int32_t better = !children[0] || (children[1] && children[1]->bound < children[0]->bound);
    bool dives = !search_has_schedule(tree->search) && !problem_has_periods(tree->search->problem);
    if (children[1 - better])
        frontier_add(&tree->frontier, children[1 - better], false);
    if (children[better])
        frontier_add(&tree->frontier, children[better], dives);
}

static void *explore(void *context)
{
    Explorer *explorer = context;
    Tree *tree = explorer->tree;
    explorer->pricing = pricing_for(tree);
    explorer->splits = splitting_new_history(&tree->table);
    explorer->counts = division_new_history();
    explorer->scout = scout_new(tree->search, &tree->table, explorer->number, tree_run);
    for (Node *node;
         (node = frontier_take(&tree->frontier, explorer->number, &tree->search->annealers));) {
        publish_bound(tree, frontier_bound(&tree->frontier));
        expand(explorer, node);
        node_free(node);
    }
    free(explorer->splits);
    free(explorer->counts);
    pricing_free(&explorer->pricing);
    return NULL;
}

/* If the system refuses a thread, the others do its share. */
static void explore_together(Tree *tree)
{
    int32_t wanted = frontier_is_empty(&tree->frontier) ? 1 : tree->frontier.explorer_count;
    Explorer *explorers = NEW_ARRAY(Explorer, wanted);
    int32_t started = 1;
    for (int32_t i = 0; i < wanted; i++)
        explorers[i] = (Explorer){.tree = tree, .number = i};
    while (started < wanted &&
           pthread_create(&explorers[started].thread, NULL, explore, &explorers[started]) == 0)
        started++;
    explore(&explorers[0]);
    while (started > 1)
        pthread_join(explorers[--started].thread, NULL);
    free(explorers);
    if (frontier_abandoned_bound(&tree->frontier) < INFINITY)
        publish_bound(tree, frontier_abandoned_bound(&tree->frontier));
}

static NodeOutcome solve_root(Tree *tree, Pricing *pricing, Node *root)
{
    int32_t task_count = tree->instance.task_count;
    bool provable = task_count <= PROGRAM_TASK_LIMIT;
    ascent_run(pricing, root, cutoff_take(&tree->cutoff), provable ? task_count : ALL_ROUNDS,
               publish_bound, tree);
    if (root->bound >= cutoff_take(&tree->cutoff))
        return NODE_PRUNED;
    NodeOutcome outcome = NODE_UNFINISHED;
    if (!provable)
        return outcome;
    /* Each pause reports the bound and drops the columns that are far from being used. */
    for (int32_t pause = 0;
         pause < ROOT_PAUSES && outcome == NODE_UNFINISHED && !pricing->ill_conditioned; pause++) {
        outcome = bundle_solve(pricing, root, cutoff_take(&tree->cutoff), ROOT_ROUNDS);
        publish_bound(tree, root->bound);
    }
    if (outcome == NODE_UNFINISHED || outcome == NODE_FAILED)
        outcome = relaxation_solve(pricing, root, cutoff_take(&tree->cutoff), ACCURACY_EXACT);
    return outcome;
}

static void open_root(Tree *tree, const Schedule *best)
{
    /* A best cost of zero has no margin, so only this exact bound can prove it. */
    double quick_bound = instance_lower_bound(&tree->instance) / tree->instance.scale;
    if (quick_bound >= cutoff_take(&tree->cutoff))
        return;
    if (problem_has_periods(tree->search->problem))
        publish_bound(tree, quick_bound);
    Pricing pricing = pricing_for(tree);
    Node *root = NEW(Node);
    root->bound = -INFINITY;
    columns_add_schedule(&root->columns, &tree->table, best);
    NodeOutcome outcome = solve_root(tree, &pricing, root);
    pricing_free(&pricing);
    if (outcome == NODE_SOLVED) {
        frontier_add(&tree->frontier, root, false);
        return;
    }
    if (outcome != NODE_PRUNED)
        frontier_abandon(&tree->frontier, root->bound);
    node_free(root);
}

static int32_t count_explorers(const Search *search)
{
    int32_t tasks = MAX(search->problem->task_count, 1);
    int32_t most = MAX(SQUARED_TASK_LIMIT / tasks / tasks, 1);
    return MIN(search_threads(search), most);
}

static void tree_begin(Tree *tree, Search *search, bool bare, bool ill_conditioned)
{
    *tree = (Tree){
        .search = search,
        .bare = bare,
        .began_ill_conditioned = ill_conditioned,
        .ill_conditioned = ill_conditioned,
        .instance = instance_new(search->problem, search->start, search->options.objective),
        .first_best = INFINITY,
    };
    Instance *instance = &tree->instance;
    if (problem_has_periods(search->problem))
        instance_drop_groups(instance);
    Schedule best = search_best(search);
    if (best.window_count > 0) {
        tree->first_best =
            objective_cost(search->problem, &best, instance->objective) * instance->divisor;
        instance_narrow(instance, tree->first_best);
    }
    tree->table = entry_table_new(instance);
    tree->cutoff = cutoff_new(search, instance);
    frontier_begin(&tree->frontier, &tree->table, count_explorers(search));
    assert(best.window_count == 0 || cutoff_fits_schedule(&tree->cutoff, &best));
    if (instance->task_count > 0 && instance_unplaceable_task(instance) == NONE)
        open_root(tree, &best);
    schedule_free(&best);
}

static bool is_closed(Tree *tree)
{
    return frontier_is_empty(&tree->frontier) &&
           frontier_abandoned_bound(&tree->frontier) >= cutoff_take(&tree->cutoff);
}

/* A complete listing of the schedules closes every node. */
static void try_listing(Tree *tree, int64_t effort)
{
    if (!is_closed(tree) && listing_run(tree->search, &tree->cutoff, effort))
        frontier_clear(&tree->frontier);
}

/* Whether an explored tree shows that no schedule is better than the best one. */
static bool is_proof(void *context)
{
    Tree *tree = context;
    return is_closed(tree) && !cutoff_has_risen(&tree->cutoff);
}

static void tree_free(Tree *tree)
{
    frontier_end(&tree->frontier);
    entry_table_free(&tree->table);
    instance_free(&tree->instance);
}

static void run(Search *search, bool bare)
{
    assert(search->options.objective != OBJECTIVE_ISM);
    bool provable = search->problem->task_count <= PROGRAM_TASK_LIMIT;
    bool periodic = problem_has_periods(search->problem);
    bool lists = !bare && search->problem->task_count <= LISTING_TASK_LIMIT;
    bool ill_conditioned = false;
    /* A better schedule narrows the instance further, which can make its numbers tractable. */
    for (bool improved = true; improved && !search_should_stop(search);) {
        Tree tree;
        tree_begin(&tree, search, bare, ill_conditioned);
        if (lists && periodic)
            try_listing(&tree, FIRST_LISTING_EFFORT);
        explore_together(&tree);
        if (lists && !is_outdated(&tree))
            try_listing(&tree, periodic ? INT64_MAX : FIRST_LISTING_EFFORT);
        search_prove_if(search, is_proof, &tree);
        bool narrows = !periodic && cutoff_best_cost(&tree.cutoff) < tree.first_best;
        improved = provable && (narrows || is_outdated(&tree) || cutoff_has_risen(&tree.cutoff));
        ill_conditioned = atomic_load(&tree.ill_conditioned);
        tree_free(&tree);
    }
    if (provable && !periodic && !search_should_stop(search))
        search_note(search, "The linear programs were not accurate enough to finish the proof.");
}

void tree_run(Search *search)
{
    run(search, false);
}

void tree_run_bare(Search *search)
{
    run(search, true);
}
