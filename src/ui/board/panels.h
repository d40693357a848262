/* The parts of the board around the chart. Each describes the design that is on the screen, and
 * draws inside the area that it is given. A panel whose height depends on its text also has a
 * function that measures it, for board_lay_out. */
#pragma once

#include "ui/term/canvas.h"
#include "ui/work/work.h"

/* The two lines of figures at the top. */
void panel_header(const Work *work, Canvas *canvas, Rect area);
/* The tasks that are not in the chart. They start after `label_width` columns, as the chart does.
 */
void panel_tray(const Work *work, Canvas *canvas, Rect area, int32_t label_width);
/* What the message line says when there is no message. It describes the selected task if there is
 * nothing else to say and `describes_task` is set. */
void panel_status(const Work *work, Canvas *canvas, Rect area, bool describes_task);
/* The keys that are most useful at the moment. A crowded chart has too many windows to show. */
void panel_hints(const Work *work, Canvas *canvas, Rect area, bool is_crowded);

/* The remaining panels share the dock, which is the space between the chart and the message. */

/* The selected task and its window. */
void panel_inspector(const Work *work, Canvas *canvas, Rect area, bool without_colour);
/* Where the power of the selected window comes from. */
void panel_why(const Work *work, Canvas *canvas, Rect area);
/* Only if there are any. */
void panel_checks(const Work *work, Canvas *canvas, Rect area);
/* Whether the working copy is infeasible in a way that the repair is meant for. */
bool panel_offers_repair(const Work *work);
/* Only during a lesson. */
void panel_lesson(const Work *work, Canvas *canvas, Rect area);
int32_t panel_lesson_rows(const Work *work, int32_t width);
/* Only while the proposal is active. */
void panel_solver(const Work *work, Canvas *canvas, Rect area);
int32_t panel_solver_rows(const Work *work, Rect room);

/* Two of the lines that panel_status writes: the selected task, and what a drop would do. */
void panel_task_line(const Work *work, Pen *pen);
void panel_hold_line(const Work *work, Pen *pen);
