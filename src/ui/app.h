/* The whole state of the designer. Only the files in this folder know it; README.md describes the
 * layers below. The app takes events and draws on a canvas without knowing of a terminal, so the
 * tests drive the same code that people do. */
#pragma once

#include "ui/board/board_layout.h"
#include "ui/views/context.h"

typedef struct App App;

/* A drag of the mouse. The press that begins it installs its handlers, so there are no modes to
 * tell apart. A zeroed Drag means that there is none. */
typedef struct {
    void (*move)(App *app);
    void (*finish)(App *app); /* NULL for a drag that only scrolls */
    int32_t x, y;             /* the pointer */
    int32_t start_x, start_y, start_scroll;
    int32_t window, row; /* where it began */
    double scale;        /* of the chart when it began */
    Millis next_scroll;  /* when the chart next scrolls, if the pointer rests at its border */
    bool resizes_window; /* such a drag shows a preview, and keeps the chart at `scale` */
} Drag;

/* What the app asks of the loop. */
typedef enum { REQUEST_NONE, REQUEST_QUIT, REQUEST_SUSPEND, REQUEST_REPAINT } Request;

/* An App points into itself, so it must stay where app_init put it. */
struct App {
    Work work;
    Message message;
    ViewStack views;
    Theme theme;
    ViewContext context; /* gives the views access to the four members above */

    int32_t colours;   /* how many the terminal has and the user allows */
    Viewport viewport; /* of the chart */
    TimeRange range;   /* of the overview */
    Drag drag;
    BoardLayout layout; /* of the last frame */
    Canvas canvas;      /* the last frame */
    bool canvas_is_stale;
    Request request;
};

void app_init(App *app, const Theme *theme);
/* Also deletes the recovery file, because the user has been asked about unsaved work by now. */
void app_free(App *app);

/* Brings the other parts up to date with those that have noted a change. This is the only place
 * where that happens. dispatch.c calls it after each event and each turn of background work. */
void app_follow_changes(App *app);

/* Ends a drag without its effect. A held task stays held, so that the keyboard can carry on. */
void app_abandon_drag(App *app);
/* Ends any drag, hold or preview without its effect, so that the working copy is on the screen. */
void app_return_to_copy(App *app);
