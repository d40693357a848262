/* The real terminal, through ncurses. There is one, and it is put back as it was on every way out:
 * exit, suspension, a fatal signal, or memory running out. */
#pragma once

#include "ui/canvas.h"

/* Keys come from /dev/tty when standard input is not a terminal. */
bool terminal_open(Error *error);
void terminal_close(void);
int terminal_input(void);
/* 0 under NO_COLOR. */
int32_t terminal_colours(void);

/* Asks the terminal, and so follows a resize. */
void terminal_size(int32_t *width, int32_t *height);
void terminal_show(const Canvas *canvas, const Theme *theme);
/* Makes the next frame set the terminal up again and paint all of it. */
void terminal_repaint(void);
/* Returns when the process is continued. */
void terminal_suspend(void);
