/* The three things that the loop does with the app: it hands it an event, lets its background work
 * run, and has it draw a frame. An event goes to the top view, or to the board if none is open. */
#pragma once

#include "ui/app.h"

enum { DESCRIPTOR_LIMIT = 8 };

void dispatch_event(App *app, Event event);
/* Does the background work that is due. Returns how soon it must be called again, or NONE. */
Millis dispatch_background(App *app);
/* Lists the file descriptors whose input background work is waiting for. Returns their number. */
int32_t dispatch_descriptors(const App *app, int descriptors[DESCRIPTOR_LIMIT]);
/* Lays the screen out, and then draws it on the app's canvas. */
void dispatch_frame(App *app, int32_t width, int32_t height);
