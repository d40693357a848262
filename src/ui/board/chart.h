/* Draws the clusters × windows chart, for the designer and for `coolframe show`. */
#pragma once

#include "model/moves.h"
#include "model/rules.h"
#include "ui/board/layout.h"

/* A task in hand. While the mouse holds it, the layout is still that of the schedule it was taken
 * from, so that no target shifts under the pointer; bars stay to scale, and may overhang. */
typedef struct {
    int32_t task;
    Seat from, to;
    MoveJudge *judge; /* of the schedule that it was taken from */
    bool frozen;
} InHand;

typedef struct {
    const Problem *problem;
    const Schedule *schedule;
    const Violations *violations;
    PowerModel model;
    const bool *moved;     /* by task; or NULL */
    Seat selection;        /* or NO_SEAT */
    const InHand *in_hand; /* or NULL */
    bool without_colour;   /* bars are then drawn with symbols */
} Scene;

void chart_draw(Canvas *canvas, const Scene *scene, const Layout *layout);
/* The whole frame to scale on one row, with the part that the layout shows picked out. Returns
 * the gauge's own cells. */
Rect chart_draw_gauge(Canvas *canvas, Rect row, const Scene *scene, const Layout *layout);

/* What fills a bar that has no colour. */
const char *chart_heat_symbol(Heat heat);
/* "▼0.112", "▲0.021", or nothing when the change is too small to show or unknown. */
Phrase chart_change(double watts);
/* A change of time with its sign and without its unit, such as "+20". */
Phrase chart_time_change(Duration change);
static inline Role chart_change_role(double watts)
{
    return watts < 0 ? ROLE_GOOD : ROLE_WARNING;
}
