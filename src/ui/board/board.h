/* The board is the main screen: the header, the minor frames, the chart or the overview, the tray,
 * the panels, the message and the key hints. Drawing it changes nothing but the canvas. */
#pragma once

#include "ui/board/board_layout.h"

/* The layout must be what board_lay_out gave for this state. */
void board_draw(Canvas *canvas, const BoardState *state, const BoardLayout *layout);
