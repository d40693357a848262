#include "solve/paper/genetic.h"

#include "base/memory.h"
#include "base/random.h"
#include "solve/instance.h"

#include <math.h>

enum {
    POPULATION_PER_TASK = 50,
    GENE_LIMIT = 18000000, /* 50 n² up to 600 tasks; beyond that the population shrinks */
    STALE_GENERATIONS = 10,
    BGA_PRECISION = 20,
};
#define CROSSOVER_RATE 0.8
#define MUTATION_RATE 0.2
#define SURVIVING_SHARE 0.9

/* A feasible genome beats every infeasible one. Of two infeasible ones, the one with the smaller
 * violation wins. */
typedef struct {
    Duration violation;
    double cost;
    int32_t genome;
} Fitness;

/* The whole part of `position` is the window that a task prefers, and the fraction is its place in
 * the queue for that window. A task with a window pin is stored as its index less the number of
 * tasks, which sorts it first. */
typedef struct {
    double position;
    int32_t task;
} Preference;

typedef struct {
    Search *search;
    Instance instance;
    Random random;
    int32_t size, window_count;
    float *genes, *parents;
    Fitness *ranking;
    int64_t evaluations;
    /* Working space for the repair. */
    Seat *seats;
    Preference *preferences;
    int32_t *waiting, *loads;
    CostTerms *sums;
    Duration *lengths;
} Population;

static int by_fitness(const void *a, const void *b)
{
    const Fitness *x = a;
    const Fitness *y = b;
    if (x->violation != y->violation)
        return COMPARE(x->violation, y->violation);
    return x->cost != y->cost ? COMPARE(x->cost, y->cost) : COMPARE(x->genome, y->genome);
}

static int by_position(const void *a, const void *b)
{
    const Preference *x = a;
    const Preference *y = b;
    return x->position != y->position ? COMPARE(x->position, y->position)
                                      : COMPARE(x->task, y->task);
}

/* The gene's range is split evenly among the task's clusters, and each part among the windows. */
static Preference decode(Population *population, int32_t task, double gene)
{
    const Instance *instance = &population->instance;
    int32_t clusters[CLUSTER_LIMIT] = {0};
    int32_t count = 0;
    for (int32_t k = 0; k < instance->cluster_count; k++)
        if (instance_may_run(instance, task, k))
            clusters[count++] = k;
    double part = floor(gene * count);
    population->seats[task] = (Seat){NONE, clusters[(int32_t)part], NONE, UNSLICED};
    /* Pinned tasks come first in their group's window. */
    if (instance->groups[task] != NONE)
        return (Preference){instance->groups[task], task - instance->task_count};
    return (Preference){(gene * count - part) * population->window_count, task};
}

/* The window of pin group g is window g. */
static bool take_seat(Population *population, int32_t task, int32_t window)
{
    const Instance *instance = &population->instance;
    Seat *seat = &population->seats[task];
    int32_t *load = &population->loads[window * instance->cluster_count + seat->cluster];
    if (*load == instance->cores[seat->cluster] ||
        !instance_may_sit(instance, task, seat->cluster, window))
        return false;
    const Choice *choice = instance_choice(instance, task, seat->cluster);
    population->sums[window] = population->lengths[window] == 0
                                   ? choice->terms
                                   : cost_join(population->sums[window], choice->terms);
    population->lengths[window] = MAX(population->lengths[window], choice->need);
    seat->window = window;
    ++*load;
    return true;
}

/* The repair from the paper's appendix. A task that finds its window full goes to the front of the
 * queue for the next one, and the windows are visited twice. Returns how many tasks found no seat.
 */
static int32_t repair(Population *population)
{
    int32_t task_count = population->instance.task_count;
    int32_t waiting = 0;
    int32_t next = 0;
    for (int32_t iteration = 0;
         iteration < 2 * population->window_count && (next < task_count || waiting > 0);
         iteration++) {
        int32_t window = iteration % population->window_count;
        for (; next < task_count && population->preferences[next].position < window + 1; next++) {
            int32_t task = population->preferences[next].task;
            if (task >= 0 || !take_seat(population, task + task_count, window))
                population->waiting[waiting++] = task >= 0 ? task : task + task_count;
        }
        int32_t refused = 0;
        for (int32_t i = 0; i < waiting; i++)
            if (!take_seat(population, population->waiting[i], window))
                population->waiting[refused++] = population->waiting[i];
        waiting = refused;
    }
    return waiting;
}

static Fitness evaluate(Population *population, int32_t genome)
{
    const Instance *instance = &population->instance;
    int32_t windows = population->window_count;
    for (int32_t task = 0; task < instance->task_count; task++)
        population->preferences[task] =
            decode(population, task, population->genes[genome * instance->task_count + task]);
    qsort(population->preferences, (size_t)instance->task_count, sizeof(Preference), by_position);
    memset(population->loads, 0, (size_t)windows * instance->cluster_count * sizeof(int32_t));
    memset(population->lengths, 0, (size_t)windows * sizeof(Duration));
    int32_t unseated = repair(population);
    Duration used = 0;
    double cost = 0;
    for (int32_t window = 0; window < windows; window++) {
        used += population->lengths[window];
        cost += population->lengths[window] > 0
                    ? cost_of_window(population->sums[window], population->lengths[window])
                    : 0;
    }
    Duration violation = MAX(0, used - instance->frame) + unseated * instance->frame;
    if (violation == 0 && (cost + 1e-12 * fabs(cost)) / instance->divisor <
                              atomic_load(&population->search->best_cost))
        search_offer(population->search, instance_schedule(instance, population->seats, windows));
    population->evaluations++;
    return (Fitness){violation, cost, genome};
}

