#include "model/edit.h"

#include "base/memory.h"
#include "model/compare.h"
#include "model/core_ids.h"
#include "model/pack.h"

static bool is_tight(const Problem *problem, const Window *window)
{
    return window && window->length == window_tight_length(problem, window);
}

static void take_off_seat(Window *window, int32_t task, Seat seat)
{
    for (int32_t i = 0; window && i < window->count; i++) {
        Placement at = window->placements[i];
        if (at.task == task && at.cluster == seat.cluster && at.core == seat.core) {
            window_remove(window, i);
            return;
        }
    }
}

int32_t edit_exchange(const Problem *problem, int32_t task, Window *from_window, Seat from,
                      Window *to_window, Seat to)
{
    bool from_tight = is_tight(problem, from_window);
    bool to_tight = is_tight(problem, to_window);
    take_off_seat(from_window, task, from);
    int32_t occupant = to_window ? window_occupant(to_window, to.cluster, to.core) : NONE;
    int32_t other = occupant == NONE ? NONE : to_window->placements[occupant].task;
    if (other != NONE)
        to_window->placements[occupant].task = task;
    else if (to_window)
        window_add(to_window, (Placement){task, to.cluster, to.core});
    if (other != NONE && from_window)
        window_add(from_window, (Placement){other, from.cluster, from.core});
    if (from_window && from_tight)
        from_window->length = window_tight_length(problem, from_window);
    if (to_window && to_tight)
        to_window->length = window_tight_length(problem, to_window);
    return other;
}

int32_t edit_preview_drop(const Problem *problem, Schedule *schedule, int32_t task, Seat from,
                          Seat to)
{
    if (to.window == schedule->window_count)
        schedule_add_window(schedule, 0);
    return edit_exchange(problem, task,
                         from.window == NONE ? NULL : &schedule->windows[from.window], from,
                         to.window == NONE ? NULL : &schedule->windows[to.window], to);
}

Seat edit_drop(const Problem *problem, Schedule *schedule, int32_t task, Seat from, Seat to)
{
    edit_preview_drop(problem, schedule, task, from, to);
    if (from.window != NONE && schedule->windows[from.window].count == 0 &&
        schedule->windows[from.window].length == 0) {
        schedule_remove_window(schedule, from.window);
        to.window -= to.window > from.window;
    }
    schedule_relabel_pins(schedule);
    return to;
}

void edit_move_window(Schedule *schedule, int32_t from, int32_t to)
{
    Window moved = schedule->windows[from];
    CLOSE_GAP(schedule->windows, schedule->window_count, from);
    schedule->window_count--;
    *schedule_insert_window(schedule, to, 0) = moved;
    schedule_relabel_pins(schedule);
}

void edit_delete_window(Schedule *schedule, int32_t window)
{
    for (int32_t i = 0; i < schedule->windows[window].count; i++)
        schedule->pins[schedule->windows[window].placements[i].task].window = NONE;
    schedule_remove_window(schedule, window);
    schedule_relabel_pins(schedule);
}

void edit_pack(const Problem *problem, Schedule *schedule)
{
    int32_t *clusters = schedule_clusters(schedule);
    Schedule packed = schedule_pack(problem, schedule, clusters);
    free(clusters);
    compare_line_up(problem, schedule, &packed);
    schedule_free(schedule);
    *schedule = packed;
}

void edit_pin_window(Schedule *schedule, int32_t task, int32_t window)
{
    schedule->pins[task].window = NONE;
    int32_t label = schedule_label_count(schedule);
    for (int32_t i = 0; i < schedule->windows[window].count; i++)
        if (schedule->pins[schedule->windows[window].placements[i].task].window != NONE)
            label = schedule->pins[schedule->windows[window].placements[i].task].window;
    schedule->pins[task].window = label;
    schedule_relabel_pins(schedule);
}

ProblemEdit edit_begin(Design *design)
{
    ProblemEdit edit = {design_own_problem(design), NEW_ARRAY(bool, design->schedule.window_count)};
    for (int32_t j = 0; j < design->schedule.window_count; j++)
        edit.was_tight[j] = is_tight(edit.problem, &design->schedule.windows[j]) &&
                            design->schedule.windows[j].count > 0;
    return edit;
}

void edit_end(Design *design, ProblemEdit *edit)
{
    Schedule *schedule = &design->schedule;
    for (int32_t j = schedule->window_count - 1; j >= 0; j--) {
        if (edit->was_tight[j] && schedule->windows[j].count == 0)
            schedule_remove_window(schedule, j);
        else if (edit->was_tight[j])
            schedule->windows[j].length = window_tight_length(edit->problem, &schedule->windows[j]);
    }
    schedule_relabel_pins(schedule);
    core_ids_resolve_clashes(edit->problem);
    free(edit->was_tight);
}

int32_t edit_add_task(Design *design, const char *name, const char *command)
{
    Schedule *schedule = &design->schedule;
    int32_t capacity = schedule->task_count;
    APPEND(schedule->pins, schedule->task_count, capacity, (Pin){NONE, NONE});
    return problem_add_task(design->problem, name, command);
}

/* Removes the placements of a task or of a cluster, and renumbers the later tasks or clusters. */
static void remove_placements(Schedule *schedule, int32_t task, int32_t cluster)
{
    for (int32_t j = 0; j < schedule->window_count; j++) {
        Window *window = &schedule->windows[j];
        for (int32_t i = window->count - 1; i >= 0; i--) {
            Placement *at = &window->placements[i];
            bool gone = at->task == task || at->cluster == cluster;
            at->task -= task != NONE && at->task > task;
            at->cluster -= cluster != NONE && at->cluster > cluster;
            if (gone)
                window_remove(window, i);
        }
    }
}

void edit_remove_task(Design *design, int32_t task)
{
    remove_placements(&design->schedule, task, NONE);
    CLOSE_GAP(design->schedule.pins, design->schedule.task_count, task);
    design->schedule.task_count--;
    problem_remove_task(design->problem, task);
}

void edit_set_cores(Design *design, int32_t cluster, int32_t cores)
{
    Cluster *changed = &design->problem->clusters[cluster];
    if (changed->cores == cores)
        return;
    changed->cores = cores;
    free(changed->core_ids);
    changed->core_ids = NULL;
    for (int32_t j = 0; j < design->schedule.window_count; j++) {
        Window *window = &design->schedule.windows[j];
        for (int32_t i = window->count - 1; i >= 0; i--) {
            Placement *at = &window->placements[i];
            if (at->cluster == cluster && at->core >= cores)
                at->core = window_free_core(design->problem, window, cluster);
            if (at->cluster == cluster && at->core == NONE)
                window_remove(window, i);
        }
    }
}

void edit_remove_cluster(Design *design, int32_t cluster)
{
    remove_placements(&design->schedule, NONE, cluster);
    for (int32_t task = 0; task < design->schedule.task_count; task++) {
        int32_t *pinned = &design->schedule.pins[task].cluster;
        *pinned = *pinned == cluster ? NONE : *pinned - (*pinned > cluster);
    }
    problem_remove_cluster(design->problem, cluster);
}
