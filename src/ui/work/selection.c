#include "ui/work/selection.h"

#include <assert.h>
#include <stdlib.h>

Seat selection_seat_at(const Problem *problem, int32_t window, int32_t row)
{
    int32_t cluster = 0;
    while (cluster + 1 < problem->cluster_count && row >= problem->clusters[cluster].cores)
        row -= problem->clusters[cluster++].cores;
    return (Seat){window, cluster, row, UNSLICED};
}

bool selection_in_tray(const Selection *selection, const Problem *problem)
{
    return selection->row == problem_core_count(problem);
}

Seat selection_seat(const Selection *selection, const Problem *problem)
{
    return selection_in_tray(selection, problem)
               ? NO_SEAT
               : selection_seat_at(problem, selection->window, selection->row);
}

int32_t selection_window(const Selection *selection, const Design *design)
{
    bool in_window = !selection_in_tray(selection, design->problem) &&
                     selection->window < design->schedule.window_count;
    return in_window ? selection->window : NONE;
}

int32_t selection_task(const Selection *selection, const Evaluation *shown, Seat *seat)
{
    const Design *design = shown->design;
    TrayItem found = {NONE, selection_seat(selection, design->problem)};
    if (selection_in_tray(selection, design->problem) && shown->tray_count > 0) {
        assert(selection->tray_index < shown->tray_count);
        found = shown->tray[selection->tray_index];
    } else if (design->foreign && !selection_in_tray(selection, design->problem) &&
               selection->slot < design->foreign->slot_count) {
        const Slot *slot = &design->foreign->slots[selection->slot];
        found = (TrayItem){slot->task, {NONE, slot->cluster, slot->core, UNSLICED}};
    } else if (selection_window(selection, design) != NONE) {
        const Window *window = &design->schedule.windows[selection->window];
        int32_t occupant =
            window_occupant(design->problem, window, found.seat.cluster, found.seat.core,
                            cycle_of_one(design->problem, selection->minor));
        if (occupant != NONE)
            found = (TrayItem){window->placements[occupant].task,
                               placement_seat(window->placements[occupant], selection->window)};
    }
    if (seat)
        *seat = found.seat;
    return found.task;
}

void selection_clamp(Selection *selection, const Design *design, int32_t tray_count)
{
    selection->minor = CLAMP(selection->minor, 0, design->problem->minor_count - 1);
    selection->window = places_nearest(design, selection->minor, selection->window).window;
    selection->row = CLAMP(selection->row, 0, problem_core_count(design->problem));
    selection->tray_index = CLAMP(selection->tray_index, 0, tray_count - 1);
    selection->slot =
        design->foreign ? CLAMP(selection->slot, 0, design->foreign->slot_count - 1) : 0;
}

static int32_t row_of(const Problem *problem, int32_t cluster, int32_t core)
{
    return problem_core_row(problem, cluster, CLAMP(core, 0, problem->clusters[cluster].cores - 1));
}

void selection_to_slot(Selection *selection, const Design *design, int32_t slot)
{
    const Problem *problem = design->problem;
    const Slot *chosen = &design->foreign->slots[slot];
    selection->slot = slot;
    selection->row = row_of(problem, chosen->cluster, chosen->core);
    selection->minor =
        (int32_t)CLAMP(chosen->start / problem_minor(problem), 0, problem->minor_count - 1);
    selection->wants_view = true;
}

void selection_to_minor(Selection *selection, const Design *design, int32_t minor)
{
    Place was = places_nearest(design, selection->minor, selection->window);
    bool stays = places_nearest(design, minor, was.window).window == was.window;
    selection->window = stays ? was.window : places_at(design, minor, was.start).window;
    if (design->foreign && design->foreign->slot_count > 0) {
        int32_t slot = 0;
        while (slot + 1 < design->foreign->slot_count &&
               design->foreign->slots[slot].start < minor * problem_minor(design->problem))
            slot++;
        selection_to_slot(selection, design, slot);
    }
    selection->minor = minor;
    selection->wants_view = true;
}

