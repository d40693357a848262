#include "solve/paper/genetic.h"

#include "base/memory.h"
#include "base/random.h"
#include "solve/instance.h"

#include <math.h>

enum {
    POPULATION_PER_TASK = 50,
    GENE_LIMIT = 18000000, /* 50 n² up to 600 tasks; beyond that the population shrinks */
    STALE_GENERATIONS = 200,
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
    int32_t genome, used_windows;
} Fitness;

/* The whole part of `position` is the window that a task prefers, and the fraction is its place in
 * the queue for that window. */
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
    Preference *preferences, *queue;
    int32_t *buckets, *loads;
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

/* The gene's range is split evenly among the task's clusters, and each part among the windows. */
static Preference decode(Population *population, int32_t task, double gene)
{
    const Instance *instance = &population->instance;
    int32_t clusters[CLUSTER_LIMIT];
    int32_t count = 0;
    for (int32_t k = 0; k < instance->cluster_count; k++)
        if (instance_may_run(instance, task, k))
            clusters[count++] = k;
    int32_t part = (int32_t)(gene * count);
    population->seats[task] = (Seat){NONE, clusters[part], NONE, UNSLICED};
    return (Preference){(gene * count - part) * population->window_count, task};
}

/* Sorts the first `count` preferences into the queue. Positions are spread widely, so a bucket sort
 * leaves the insertion sort little to do. With qsort this would take most of the search's time. */
static void form_queue(Population *population, int32_t count)
{
    const Preference *preferences = population->preferences;
    Preference *queue = population->queue;
    int32_t *starts = population->buckets;
    double scale = (double)count / population->window_count;
    memset(starts, 0, (size_t)(count + 1) * sizeof *starts);
    for (int32_t i = 0; i < count; i++)
        starts[(int32_t)(preferences[i].position * scale) + 1]++;
    for (int32_t i = 1; i < count; i++)
        starts[i] += starts[i - 1];
    for (int32_t i = 0; i < count; i++)
        queue[starts[(int32_t)(preferences[i].position * scale)]++] = preferences[i];
    for (int32_t i = 1; i < count; i++) {
        Preference moving = queue[i];
        int32_t place = i;
        for (; place > 0 && queue[place - 1].position > moving.position; place--)
            queue[place] = queue[place - 1];
        queue[place] = moving;
    }
}

