#include "solve/exact/master.h"

#include "base/heap.h"
#include "base/memory.h"
#include "solve/exact/simplex.h"

#include <math.h>

/* Costs are divided by the instance's scale, so a typical task costs 1. */
#define FIRST_PENALTY 3
#define LAST_PENALTY 1e8
#define USUAL_ERROR 1e-6 /* of lp_solve's values; most are far more accurate */
#define IMPROVES 1e-10
/* A column with this reduced cost at the smoothed duals may still improve the program. */
#define PROMISING 0.05
#define SMOOTHING 0.7
#define SPARE_COLUMNS_PER_ROW 2.5

/* Every row has an artificial column, so the program is always feasible. An infeasible node shows
 * itself by a bound that passes any cutoff as their penalty grows. */
typedef struct {
    Pricing *pricing;
    const EntryTable *table;
    Node *node;
    Simplex *simplex;
    int32_t rows;
    double cutoff;
    double centre_bound; /* the bound at the node's duals, towards which smoothing pulls */
    Term *terms;
    double *duals, *smoothed;
    Heap best;
} Master;

static double reduced_cost(const Master *master, const Columns *columns, int32_t index)
{
    double cost = columns->items[index].cost;
    int32_t count = node_column_terms(master->table, master->node, columns, index, master->terms);
    for (int32_t i = 0; i < count; i++)
        cost -= master->terms[i].coefficient * master->duals[master->terms[i].variable];
    return cost;
}

static void load_column(Master *master, int32_t index)
{
    const Columns *columns = &master->node->columns;
    int32_t count = node_column_terms(master->table, master->node, columns, index, master->terms);
    simplex_add_column(master->simplex, columns->items[index].cost, master->terms, count);
    if (!node_allows_column(master->table, master->node, columns, index))
        simplex_forbid(master->simplex, master->rows + index);
}

static void load(Master *master)
{
    Node *node = master->node;
    simplex_reserve(master->simplex, master->rows, master->rows + node->columns.count + 100);
    for (int32_t row = 0; row < master->rows; row++)
        simplex_add_row(master->simplex, node_row_sense(master->table, node, row),
                        node_row_limit(master->table, node, row));
    for (int32_t row = 0; row < master->rows; row++) {
        Term term = {row, node_row_sense(master->table, node, row) == SENSE_AT_MOST ? -1 : 1};
        simplex_add_column(master->simplex, node->penalty, &term, 1);
    }
    for (int32_t i = 0; i < node->columns.count; i++)
        load_column(master, i);
    if (!node->basis)
        return;
    for (int32_t row = 0; row < master->rows; row++)
        node->basis[row] += node->basis[row] >= 0 ? master->rows : 0;
    simplex_set_basis(master->simplex, node->basis);
    free(node->basis);
    node->basis = NULL;
}

static bool take_duals(Master *master)
{
    const double *duals = simplex_duals(master->simplex);
    for (int32_t row = 0; duals && row < master->rows; row++)
        master->duals[row] = node_clip_dual(master->table, master->node, row, duals[row]);
    return duals != NULL;
}

/* Adds the best candidates that improve the program as it was last solved. */
static void add_columns(Master *master)
{
    Pricing *pricing = master->pricing;
    Columns *columns = &master->node->columns;
    master->best.count = 0;
    for (int32_t e = 0; e < pricing->candidate_count; e++)
        if (pricing->candidates[e].reduced_cost <
            (pricing->duals == master->duals ? -IMPROVES : PROMISING))
            heap_push(&master->best, (HeapEntry){pricing->candidates[e].reduced_cost, e, e});
    Columns fresh = {0};
    int32_t limit = columns->count + 10 + master->rows / 2;
    while (master->best.count > 0 && columns->count < limit &&
           !search_should_stop(pricing->search)) {
        fresh.count = fresh.member_count = 0;
        pricing_add_column(pricing, &pricing->candidates[heap_pop(&master->best).index], &fresh);
        if (reduced_cost(master, &fresh, 0) < -IMPROVES && !columns_contain(columns, 0, &fresh, 0))
            columns_add_copy(columns, &fresh, 0);
    }
    columns_free(&fresh);
}

static bool price_at(Master *master, const double *duals)
{
    Node *node = master->node;
    if (!pricing_pass(master->pricing, node, duals))
        return false;
    node->bound = fmax(node->bound, master->pricing->bound);
    if (master->pricing->bound > master->centre_bound) {
        master->centre_bound = master->pricing->bound;
        memcpy(node->duals, duals, (size_t)master->rows * sizeof *duals);
    }
    add_columns(master);
    return true;
}

/* Dual smoothing. The program's duals oscillate from round to round. Pricing at a point between
 * them and the best duals so far finds better columns, and a good bound sooner. */
