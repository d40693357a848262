/* What the mouse does on the board: selecting, scrolling, and dragging tasks, edges and windows. */
#pragma once

#include "ui/app.h"

/* Handles a mouse event. The board must be laid out. Returns the key that the event stands for, as
 * a click on a button does, or K_NONE. */
Key actions_mouse_handle(App *app, Event event);
/* Scrolls the chart while a drag rests at its border. Returns how soon the next step is due, or
 * NONE. */
Millis actions_mouse_scroll(App *app);
