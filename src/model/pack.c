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
                (Waiting){problem_need(problem, task, clusters[task], 1), task, clusters[task]};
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
        window_add(window, (Placement){task, clusters[task],
                                       window_load(problem, window, clusters[task], EVERY_MINOR),
                                       UNSLICED});
        window->length = MAX(window->length, problem_need(problem, task, clusters[task], 1));
    }
    free(window_of_label);
}

static void fill(const Problem *problem, Queues *queues, Window *window)
{
    for (int32_t k = 0; k < problem->cluster_count; k++)
        for (int32_t core = window_load(problem, window, k, EVERY_MINOR);
             core < problem->clusters[k].cores && queues->next[k] < queues->end[k]; core++)
            window_add(window,
                       (Placement){queues->tasks[queues->next[k]++].task, k, core, UNSLICED});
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

typedef struct {
    Placement at;
    Cycle cycle;
    Duration need;
} Rhythmic;

static int by_stride_and_need(const void *a, const void *b)
{
    const Rhythmic *x = a;
    const Rhythmic *y = b;
    if (x->cycle.stride != y->cycle.stride)
        return COMPARE(x->cycle.stride, y->cycle.stride);
    return x->need != y->need ? COMPARE(y->need, x->need) : COMPARE(x->at.task, y->at.task);
}

/* Returns the shortest window that takes the task without growing or running more often, or NONE. A
 * window's first task stands for its minor frames, because none of its others runs more often. */
static int32_t window_with_room(const Problem *problem, const Schedule *packed,
                                const Rhythmic *task)
{
    int32_t best = NONE;
    for (int32_t j = 0; j < packed->window_count; j++) {
        const Window *window = &packed->windows[j];
        Cycle runs = placement_cycle(problem, window->placements[0]);
        if (window->length >= task->need && task->cycle.stride % runs.stride == 0 &&
            cycle_has(runs, task->cycle.phase) &&
            (best == NONE || window->length < packed->windows[best].length) &&
            window_free_core(problem, window, task->at.cluster, task->cycle) != NONE)
            best = j;
    }
    return best;
}

Schedule schedule_pack_rhythms(const Problem *problem, const Schedule *pinned, const Seat *seats)
{
    Rhythmic *tasks = NEW_ARRAY(Rhythmic, problem->task_count);
    int32_t count = 0;
    for (int32_t task = 0; task < problem->task_count; task++) {
        Placement at = seat_placement(seats[task], task);
        if (at.cluster != NONE)
            tasks[count++] =
                (Rhythmic){at, placement_cycle(problem, at), placement_need(problem, at)};
    }
    qsort(tasks, (size_t)count, sizeof *tasks, by_stride_and_need);
    Schedule packed = schedule_blank(pinned);
    int32_t *window_of_label = memory_indices(schedule_label_count(pinned));
    /* The pinned tasks go first, so that no other takes their cores. */
    for (int32_t i = 0; i < 2 * count; i++) {
        Rhythmic *task = &tasks[i % count];
        int32_t label = pinned->pins[task->at.task].window;
        if ((label != NONE) != (i < count))
            continue;
        int32_t index =
            label != NONE ? window_of_label[label] : window_with_room(problem, &packed, task);
        Window *window = index == NONE ? schedule_add_window(&packed, 0) : &packed.windows[index];
        if (label != NONE)
            window_of_label[label] = (int32_t)(window - packed.windows);
        task->at.core = MAX(window_free_core(problem, window, task->at.cluster, task->cycle), 0);
        window_add(window, task->at);
        window->length = MAX(window->length, task->need);
    }
    free(window_of_label);
    free(tasks);
    schedule_relabel_pins(&packed);
    return packed;
}