static bool price(Master *master)
{
    Node *node = master->node;
    int32_t before = node->columns.count;
    if (isfinite(master->centre_bound)) {
        for (int32_t row = 0; row < master->rows; row++)
            master->smoothed[row] =
                master->duals[row] + SMOOTHING * (node->duals[row] - master->duals[row]);
        if (!price_at(master, master->smoothed))
            return false;
    }
    return node->columns.count > before || price_at(master, master->duals);
}

static bool uses_artificials(const Master *master)
{
    const double *values = simplex_values(master->simplex);
    for (int32_t row = 0; row < master->rows; row++)
        if (values[row] > 1e-9)
            return true;
    return false;
}

static bool raise_penalty(Master *master)
{
    master->node->penalty *= 10;
    for (int32_t row = 0; row < master->rows; row++)
        simplex_set_cost(master->simplex, row, master->node->penalty);
    return master->node->penalty <= LAST_PENALTY;
}

/* Keeps the basis and the columns that come nearest to entering it. */
static void store_solution(Master *master, int32_t loaded)
{
    Node *node = master->node;
    node->basis = NEW_ARRAY(int32_t, master->rows);
    simplex_get_basis(master->simplex, node->basis);
    Columns kept = {0};
    bool *taken = NEW_ARRAY(bool, node->columns.count);
    free(node->values);
    node->values = NEW_ARRAY(double, node->columns.count);
    const double *values = simplex_values(master->simplex);
    for (int32_t row = 0; row < master->rows; row++) {
        int32_t basic = node->basis[row];
        if (basic < master->rows) {
            node->basis[row] = basic < 0 ? basic : ~basic;
            continue;
        }
        node->basis[row] = kept.count;
        node->values[kept.count] = values[basic];
        taken[basic - master->rows] = true;
        columns_add_copy(&kept, &node->columns, basic - master->rows);
    }
    master->best.count = 0;
    for (int32_t i = 0; i < node->columns.count; i++) {
        Shape shape = node->columns.items[i].shape;
        if (!taken[i] && !node_rules_out(master->table, node, shape.length, shape.intercept) &&
            node_allows_column(master->table, node, &node->columns, i))
            heap_push(&master->best, (HeapEntry){reduced_cost(master, &node->columns, i), i, i});
    }
    int32_t limit =
        kept.count + (int32_t)(SPARE_COLUMNS_PER_ROW * master->rows) + node->columns.count - loaded;
    while (master->best.count > 0 && kept.count < limit)
        columns_add_copy(&kept, &node->columns, heap_pop(&master->best).index);
    columns_free(&node->columns);
    node->columns = kept;
    free(taken);
}

static NodeOutcome generate(Master *master, int32_t rounds)
{
    Node *node = master->node;
    for (int32_t round = 1;; round++) {
        SimplexOutcome outcome = simplex_solve(master->simplex);
        if (outcome == SIMPLEX_STOPPED)
            return NODE_STOPPED;
        if (outcome != SIMPLEX_OPTIMAL || !take_duals(master))
            return NODE_FAILED;
        int32_t loaded = node->columns.count;
        if (!price(master))
            return NODE_STOPPED;
        if (node->bound >= master->cutoff)
            return NODE_PRUNED;
        bool improvable = node->columns.count > loaded;
        if (!improvable && uses_artificials(master)) {
            if (!raise_penalty(master))
                return NODE_FAILED;
            continue;
        }
        if (!improvable || round >= rounds) {
            pricing_rule_out(master->pricing, node, master->cutoff);
            store_solution(master, loaded);
            return improvable ? NODE_UNFINISHED : NODE_SOLVED;
        }
        for (int32_t i = loaded; i < node->columns.count; i++)
            load_column(master, i);
    }
}

NodeOutcome master_solve(Pricing *pricing, Node *node, double cutoff, int32_t rounds)
{
    int32_t rows = node_row_count(pricing->table, node);
    Master master = {
        .pricing = pricing,
        .table = pricing->table,
        .node = node,
        .simplex = simplex_new(search_should_stop_callback, pricing->search),
        .rows = rows,
        .cutoff = cutoff,
        .centre_bound = node->duals ? node->bound : -INFINITY,
        .terms = NEW_ARRAY(Term, rows),
        .duals = NEW_ARRAY(double, rows),
        .smoothed = NEW_ARRAY(double, rows),
    };
    if (!node->duals)
        node->duals = NEW_ARRAY(double, rows);
    node->accuracy = ACCURACY_EXACT;
    node->error = USUAL_ERROR;
    node->penalty = fmax(node->penalty, FIRST_PENALTY);
    load(&master);
    NodeOutcome outcome = generate(&master, rounds);
    simplex_free(master.simplex);
    free(master.terms);
    free(master.duals);
    free(master.smoothed);
    free(master.best.entries);
    return outcome;
}
