#include "solve/exact/rework.h"

#include "base/clock.h"
#include "base/memory.h"

#include <math.h>

enum { PART_MICROSECONDS = 150000 };
/* These were tuned by benchmark. They weigh intercepts, partners and chance against the ratio of
 * lengths. */
#define PARTNER_WEIGHT 0.3
#define INTERCEPT_WEIGHT 0.25
#define LEAST_LOOSENESS 0.2
#define LOOSENESS_SPREAD 4

/* A task of the part is `tasks[i]` in the whole. */
typedef struct {
    Problem *problem;
    Schedule schedule;
    int32_t *tasks;
} Part;

static double intercept_of(const Instance *instance, const Window *window)
{
    double highest = -INFINITY;
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        highest = fmax(highest, instance_choice(instance, at.task, at.cluster)->terms.intercept);
    }
    return highest;
}

static bool is_free(const Instance *instance, const Window *window)
{
    for (int32_t i = 0; i < window->count; i++)
        if (instance->groups[window->placements[i].task] != NONE)
            return false;
    return window->count > 0;
}

/* Gives each window a score for how much it is like the seed, give or take. */
static void score_likeness(const Instance *instance, const Schedule *best, const Window *seed,
                           Random *random, double *scores)
{
    double seed_intercept = intercept_of(instance, seed);
    double looseness = LEAST_LOOSENESS * pow(LOOSENESS_SPREAD, random_unit(random));
    for (int32_t j = 0; j < best->window_count; j++) {
        const Window *window = &best->windows[j];
        scores[j] = -fabs(log((double)window->length / (double)seed->length)) -
                    INTERCEPT_WEIGHT * fabs(intercept_of(instance, window) - seed_intercept) *
                        instance->typical_need / instance->scale -
                    looseness * random_unit(random);
    }
}

/* Raises the scores of the windows whose tasks the node's solution puts beside those of `chosen`.
 */
static void score_partners(const EntryTable *table, const Node *node, const Seat *seats,
                           int32_t chosen, double *scores)
{
    const Columns *columns = &node->columns;
    for (int32_t i = 0; i < columns->count; i++) {
        const int32_t *members = columns->members + columns->items[i].first;
        int32_t shared = 0;
        for (int32_t m = 0; m < columns->items[i].count; m++)
            shared += seats[table->entries[members[m]].task].window == chosen;
        for (int32_t m = 0; m < columns->items[i].count && shared > 0; m++)
            scores[seats[table->entries[members[m]].task].window] +=
                PARTNER_WEIGHT * node->values[i] * shared;
    }
}

/* Marks the windows of a part, beginning with a random one. The caller frees the marks. */
static bool *choose_windows(const EntryTable *table, const Node *node, const Schedule *best,
                            Random *random)
{
    const Instance *instance = table->instance;
    bool *chosen = NEW_ARRAY(bool, best->window_count);
    double *scores = NEW_ARRAY(double, best->window_count);
    Seat *seats = schedule_seats(best);
    int32_t size = REWORK_TASKS + random_below(random, REWORK_TASKS / 3);
    score_likeness(instance, best, &best->windows[random_below(random, best->window_count)], random,
                   scores);
    for (int32_t tasks = 0; tasks < size;) {
        int32_t next = NONE;
        for (int32_t j = 0; j < best->window_count; j++)
            if (!chosen[j] && (next == NONE || scores[j] > scores[next]) &&
                is_free(instance, &best->windows[j]))
                next = j;
        if (next == NONE)
            break;
        chosen[next] = true;
        tasks += best->windows[next].count;
        score_partners(table, node, seats, next, scores);
    }
    free(seats);
    free(scores);
    return chosen;
}

/* `numbers` translates the tasks, unless it is NULL. */
static void copy_window(Schedule *into, const Window *window, const int32_t *numbers)
{
    Window *copy = schedule_add_window(into, window->length);
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        at.task = numbers ? numbers[at.task] : at.task;
        window_add(copy, at);
    }
}

static Part cut_out(const Problem *whole, const Schedule *best, const bool *chosen)
{
    Part part = {problem_copy(whole), {0}, NEW_ARRAY(int32_t, whole->task_count)};
    int32_t *numbers = NEW_ARRAY(int32_t, whole->task_count);
    Seat *seats = schedule_seats(best);
    int32_t count = 0;
    for (int32_t task = 0; task < whole->task_count; task++) {
        if (!chosen[seats[task].window]) {
            problem_remove_task(part.problem, count);
            continue;
        }
        part.problem->tasks[count].period = 0;
        part.tasks[count] = task;
        numbers[task] = count++;
    }
    part.problem->stated_minor = 0;
    part.schedule = schedule_new(count);
    for (int32_t i = 0; i < count; i++)
        part.schedule.pins[i] = best->pins[part.tasks[i]];
    for (int32_t j = 0; j < best->window_count; j++) {
        if (chosen[j])
            copy_window(&part.schedule, &best->windows[j], numbers);
        else
            part.problem->frame -= best->windows[j].length;
    }
    free(seats);
    free(numbers);
    return part;
}

void rework_offer(Search *search, const EntryTable *table, const Node *node, Random *random,
                  void (*solve)(Search *part))
{
    Schedule best = search_best(search);
    bool *chosen = choose_windows(table, node, &best, random);
    Part part = cut_out(search->problem, &best, chosen);
    Search nested;
    search_begin_nested(&nested, search, part.problem, &part.schedule, search->options.objective);
    nested.options.threads = 1;
    nested.deadline = MIN(nested.deadline, clock_microseconds() + PART_MICROSECONDS);
    if (part.problem->task_count > 0 && search_offer(&nested, schedule_copy(&part.schedule)))
        solve(&nested);
    SolveResult result = search_end(&nested);
    if (result.has_schedule) {
        Schedule whole = schedule_blank(&best);
        for (int32_t j = 0; j < best.window_count; j++)
            if (!chosen[j])
                copy_window(&whole, &best.windows[j], NULL);
        for (int32_t j = 0; j < result.schedule.window_count; j++)
            copy_window(&whole, &result.schedule.windows[j], part.tasks);
        search_offer(search, whole);
    }
    schedule_free(&result.schedule);
    schedule_free(&part.schedule);
    problem_release(part.problem);
    free(part.tasks);
    free(chosen);
    schedule_free(&best);
}
