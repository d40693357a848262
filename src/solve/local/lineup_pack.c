#include "solve/local/lineup_pack.h"

#include "base/memory.h"
#include "base/random.h"

#include <math.h>

/* Only the newest holes are looked at, so that the time grows no faster than the tasks. */
enum { HOLES_TRIED = 256, BALANCING_ROUNDS = 24 };

typedef struct {
    int32_t task;
    const Variant *variant;
} Waiting;

/* Free time on a core of a window: `count` cycles of one stride, whose phases lie `step` apart. */
typedef struct {
    int32_t window, column;
    Duration length;
    Cycle cycle;
    int32_t step, count;
} Hole;

typedef struct {
    Hole *holes;
    int32_t count, capacity;
} Holes;

typedef struct {
    const Variants *variants;
    Holes holes[CLUSTER_LIMIT];
    Duration loads[MINOR_FRAME_LIMIT];
    bool *is_used; /* by window */
    int32_t next_window;
} Packer;

static const Variant *cheapest(const Variants *variants, int32_t task, const double *prices,
                               Duration longest)
{
    const Variant *best = NULL;
    double least = INFINITY;
    for (int32_t k = 0; k < variants->cluster_count; k++) {
        const Variant *variant = variants_fitting(variants, task, k, longest);
        if (!variant)
            continue;
        /* This fixed noise keeps identical tasks from all changing cluster at the same price. */
        double noise = 1 + 0.2 * random_unit(&(Random){(uint64_t)(task * CLUSTER_LIMIT + k)});
        double price = prices[k] * (double)(variant->need * variant->runs) * noise;
        best = price < least ? variant : best;
        least = fmin(least, price);
    }
    return best;
}

/* Gives each task a variant, and raises the price of a cluster's time until all cores are about
 * equally busy. */
static void choose_variants(const Variants *variants, Waiting *tasks, int32_t count,
                            Duration longest)
{
    double prices[CLUSTER_LIMIT];
    for (int32_t k = 0; k < CLUSTER_LIMIT; k++)
        prices[k] = 1;
    for (int32_t round = 0; round < BALANCING_ROUNDS; round++) {
        double loads[CLUSTER_LIMIT] = {0};
        double mean = 0;
        for (int32_t i = 0; i < count; i++) {
            const Variant *variant = cheapest(variants, tasks[i].task, prices, longest);
            tasks[i].variant = variant;
            loads[variant->cluster] += (double)(variant->need * variant->runs);
            mean += (double)(variant->need * variant->runs) / variants->width;
        }
        for (int32_t k = 0; k < variants->cluster_count; k++) {
            int32_t cores = variants->first_column[k + 1] - variants->first_column[k];
            prices[k] *= pow(2, (loads[k] > mean * cores ? 0.5 : -0.5) * pow(0.8, round));
        }
    }
}

static int by_stride_and_need(const void *a, const void *b)
{
    const Waiting *x = a;
    const Waiting *y = b;
    if (x->variant->stride != y->variant->stride)
        return COMPARE(x->variant->stride, y->variant->stride);
    return x->variant->need != y->variant->need ? COMPARE(y->variant->need, x->variant->need)
                                                : COMPARE(x->task, y->task);
}

/* Returns the index of the shortest hole that holds the variant, or NONE. */
static int32_t find_hole(const Holes *holes, const Variant *variant)
{
    int32_t best = NONE;
    for (int32_t i = holes->count - 1; i >= MAX(holes->count - HOLES_TRIED, 0); i--) {
        const Hole *hole = &holes->holes[i];
        if (hole->length >= variant->need &&
            (best == NONE || hole->length < holes->holes[best].length) &&
            variant->stride % hole->cycle.stride == 0)
            best = i;
    }
    return best;
}

/* What the variant leaves of the hole stays free. */
static Berth fill_hole(Holes *holes, int32_t index, const Variant *variant)
{
    Hole *taken = &holes->holes[index];
    Hole hole = *taken;
    taken->cycle.phase += taken->step;
    if (--taken->count == 0)
        *taken = holes->holes[--holes->count];
    if (hole.cycle.stride < variant->stride)
        APPEND(holes->holes, holes->count, holes->capacity,
               (Hole){hole.window,
                      hole.column,
                      hole.length,
                      {variant->stride, hole.cycle.phase + hole.cycle.stride},
                      hole.cycle.stride,
                      variant->stride / hole.cycle.stride - 1});
    return (Berth){hole.window, hole.column, hole.cycle.phase, variant};
}

static void open_window(Packer *packer, const Variant *variant)
{
    const Variants *variants = packer->variants;
    int32_t minor_count = variants->problem->minor_count;
    Cycle cycle = {variant->stride, 0};
    Duration least = INT64_MAX;
    for (int32_t phase = 0; phase < cycle.stride; phase++) {
        Duration fullest = 0;
        for (int32_t minor = phase; minor < minor_count; minor += cycle.stride)
            fullest = MAX(fullest, packer->loads[minor]);
        cycle.phase = fullest < least ? phase : cycle.phase;
        least = MIN(least, fullest);
    }
    for (int32_t minor = cycle.phase; minor < minor_count; minor += cycle.stride)
        packer->loads[minor] = least + variant->need;
    while (packer->is_used[packer->next_window])
        packer->next_window++;
    packer->is_used[packer->next_window] = true;
    for (int32_t column = variants->width - 1; column >= 0; column--) {
        Holes *holes = &packer->holes[variants->column_cluster[column]];
        APPEND(holes->holes, holes->count, holes->capacity,
               (Hole){packer->next_window, column, variant->need, cycle, 0, 1});
    }
}

void lineup_pack(const Variants *variants, Lineup *lineup, Duration longest)
{
    /* The windows of the starting schedule are left for the tasks that came from them. */
    Packer packer = {.variants = variants,
                     .is_used = NEW_ARRAY(bool, lineup->window_count),
                     .next_window = variants->pinned->window_count};
    Waiting *tasks = NEW_ARRAY(Waiting, variants->task_count);
    int32_t count = 0;
    for (int32_t task = 0; task < variants->task_count; task++) {
        if (lineup->berths[task].window == NONE)
            tasks[count++].task = task;
        else
            packer.is_used[lineup->berths[task].window] = true;
    }
    choose_variants(variants, tasks, count, longest);
    qsort(tasks, (size_t)count, sizeof *tasks, by_stride_and_need);
    for (int32_t i = 0; i < count; i++) {
        const Variant *variant = tasks[i].variant;
        Holes *holes = &packer.holes[variant->cluster];
        int32_t hole = find_hole(holes, variant);
        if (hole == NONE) {
            open_window(&packer, variant);
            hole = holes->count - 1;
        }
        lineup->berths[tasks[i].task] = fill_hole(holes, hole, variant);
    }
    for (int32_t k = 0; k < variants->cluster_count; k++)
        free(packer.holes[k].holes);
    free(packer.is_used);
    free(tasks);
}
