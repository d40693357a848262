#include "solve/exact/tree.h"

#include "base/heap.h"
#include "base/memory.h"
#include "solve/exact/ascent.h"
#include "solve/exact/branching.h"
#include "solve/exact/cutoff.h"
#include "solve/exact/leaf.h"
#include "solve/exact/listing.h"
#include "solve/exact/master.h"
#include "solve/exact/splitting.h"

#include <assert.h>
#include <math.h>

enum {
    ASCENT_FROM_TASKS = 70,
    PROGRAM_TASK_LIMIT = 1000, /* beyond this lp_solve would not finish one node */
    OPEN_BYTE_LIMIT = 100 * 1000 * 1000,
    ROOT_ROUNDS = 20,
    COARSE_SCALE_FACTOR = 100,
    FIRST_LISTING_EFFORT = 10 * 1000 * 1000, /* about a tenth of a second */
};

typedef struct {
    Search *search;
    Instance instance;
    EntryTable table;
    Pricing pricing;
    double first_best; /* the cost that the instance was narrowed for; infinite if there was none */
    Cutoff cutoff;
    Node **nodes; /* the heap's entries are indices into this */
    int32_t node_count, node_capacity;
    Heap open;
    Node **stack; /* open nodes that are taken before those in the heap */
    int32_t stack_count, stack_capacity;
    size_t open_bytes;
    double unexplored_bound; /* the least bound of a node that was left unexplored */
    SplitRecord *history;
} Tree;

/* Whether the best cost has fallen so far below the scale that the linear programs cannot resolve
 * it. */
static bool is_too_coarse(const Tree *tree)
{
    double best = cutoff_best_cost(&tree->cutoff);
    return best < tree->first_best && tree->instance.scale > COARSE_SCALE_FACTOR * fabs(best);
}

static void publish_bound(void *context, double bound)
{
    const Tree *tree = context;
    const Instance *instance = &tree->instance;
    double cost = fmin(bound, fmin(tree->unexplored_bound, tree->cutoff.lowest)) * instance->scale;
    cost -= cutoff_rounding(instance, cost);
    if (instance->step > 0)
        cost = ceil(cost / instance->step) * instance->step;
    if (tree->search->options.objective != OBJECTIVE_FEASIBLE)
        search_raise_bound(tree->search, cost / instance->divisor);
}

static void publish_open_bound(Tree *tree)
{
    double bound = tree->open.count > 0 ? tree->open.entries[0].key : INFINITY;
    for (int32_t i = 0; i < tree->stack_count; i++)
        bound = fmin(bound, tree->stack[i]->bound);
    publish_bound(tree, bound);
}

/* Depth-first search (a dive) finds schedules early and needs little memory. Otherwise the node of
 * lowest bound is taken first, which raises the proved bound fastest. */
static void keep_open(Tree *tree, Node *node, bool dive)
{
    tree->open_bytes += node_size(&tree->table, node);
    if (dive || tree->open_bytes > OPEN_BYTE_LIMIT) {
        APPEND(tree->stack, tree->stack_count, tree->stack_capacity, node);
        return;
    }
    heap_push(&tree->open, (HeapEntry){node->bound, -node->depth, tree->node_count});
    APPEND(tree->nodes, tree->node_count, tree->node_capacity, node);
}

static Node *take_open(Tree *tree)
{
    Node *node = NULL;
    if (tree->stack_count > 0)
        node = tree->stack[--tree->stack_count];
    else if (tree->open.count > 0)
        node = tree->nodes[heap_pop(&tree->open).index];
    if (node)
        tree->open_bytes -= node_size(&tree->table, node);
    return node;
}

static void leave_unexplored(Tree *tree, const Node *node)
{
    tree->unexplored_bound = fmin(tree->unexplored_bound, node->bound);
}

/* Returns the node if it is still open, and frees it otherwise. */
static Node *settle(Tree *tree, Node *node, NodeOutcome outcome)
{
    if (outcome == NODE_SOLVED)
        return node;
    if (outcome != NODE_PRUNED)
        leave_unexplored(tree, node);
    node_free(node);
    return NULL;
}

static NodeOutcome solve_node(Tree *tree, Node *node, int32_t rounds)
{
    NodeOutcome outcome = master_solve(&tree->pricing, node, cutoff_take(&tree->cutoff), rounds);
    /* A numerical failure often comes from lp_solve's state, so a program built afresh may succeed.
     */
    return outcome == NODE_FAILED
               ? master_solve(&tree->pricing, node, cutoff_take(&tree->cutoff), rounds)
               : outcome;
}

static void open_children(Tree *tree, Node *one, Node *other)
{
    one = settle(tree, one, solve_node(tree, one, ALL_ROUNDS));
    other = settle(tree, other, solve_node(tree, other, ALL_ROUNDS));
    Node *better = !one || (other && other->bound < one->bound) ? other : one;
    Node *worse = better == one ? other : one;
    if (worse)
        keep_open(tree, worse, false);
    if (better)
        keep_open(tree, better, !search_has_schedule(tree->search));
}

static void expand(Tree *tree, const Node *node)
{
    const EntryTable *table = &tree->table;
    CountRule count;
    SeatRule seat;
    if (branching_count(table, node, &count)) {
        open_children(
            tree, node_child_by_count(table, node, count),
            node_child_by_count(table, node, (CountRule){count.from, true, count.count + 1}));
        return;
    }
    leaf_offer(tree->search, table, node);
    if (node->bound >= cutoff_take(&tree->cutoff))
        return;
    if (branching_seat(node, &seat))
        open_children(tree, node_child_by_seat(table, node, seat),
                      node_child_by_seat(table, node, (SeatRule){seat.shape, false, seat.entry}));
    else
        leave_unexplored(tree, node);
}