static bool is_over(const Population *population)
{
    int64_t budget = population->search->options.iterations;
    return (budget > 0 && population->evaluations >= budget) ||
           search_should_stop(population->search);
}

static float within_range(double gene)
{
    return (float)CLAMP(gene, 0, 1 - 0x1p-24);
}

/* The mutation of the breeder genetic algorithm (BGA). On average it changes one gene, by a sum of
 * random powers of two. */
static void mutate(Random *random, float *genes, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        if (random_below(random, count) != 0)
            continue;
        double step = 0;
        for (int32_t power = 0; power < BGA_PRECISION; power++)
            step += random_below(random, BGA_PRECISION) == 0 ? ldexp(1, -power) : 0;
        genes[i] = within_range(genes[i] + (random_below(random, 2) ? step : -step) / 2);
    }
}

static const float *pick_parent(Population *population)
{
    int32_t survivors = MAX(1, (int32_t)(SURVIVING_SHARE * population->size));
    int32_t genome = population->ranking[random_below(&population->random, survivors)].genome;
    return population->parents + genome * population->instance.task_count;
}

static void breed(Population *population, float *child)
{
    Random *random = &population->random;
    int32_t count = population->instance.task_count;
    memcpy(child, pick_parent(population), (size_t)count * sizeof *child);
    if (random_unit(random) < CROSSOVER_RATE) {
        int32_t one = random_below(random, count + 1);
        int32_t other = random_below(random, count + 1);
        memcpy(child + MIN(one, other), pick_parent(population) + MIN(one, other),
               (size_t)abs(one - other) * sizeof *child);
    }
    if (random_unit(random) < MUTATION_RATE)
        mutate(random, child, count);
}

/* The present generation becomes the parents of a new one. Returns false when the search is over.
 */
static bool next_generation(Population *population, bool from_scratch)
{
    int32_t count = population->instance.task_count;
    float *spare = population->parents;
    population->parents = population->genes;
    population->genes = spare;
    Fitness *fresh = population->ranking + population->size;
    for (int32_t genome = 0; genome < population->size; genome++) {
        if (is_over(population))
            return false;
        float *child = population->genes + genome * count;
        for (int32_t i = 0; i < count && from_scratch; i++)
            child[i] = within_range(random_unit(&population->random));
        if (!from_scratch)
            breed(population, child);
        fresh[genome] = evaluate(population, genome);
    }
    memcpy(population->ranking, fresh, (size_t)population->size * sizeof *fresh);
    qsort(population->ranking, (size_t)population->size, sizeof *fresh, by_fitness);
    return true;
}

/* Restarts when neither the best nor the median genome has improved for a while. */
static void evolve(Population *population)
{
    Fitness records[2] = {{0}};
    int32_t stale = STALE_GENERATIONS;
    while (next_generation(population, stale == STALE_GENERATIONS)) {
        bool restarted = stale == STALE_GENERATIONS;
        stale++;
        for (int32_t i = 0; i < 2; i++) {
            Fitness now = population->ranking[i * population->size / 2];
            now.genome = 0;
            if (restarted || by_fitness(&now, &records[i]) < 0) {
                records[i] = now;
                stale = 0;
            }
        }
    }
}

/* The paper says only that the number of windows lies between tasks / cores and the number of
 * tasks. More windows than the frame can hold would only add genomes that overrun it. */
static int32_t window_count(const Instance *instance)
{
    double shortest = 0;
    for (int32_t task = 0; task < instance->task_count; task++) {
        Duration least = instance->frame;
        for (int32_t k = 0; k < instance->cluster_count; k++)
            if (instance_may_run(instance, task, k))
                least = MIN(least, instance_choice(instance, task, k)->need);
        shortest += (double)least / instance->task_count;
    }
    return (int32_t)fmin(instance->task_count,
                         fmax(instance->group_count, ceil((double)instance->frame / shortest)) + 1);
}

void method_genetic(Search *search)
{
    Population population = {
        .search = search,
        .instance = instance_new(search->problem, search->start, search->options.objective),
        .random = {search->options.seed}};
    int32_t count = population.instance.task_count;
    if (count == 0 || instance_unplaceable_task(&population.instance) != NONE) {
        search_offer(search, schedule_blank(search->start));
        search_prove(search);
        instance_free(&population.instance);
        return;
    }
    population.size = MIN(POPULATION_PER_TASK * count, GENE_LIMIT / count);
    population.window_count = window_count(&population.instance);
    population.genes = NEW_ARRAY(float, population.size *count);
    population.parents = NEW_ARRAY(float, population.size *count);
    population.ranking = NEW_ARRAY(Fitness, 2 * population.size);
    population.seats = NEW_ARRAY(Seat, count);
    population.preferences = NEW_ARRAY(Preference, count);
    population.waiting = NEW_ARRAY(int32_t, count);
    population.loads = NEW_ARRAY(int32_t, count * population.instance.cluster_count);
    population.sums = NEW_ARRAY(CostTerms, count);
    population.lengths = NEW_ARRAY(Duration, count);
    evolve(&population);
    free(population.genes);
    free(population.parents);
    free(population.ranking);
    free(population.seats);
    free(population.preferences);
    free(population.waiting);
    free(population.loads);
    free(population.sums);
    free(population.lengths);
    instance_free(&population.instance);
}