static bool take_seat(Population *population, int32_t task, int32_t window)
{
    const Instance *instance = &population->instance;
    Seat *seat = &population->seats[task];
    int32_t *load = &population->loads[window * instance->cluster_count + seat->cluster];
    if (*load == instance->cores[seat->cluster])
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
 * queue for the next one, and the windows are visited twice. Tasks never overtake each other, so
 * each cluster needs only the visit that it has reached. Returns how many tasks found no seat. */
static int32_t repair(Population *population, int32_t queued)
{
    int32_t windows = population->window_count;
    int32_t visits[CLUSTER_LIMIT] = {0};
    int32_t unseated = 0;
    for (int32_t i = 0; i < queued; i++) {
        Preference next = population->queue[i];
        int32_t *visit = &visits[population->seats[next.task].cluster];
        *visit = MAX(*visit, (int32_t)next.position);
        while (*visit < 2 * windows && !take_seat(population, next.task, *visit % windows))
            ++*visit;
        unseated += *visit == 2 * windows;
    }
    return unseated;
}

/* Tasks of pin group g take their seats first, in window g. Returns how many tasks found no seat.
 */
static int32_t seat_tasks(Population *population, const float *genes)
{
    const Instance *instance = &population->instance;
    size_t windows = (size_t)population->window_count;
    memset(population->loads, 0, windows * instance->cluster_count * sizeof(int32_t));
    memset(population->lengths, 0, windows * sizeof(Duration));
    int32_t queued = 0;
    int32_t unseated = 0;
    for (int32_t task = 0; task < instance->task_count; task++) {
        Preference preference = decode(population, task, genes[task]);
        if (instance->groups[task] == NONE)
            population->preferences[queued++] = preference;
        else
            unseated += !take_seat(population, task, instance->groups[task]);
    }
    form_queue(population, queued);
    return unseated + repair(population, queued);
}

static Fitness evaluate(Population *population, int32_t genome)
{
    const Instance *instance = &population->instance;
    int32_t windows = population->window_count;
    int32_t unseated = seat_tasks(population, population->genes + genome * instance->task_count);
    int32_t used_windows = 0;
    Duration used = 0;
    double cost = 0;
    for (int32_t window = 0; window < windows; window++) {
        if (population->lengths[window] == 0)
            continue;
        used_windows++;
        used += population->lengths[window];
        cost += cost_of_window(population->sums[window], population->lengths[window]);
    }
    Duration violation = MAX(0, used - instance->frame) + unseated * instance->frame;
    if (violation == 0 && (cost + 1e-12 * fabs(cost)) / instance->divisor <
                              atomic_load(&population->search->best_cost))
        search_offer(population->search, instance_schedule(instance, population->seats, windows));
    population->evaluations++;
    return (Fitness){violation, cost, genome, used_windows};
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

/* The mutation of the breeder genetic algorithm (BGA), as the paper's library has it. Every gene
 * moves by a binary fraction with few bits set, so most steps are tiny and a few are large. */
static void mutate(Random *random, float *genes, int32_t count)
{
    for (int32_t i = 0; i < count; i++) {
        int32_t bits = 0;
        for (int32_t bit = 0; bit < BGA_PRECISION; bit++)
            bits = 2 * bits + (random_below(random, BGA_PRECISION) == 0);
        double step = (double)bits / (1 << BGA_PRECISION);
        genes[i] = within_range(genes[i] + (random_below(random, 2) ? step : -step));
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

/* One run from random genomes, until neither the best nor the median genome has improved for a
 * while. Returns how many windows its best genome used. */
static int32_t evolve(Population *population)
{
    Fitness records[2] = {{.violation = INT64_MAX}, {.violation = INT64_MAX}};
    bool from_scratch = true;
    for (int32_t stale = 0;
         stale < STALE_GENERATIONS && next_generation(population, from_scratch);) {
        from_scratch = false;
        stale++;
        for (int32_t i = 0; i < 2; i++) {
            Fitness now = population->ranking[i * population->size / 2];
            now.genome = 0;
            if (by_fitness(&now, &records[i]) < 0) {
                records[i] = now;
                stale = 0;
            }
        }
    }
    return records[0].used_windows;
}

/* How many windows the frame holds if each is as long as the mean of the tasks' greatest needs. */
static int32_t likely_window_count(const Instance *instance)
{
    double total = 0;
    for (int32_t task = 0; task < instance->task_count; task++) {
        Duration greatest = 0;
        for (int32_t k = 0; k < instance->cluster_count; k++)
            greatest = MAX(greatest, instance_choice(instance, task, k)->need);
        total += (double)greatest;
    }
    double mean = total / instance->task_count;
    return (int32_t)fmin(instance->task_count, round((double)instance->frame / mean));
}

/* The paper says only that the number of windows lies between tasks / cores and the number of
 * tasks. Spare windows scatter the tasks and so overrun the frame. Therefore a run gets as many as
 * the run before it used, or one more if that run used them all. */
static void restart_until_over(Population *population)
{
    const Instance *instance = &population->instance;
    int32_t cores = instance->cores[0];
    for (int32_t k = 1; k < instance->cluster_count; k++)
        cores += instance->cores[k];
    int32_t fewest = MAX(instance->group_count, (instance->task_count + cores - 1) / cores);
    int32_t wanted = likely_window_count(instance);
    while (!is_over(population)) {
        population->window_count = CLAMP(wanted, fewest, instance->task_count);
        int32_t used = evolve(population);
        wanted = used < population->window_count ? used : used + 1;
    }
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
    population.genes = NEW_ARRAY(float, population.size *count);
    population.parents = NEW_ARRAY(float, population.size *count);
    population.ranking = NEW_ARRAY(Fitness, 2 * population.size);
    population.seats = NEW_ARRAY(Seat, count);
    population.preferences = NEW_ARRAY(Preference, count);
    population.queue = NEW_ARRAY(Preference, count);
    population.buckets = NEW_ARRAY(int32_t, count + 1);
    population.loads = NEW_ARRAY(int32_t, count * population.instance.cluster_count);
    population.sums = NEW_ARRAY(CostTerms, count);
    population.lengths = NEW_ARRAY(Duration, count);
    restart_until_over(&population);
    free(population.genes);
    free(population.parents);
    free(population.ranking);
    free(population.seats);
    free(population.preferences);
    free(population.queue);
    free(population.buckets);
    free(population.loads);
    free(population.sums);
    free(population.lengths);
    instance_free(&population.instance);
}
