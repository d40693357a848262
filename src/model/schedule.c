#include "model/schedule.h"

#include "base/memory.h"

Schedule schedule_new(int32_t task_count)
{
    Schedule schedule = {.pins = NEW_ARRAY(Pin, task_count), .task_count = task_count};
    for (int32_t task = 0; task < task_count; task++)
        schedule.pins[task] = (Pin){NONE, NONE};
    return schedule;
}

Schedule schedule_blank(const Schedule *schedule)
{
    return (Schedule){.pins = COPY_ARRAY(schedule->pins, schedule->task_count),
                      .task_count = schedule->task_count};
}

Schedule schedule_copy(const Schedule *schedule)
{
    Schedule copy = schedule_blank(schedule);
    copy.windows = COPY_ARRAY(schedule->windows, schedule->window_count);
    copy.window_count = copy.window_capacity = schedule->window_count;
    for (int32_t j = 0; j < copy.window_count; j++) {
        Window *window = &copy.windows[j];
        window->placements = COPY_ARRAY(window->placements, window->count);
        window->capacity = window->count;
    }
    return copy;
}

void schedule_free(Schedule *schedule)
{
    for (int32_t j = 0; j < schedule->window_count; j++)
        free(schedule->windows[j].placements);
    free(schedule->windows);
    free(schedule->pins);
    *schedule = (Schedule){0};
}

static bool window_holds_all(const Window *window, const Window *other)
{
    for (int32_t i = 0; i < other->count; i++) {
        bool found = false;
        /* The search starts at i, so it takes one step if both windows have the same order. */
        for (int32_t step = 0; step < window->count && !found; step++)
            found = memcmp(&window->placements[(i + step) % window->count], &other->placements[i],
                           sizeof(Placement)) == 0;
        if (!found)
            return false;
    }
    return true;
}

bool schedule_equal(const Schedule *a, const Schedule *b)
{
    if (a->window_count != b->window_count || a->task_count != b->task_count)
        return false;
    for (int32_t j = 0; j < a->window_count; j++) {
        const Window *ours = &a->windows[j];
        const Window *theirs = &b->windows[j];
        if (ours->length != theirs->length || ours->count != theirs->count ||
            (ours->count == 0 &&
             memcmp(&ours->when_empty, &theirs->when_empty, sizeof(Cycle)) != 0) ||
            !window_holds_all(ours, theirs) || !window_holds_all(theirs, ours))
            return false;
    }
    return a->task_count == 0 || memcmp(a->pins, b->pins, (size_t)a->task_count * sizeof(Pin)) == 0;
}

Window *schedule_insert_window(Schedule *schedule, int32_t index, Duration length)
{
    schedule->windows = memory_reserve(schedule->windows, &schedule->window_capacity,
                                       schedule->window_count + 1, sizeof(Window));
    Window *window = &schedule->windows[index];
    memmove(window + 1, window, (size_t)(schedule->window_count++ - index) * sizeof *window);
    *window = (Window){.length = length, .origin = NONE, .when_empty = EVERY_MINOR};
    return window;
}

Window *schedule_add_window(Schedule *schedule, Duration length)
{
    return schedule_insert_window(schedule, schedule->window_count, length);
}

void schedule_remove_window(Schedule *schedule, int32_t index)
{
    free(schedule->windows[index].placements);
    CLOSE_GAP(schedule->windows, schedule->window_count, index);
    schedule->window_count--;
}

void window_add(Window *window, Placement placement)
{
    APPEND(window->placements, window->count, window->capacity, placement);
}

void window_remove(Window *window, int32_t index)
{
    CLOSE_GAP(window->placements, window->count, index);
    window->count--;
}

int32_t window_occupant(const Problem *problem, const Window *window, int32_t cluster, int32_t core,
                        Cycle cycle)
{
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        if (at.cluster == cluster && at.core == core &&
            cycles_meet(placement_cycle(problem, at), cycle))
            return i;
    }
    return NONE;
}

int32_t window_load(const Problem *problem, const Window *window, int32_t cluster, Cycle cycle)
{
    int32_t load = 0;
    for (int32_t i = 0; i < window->count; i++)
        load += window->placements[i].cluster == cluster &&
                cycles_meet(placement_cycle(problem, window->placements[i]), cycle);
    return load;
}

int32_t window_free_core(const Problem *problem, const Window *window, int32_t cluster, Cycle cycle)
{
    for (int32_t core = 0; core < problem->clusters[cluster].cores; core++)
        if (window_occupant(problem, window, cluster, core, cycle) == NONE)
            return core;
    return NONE;
}

MinorSet window_minors(const Problem *problem, const Window *window)
{
    MinorSet minors = {0};
    if (window->count == 0)
        minor_set_add(&minors, problem, window->when_empty);
    for (int32_t i = 0; i < window->count; i++) {
        Cycle cycle = placement_cycle(problem, window->placements[i]);
        minor_set_add(&minors, problem, cycle);
        if (cycle.stride == 1)
            break;
    }
    return minors;
}

