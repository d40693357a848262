/* The selected place on the board: a core in one of the places of a minor frame (see places.h), or
 * a task in the tray. The chart shows that minor frame. In a foreign timeline, which has no
 * windows, a slot is selected. */
#pragma once

#include "ui/work/evaluation.h"
#include "ui/work/places.h"

typedef struct {
    int32_t minor;
    int32_t window; /* or a gap; the index after the last window is the slack */
    int32_t row;    /* counts the cores of all clusters; the row after the last core is the tray */
    int32_t tray_index;
    int32_t slot;    /* only in a foreign timeline */
    bool wants_view; /* the next frame scrolls the chart to it */
} Selection;

/* The seat in that window and that row of the chart. */
Seat selection_seat_at(const Problem *problem, int32_t window, int32_t row);

bool selection_in_tray(const Selection *selection, const Problem *problem);
/* NO_SEAT in the tray. The seat is of no task, so its rhythm means nothing. */
Seat selection_seat(const Selection *selection, const Problem *problem);
/* The selected window, or NONE in a gap, in the slack and in the tray. */
int32_t selection_window(const Selection *selection, const Design *design);
/* The selected task, or NONE. `seat`, which may be NULL, receives the seat that it has. */
int32_t selection_task(const Selection *selection, const Evaluation *shown, Seat *seat);

/* Moves the selection to the nearest place that exists. */
void selection_clamp(Selection *selection, const Design *design, int32_t tray_count);
/* Shows another minor frame. The selection stays in its window if that runs there too, and
 * otherwise at about the same time. */
void selection_to_minor(Selection *selection, const Design *design, int32_t minor);
/* The design must have a foreign timeline. */
void selection_to_slot(Selection *selection, const Design *design, int32_t slot);
/* Selects the first task, or the first core if there is no task. */
void selection_start(Selection *selection, const Evaluation *shown);
/* A seat whose cluster is NONE keeps the row, and one whose window is NONE selects the tray.
 * These two go to a minor frame in which the seat or the task shows, unless it shows in this one.
 */
void selection_to_seat(Selection *selection, const Design *design, Seat seat);
void selection_to_task(Selection *selection, const Evaluation *shown, int32_t task);
/* Selects the next task with a step of 1, or the previous one with -1. The order is down each
 * window of each minor frame in turn, and then along the tray. */
void selection_next_task(Selection *selection, const Evaluation *shown, int32_t step);
