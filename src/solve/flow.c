#include "solve/flow.h"

#include "base/memory.h"

#include <math.h>

typedef struct {
    const Search *search;
    const Instance *instance;
    const WindowType *types;
    int32_t type_count;
} Network;

static int32_t task_edges(const void *context, int32_t task, Edge *edges)
{
    const Network *network = context;
    const Instance *instance = network->instance;
    int32_t count = 0;
    for (int32_t k = 0; k < instance->cluster_count; k++) {
        const Choice *choice = instance_choice(instance, task, k);
        for (int32_t t = 0; t < network->type_count; t++) {
            const WindowType *type = &network->types[t];
            if (instance_may_sit(instance, task, k, type->group) && choice->need <= type->length &&
                choice->terms.intercept <= type->intercept)
                edges[count++] =
                    (Edge){t * instance->cluster_count + k,
                           choice->terms.fixed + choice->terms.per_length * (double)type->length};
        }
    }
    return count;
}

static bool should_stop(const void *context)
{
    return search_should_stop(((const Network *)context)->search);
}

AssignmentOutcome flow_assign(const Search *search, const Instance *instance,
                              const WindowType *types, int32_t type_count, Seat *seats)
{
    int32_t clusters = instance->cluster_count;
    int32_t bin_count = type_count * clusters;
    int32_t *capacities = NEW_ARRAY(int32_t, bin_count);
    for (int32_t bin = 0; bin < bin_count; bin++)
        capacities[bin] = types[bin / clusters].count * instance->cores[bin % clusters];
    int32_t *bins = NEW_ARRAY(int32_t, instance->task_count);
    Network network = {search, instance, types, type_count};
    AssignmentOutcome outcome =
        assignment_solve(&(Assignment){instance->task_count, bin_count, capacities, task_edges,
                                       should_stop, &network},
                         bins);
    for (int32_t task = 0; task < instance->task_count && outcome == ASSIGNMENT_OPTIMAL; task++)
        seats[task] = (Seat){bins[task] / clusters, bins[task] % clusters, NONE, UNSLICED};
    free(bins);
    free(capacities);
    return outcome;
}

typedef struct {
    int32_t type, task;
    Duration need;
} TypedTask;

static int by_type_and_need(const void *a, const void *b)
{
    const TypedTask *x = a;
    const TypedTask *y = b;
    if (x->type != y->type)
        return COMPARE(x->type, y->type);
    return x->need != y->need ? COMPARE(y->need, x->need) : COMPARE(x->task, y->task);
}

int32_t flow_distribute(const Instance *instance, const WindowType *types, int32_t type_count,
                        Seat *seats)
{
    int32_t task_count = instance->task_count;
    TypedTask *tasks = NEW_ARRAY(TypedTask, task_count);
    for (int32_t task = 0; task < task_count; task++)
        tasks[task] = (TypedTask){seats[task].window, task,
                                  instance_choice(instance, task, seats[task].cluster)->need};
    qsort(tasks, (size_t)task_count, sizeof *tasks, by_type_and_need);

    int32_t first_window = 0;
    for (int32_t t = 0, next = 0; t < type_count; first_window += types[t++].count) {
        int32_t *loads = NEW_ARRAY(int32_t, types[t].count * CLUSTER_LIMIT);
        int32_t open[CLUSTER_LIMIT] = {0};
        for (int32_t placed = 0; next < task_count && tasks[next].type == t; placed++, next++) {
            Seat *seat = &seats[tasks[next].task];
            int32_t k = seat->cluster;
            while (open[k] + 1 < types[t].count &&
                   loads[open[k] * CLUSTER_LIMIT + k] >= instance->cores[k])
                open[k]++;
            int32_t window = placed < types[t].count ? placed : open[k];
            seat->core = loads[window * CLUSTER_LIMIT + k]++;
            seat->window = first_window + window;
        }
        free(loads);
    }
    free(tasks);
    return first_window;
}

typedef struct {
    Duration length;
    int32_t group, index;
} GivenWindow;

static int by_length_and_group(const void *a, const void *b)
{
    const GivenWindow *x = a;
    const GivenWindow *y = b;
    if (x->length != y->length)
        return COMPARE(x->length, y->length);
    return x->group != y->group ? COMPARE(x->group, y->group) : COMPARE(x->index, y->index);
}

/* Returns the schedule's windows, sorted so that those of one type are adjacent. */
static GivenWindow *given_windows(const Instance *instance, const Schedule *schedule)
{
    GivenWindow *given = NEW_ARRAY(GivenWindow, schedule->window_count);
    for (int32_t j = 0; j < schedule->window_count; j++)
        given[j] = (GivenWindow){schedule->windows[j].length, NONE, j};
    for (int32_t task = 0; task < instance->task_count; task++)
        if (instance->groups[task] != NONE && schedule->pins[task].window < schedule->window_count)
            given[schedule->pins[task].window].group = instance->groups[task];
    qsort(given, (size_t)schedule->window_count, sizeof *given, by_length_and_group);
    return given;
}

static AssignmentOutcome reassign(const Search *search, const Instance *instance,
                                  Schedule *schedule)
{
    GivenWindow *given = given_windows(instance, schedule);
    WindowType *types = NEW_ARRAY(WindowType, schedule->window_count);
    int32_t type_count = 0;
    for (int32_t j = 0; j < schedule->window_count; j++) {
        if (j == 0 || given[j].length != given[j - 1].length ||
            given[j].group != given[j - 1].group)
            types[type_count++] = (WindowType){given[j].length, INFINITY, given[j].group, 0};
        types[type_count - 1].count++;
    }
    Seat *seats = NEW_ARRAY(Seat, instance->task_count);
    AssignmentOutcome outcome = flow_assign(search, instance, types, type_count, seats);
    if (outcome == ASSIGNMENT_OPTIMAL) {
        flow_distribute(instance, types, type_count, seats);
        for (int32_t j = 0; j < schedule->window_count; j++)
            schedule->windows[j].count = 0;
        for (int32_t task = 0; task < instance->task_count; task++)
            window_add(&schedule->windows[given[seats[task].window].index],
                       (Placement){task, seats[task].cluster, seats[task].core, UNSLICED});
    }
    free(seats);
    free(types);
    free(given);
    return outcome;
}

void method_flow(Search *search)
{
    Instance instance = instance_new(search->problem, search->start, search->options.objective);
    Schedule schedule = schedule_copy(search->start);
    schedule_relabel_pins(&schedule);
    search_offer(search, schedule_copy(&schedule));
    AssignmentOutcome outcome = reassign(search, &instance, &schedule);
    search_offer(search, schedule);
    if (outcome == ASSIGNMENT_IMPOSSIBLE)
        search_note(search, "The tasks do not fit into windows of these lengths.");
    else if (outcome == ASSIGNMENT_STOPPED && search->options.objective != OBJECTIVE_FEASIBLE)
        search_note(search, "The flow was stopped before it had placed every task.");
    else if (!search_has_schedule(search))
        search_note(search,
                    "These window lengths overrun the frame or are not multiples of the tick.");
    instance_free(&instance);
}
