/* A screen in memory. Each cell holds a character and a role, which the theme turns into colours.
 * The canvas also lists its hotspots: the areas in which a click counts as pressing a key. All
 * drawing is clipped, so any size is safe. Outside UTF-8 locales, symbols are replaced by ASCII. */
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
    /* Whatever the style of its role. A bool would leave padding, and cells are compared as bytes.
     */
    uint32_t underlined;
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

static inline bool rect_is_empty(Rect rect)
{
    return rect.width <= 0 || rect.height <= 0;
}

/* Each of these cuts a piece off `rect` and returns it. The piece is no larger than `rect`. */
Rect rect_take_top(Rect *rect, int32_t rows);
Rect rect_take_bottom(Rect *rect, int32_t rows);
Rect rect_take_left(Rect *rect, int32_t columns);
Rect rect_inset(Rect rect, int32_t columns, int32_t rows);

/* Gives the canvas this size, blanks it and removes its hotspots. */
void canvas_reset(Canvas *canvas, int32_t width, int32_t height);
void canvas_free(Canvas *canvas);
/* Appends the cell's character and its marks. */
void cell_dump(const Cell *cell, Buffer *out);
/* Appends every row as a line of text, without trailing blanks. */
void canvas_dump(const Canvas *canvas, Buffer *out);

/* `symbol` is one narrow character. */
void canvas_fill(Canvas *canvas, Rect area, Role role, const char *symbol);
void canvas_put(Canvas *canvas, int32_t x, int32_t y, Role role, const char *symbol);
/* Fills the area from the bottom up to `share` of its height, where `share` is from 0 to 1. */
void canvas_column(Canvas *canvas, Rect area, Role role, double share);
/* Clears the area and draws a titled line across its top. Returns the room for the content. */
Rect canvas_section(Canvas *canvas, Rect area, const char *title);
/* Draws a titled box in the middle of the canvas, for content of the given size. Returns the room
 * for the content, which is smaller than that if the canvas is. */
Rect canvas_box(Canvas *canvas, int32_t width, int32_t height, const char *title);
/* What the two functions above return, for laying out without drawing. */
Rect canvas_section_inside(Rect area);
Rect canvas_box_inside(Rect screen, int32_t width, int32_t height);
/* Draws the scroll bar of `total` items, of which `shown` are in view from `first` on. Draws
 * nothing if all of them are in view. */
void canvas_scrollbar(Canvas *canvas, Rect track, int32_t first, int32_t shown, int32_t total);
/* Writes text and breaks its lines at spaces. Returns the number of rows that the text needs. With
 * a NULL canvas it only measures. */
int32_t canvas_paragraph(Canvas *canvas, Rect area, Role role, const char *text);
/* Writes a paragraph and cuts its rows off the top of the area. */
void canvas_flow(Canvas *canvas, Rect *area, Role role, const char *text);

void canvas_hotspot(Canvas *canvas, Rect area, Key key);
/* The key of the topmost hotspot at that cell, or K_NONE. */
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
/* Writes in a column of `width` cells. A negative width aligns the text to the right. */
void pen_column(Pen *pen, Role role, int32_t width, const char *text);
/* Writes at the right end of the row, and shortens the row by the text. */
void pen_right(Pen *pen, Role role, const char *text);
/* Writes a key and what it does as a hotspot, or nothing if there is no room. */
void pen_button(Pen *pen, Key key, const char *label);
