/* Connects the app to the terminal. It is one thread, which sleeps in poll until input, a signal, a
 * worker or a timer wakes it. */
#pragma once

#include "ui/app.h"

/* Returns when the user quits. After a hang-up or a signal to end, unsaved work is in its recovery
 * file and the process ends by that signal. */
bool loop_run(App *app, Error *error);
