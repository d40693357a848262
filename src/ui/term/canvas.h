/* A screen in memory: cells with roles, and the places where a click counts as a key. Everything
 * is clipped, so any size is safe. Outside UTF-8 locales our symbols turn into ASCII. */
#pragma once

#include "base/buffer.h"
#include "formats/theme.h"
#include "ui/term/input.h"

typedef struct {
    int32_t x, y, width, height;
} Rect;

enum { MARK_LIMIT = 2 };

typedef struct {
    uint32_t character;         /* 0 in the second cell of a wide one */
    uint32_t marks[MARK_LIMIT]; /* combining characters, or 0 */
    Role role;
} Cell;

typedef struct {
    Rect area;
    Key key;
} Hotspot;

/* A zeroed Canvas has no cells. */
typedef struct {
    Cell *cells;
    int32_t width, height;
    bool unicode;
    Hotspot *hotspots;
    int32_t hotspot_count, hotspot_capacity;
} Canvas;

static inline bool rect_contains(Rect rect, int32_t x, int32_t y)
{
    return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

/* Each cuts a piece off `rect` and returns it; no more than there is. */
Rect rect_take_top(Rect *rect, int32_t rows);
Rect rect_take_bottom(Rect *rect, int32_t rows);
Rect rect_take_left(Rect *rect, int32_t columns);
Rect rect_inset(Rect rect, int32_t columns, int32_t rows);

/* Blank, and without hotspots. */
void canvas_reset(Canvas *canvas, int32_t width, int32_t height);
void canvas_free(Canvas *canvas);
/* Every row, without blanks at its end. */
void canvas_dump(const Canvas *canvas, Buffer *out);

/* `symbol` is one narrow character. */
void canvas_fill(Canvas *canvas, Rect area, Role role, const char *symbol);
void canvas_put(Canvas *canvas, int32_t x, int32_t y, Role role, const char *symbol);
/* A column filled from the bottom by `share`, from 0 to 1. */
void canvas_column(Canvas *canvas, Rect area, Role role, double share);
/* A title on a line across the top of the area; returns the rest, with a margin. */
Rect canvas_section(Canvas *canvas, Rect area, const char *title);
/* A box with a title in the middle of the canvas; returns its inside, with a margin. */
Rect canvas_box(Canvas *canvas, int32_t width, int32_t height, const char *title);
/* Shows where `shown` of `total` items, from `first`, lie; nothing if all are shown. */
void canvas_scrollbar(Canvas *canvas, Rect track, int32_t first, int32_t shown, int32_t total);
/* Breaks lines at spaces. Returns the rows that the text needs; a NULL canvas only measures. */
int32_t canvas_paragraph(Canvas *canvas, Rect area, Role role, const char *text);
/* The same, and cuts those rows off the top of the area. */
void canvas_flow(Canvas *canvas, Rect *area, Role role, const char *text);

void canvas_hotspot(Canvas *canvas, Rect area, Key key);
/* The key of the latest hotspot there, or K_NONE. */
Key canvas_key_at(const Canvas *canvas, int32_t x, int32_t y);

/* Writes along one row. Text that does not fit ends in an ellipsis. */
typedef struct {
    Canvas *canvas;
    int32_t x, y, end;
    bool highlighted; /* everything is written as selected */
} Pen;

/* Outside the area the pen writes nothing. */
Pen pen_at(Canvas *canvas, Rect area, int32_t row);
static inline int32_t pen_room(const Pen *pen)
{
    return pen->end - pen->x;
}
void pen_text(Pen *pen, Role role, const char *text);
PRINTF_LIKE(3, 4) void pen_format(Pen *pen, Role role, const char *format, ...);
/* In a column of that many cells: on the left, or on the right if the width is negative. */
void pen_column(Pen *pen, Role role, int32_t width, const char *text);
/* At the right end, which then moves left of it. */
void pen_right(Pen *pen, Role role, const char *text);
/* A key and what it does, which can also be clicked. Left out if there is no room. */
void pen_button(Pen *pen, Key key, const char *label);
