#include "model/pack.h"

#include "base/memory.h"

typedef struct {
    Duration need;
    int32_t task, cluster;
} Waiting;

/* The tasks without a window pin, by cluster and falling need. */
typedef struct {
    Waiting *tasks;
    int32_t next[CLUSTER_LIMIT], end[CLUSTER_LIMIT];
} Queues;

static int by_cluster_and_need(const void *a, const void *b)
{
    const Waiting *x = a;
    const Waiting *y = b;
    if (x->cluster != y->cluster)
        return COMPARE(x->cluster, y->cluster);
    return x->need != y->need ? COMPARE(y->need, x->need) : COMPARE(x->task, y->task);
}

static int by_falling_length(const void *a, const void *b)
{
    const Window *x = a;
    const Window *y = b;
    return x->length != y->length ? COMPARE(y->length, x->length)
                                  : COMPARE(x->placements[0].task, y->placements[0].task);
}

static Queues queue_up(const Problem *problem, const Pin *pins, const int32_t *clusters)
{
    Queues queues = {.tasks = NEW_ARRAY(Waiting, problem->task_count)};
    int32_t count = 0;
    for (int32_t task = 0; task < problem->task_count; task++)
        if (clusters[task] != NONE && pins[task].window == NONE)
            queues.tasks[count++] =
                (Waiting){problem_need(problem, task, clusters[task]), task, clusters[task]};
    qsort(queues.tasks, (size_t)count, sizeof(Waiting), by_cluster_and_need);
    for (int32_t k = 0, at = 0; k < problem->cluster_count; k++) {
        queues.next[k] = at;
        while (at < count && queues.tasks[at].cluster == k)
            at++;
        queues.end[k] = at;
    }
    return queues;
}

static void seat_pinned(const Problem *problem, Schedule *packed, const int32_t *clusters)
{
    int32_t *window_of_label = memory_indices(schedule_label_count(packed));
    for (int32_t task = 0; task < problem->task_count; task++) {
        int32_t label = packed->pins[task].window;
        if (label == NONE || clusters[task] == NONE)
            continue;
        if (window_of_label[label] == NONE) {
            window_of_label[label] = packed->window_count;
            schedule_add_window(packed, 0);
        }
        Window *window = &packed->windows[window_of_label[label]];
        window_add(window, (Placement){task, clusters[task], window_load(window, clusters[task])});
        window->length = MAX(window->length, problem_need(problem, task, clusters[task]));
    }
    free(window_of_label);
}

static void fill(const Problem *problem, Queues *queues, Window *window)
{
    for (int32_t k = 0; k < problem->cluster_count; k++)
        for (int32_t core = window_load(window, k);
             core < problem->clusters[k].cores && queues->next[k] < queues->end[k]; core++)
            window_add(window, (Placement){queues->tasks[queues->next[k]++].task, k, core});
    window->length = window_tight_length(problem, window);
}

/* NONE when no task waits. */
static Duration greatest_need(const Problem *problem, const Queues *queues)
{
    Duration greatest = NONE;
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (queues->next[k] < queues->end[k])
            greatest = MAX(greatest, queues->tasks[queues->next[k]].need);
    return greatest;
}

Schedule schedule_pack(const Problem *problem, const Schedule *pinned, const int32_t *clusters)
{
    Schedule packed = schedule_blank(pinned);
    seat_pinned(problem, &packed, clusters);
    int32_t pinned_count = packed.window_count;
    if (pinned_count > 1)
        qsort(packed.windows, (size_t)pinned_count, sizeof(Window), by_falling_length);

    Queues queues = queue_up(problem, packed.pins, clusters);
    int32_t next_pinned = 0;
    for (Duration need; (need = greatest_need(problem, &queues)) != NONE;) {
        bool fits_pinned = next_pinned < pinned_count && packed.windows[next_pinned].length >= need;
        fill(problem, &queues,
             fits_pinned ? &packed.windows[next_pinned++] : schedule_add_window(&packed, 0));
    }
    free(queues.tasks);
    schedule_relabel_pins(&packed);
    return packed;
}
