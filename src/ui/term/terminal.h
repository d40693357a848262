/* The real terminal, through ncurses. There is one, and it is put back as it was on every way out:
 * exit, suspension, a fatal signal, or memory running out. */
#pragma once

#include "ui/term/canvas.h"

/* Keys come from /dev/tty when standard input is not a terminal. When TERM is unknown, `note` says
 * what was assumed. */
bool terminal_open(Phrase *note, Error *error);
void terminal_close(void);
int terminal_input(void);
/* The keys that terminfo describes; valid until the terminal is closed. */
const KeySequence *terminal_keys(int32_t *count);
/* 0 under NO_COLOR. */
int32_t terminal_colours(void);

/* Asks the terminal, and so follows a resize. */
void terminal_size(int32_t *width, int32_t *height);
void terminal_show(const Canvas *canvas, const Theme *theme);
/* Makes the next frame set the terminal up again and paint all of it. */
void terminal_repaint(void);
/* Returns when the process is continued. */
void terminal_suspend(void);
