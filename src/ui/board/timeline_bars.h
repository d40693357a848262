/* The bars of the whole-frame view. */
#pragma once

#include "model/offsets.h"
#include "ui/board/timeline_scene.h"

/* Draws over the lanes' background, which shows wherever a core is mostly idle. `offsets` is zeroed
 * unless the schedule overruns a minor frame. */
void timeline_draw_bars(Canvas *canvas, const TimelineScene *scene, const TimelineLayout *layout,
                        const Offsets *offsets);
