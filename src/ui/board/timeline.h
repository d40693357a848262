/* Draws a Timeline to scale: the whole frame, or any part of it, for any number of minor frames.
 *
 * A caller keeps a TimeRange, which starts zeroed, and a Timeline for each design
 * (design_timeline). For each frame it calls timeline_lay_out and then timeline_draw. To zoom or
 * scroll, it stores what timeline_zoomed, timeline_scrolled or timeline_revealing returns as its
 * range. For a click it asks timeline_hit; the slot gives the task and the window, and
 * timeline_minor_of their minor frame. Each call takes time in proportion to the slots and the
 * cells. */
#pragma once

#include "ui/board/timeline_scene.h"

void timeline_draw(Canvas *canvas, const TimelineScene *scene, const TimelineLayout *layout);
