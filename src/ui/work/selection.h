/* The selected place on the board: a core in a window, a core in the slack, or a task in the tray.
 * The slack is the unused end of the frame, where a dropped task opens a new window. */
#pragma once

#include "ui/work/evaluation.h"

typedef struct {
    int32_t window; /* the index after the last window is the slack */
    int32_t row;    /* counts the cores of all clusters; the row after the last core is the tray */
    int32_t tray_index;
    bool wants_view; /* the next frame scrolls the chart to it */
} Selection;

/* The seat in that window and that row of the chart. */
Seat selection_seat_at(const Problem *problem, int32_t window, int32_t row);

bool selection_in_tray(const Selection *selection, const Problem *problem);
/* NO_SEAT in the tray. */
Seat selection_seat(const Selection *selection, const Problem *problem);
/* The selected window, or NONE in the slack and in the tray. */
int32_t selection_window(const Selection *selection, const Design *design);
/* The selected task, or NONE. `seat`, which may be NULL, receives the seat that it has. */
int32_t selection_task(const Selection *selection, const Evaluation *shown, Seat *seat);

/* Moves the selection to the nearest place that exists. */
void selection_clamp(Selection *selection, const Design *design, int32_t tray_count);
/* Selects the first task, or the first core if there is no task. */
void selection_start(Selection *selection, const Evaluation *shown);
/* A seat whose cluster is NONE keeps the row, and one whose window is NONE selects the tray. */
void selection_to_seat(Selection *selection, const Design *design, Seat seat);
void selection_to_task(Selection *selection, const Evaluation *shown, int32_t task);
/* Selects the next task with a step of 1, or the previous one with -1. The order is down each
 * window in turn, and then along the tray. */
void selection_next_task(Selection *selection, const Evaluation *shown, int32_t step);
