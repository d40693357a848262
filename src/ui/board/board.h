/* The main screen: header, chart, tray, panels, message and key hints. */
#pragma once

#include "ui/board/layout.h"
#include "ui/widgets/view.h"

typedef struct {
    Rect header, chart, stacked, gauge, tray, dock, message, hints;
    Rect gauge_cells;
    int32_t row_height, strip_height;
    bool shows_task; /* the inspector has room */
} Regions;

void board_draw(App *app, Canvas *canvas);
void board_key(App *app, Key key);
