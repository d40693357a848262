#include "solve/local/construct.h"

#include "base/assignment.h"
#include "base/memory.h"
#include "base/random.h"
#include "model/offsets.h"
#include "model/pack.h"

#include <math.h>

enum { ATTEMPTS = 80 };

static int32_t group_edges(const void *context, int32_t task, Edge *edges)
{
    const Instance *instance = context;
    int32_t group = instance->groups[task];
    int32_t count = 0;
    for (int32_t k = 0; k < instance->cluster_count && group != NONE; k++) {
        double need = (double)instance_choice(instance, task, k)->need / instance->typical_need;
        /* Squaring favours a small greatest need, which is what sets the window's length. */
        if (need > 0)
            edges[count++] = (Edge){1 + group * instance->cluster_count + k, need * need};
    }
    if (group == NONE)
        edges[count++] = (Edge){0, 0};
    return count;
}

/* Gives the tasks with a window pin their clusters. False if some group cannot be seated. */
static bool seat_groups(const Instance *instance, int32_t *clusters)
{
    /* Bin 0 takes the tasks without a window pin. */
    int32_t bin_count = 1 + instance->group_count * instance->cluster_count;
    int32_t *capacities = NEW_ARRAY(int32_t, bin_count);
    capacities[0] = instance->task_count;
    for (int32_t bin = 1; bin < bin_count; bin++)
        capacities[bin] = instance->cores[(bin - 1) % instance->cluster_count];
    assignment_solve(
        &(Assignment){instance->task_count, bin_count, capacities, group_edges, NULL, instance},
        clusters);
    free(capacities);
    for (int32_t task = 0; task < instance->task_count; task++) {
        if (clusters[task] == NONE)
            return false;
        clusters[task] =
            clusters[task] == 0 ? NONE : (clusters[task] - 1) % instance->cluster_count;
    }
    return true;
}

/* A task takes the cluster with the least per_cost · cost + per_length · need + per_task. */
typedef struct {
    double per_cost;
    double per_length[CLUSTER_LIMIT], per_task[CLUSTER_LIMIT];
} Weights;

static void choose_clusters(const Instance *instance, const Weights *weights, int32_t *clusters)
{
    for (int32_t task = 0; task < instance->task_count; task++) {
        double least = INFINITY;
        for (int32_t k = 0; k < instance->cluster_count && instance->groups[task] == NONE; k++) {
            const Choice *choice = instance_choice(instance, task, k);
            double price =
                weights->per_cost * cost_of_window(choice->terms, choice->need) / instance->scale +
                weights->per_length[k] * (double)choice->need / instance->typical_need +
                weights->per_task[k];
            /* This fixed noise keeps identical tasks from all changing cluster at the same weight.
             */
            price *= 1 + 0.02 * random_unit(&(Random){(uint64_t)(task * CLUSTER_LIMIT + k)});
            if (choice->need > 0 && price < least) {
                least = price;
                clusters[task] = k;
            }
        }
    }
}

static Weights vary(const Instance *instance, Weights weights, Random *random)
{
    int32_t k = random_below(random, instance->cluster_count);
    double step = (2 * random_unit(random) - 1) * pow(0.03, random_unit(random));
    int32_t what = random_below(random, 3);
    if (what == 0)
        weights.per_cost = fmax(0, weights.per_cost + 2 * step);
    else if (what == 1)
        weights.per_length[k] *= exp(step);
    else
        weights.per_task[k] += step / 2;
    return weights;
}

bool construct_schedule(const Search *search, const Instance *instance, Schedule *schedule)
{
    int32_t *clusters = NEW_ARRAY(int32_t, instance->task_count);
    bool possible = instance_unplaceable_task(instance) == NONE && seat_groups(instance, clusters);
    Weights best = {0};
    for (int32_t k = 0; k < instance->cluster_count; k++)
        best.per_length[k] = 1.0 / MAX(instance->cores[k], 1);
    Duration least_overrun = INT64_MAX;
    double least_cost = INFINITY;
    Random random = {search->options.seed};
    *schedule = (Schedule){0};
    for (int32_t attempt = 0;
         possible && attempt < ATTEMPTS && (attempt == 0 || !search_should_stop(search));
         attempt++) {
        Weights weights = attempt == 0 ? best : vary(instance, best, &random);
        choose_clusters(instance, &weights, clusters);
        Schedule packed = schedule_pack(instance->problem, instance->pinned, clusters);
        Duration overrun = MAX(0, schedule_used(instance->problem, &packed) - instance->frame);
        double cost = objective_cost(instance->problem, &packed, instance->objective);
        if (overrun < least_overrun || (overrun == least_overrun && cost <= least_cost)) {
            least_overrun = overrun;
            least_cost = cost;
            best = weights;
            schedule_free(schedule);
            *schedule = packed;
        } else {
            schedule_free(&packed);
        }
    }
    free(clusters);
    return possible;
}
