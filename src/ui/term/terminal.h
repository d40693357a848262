/* The real terminal, driven through ncurses. There is only one. Its settings are restored however
 * the designer stops: on exit, on suspension, on a fatal signal, and when memory runs out. */
#pragma once

#include "ui/term/canvas.h"

/* Keys come from /dev/tty when standard input is not a terminal. When TERM is unknown, `note` says
 * what was assumed. */
bool terminal_open(Phrase *note, Error *error);
void terminal_close(void);
/* The file descriptor from which keys are read. */
int terminal_input(void);
/* The keys that terminfo describes; valid until the terminal is closed. */
const KeySequence *terminal_keys(int32_t *count);
/* The number of colours that may be used, which is 0 when NO_COLOR is set. */
int32_t terminal_colours(void);

/* Asks the terminal for its size, so that a resize is noticed. */
void terminal_size(int32_t *width, int32_t *height);
void terminal_show(const Canvas *canvas, const Theme *theme);
/* Makes the next frame set the terminal up again and paint all of it. */
void terminal_repaint(void);
/* Returns when the process is continued. */
void terminal_suspend(void);
