#include "solve/exact/tree.h"

#include "base/heap.h"
#include "base/memory.h"
#include "solve/exact/ascent.h"
#include "solve/exact/branching.h"
#include "solve/exact/leaf.h"
#include "solve/exact/master.h"

#include <assert.h>
#include <math.h>

enum {
    ASCENT_FROM_TASKS = 70,
    PROGRAM_TASK_LIMIT = 1000, /* beyond this lp_solve would not finish one node */
    OPEN_BYTE_LIMIT = 100 * 1000 * 1000,
    ROOT_ROUNDS = 20,
    ALL_ROUNDS = INT32_MAX,
    COARSE_SCALE_FACTOR = 100,
};

/* Where costs are not whole numbers, an optimal schedule may be beaten by this share of its cost.
 */
#define PROOF_TOLERANCE 1e-9
/* The same as a share of the gross cost. It is the larger margin when negative terms cancel nearly
 * all of the cost. */
#define CANCELLED_TOLERANCE 1e-11

typedef struct {
    Search *search;
    Instance instance;
    EntryTable table;
    Pricing pricing;
    double first_best; /* the cost that the instance was narrowed for; infinite if there was none */
    double ceiling;    /* no schedule costs more */
    Node **nodes;      /* the heap's entries are indices into this */
    int32_t node_count, node_capacity;
    Heap open;
    Node **stack; /* open nodes that are taken before those in the heap */
    int32_t stack_count, stack_capacity;
    size_t open_bytes;
    double unexplored_bound; /* the least bound of a node that was left unexplored */
    double lowest_cutoff;    /* whatever was pruned or ruled out costs at least this */
} Tree;

static double find_ceiling(const Instance *instance)
{
    if (instance->objective == OBJECTIVE_FRAME)
        return (double)instance->frame;
    double ceiling = 0;
    for (int32_t task = 0; task < instance->task_count; task++) {
        double most = 0;
        for (int32_t k = 0; k < instance->cluster_count; k++) {
            const Choice *choice = instance_choice(instance, task, k);
            CostTerms terms = {choice->terms.fixed, fmax(choice->terms.per_length, 0),
                               fmax(choice->terms.intercept, 0)};
            if (instance_may_run(instance, task, k))
                most = fmax(most, cost_of_window(terms, instance->frame));
        }
        ceiling += most;
    }
    return ceiling;
}

static double best_cost(const Tree *tree)
{
    return atomic_load(&tree->search->best_cost) * tree->instance.divisor;
}

/* More than rounding can have added to a bound of this size. */
static double rounding(const Tree *tree, double cost)
{
    return PROOF_TOLERANCE * fmax(fabs(cost), tree->instance.scale);
}

/* A node whose bound reaches this holds no better schedule. The margin depends on the best schedule
 * alone. It must not depend on the scale, which unused choices can inflate. */
static double cutoff(Tree *tree)
{
    const Instance *instance = &tree->instance;
    double step = instance->step;
    double best = best_cost(tree);
    if (isinf(best))
        best = tree->ceiling + (step > 0 ? step : fmax(fabs(tree->ceiling), instance->scale));
    double gross = atomic_load(&tree->search->best_gross_cost) * instance->divisor;
    double margin = step > 0 ? step - fmin(rounding(tree, best), step / 2)
                             : fmax(PROOF_TOLERANCE * fabs(best), CANCELLED_TOLERANCE * gross);
    double scaled = (best - margin) / instance->scale;
    tree->lowest_cutoff = fmin(tree->lowest_cutoff, scaled);
    return scaled;
}

/* A slightly cheaper schedule can have a far narrower margin, if less of its cost cancels. What was
 * pruned under the wider margin must then be searched again. */
static bool cutoff_has_risen(Tree *tree)
{
    double present = cutoff(tree);
    return present - tree->lowest_cutoff > 1e-12 * fabs(present);
}

/* Whether the best cost has fallen so far below the scale that the linear programs cannot resolve
 * it. */
static bool is_too_coarse(const Tree *tree)
{
    double best = best_cost(tree);
    return best < tree->first_best && tree->instance.scale > COARSE_SCALE_FACTOR * fabs(best);
}

static void publish_bound(void *context, double bound)
{
    const Tree *tree = context;
    const Instance *instance = &tree->instance;
    double cost = fmin(bound, fmin(tree->unexplored_bound, tree->lowest_cutoff)) * instance->scale;
    cost -= rounding(tree, cost);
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
    NodeOutcome outcome = master_solve(&tree->pricing, node, cutoff(tree), rounds);
    /* A numerical failure often comes from lp_solve's state, so a program built afresh may succeed.
     */
    return outcome == NODE_FAILED ? master_solve(&tree->pricing, node, cutoff(tree), rounds)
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
    if (node->bound >= cutoff(tree))
        return;
    if (branching_seat(node, &seat))
        open_children(tree, node_child_by_seat(table, node, seat),
                      node_child_by_seat(table, node, (SeatRule){seat.shape, false, seat.entry}));
    else
        leave_unexplored(tree, node);
}

