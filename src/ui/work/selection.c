#include "ui/work/selection.h"

#include <assert.h>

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
    } else if (selection_window(selection, design) != NONE) {
        const Window *window = &design->schedule.windows[selection->window];
        int32_t occupant = window_occupant(design->problem, window, found.seat.cluster,
                                           found.seat.core, EVERY_MINOR);
        found.task = occupant == NONE ? NONE : window->placements[occupant].task;
    }
    if (seat)
        *seat = found.seat;
    return found.task;
}

void selection_clamp(Selection *selection, const Design *design, int32_t tray_count)
{
    selection->window = CLAMP(selection->window, 0, design->schedule.window_count);
    selection->row = CLAMP(selection->row, 0, problem_core_count(design->problem));
    selection->tray_index = CLAMP(selection->tray_index, 0, tray_count - 1);
}

void selection_start(Selection *selection, const Evaluation *shown)
{
    selection->window = selection->row = selection->tray_index = 0;
    if (selection_task(selection, shown, NULL) == NONE)
        selection_next_task(selection, shown, 1);
}

void selection_to_seat(Selection *selection, const Design *design, Seat seat)
{
    const Problem *problem = design->problem;
    if (seat.window == NONE) {
        selection->row = problem_core_count(problem);
        return;
    }
    selection->window = MIN(seat.window, design->schedule.window_count);
    selection->row =
        seat.cluster == NONE
            ? MIN(selection->row, problem_core_count(problem) - 1)
            : problem_core_row(problem, seat.cluster,
                               CLAMP(seat.core, 0, problem->clusters[seat.cluster].cores - 1));
    selection->wants_view = true;
}

void selection_to_task(Selection *selection, const Evaluation *shown, int32_t task)
{
    selection_to_seat(selection, shown->design, schedule_seat(&shown->design->schedule, task));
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
    int32_t cores = problem_core_count(shown->design->problem);
    assert(cores > 0);
    int32_t seats = (shown->design->schedule.window_count + 1) * cores;
    int32_t count = seats + MAX(shown->tray_count, 1);
    int32_t place =
        start.row == cores ? seats + start.tray_index : start.window * cores + start.row;
    for (int32_t tries = 0; tries < count; tries++) {
        place = (place + step + count) % count;
        *selection = (Selection){.window = place < seats ? place / cores : start.window,
                                 .row = place < seats ? place % cores : cores,
                                 .tray_index = MAX(place - seats, 0),
                                 .wants_view = true};
        if (selection_task(selection, shown, NULL) != NONE)
            return;
    }
    *selection = start;
}
