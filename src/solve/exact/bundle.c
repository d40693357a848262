#include "solve/exact/bundle.h"

#include "base/heap.h"
#include "base/memory.h"
#include "solve/exact/projection.h"

#include <math.h>

/* These were tuned by benchmark. Costs are divided by the instance's scale, so a typical task
 * costs 1. */
#define FIRST_REACH 0.3
#define LONGEST_REACH 1e6
#define GROWTH_AFTER_GAIN 1.8
#define GROWTH_WITHOUT_COLUMNS 3
#define PULL_WITHOUT_GAIN 0.2
#define FIRST_TOLERANCE 1e-3
#define LEAST_TOLERANCE 1e-12
#define WIDEST_ROOM 0.1

enum { SPARE_COLUMNS_PER_ROW = 2 };

/* A node is solved when its values miss no row by more than `error`, and its bound could rise by no
 * more than `share` of the room that is left below the cutoff. */
static const struct {
    double error, share;
} goals[] = {[ACCURACY_ROUGH] = {0.04, 0.2}, [ACCURACY_FINE] = {1e-5, 0.01}};

typedef struct {
    Pricing *pricing;
    const EntryTable *table;
    Node *node;
    int32_t rows;
    Projection projection;
    int32_t slack_count; /* the projection has these columns before the node's */
    double *centre, *trial;
    double centre_bound;
    double reach;     /* how far a step goes from the centre */
    double tolerance; /* reduced costs above minus this are ignored */
    Term *terms;
    Heap best;
} Bundle;

static void load_column(Bundle *bundle, int32_t index, double value)
{
    const Columns *columns = &bundle->node->columns;
    int32_t count = node_column_terms(bundle->table, bundle->node, columns, index, bundle->terms);
    projection_add(&bundle->projection, columns->items[index].cost, bundle->terms, count, value);
}

static void drop_forbidden_columns(const EntryTable *table, Node *node)
{
    Columns kept = {0};
    for (int32_t i = 0; i < node->columns.count; i++) {
        if (!node_allows_column(table, node, &node->columns, i))
            continue;
        if (node->values)
            node->values[kept.count] = node->values[i];
        columns_add_copy(&kept, &node->columns, i);
    }
    columns_free(&node->columns);
    node->columns = kept;
}

/* Returns false if the search was stopped. */
static bool load(Bundle *bundle)
{
    const Node *node = bundle->node;
    for (int32_t row = 0; row < bundle->rows; row++) {
        Sense sense = node_row_sense(bundle->table, node, row);
        Term slack = {row, sense == SENSE_AT_MOST ? 1 : -1};
        bundle->projection.limits[row] = node_row_limit(bundle->table, node, row);
        if (sense != SENSE_EQUAL)
            projection_add(&bundle->projection, 0, &slack, 1, 0);
    }
    bundle->slack_count = bundle->projection.cut_count;
    for (int32_t i = 0; i < node->columns.count; i++) {
        if (i % 32 == 0 && search_should_stop(bundle->pricing->search))
            return false;
        load_column(bundle, i, node->values ? node->values[i] : 0);
    }
    return true;
}

/* Adds the best candidates that the projection would not ignore, and returns whether there were
 * any. */
static bool add_columns(Bundle *bundle)
{
    Pricing *pricing = bundle->pricing;
    Columns *columns = &bundle->node->columns;
    bundle->best.count = 0;
    for (int32_t e = 0; e < pricing->candidate_count; e++)
        if (pricing->candidates[e].reduced_cost < -2 * bundle->tolerance)
            heap_push(&bundle->best, (HeapEntry){pricing->candidates[e].reduced_cost, e, e});
    int32_t count = MIN(bundle->best.count, 10 + bundle->rows / 4);
    for (int32_t i = 0; i < count && !search_should_stop(pricing->search); i++) {
        pricing_add_column(pricing, &pricing->candidates[heap_pop(&bundle->best).index], columns);
        load_column(bundle, columns->count - 1, 0);
    }
    return count > 0;
}

/* Keeps the columns that have a value, and those that come nearest to getting one. */
static void store_solution(Bundle *bundle)
{
    Node *node = bundle->node;
    Columns kept = {0};
    free(node->values);
    node->values = NEW_ARRAY(double, node->columns.count);
    bundle->best.count = 0;
    for (int32_t i = 0; i < node->columns.count; i++) {
        int32_t cut = bundle->slack_count + i;
        Shape shape = node->columns.items[i].shape;
        if (bundle->projection.cuts[cut].value > 0) {
            node->values[kept.count] = bundle->projection.cuts[cut].value;
            columns_add_copy(&kept, &node->columns, i);
        } else if (!node_rules_out(bundle->table, node, shape.length, shape.intercept)) {
            double cost = projection_reduced_cost(&bundle->projection, cut, bundle->trial);
            heap_push(&bundle->best, (HeapEntry){cost, i, i});
        }
    }
    int32_t limit = kept.count + SPARE_COLUMNS_PER_ROW * bundle->rows;
    while (bundle->best.count > 0 && kept.count < limit)
        columns_add_copy(&kept, &node->columns, heap_pop(&bundle->best).index);
    columns_free(&node->columns);
    node->columns = kept;
}

