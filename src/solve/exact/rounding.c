#include "solve/exact/rounding.h"

#include "base/assignment.h"
#include "base/memory.h"
#include "solve/local/anneal.h"

#include <math.h>

/* These were tuned by benchmark. The first weighs intercepts against lengths. The second is what it
 * costs to lengthen a window by a typical need, in typical tasks. */
#define INTERCEPT_WEIGHT 2
#define STRETCH_PRICE 3
#define LEAST_SHARE 0.05 /* a smaller rest does not start a window */

/* A window, or a share of one. */
typedef struct {
    double length, intercept, share;
    int32_t group;
} Piece;

typedef struct {
    const Search *search;
    const Instance *instance;
    Piece *windows;
    int32_t window_count;
} Rounding;

static int by_falling_length(const void *a, const void *b)
{
    const Piece *x = a;
    const Piece *y = b;
    return x->length != y->length ? COMPARE(y->length, x->length)
                                  : COMPARE(y->intercept, x->intercept);
}

/* Returns the piece that is left and most like the seed, or NULL. */
static Piece *nearest(const Instance *instance, Piece *pieces, int32_t count, Piece seed)
{
    Piece *best = NULL;
    double least = INFINITY;
    for (Piece *piece = pieces; piece < pieces + count; piece++) {
        double distance = fabs(piece->length - seed.length) / instance->typical_need +
                          INTERCEPT_WEIGHT * fabs(piece->intercept - seed.intercept) * seed.length /
                              instance->scale;
        if (piece->share > 0 && piece->group == seed.group && distance < least) {
            least = distance;
            best = piece;
        }
    }
    return best;
}

/* From the longest piece on, each window takes the nearest shares until it is whole. It gets their
 * mean length, so the windows are together as long as the solution's. */
static void merge(Rounding *rounding, Piece *pieces, int32_t count)
{
    qsort(pieces, (size_t)count, sizeof *pieces, by_falling_length);
    for (int32_t first = 0;
         first < count && rounding->window_count < rounding->instance->task_count;) {
        Piece seed = pieces[first];
        Piece window = {.group = seed.group};
        for (Piece *piece; window.share < 1 - 1e-9 &&
                           (piece = nearest(rounding->instance, pieces, count, seed));) {
            double share = fmin(piece->share, 1 - window.share);
            piece->share -= share;
            window.share += share;
            window.length += share * piece->length;
            window.intercept += share * piece->intercept;
        }
        window.intercept /= window.share;
        rounding->windows[rounding->window_count++] = window;
        while (first < count && pieces[first].share < LEAST_SHARE)
            first++;
    }
}

/* A task may exceed a window's length or intercept, at a price. */
static int32_t task_edges(const void *context, int32_t task, Edge *edges)
{
    const Rounding *rounding = context;
    const Instance *instance = rounding->instance;
    int32_t count = 0;
    for (int32_t j = 0; j < rounding->window_count; j++) {
        const Piece *window = &rounding->windows[j];
        for (int32_t k = 0; k < instance->cluster_count; k++) {
            const Choice *choice = instance_choice(instance, task, k);
            if (!instance_may_sit(instance, task, k, window->group))
                continue;
            double length = fmax(window->length, (double)choice->need);
            edges[count++] =
                (Edge){j * instance->cluster_count + k,
                       choice->terms.fixed + choice->terms.per_length * length +
                           STRETCH_PRICE * (length - window->length) * instance->scale /
                               instance->typical_need +
                           fmax(choice->terms.intercept - window->intercept, 0) * length};
        }
    }
    return count;
}

static bool should_stop(const void *context)
{
    return search_should_stop(((const Rounding *)context)->search);
}

static bool seat_tasks(const Rounding *rounding, Seat *seats)
{
    const Instance *instance = rounding->instance;
    int32_t clusters = instance->cluster_count;
    int32_t bin_count = rounding->window_count * clusters;
    int32_t *capacities = NEW_ARRAY(int32_t, bin_count);
    int32_t *bins = NEW_ARRAY(int32_t, instance->task_count);
    for (int32_t bin = 0; bin < bin_count; bin++)
        capacities[bin] = instance->cores[bin % clusters];
    bool seated = assignment_solve(&(Assignment){instance->task_count, bin_count, capacities,
                                                 task_edges, should_stop, rounding},
                                   bins) == ASSIGNMENT_OPTIMAL;
    for (int32_t task = 0; task < instance->task_count && seated; task++)
        seats[task] = (Seat){bins[task] / clusters, bins[task] % clusters, NONE, UNSLICED};
    free(bins);
    free(capacities);
    return seated;
}

void rounding_offer(Search *search, const EntryTable *table, const Node *node, uint64_t stream)
{
    const Instance *instance = table->instance;
    Rounding rounding = {search, instance, NEW_ARRAY(Piece, instance->task_count), 0};
    Piece *pieces = NEW_ARRAY(Piece, node->columns.count);
    int32_t count = 0;
    for (int32_t i = 0; i < node->columns.count; i++) {
        Shape shape = node->columns.items[i].shape;
        if (node->values[i] > 1e-6)
            pieces[count++] =
                (Piece){(double)table->lengths[shape.length], table->intercepts[shape.intercept],
                        node->values[i], shape.group};
    }
    merge(&rounding, pieces, count);
    Seat *seats = NEW_ARRAY(Seat, instance->task_count);
    if (seat_tasks(&rounding, seats)) {
        Schedule schedule = instance_schedule(instance, seats, rounding.window_count);
        anneal_refine(search, instance, &schedule, stream);
        schedule_free(&schedule);
    }
    free(seats);
    free(pieces);
    free(rounding.windows);
}
