/* Draws a schedule as a chart of cores against windows, for the designer and `coolframe show`. */
#pragma once

#include "model/rules.h"
#include "ui/board/layout.h"
#include "ui/work/hold.h"

/* Everything that a chart shows. */
typedef struct {
    const Problem *problem;
    const Schedule *schedule;
    const Violations *violations;
    PowerModel model;
    const bool *moved; /* for each task, whether it is marked as moved; may be NULL */
    Seat selection;    /* or NO_SEAT */
    /* NULL unless a task is held. `schedule` then shows the task dropped, and every other seat gets
     * guidance: a note of what a drop there would do. While the mouse holds the task, the layout
     * is that of the schedule before the move, so that no seat shifts under the pointer. */
    const Hold *hold;
    bool without_colour; /* bars are then drawn with symbols */
} Scene;

void chart_draw(Canvas *canvas, const Scene *scene, const Layout *layout);

/* The chart's notation, which the panels and the views share. */

/* What fills a bar that has no colour. */
const char *chart_heat_symbol(Heat heat);
/* A change of power, such as "▼0.112". It is empty when the change is unknown or too small. */
Phrase chart_change(double watts);
/* A change of time with its sign and without its unit, such as "+20". */
Phrase chart_time_change(Duration change);
/* Where a pin keeps its task, such as "A53 and W2". It is empty if the pin is not set. */
Phrase chart_pin_text(const Problem *problem, Pin pin);

static inline Role chart_change_role(double watts)
{
    return watts < 0 ? ROLE_GOOD : ROLE_WARNING;
}