/* Sets the trial duals and the node's error. Returns the bound that those duals would give if the
 * known columns were all. */
static double step(Bundle *bundle)
{
    Node *node = bundle->node;
    const Projection *projection = &bundle->projection;
    projection_solve(&bundle->projection, bundle->centre, bundle->reach, bundle->tolerance,
                     search_should_stop_callback, bundle->pricing->search);
    double hoped = 0;
    node->error = 0;
    for (int32_t row = 0; row < bundle->rows; row++) {
        bundle->trial[row] = node_clip_dual(bundle->table, node, row, projection->duals[row]);
        hoped += projection->duals[row] * projection->limits[row];
        node->error = fmax(node->error, fabs(projection->shortfalls[row]));
    }
    return hoped;
}

/* The centre moves to the trial duals if they are better, or if the known columns were all that
 * mattered there. Then the next step can be bolder. */
static void move_centre(Bundle *bundle, bool found_columns)
{
    bool moves = !found_columns || bundle->pricing->bound > bundle->centre_bound;
    double pull = moves ? 1 : PULL_WITHOUT_GAIN;
    for (int32_t row = 0; row < bundle->rows; row++)
        bundle->centre[row] += pull * (bundle->trial[row] - bundle->centre[row]);
    if (!found_columns) {
        bundle->tolerance = fmax(bundle->tolerance / 4, LEAST_TOLERANCE);
        bundle->reach *= GROWTH_WITHOUT_COLUMNS;
    }
    if (moves) {
        bundle->centre_bound = bundle->pricing->bound;
        bundle->reach = fmin(bundle->reach * GROWTH_AFTER_GAIN, LONGEST_REACH);
    }
}

static NodeOutcome iterate(Bundle *bundle, double cutoff, int32_t rounds)
{
    Node *node = bundle->node;
    Pricing *pricing = bundle->pricing;
    for (int32_t round = 0; round < rounds; round++) {
        double hoped = step(bundle);
        if (!isfinite(hoped))
            return NODE_FAILED;
        if (!pricing_pass(pricing, node, bundle->trial))
            return NODE_STOPPED;
        if (pricing->bound > node->bound) {
            node->bound = pricing->bound;
            memcpy(node->duals, bundle->trial, (size_t)bundle->rows * sizeof(double));
        }
        if (node->bound >= cutoff)
            return NODE_PRUNED;
        double room = fmin(cutoff - hoped, WIDEST_ROOM);
        if (node->error < goals[node->accuracy].error &&
            hoped - node->bound < goals[node->accuracy].share * room) {
            pricing_rule_out(pricing, node, cutoff);
            return NODE_SOLVED;
        }
        if (bundle->reach == LONGEST_REACH && node->error > goals[ACCURACY_FINE].error) {
            pricing->ill_conditioned = true;
            return NODE_FAILED;
        }
        move_centre(bundle, add_columns(bundle));
    }
    return NODE_UNFINISHED;
}

NodeOutcome bundle_solve(Pricing *pricing, Node *node, double cutoff, int32_t rounds)
{
    int32_t rows = node_row_count(pricing->table, node);
    Bundle bundle = {
        .pricing = pricing,
        .table = pricing->table,
        .node = node,
        .rows = rows,
        .projection = projection_new(rows),
        .centre = COPY_ARRAY(node->duals, rows),
        .trial = NEW_ARRAY(double, rows),
        .centre_bound = node->bound,
        .reach = FIRST_REACH,
        .tolerance = fmax(FIRST_TOLERANCE * fmin(cutoff - node->bound, 1), LEAST_TOLERANCE),
        .terms = NEW_ARRAY(Term, rows),
    };
    free(node->basis);
    node->basis = NULL;
    if (node->task_rules > 0)
        drop_forbidden_columns(pricing->table, node);
    NodeOutcome outcome = load(&bundle) ? iterate(&bundle, cutoff, rounds) : NODE_STOPPED;
    if (outcome == NODE_SOLVED || outcome == NODE_UNFINISHED) {
        store_solution(&bundle);
    } else {
        free(node->values);
        node->values = NULL;
    }
    projection_free(&bundle.projection);
    free(bundle.centre);
    free(bundle.trial);
    free(bundle.terms);
    free(bundle.best.entries);
    return outcome;
}
