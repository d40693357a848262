/* Draws the trade-off's curve with its axes, its legend and the user's own schedule. */
#pragma once

#include "ui/term/canvas.h"
#include "ui/work/trade_curve.h"

/* A click on a point counts as K_ITEM plus its index. `own` is NAN if the user's schedule has no
 * power to show, and otherwise its watts above idle. */
void trade_off_plot(const TradeCurve *curve, int32_t selected, double own, bool own_is_feasible,
                    Canvas *canvas, Rect area);
/* Explains the marks that the plot has, and says how many points are proved. */
void trade_off_legend(const TradeCurve *curve, Pen *pen);
