/* The mouse on the board. A press installs the handlers of its drag, so there are no modes. */
#pragma once

#include "ui/widgets/view.h"

/* A zeroed Drag is none. */
typedef struct {
    void (*move)(App *app);
    void (*finish)(App *app); /* may be NULL */
    int32_t x, y;             /* the pointer */
    int32_t start_x, start_y, start_scroll;
    int32_t window, row; /* where it began */
    double scale;        /* when it began */
    bool scrolls;        /* at the chart's borders */
    Millis next_scroll;
    bool holds_scale; /* the chart is not fitted anew while it lasts */
} Drag;

/* Ends a drag without its effect. A held task stays held, for the keyboard to carry on with. */
void mouse_abandon(App *app);
void mouse_handle(App *app, Event event);
/* Scrolls while a drag rests at a border. Returns the ms until the next step, or NONE. */
Millis mouse_work(App *app);
