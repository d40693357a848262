/* The marks on a ruler of time, for the chart and the overview. */
#pragma once

#include "model/problem.h"
#include "ui/term/canvas.h"

/* Writes the unit in the room for labels, on the left of the ruler. */
void time_ruler_label(Canvas *canvas, Rect labels, Rect ruler);
/* The round time between marks that are about `spacing` columns apart, or more where the numbers
 * from `start` on are long. The scale is in columns for each step of Duration. */
Duration time_ruler_step(const Problem *problem, double scale, int32_t spacing, Duration start);

typedef struct {
    int32_t x;
    Duration time;
    const char *tick; /* stands in column x, before the number */
    Role role;
    int32_t clearance; /* the columns on each side in which there may be no other mark */
} RulerMark;

/* Writes the mark, unless it would be cut off or come too near one that is there already. */
void time_ruler_mark(Canvas *canvas, Rect ruler, RulerMark mark);
