/* What the files that draw the chart share. */
#pragma once

#include "model/offsets.h"
#include "ui/board/chart_scene.h"

typedef struct {
    Canvas *canvas;
    const Scene *scene;
    const Layout *layout;
    Offsets offsets; /* of the scene's schedule */
} Painter;

/* One of the layout's places. While a task is held, it may have another number in the scene's
 * schedule, which shows the task dropped, than in the working design. */
typedef struct {
    Place place;
    int32_t shown;        /* in the scene's schedule */
    const Window *window; /* there; NULL in a gap and in the slack */
    int32_t target;       /* in the working design, or NONE if the drop makes the place */
    bool is_slack;
} Column;

/* chart.c */

Column chart_column_at(const Painter *painter, int32_t index);
/* The part of an area that is level with the lanes. */
Rect chart_clip(const Painter *painter, Rect area);
/* Whether that core of that place in the working design is selected. */
bool chart_is_selected(const Scene *scene, Seat seat);
/* Whether the task breaks a rule in that window. With a task of NONE, whether anything does. */
bool chart_is_at_fault(const Scene *scene, int32_t window, int32_t task);

/* chart_bars.c: `kept` cells at the right of the window are left to the guidance. */
void chart_draw_bar(const Painter *painter, const Column *column, Placement at, int32_t kept);

/* chart_guidance.c: notes on a seat for the held task, in at most `room` cells. */
typedef struct {
    Phrase text;
    Role role;
} Guidance;

/* What a drop there would do. */
Guidance chart_guidance(const Hold *hold, Seat seat, int32_t room);
/* Who has the core in another of the task's minor frames, if it is free in this one. */
Guidance chart_taken_elsewhere(const Hold *hold, Seat seat, int32_t minor, int32_t room);

/* chart_margins.c: what stands above and beside the lanes. */
void chart_draw_ruler(const Painter *painter);
void chart_draw_heading(const Painter *painter, const Column *column, Rect area);
void chart_draw_labels(const Painter *painter);

/* chart_power.c */
void chart_draw_power(const Painter *painter);
