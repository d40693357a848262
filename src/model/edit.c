#include "model/edit.h"

#include "base/memory.h"
#include "model/compare.h"
#include "model/core_ids.h"
#include "model/offsets.h"
#include "model/pack.h"
#include "model/timing.h"

static bool is_tight(const Problem *problem, const Window *window)
{
    return window && window->length == window_tight_length(problem, window);
}

static Rhythm rhythm_through(const Problem *problem, int32_t task, int32_t slices, int32_t minor)
{
    int32_t stride = problem_span(problem, task) / slices;
    return (Rhythm){slices, (minor % stride + stride) % stride};
}

Seat edit_aim(const Problem *problem, int32_t task, Seat from, Seat target, int32_t minor)
{
    if (target.window == NONE)
        return NO_SEAT;
    int32_t slices = from.rhythm.slices;
    if (from.window == NONE) {
        slices = timing_fewest_slices(problem, task, target.cluster);
        slices = timing_slices_up_to(problem, task, slices == NONE ? MINOR_FRAME_LIMIT : slices);
    }
    target.rhythm = rhythm_through(problem, task, slices, minor);
    return target;
}

Seat edit_aim_sliced(const Problem *problem, int32_t task, Seat from, int32_t slices, Seat target,
                     int32_t minor)
{
    Seat seat = edit_aim(problem, task, from, target, minor);
    if (slices > 0 && seat.window != NONE)
        seat.rhythm = rhythm_through(problem, task, slices, minor);
    return seat;
}

Seat edit_resliced(const Problem *problem, int32_t task, Seat seat, int32_t slices, int32_t minor)
{
    bool runs_there = cycle_has(placement_cycle(problem, seat_placement(seat, task)), minor);
    seat.rhythm = rhythm_through(problem, task, slices, runs_there ? minor : seat.rhythm.phase);
    return seat;
}

const Placement *edit_in_the_way(const Problem *problem, const Schedule *schedule, int32_t task,
                                 Seat seat)
{
    if (seat.window == NONE || seat.window >= schedule->window_count)
        return NULL;
    const Window *window = &schedule->windows[seat.window];
    Cycle cycle = placement_cycle(problem, seat_placement(seat, task));
    for (int32_t i = 0; i < window->count; i++) {
        const Placement *at = &window->placements[i];
        if (at->task != task && at->cluster == seat.cluster && at->core == seat.core &&
            cycles_meet(placement_cycle(problem, *at), cycle))
            return at;
    }
    return NULL;
}

Seat edit_make_way(const Problem *problem, const Schedule *schedule, int32_t task, Seat seat)
{
    Seat tried = seat;
    for (int32_t core = 0; edit_in_the_way(problem, schedule, task, tried); core++) {
        if (core == problem->clusters[seat.cluster].cores)
            return (Seat){edit_gap_before(seat.window + 1), seat.cluster, seat.core, seat.rhythm};
        tried.core = core;
    }
    return tried;
}

static void take_off_seat(const Problem *problem, Window *window, int32_t task, Seat seat)
{
    for (int32_t i = 0; window && i < window->count; i++) {
        Placement at = window->placements[i];
        if (at.task == task && at.cluster == seat.cluster && at.core == seat.core) {
            window->when_empty = placement_cycle(problem, at);
            window_remove(window, i);
            return;
        }
    }
}

/* Puts the task in the window, in place of those in its way, which are added to `displaced`. */
static void push_in(const Problem *problem, Window *window, Placement arrival, Window *displaced)
{
    Cycle cycle = placement_cycle(problem, arrival);
    int32_t count = window->count;
    window->count = 0;
    for (int32_t i = 0; i < count; i++) {
        Placement at = window->placements[i];
        bool in_the_way = at.cluster == arrival.cluster && at.core == arrival.core &&
                          cycles_meet(placement_cycle(problem, at), cycle);
        if (in_the_way)
            window_add(displaced, at);
        if (!in_the_way || displaced->count == 1)
            window->placements[window->count++] = in_the_way ? arrival : at;
    }
    if (displaced->count == 0)
        window_add(window, arrival);
}