void selection_start(Selection *selection, const Evaluation *shown)
{
    *selection = (Selection){.wants_view = selection->wants_view};
    selection_clamp(selection, shown->design, shown->tray_count);
    if (selection_task(selection, shown, NULL) == NONE)
        selection_next_task(selection, shown, 1);
}

/* The minor frames of the task on that seat, or those of the window if no task has the seat. */
static MinorSet minors_showing(const Problem *problem, const Window *window, Seat seat)
{
    for (int32_t i = 0; i < window->count; i++) {
        if (seat_equal(placement_seat(window->placements[i], seat.window), seat)) {
            MinorSet minors = {0};
            minor_set_add(&minors, problem, placement_cycle(problem, window->placements[i]));
            return minors;
        }
    }
    return window_minors(problem, window);
}

void selection_to_seat(Selection *selection, const Design *design, Seat seat)
{
    const Problem *problem = design->problem;
    if (seat.window == NONE) {
        selection->row = problem_core_count(problem);
        return;
    }
    if (seat.window < design->schedule.window_count) {
        MinorSet minors = minors_showing(problem, &design->schedule.windows[seat.window], seat);
        if (!minor_set_has(&minors, selection->minor))
            selection->minor = minor_set_next(&minors, problem, 0);
    }
    selection->window = places_nearest(design, selection->minor, seat.window).window;
    selection->row = seat.cluster == NONE ? MIN(selection->row, problem_core_count(problem) - 1)
                                          : row_of(problem, seat.cluster, seat.core);
    selection->wants_view = true;
}

void selection_to_task(Selection *selection, const Evaluation *shown, int32_t task)
{
    const Timeline *foreign = shown->design->foreign;
    selection_to_seat(selection, shown->design, schedule_seat(&shown->design->schedule, task));
    for (int32_t i = foreign ? foreign->slot_count - 1 : NONE; i >= 0; i--)
        if (foreign->slots[i].task == task)
            selection_to_slot(selection, shown->design, i);
    for (int32_t i = 0; i < shown->tray_count; i++) {
        if (shown->tray[i].task == task) {
            selection->row = problem_core_count(shown->design->problem);
            selection->tray_index = i;
        }
    }
}

void selection_next_task(Selection *selection, const Evaluation *shown, int32_t step)
{
    const Selection start = *selection;
    const Design *design = shown->design;
    if (design->foreign && design->foreign->slot_count > 0) {
        int32_t count = design->foreign->slot_count;
        selection_to_slot(selection, design, (start.slot + step + count) % count);
        return;
    }
    int32_t cores = problem_core_count(design->problem);
    assert(cores > 0);
    int64_t in_minor = (int64_t)(design->schedule.window_count + 1) * cores;
    int64_t seats = in_minor * design->problem->minor_count;
    int64_t count = seats + MAX(shown->tray_count, 1);
    /* A gap has no tasks, so it counts as the last core before it or the first core after it. */
    int32_t row = edit_is_gap(start.window) ? -(step > 0) : start.row;
    int64_t place = start.row == cores
                        ? seats + start.tray_index
                        : start.minor * in_minor + edit_position(start.window) * cores + row;
    for (int64_t tries = 0; tries < count; tries++) {
        place = (place + step + count) % count;
        bool seated = place < seats;
        *selection =
            (Selection){.minor = seated ? (int32_t)(place / in_minor) : start.minor,
                        .window = seated ? (int32_t)(place % in_minor / cores) : start.window,
                        .row = seated ? (int32_t)(place % cores) : cores,
                        .tray_index = seated ? 0 : (int32_t)(place - seats),
                        .wants_view = true};
        if (selection_task(selection, shown, NULL) != NONE)
            return;
    }
    *selection = start;
}
