/* The selection, and the part of the chart that is in view. */
#pragma once

#include "model/schedule.h"
#include "ui/widgets/view.h"

/* A task in the tray: unplaced, or on a core that the chart has no room for. */
typedef struct {
    int32_t task;
    Seat seat;
} TrayItem;

typedef struct {
    int32_t window; /* the one after the last is the slack */
    int32_t row;    /* among the cores; the one after the last is the tray */
    int32_t tray_index;
    bool wants_view; /* the next frame scrolls to it */
    TrayItem *tray;  /* of the design that is shown */
    int32_t tray_count, tray_capacity;
} Selection;

/* Call when the design that is shown has changed. */
void selection_settle(App *app);
void selection_start(App *app);

bool selection_in_tray(const App *app);
/* NO_SEAT in the tray. */
Seat selection_seat(const App *app);
/* The selected task, or NONE; `seat` may be NULL. */
int32_t selection_task(const App *app, Seat *seat);
/* The selected window, or NONE in the slack and the tray. */
int32_t selection_window(const App *app);

/* A seat's cluster may be NONE to keep the row. */
void selection_to_seat(App *app, Seat seat);
void selection_to_task(App *app, int32_t task);

/* Actions. */
void selection_move(App *app, int32_t key);
void selection_next_task(App *app, int32_t step);
void selection_scroll(App *app, int32_t key);
/* In, out, or with 0 to the whole frame. */
void selection_zoom(App *app, int32_t direction);
