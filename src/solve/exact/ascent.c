#include "solve/exact/ascent.h"

#include "base/memory.h"

#include <math.h>

enum { STALL_LIMIT = 20, ROUND_LIMIT = 5000 };
#define LEAST_STEP_FACTOR 1e-3
#define NEW_GRADIENT_SHARE 0.05
/* These two were tuned for problems with periods. The second limits a task's part of the
 * subgradient, as a multiple of its row's limit. */
#define NEW_GRADIENT_SHARE_WITH_PERIODS 0.2
#define GREATEST_EXCESS 10

typedef struct {
    Pricing *pricing;
    Node *root;
    int32_t rows;
    double *trial, *gradient, *direction, *weights;
    Term *terms;
    Columns chosen;
} Ascent;

/* A task's first dual is its share of the cost of a window full of copies of it, on the cluster
 * where that is least. */
static void start_duals(const EntryTable *table, double *duals)
{
    const Instance *instance = table->instance;
    int32_t width = 0;
    for (int32_t k = 0; k < instance->cluster_count; k++)
        width += instance->cores[k];
    for (int32_t task = 0; task < instance->task_count; task++)
        duals[task] = INFINITY;
    for (int32_t e = 0; e < table->entry_count; e++) {
        const Entry *entry = &table->entries[e];
        CostTerms share = {entry->fixed, entry->per_length,
                           table->intercepts[entry->intercept] / instance->scale / width};
        duals[entry->task] =
            fmin(duals[entry->task],
                 entry->slices * cost_of_window(share, table->lengths[entry->length]));
    }
}

static void use_candidate(Ascent *ascent, int32_t index, int32_t runs)
{
    Pricing *pricing = ascent->pricing;
    if (runs == 0 || pricing->candidates[index].reduced_cost >= 0)
        return;
    ascent->chosen.count = ascent->chosen.member_count = 0;
    pricing_add_column(pricing, &pricing->candidates[index], &ascent->chosen);
    int32_t count =
        node_column_terms(pricing->table, ascent->root, &ascent->chosen, 0, ascent->terms);
    for (int32_t t = 0; t < count; t++)
        ascent->gradient[ascent->terms[t].variable] -= runs * ascent->terms[t].coefficient;
}

/* The subgradient is each row's slack when every task anchors its best window, in those runs that
 * have a negative reduced cost. */
static void find_gradient(Ascent *ascent)
{
    const Pricing *pricing = ascent->pricing;
    const EntryTable *table = pricing->table;
    for (int32_t row = 0; row < ascent->rows; row++)
        ascent->gradient[row] = node_row_limit(table, ascent->root, row);
    for (int32_t e = 0; e < table->entry_count; e++) {
        const Entry *entry = &table->entries[e];
        if (pricing->task_anchors[entry->task] != e)
            continue;
        if (search_should_stop(pricing->search))
            return;
        use_candidate(ascent, e, entry->runs);
        use_candidate(ascent, table->entry_count + entry->length,
                      table->instance->problem->minor_count - entry->runs);
    }
}

/* A task that runs seldom can be drawn into every run of every window at once. That one excess
 * would leave no room in the step for the other tasks. */
static void clip_gradient(Ascent *ascent)
{
    const EntryTable *table = ascent->pricing->table;
    for (int32_t task = 0; task < table->instance->task_count; task++)
        ascent->gradient[task] = fmax(ascent->gradient[task],
                                      -GREATEST_EXCESS * node_row_limit(table, ascent->root, task));
}

/* The frame's row sums over all windows, and a task's row over all its periods. Each is scaled down
 * to weigh about as much as another row. */
static void set_weights(Ascent *ascent)
{
    const EntryTable *table = ascent->pricing->table;
    int32_t frame_row = node_frame_row(table);
    double total = 1;
    for (int32_t row = 0; row < ascent->rows; row++) {
        double limit = row == frame_row ? 0 : node_row_limit(table, ascent->root, row);
        ascent->weights[row] = 1 / fmax(limit, 1);
        total += limit;
    }
    ascent->weights[frame_row] = 1 / total;
}