static void open_root(Tree *tree, const Schedule *best)
{
    int32_t task_count = tree->instance.task_count;
    /* A best cost of zero has no margin, so only this exact bound can prove it. */
    if (instance_lower_bound(&tree->instance) / tree->instance.scale >= cutoff(tree))
        return;
    Node *root = NEW(Node);
    root->bound = -INFINITY;
    columns_add_schedule(&root->columns, &tree->table, best);
    if (task_count >= ASCENT_FROM_TASKS)
        ascent_run(&tree->pricing, root, cutoff(tree), publish_bound, tree);
    NodeOutcome outcome = root->bound >= cutoff(tree) ? NODE_PRUNED : NODE_UNFINISHED;
    /* Each pause reports the bound and drops the columns that are far from entering the basis. */
    while (outcome == NODE_UNFINISHED && task_count <= PROGRAM_TASK_LIMIT &&
           !search_should_stop(tree->search)) {
        outcome = solve_node(tree, root, ROOT_ROUNDS);
        publish_bound(tree, root->bound);
    }
    if (settle(tree, root, outcome))
        keep_open(tree, root, false);
}

#ifndef NDEBUG
/* Whether a feasible schedule's cost agrees with what the cutoff assumes about all costs. */
static bool is_within_limits(const Tree *tree, const Schedule *schedule)
{
    const Instance *instance = &tree->instance;
    double cost =
        objective_cost(instance->problem, schedule, instance->objective) * instance->divisor;
    double noise =
        rounding(tree, objective_gross_cost(instance->problem, schedule, instance->objective) *
                           instance->divisor);
    return instance_lower_bound(instance) <= cost + noise && cost <= tree->ceiling + noise &&
           (instance->step == 0 || fabs(remainder(cost, instance->step)) <= noise);
}
#endif

static void tree_begin(Tree *tree, Search *search)
{
    *tree = (Tree){
        .search = search,
        .instance = instance_new(search->problem, search->start, search->options.objective),
        .first_best = INFINITY,
        .unexplored_bound = INFINITY,
        .lowest_cutoff = INFINITY,
    };
    Instance *instance = &tree->instance;
    Schedule best = search_best(search);
    if (best.window_count > 0) {
        tree->first_best =
            objective_cost(search->problem, &best, instance->objective) * instance->divisor;
        instance_narrow(instance, tree->first_best);
    }
    tree->table = entry_table_new(instance);
    tree->pricing = pricing_new(search, &tree->table);
    tree->ceiling = find_ceiling(instance);
    assert(best.window_count == 0 || is_within_limits(tree, &best));
    if (instance->task_count > 0 && instance_unplaceable_task(instance) == NONE)
        open_root(tree, &best);
    schedule_free(&best);
}

static void explore(Tree *tree)
{
    for (Node *node; (node = take_open(tree)); node_free(node)) {
        if (node->bound >= cutoff(tree))
            continue;
        if (search_should_stop(tree->search) || is_too_coarse(tree)) {
            leave_unexplored(tree, node);
            continue;
        }
        expand(tree, node);
        if (tree->open.count + tree->stack_count > 0)
            publish_open_bound(tree);
    }
}

/* Whether an explored tree shows that no schedule is better than the best one. */
static bool is_proof(void *context)
{
    Tree *tree = context;
    assert(tree->open.count == 0 && tree->stack_count == 0);
    return tree->unexplored_bound >= cutoff(tree) && !cutoff_has_risen(tree);
}

static void tree_free(Tree *tree)
{
    free(tree->nodes);
    free(tree->open.entries);
    free(tree->stack);
    pricing_free(&tree->pricing);
    entry_table_free(&tree->table);
    instance_free(&tree->instance);
}

void tree_run(Search *search)
{
    assert(search->options.objective != OBJECTIVE_ISM);
    bool provable = search->problem->task_count <= PROGRAM_TASK_LIMIT;
    /* A better schedule narrows the instance further, which can make its numbers tractable. */
    for (bool improved = true; improved && !search_should_stop(search);) {
        Tree tree;
        tree_begin(&tree, search);
        explore(&tree);
        search_prove_if(search, is_proof, &tree);
        improved = provable && (best_cost(&tree) < tree.first_best || cutoff_has_risen(&tree));
        tree_free(&tree);
    }
    if (provable && !search_should_stop(search))
        search_note(search, "The linear programs were not accurate enough to finish the proof.");
}