void window_in_minor(const Problem *problem, const Window *window, int32_t minor, Window *run)
{
    *run = (Window){window->length, run->placements, 0,
                    run->capacity,  window->origin,  window->when_empty};
    for (int32_t i = 0; i < window->count; i++)
        if (cycle_has(placement_cycle(problem, window->placements[i]), minor))
            window_add(run, window->placements[i]);
}

int32_t window_neediest(const Problem *problem, const Window *window)
{
    int32_t neediest = NONE;
    Duration most = -1;
    for (int32_t i = 0; i < window->count; i++) {
        Duration need = placement_need(problem, window->placements[i]);
        if (need > most) {
            most = need;
            neediest = i;
        }
    }
    return neediest;
}

Duration window_tight_length(const Problem *problem, const Window *window)
{
    int32_t neediest = window_neediest(problem, window);
    if (neediest == NONE)
        return 0;
    Placement at = window->placements[neediest];
    /* A file cannot hold a longer window, and no frame is long enough for one. */
    return MIN(placement_need(problem, at), DURATION_LIMIT);
}

void schedule_tighten(const Problem *problem, Schedule *schedule)
{
    int32_t kept = 0;
    for (int32_t j = 0; j < schedule->window_count; j++) {
        Window window = schedule->windows[j];
        window.length = window_tight_length(problem, &window);
        if (window.count > 0)
            schedule->windows[kept++] = window;
        else
            free(window.placements);
    }
    schedule->window_count = kept;
    schedule_relabel_pins(schedule);
}

Seat schedule_seat(const Schedule *schedule, int32_t task)
{
    for (int32_t j = 0; j < schedule->window_count; j++) {
        const Window *window = &schedule->windows[j];
        for (int32_t i = 0; i < window->count; i++)
            if (window->placements[i].task == task)
                return placement_seat(window->placements[i], j);
    }
    return NO_SEAT;
}

Seat *schedule_seats(const Schedule *schedule)
{
    Seat *seats = NEW_ARRAY(Seat, schedule->task_count);
    for (int32_t task = 0; task < schedule->task_count; task++)
        seats[task] = NO_SEAT;
    for (int32_t j = 0; j < schedule->window_count; j++) {
        for (int32_t i = 0; i < schedule->windows[j].count; i++) {
            Placement placement = schedule->windows[j].placements[i];
            if (seats[placement.task].window == NONE)
                seats[placement.task] = placement_seat(placement, j);
        }
    }
    return seats;
}

int32_t *schedule_clusters(const Schedule *schedule)
{
    Seat *seats = schedule_seats(schedule);
    int32_t *clusters = NEW_ARRAY(int32_t, schedule->task_count);
    for (int32_t task = 0; task < schedule->task_count; task++)
        clusters[task] = seats[task].cluster;
    free(seats);
    return clusters;
}

int32_t schedule_label_count(const Schedule *schedule)
{
    int32_t count = 0;
    for (int32_t task = 0; task < schedule->task_count; task++)
        count = MAX(count, schedule->pins[task].window + 1);
    return count;
}

int32_t schedule_pin_groups(const Schedule *schedule, int32_t *groups)
{
    int32_t *group_of_label = memory_indices(schedule_label_count(schedule));
    int32_t count = 0;
    for (int32_t task = 0; task < schedule->task_count; task++) {
        int32_t label = schedule->pins[task].window;
        if (label != NONE && group_of_label[label] == NONE)
            group_of_label[label] = count++;
        groups[task] = label == NONE ? NONE : group_of_label[label];
    }
    free(group_of_label);
    return count;
}

typedef struct {
    int32_t *renamed; /* by old label */
    bool *taken;      /* by new label */
} Relabelling;

static void claim_label(Relabelling *labels, int32_t label, int32_t wanted)
{
    if (label == NONE || wanted == NONE || labels->renamed[label] != NONE || labels->taken[wanted])
        return;
    labels->renamed[label] = wanted;
    labels->taken[wanted] = true;
}

void schedule_relabel_pins(Schedule *schedule)
{
    Pin *pins = schedule->pins;
    int32_t count = schedule_label_count(schedule);
    if (count == 0)
        return;
    count = MAX(count, schedule->window_count);
    Relabelling labels = {memory_indices(count), NEW_ARRAY(bool, count)};

    /* In order of preference, a group keeps a label that is the index of a window that it is in,
     * takes the index of such a window, keeps its old label, or takes any unused one. */
    Seat *seats = schedule_seats(schedule);
    for (int32_t task = 0; task < schedule->task_count; task++)
        if (seats[task].window == pins[task].window)
            claim_label(&labels, pins[task].window, seats[task].window);
    for (int32_t task = 0; task < schedule->task_count; task++)
        claim_label(&labels, pins[task].window, seats[task].window);
    for (int32_t task = 0; task < schedule->task_count; task++)
        claim_label(&labels, pins[task].window, pins[task].window);
    int32_t spare = 0;
    for (int32_t task = 0; task < schedule->task_count; task++) {
        int32_t label = pins[task].window;
        if (label == NONE)
            continue;
        while (labels.renamed[label] == NONE)
            claim_label(&labels, label, spare++);
        pins[task].window = labels.renamed[label];
    }
    free(seats);
    free(labels.renamed);
    free(labels.taken);
}
