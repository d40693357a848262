/* The parts of the board around the chart. Each draws the design that is shown. */
#pragma once

#include "ui/widgets/view.h"

void panel_header(const App *app, Canvas *canvas, Rect area);
void panel_tray(const App *app, Canvas *canvas, Rect area);
void panel_message(const App *app, Canvas *canvas, Rect area);
void panel_hints(const App *app, Canvas *canvas, Rect area);

void panel_inspector(const App *app, Canvas *canvas, Rect area);
/* The selected task on one line, for when the inspector has no room. */
void panel_task_line(const App *app, Pen *pen);
void panel_why(const App *app, Canvas *canvas, Rect area);
void panel_checks(const App *app, Canvas *canvas, Rect area);
/* These return the rows that they need; a NULL canvas only measures. */
int32_t panel_lesson(const App *app, Canvas *canvas, Rect area);
int32_t panel_solver(const App *app, Canvas *canvas, Rect area);

/* Violations, then the audit's findings, then remarks on the coefficients. */
typedef struct {
    Role role;
    const char *symbol;
    Phrase text;
    Seat seat;
    int32_t task;
    const char *topic; /* in the glossary */
} Check;

int32_t check_count(const App *app);
Check check_at(const App *app, int32_t index);
void check_jump(App *app, int32_t index);