static void expand_with_periods(Tree *tree, const Node *node)
{
    double limit = cutoff_take(&tree->cutoff);
    if (node->bound >= limit)
        return;
    Division division = splitting_divide(&tree->pricing, node, limit, tree->history);
    if (!division.children[0])
        tree->unexplored_bound = fmin(tree->unexplored_bound, division.bound);
    for (int32_t side = 0; side < 2 && division.children[side]; side++) {
        if (division.children[side]->bound < limit)
            keep_open(tree, division.children[side], false);
        else
            node_free(division.children[side]);
    }
}

static void open_root(Tree *tree, const Schedule *best)
{
    int32_t task_count = tree->instance.task_count;
    /* A best cost of zero has no margin, so only this exact bound can prove it. */
    double quick_bound = instance_lower_bound(&tree->instance) / tree->instance.scale;
    if (quick_bound >= cutoff_take(&tree->cutoff))
        return;
    if (problem_has_periods(tree->search->problem))
        publish_bound(tree, quick_bound);
    Node *root = NEW(Node);
    root->bound = -INFINITY;
    columns_add_schedule(&root->columns, &tree->table, best);
    if (task_count >= ASCENT_FROM_TASKS)
        ascent_run(&tree->pricing, root, cutoff_take(&tree->cutoff), publish_bound, tree);
    NodeOutcome outcome = root->bound >= cutoff_take(&tree->cutoff) ? NODE_PRUNED : NODE_UNFINISHED;
    /* Each pause reports the bound and drops the columns that are far from entering the basis. */
    while (outcome == NODE_UNFINISHED && task_count <= PROGRAM_TASK_LIMIT &&
           !search_should_stop(tree->search)) {
        outcome = solve_node(tree, root, ROOT_ROUNDS);
        publish_bound(tree, root->bound);
    }
    if (settle(tree, root, outcome))
        keep_open(tree, root, false);
}

static void tree_begin(Tree *tree, Search *search)
{
    *tree = (Tree){
        .search = search,
        .instance = instance_new(search->problem, search->start, search->options.objective),
        .first_best = INFINITY,
        .unexplored_bound = INFINITY,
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
    tree->pricing = pricing_new(search, &tree->table);
    tree->history = splitting_new_history(&tree->table);
    tree->cutoff = cutoff_new(search, instance);
    assert(best.window_count == 0 || cutoff_fits_schedule(&tree->cutoff, &best));
    if (instance->task_count > 0 && instance_unplaceable_task(instance) == NONE)
        open_root(tree, &best);
    schedule_free(&best);
}

/* With periods a node gives no schedule, so it is worth expanding only to raise the bound. */
static bool is_futile(const Tree *tree, const Node *node)
{
    return problem_has_periods(tree->search->problem) && node->bound >= tree->unexplored_bound;
}

static void explore(Tree *tree)
{
    for (Node *node; (node = take_open(tree)); node_free(node)) {
        if (node->bound >= cutoff_take(&tree->cutoff))
            continue;
        if (search_should_stop(tree->search) || is_too_coarse(tree) || is_futile(tree, node)) {
            leave_unexplored(tree, node);
            continue;
        }
        if (problem_has_periods(tree->search->problem))
            expand_with_periods(tree, node);
        else
            expand(tree, node);
        if (tree->open.count + tree->stack_count > 0 || isfinite(tree->unexplored_bound))
            publish_open_bound(tree);
    }
}

/* A complete listing of the schedules closes every node. */
static void try_listing(Tree *tree, int64_t effort)
{
    if ((tree->open.count + tree->stack_count == 0 &&
         tree->unexplored_bound >= cutoff_take(&tree->cutoff)) ||
        !listing_run(tree->search, &tree->cutoff, effort))
        return;
    for (Node *node; (node = take_open(tree));)
        node_free(node);
    tree->unexplored_bound = INFINITY;
}

/* Whether an explored tree shows that no schedule is better than the best one. */
static bool is_proof(void *context)
{
    Tree *tree = context;
    assert(tree->open.count == 0 && tree->stack_count == 0);
    return tree->unexplored_bound >= cutoff_take(&tree->cutoff) && !cutoff_has_risen(&tree->cutoff);
}

static void tree_free(Tree *tree)
{
    free(tree->history);
    free(tree->nodes);
    free(tree->open.entries);
    free(tree->stack);
    pricing_free(&tree->pricing);
    entry_table_free(&tree->table);
    instance_free(&tree->instance);
}

static void run(Search *search, bool lists)
{
    assert(search->options.objective != OBJECTIVE_ISM);
    bool provable = search->problem->task_count <= PROGRAM_TASK_LIMIT;
    bool periodic = problem_has_periods(search->problem);
    /* A better schedule narrows the instance further, which can make its numbers tractable. */
    for (bool improved = true; improved && !search_should_stop(search);) {
        Tree tree;
        tree_begin(&tree, search);
        if (lists)
            try_listing(&tree, FIRST_LISTING_EFFORT);
        explore(&tree);
        if (lists && !is_too_coarse(&tree))
            try_listing(&tree, INT64_MAX);
        search_prove_if(search, is_proof, &tree);
        improved =
            provable &&
            ((periodic ? is_too_coarse(&tree) : cutoff_best_cost(&tree.cutoff) < tree.first_best) ||
             cutoff_has_risen(&tree.cutoff));
        tree_free(&tree);
    }
    if (provable && !periodic && !search_should_stop(search))
        search_note(search, "The linear programs were not accurate enough to finish the proof.");
}

void tree_run(Search *search)
{
    run(search,
        problem_has_periods(search->problem) && search->problem->task_count <= LISTING_TASK_LIMIT);
}

void tree_run_without_listing(Search *search)
{
    run(search, false);
}