static double dot(const Ascent *ascent, const double *a, const double *b)
{
    double sum = 0;
    for (int32_t row = 0; row < ascent->rows; row++)
        sum += ascent->weights[row] * a[row] * b[row];
    return sum;
}

static void step(Ascent *ascent, double rise)
{
    const EntryTable *table = ascent->pricing->table;
    int32_t frame_row = node_frame_row(table);
    const double *centre = ascent->root->duals;
    double frame_direction = ascent->direction[frame_row];
    if (centre[frame_row] >= 0 && frame_direction > 0)
        ascent->direction[frame_row] = 0;
    double size = rise / fmax(dot(ascent, ascent->direction, ascent->direction), 1e-6);
    for (int32_t row = 0; row < ascent->rows; row++)
        ascent->trial[row] = centre[row] + size * ascent->weights[row] * ascent->direction[row];
    ascent->trial[frame_row] = fmin(ascent->trial[frame_row], 0);
    ascent->direction[frame_row] = frame_direction;
}

static void seed_columns(Ascent *ascent)
{
    Pricing *pricing = ascent->pricing;
    if (!pricing_pass(pricing, ascent->root, ascent->root->duals))
        return;
    for (int32_t e = 0; e < pricing->table->entry_count && !search_should_stop(pricing->search);
         e++)
        if (pricing->candidates[e].reduced_cost < 0.05)
            pricing_add_column(pricing, &pricing->candidates[e], &ascent->root->columns);
}

void ascent_run(Pricing *pricing, Node *root, double target, int32_t rounds,
                void (*progress)(void *context, double bound), void *context)
{
    int32_t rows = node_row_count(pricing->table, root);
    Ascent ascent = {pricing,
                     root,
                     rows,
                     NEW_ARRAY(double, rows),
                     NEW_ARRAY(double, rows),
                     NEW_ARRAY(double, rows),
                     NEW_ARRAY(double, rows),
                     NEW_ARRAY(Term, rows),
                     {0}};
    root->duals = NEW_ARRAY(double, rows);
    set_weights(&ascent);
    start_duals(pricing->table, ascent.trial);
    pricing_skip_padding(pricing, true);
    bool periodic = problem_has_periods(pricing->table->instance->problem);
    double new_share = periodic ? NEW_GRADIENT_SHARE_WITH_PERIODS : NEW_GRADIENT_SHARE;
    double step_factor = 0.1;
    int32_t stalled = 0;
    for (int32_t round = 0; round < MIN(rounds, ROUND_LIMIT) && step_factor > LEAST_STEP_FACTOR &&
                            root->bound < target && pricing_pass(pricing, root, ascent.trial);
         round++) {
        find_gradient(&ascent);
        if (periodic)
            clip_gradient(&ascent);
        if (pricing->bound > root->bound) {
            root->bound = pricing->bound;
            memcpy(root->duals, ascent.trial, (size_t)rows * sizeof(double));
            progress(context, root->bound);
            if (dot(&ascent, ascent.gradient, ascent.direction) >= 0)
                step_factor = fmin(2, step_factor * 1.1);
            stalled = 0;
        } else if (++stalled % STALL_LIMIT == 0) {
            step_factor *= 0.66;
        }
        double share = round == 0 ? 1 : new_share;
        for (int32_t row = 0; row < rows; row++)
            ascent.direction[row] += share * (ascent.gradient[row] - ascent.direction[row]);
        step(&ascent, step_factor * (target - root->bound));
    }
    seed_columns(&ascent);
    pricing_skip_padding(pricing, false);
    free(ascent.weights);
    free(ascent.trial);
    free(ascent.gradient);
    free(ascent.direction);
    free(ascent.terms);
    columns_free(&ascent.chosen);
}