int32_t edit_exchange(const Problem *problem, int32_t task, Window *from_window, Seat from,
                      Window *to_window, Seat to)
{
    bool from_tight = is_tight(problem, from_window);
    bool to_tight = is_tight(problem, to_window);
    take_off_seat(problem, from_window, task, from);
    Window displaced = {0};
    if (to_window)
        push_in(problem, to_window, seat_placement(to, task), &displaced);
    for (int32_t i = 0; i < displaced.count && from_window; i++) {
        Placement at = displaced.placements[i];
        int32_t minor = at.rhythm.phase + from.rhythm.phase - to.rhythm.phase;
        window_add(from_window,
                   (Placement){at.task, from.cluster, from.core,
                               rhythm_through(problem, at.task, at.rhythm.slices, minor)});
    }
    int32_t other = displaced.count > 0 ? displaced.placements[0].task : NONE;
    free(displaced.placements);
    if (from_window && from_tight)
        from_window->length = window_tight_length(problem, from_window);
    if (to_window && to_tight)
        to_window->length = window_tight_length(problem, to_window);
    return other;
}

/* Opens the window that the drop needs, if any, and gives both seats their indices after that. */
static void open_window(Schedule *schedule, Seat *from, Seat *to)
{
    if (to->window < schedule->window_count)
        return;
    to->window = edit_position(to->window);
    schedule_insert_window(schedule, to->window, 0);
    from->window += from->window >= to->window;
}

static bool is_vacated(const Schedule *schedule, int32_t window)
{
    return window != NONE && schedule->windows[window].count == 0 &&
           schedule->windows[window].length == 0;
}

int32_t edit_preview_drop(const Problem *problem, Schedule *schedule, int32_t task, Seat from,
                          Seat to)
{
    open_window(schedule, &from, &to);
    int32_t other =
        edit_exchange(problem, task, from.window == NONE ? NULL : &schedule->windows[from.window],
                      from, to.window == NONE ? NULL : &schedule->windows[to.window], to);
    /* In several minor frames it would still line up the later windows, unlike after the drop. */
    if (is_vacated(schedule, from.window))
        schedule->windows[from.window].when_empty = cycle_of_one(problem, from.rhythm.phase);
    return other;
}

Seat edit_drop(const Problem *problem, Schedule *schedule, int32_t task, Seat from, Seat to)
{
    open_window(schedule, &from, &to);
    edit_preview_drop(problem, schedule, task, from, to);
    if (is_vacated(schedule, from.window)) {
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
    Seat *seats = schedule_seats(schedule);
    int32_t *clusters = schedule_clusters(schedule);
    Schedule packed = problem_has_periods(problem) ? schedule_pack_rhythms(problem, schedule, seats)
                                                   : schedule_pack(problem, schedule, clusters);
    free(clusters);
    free(seats);
    if (problem_has_periods(problem) &&
        schedule_used(problem, &packed) > schedule_used(problem, schedule)) {
        schedule_free(&packed);
        schedule_tighten(problem, schedule);
        return;
    }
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
    ProblemEdit edit = {design_own_problem(design), NEW_ARRAY(bool, design->schedule.window_count),
                        0};
    edit.minor = problem_minor(edit.problem);
    for (int32_t j = 0; j < design->schedule.window_count; j++)
        edit.was_tight[j] = is_tight(edit.problem, &design->schedule.windows[j]) &&
                            design->schedule.windows[j].count > 0;
    return edit;
}

static void follow_minor_frames(const ProblemEdit *edit, Window *window)
{
    const Problem *problem = edit->problem;
    Duration minor = problem_minor(problem);
    if (minor != edit->minor || problem->minor_count % window->when_empty.stride != 0)
        window->when_empty = EVERY_MINOR;
    for (int32_t i = 0; i < window->count; i++) {
        Placement *at = &window->placements[i];
        int32_t slices = at->rhythm.slices;
        if (problem_span(problem, at->task) % slices != 0)
            slices = timing_slices_up_to(problem, at->task, slices);
        int32_t first = (int32_t)(at->rhythm.phase * edit->minor / minor % problem->minor_count);
        at->rhythm = rhythm_through(problem, at->task, slices, first);
    }
}

void edit_end(Design *design, ProblemEdit *edit)
{
    Schedule *schedule = &design->schedule;
    Error asked_before;
    timing_settle(edit->problem, &asked_before);
    for (int32_t j = 0; j < schedule->window_count; j++)
        follow_minor_frames(edit, &schedule->windows[j]);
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
    Problem *problem = design->problem;
    Duration minor = problem_minor(problem);
    problem_remove_task(problem, task);
    /* Longer minor frames would pile the other tasks' windows on each other. */
    Error never;
    if (timing_settle(problem, &never) && problem_minor(problem) != minor &&
        design->schedule.window_count > 0 && problem->task_count > 0)
        problem->stated_minor = minor;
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
                at->core = window_free_core(design->problem, window, cluster,
                                            placement_cycle(design->problem, *at));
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
