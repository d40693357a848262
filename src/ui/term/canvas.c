#include "ui/term/canvas.h"

#include "base/memory.h"

#include <math.h>

enum { NO_BREAK_SPACE = 0xA0 };

Rect rect_take_top(Rect *rect, int32_t rows)
{
    Rect piece = {rect->x, rect->y, rect->width, CLAMP(rows, 0, rect->height)};
    rect->y += piece.height;
    rect->height -= piece.height;
    return piece;
}

Rect rect_take_bottom(Rect *rect, int32_t rows)
{
    rows = CLAMP(rows, 0, rect->height);
    rect->height -= rows;
    return (Rect){rect->x, rect->y + rect->height, rect->width, rows};
}

Rect rect_take_left(Rect *rect, int32_t columns)
{
    Rect piece = {rect->x, rect->y, CLAMP(columns, 0, rect->width), rect->height};
    rect->x += piece.width;
    rect->width -= piece.width;
    return piece;
}

Rect rect_inset(Rect rect, int32_t columns, int32_t rows)
{
    return (Rect){rect.x + columns, rect.y + rows, MAX(0, rect.width - 2 * columns),
                  MAX(0, rect.height - 2 * rows)};
}

void canvas_reset(Canvas *canvas, int32_t width, int32_t height)
{
    if (!canvas->cells || width * height != canvas->width * canvas->height) {
        free(canvas->cells);
        canvas->cells = NEW_ARRAY(Cell, width * height);
    }
    canvas->width = width;
    canvas->height = height;
    canvas->unicode = text_locale_is_utf8();
    canvas->hotspot_count = 0;
    for (int32_t i = 0; i < width * height; i++)
        canvas->cells[i] = (Cell){.character = ' '};
}

void canvas_free(Canvas *canvas)
{
    free(canvas->cells);
    free(canvas->hotspots);
    *canvas = (Canvas){0};
}

void cell_dump(const Cell *cell, Buffer *out)
{
    char bytes[4 * (1 + MARK_LIMIT)];
    size_t size = cell->character ? (size_t)text_encode(cell->character, bytes) : 0;
    for (int32_t i = 0; i < MARK_LIMIT && cell->marks[i]; i++)
        size += (size_t)text_encode(cell->marks[i], bytes + size);
    buffer_add_bytes(out, bytes, size);
}

void canvas_dump(const Canvas *canvas, Buffer *out)
{
    for (int32_t y = 0; y < canvas->height; y++) {
        const Cell *row = &canvas->cells[y * canvas->width];
        int32_t end = canvas->width;
        while (end > 0 && row[end - 1].character == ' ')
            end--;
        for (int32_t x = 0; x < end; x++)
            cell_dump(&row[x], out);
        buffer_add(out, "\n");
    }
}

static uint32_t ascii_for(uint32_t character)
{
    static const char pairs[] = "│|┃#─-━=┄.╭+╮+╰+╯+┊:·.░:▒#▓X█#▁_▂_▃.▄-▅-▆=▇=▲^▼v◂<▸>✓+✗X≈~±~°'…~•*"
                                "◆*●o○.■#×x÷/→>←<↑^↓v≤<Σ+▀\"";
    for (const char *at = pairs; *at; at++)
        if (text_next(&at) == character)
            return (uint32_t)*at;
    return '?';
}

static uint32_t shown_form(const Canvas *canvas, uint32_t character)
{
    if (character == NO_BREAK_SPACE)
        return ' ';
    return character > 0x7F && !canvas->unicode ? ascii_for(character) : text_printable(character);
}

/* Overwriting half of a wide character blanks its other half. */
static void set_cell(Canvas *canvas, int32_t x, int32_t y, Cell cell)
{
    if (x < 0 || y < 0 || x >= canvas->width || y >= canvas->height)
        return;
    Cell *at = &canvas->cells[y * canvas->width + x];
    if (at->character == 0 && x > 0)
        at[-1] = (Cell){.character = ' ', .role = at[-1].role};
    if (x + 1 < canvas->width && at[1].character == 0)
        at[1].character = ' ';
    *at = cell;
}

void canvas_fill(Canvas *canvas, Rect area, Role role, const char *symbol)
{
    Cell cell = {.character = shown_form(canvas, text_next(&symbol)), .role = role};
    for (int32_t y = MAX(area.y, 0); y < MIN(area.y + area.height, canvas->height); y++)
        for (int32_t x = MAX(area.x, 0); x < MIN(area.x + area.width, canvas->width); x++)
            set_cell(canvas, x, y, cell);
}

void canvas_put(Canvas *canvas, int32_t x, int32_t y, Role role, const char *symbol)
{
    canvas_fill(canvas, (Rect){x, y, 1, 1}, role, symbol);
}

static const char *block_of(int32_t eighths)
{
    static const char *const blocks[] = {" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    return blocks[CLAMP(eighths, 0, 8)];
}

void canvas_column(Canvas *canvas, Rect area, Role role, double share)
{
    int32_t eighths = share > 0 ? MAX(1, (int32_t)lround(fmin(share, 1) * 8 * area.height)) : 0;
    for (; area.height > 0; eighths -= 8)
        canvas_fill(canvas, rect_take_bottom(&area, 1), role, block_of(eighths));
}

static void write_title(Canvas *canvas, Rect line, const char *title)
{
    Pen pen = pen_at(canvas, rect_inset(line, 1, 0), 0);
    if (title[0])
        pen_format(&pen, ROLE_ACCENT, " %s ", title);
}

Rect canvas_section_inside(Rect area)
{
    rect_take_top(&area, 1);
    return rect_inset(area, 1, 0);
}

Rect canvas_section(Canvas *canvas, Rect area, const char *title)
{
    canvas_fill(canvas, area, ROLE_TEXT, " ");
    Rect inside = canvas_section_inside(area);
    Rect line = rect_take_top(&area, 1);
    canvas_fill(canvas, line, ROLE_BORDER, "─");
    write_title(canvas, line, title);
    return inside;
}

static Rect box_around(Rect screen, int32_t width, int32_t height)
{
    width = MIN(width + 4, screen.width);
    height = MIN(height + 2, screen.height);
    return (Rect){(screen.width - width) / 2, (screen.height - height) / 2, width, height};
}

Rect canvas_box_inside(Rect screen, int32_t width, int32_t height)
{
    return rect_inset(box_around(screen, width, height), 2, 1);
}

Rect canvas_box(Canvas *canvas, int32_t width, int32_t height, const char *title)
{
    Rect screen = {0, 0, canvas->width, canvas->height};
    Rect box = box_around(screen, width, height);
    canvas_fill(canvas, rect_inset(box, -1, 0), ROLE_TEXT, " ");
    canvas_fill(canvas, box, ROLE_DIM, "─");
    canvas_fill(canvas, rect_inset(box, 0, 1), ROLE_DIM, "│");
    canvas_fill(canvas, rect_inset(box, 1, 1), ROLE_TEXT, " ");
    canvas_put(canvas, box.x, box.y, ROLE_DIM, "╭");
    canvas_put(canvas, box.x + box.width - 1, box.y, ROLE_DIM, "╮");
    canvas_put(canvas, box.x, box.y + box.height - 1, ROLE_DIM, "╰");
    canvas_put(canvas, box.x + box.width - 1, box.y + box.height - 1, ROLE_DIM, "╯");
    write_title(canvas, rect_inset(box, 1, 0), title);
    return canvas_box_inside(screen, width, height);
}

void canvas_scrollbar(Canvas *canvas, Rect track, int32_t first, int32_t shown, int32_t total)
{
    if (shown >= total || track.height <= 0)
        return;
    int32_t size = MAX(1, track.height * shown / total);
    int32_t top =
        (int32_t)((int64_t)(track.height - size) * MIN(first, total - shown) / (total - shown));
    canvas_fill(canvas, track, ROLE_BORDER, "░");
    canvas_fill(canvas, (Rect){track.x, track.y + top, 1, size}, ROLE_ACCENT, "█");
}

void canvas_hotspot(Canvas *canvas, Rect area, Key key)
{
    APPEND(canvas->hotspots, canvas->hotspot_count, canvas->hotspot_capacity, (Hotspot){area, key});
}

Key canvas_key_at(const Canvas *canvas, int32_t x, int32_t y)
{
    for (int32_t i = canvas->hotspot_count - 1; i >= 0; i--)
        if (rect_contains(canvas->hotspots[i].area, x, y))
            return canvas->hotspots[i].key;
    return K_NONE;
}

Pen pen_at(Canvas *canvas, Rect area, int32_t row)
{
    bool inside = row >= 0 && row < area.height && area.x >= 0 && area.y + row >= 0 &&
                  area.y + row < canvas->height;
    return (Pen){canvas, area.x, area.y + row,
                 inside ? MAX(area.x, MIN(area.x + area.width, canvas->width)) : area.x, false};
}

static void add_mark(Cell *cell, uint32_t mark)
{
    for (int32_t i = 0; i < MARK_LIMIT; i++) {
        if (cell->marks[i] == 0) {
            cell->marks[i] = mark;
            return;
        }
    }
}

static void pen_span(Pen *pen, Role role, const char *text, const char *end)
{
    Canvas *canvas = pen->canvas;
    Cell *last = NULL;
    role = pen->highlighted ? ROLE_SELECTED : role;
    while (text < end) {
        uint32_t character = shown_form(canvas, text_next(&text));
        int32_t width = text_character_width(character);
        if (width == 0) {
            if (last && character != 0x200B)
                add_mark(last, character);
            continue;
        }
        if (width > pen_room(pen)) {
            if (character != ' ' && (last || pen_room(pen) > 0))
                canvas_put(canvas, pen->end - 1, pen->y, role, "…");
            pen->x = MAX(pen->x, pen->end);
            return;
        }
        if (width == 2)
            set_cell(canvas, pen->x + 1, pen->y, (Cell){.character = ' ', .role = role});
        set_cell(canvas, pen->x, pen->y, (Cell){.character = character, .role = role});
        last = &canvas->cells[pen->y * canvas->width + pen->x];
        if (width == 2)
            last[1].character = 0;
        pen->x += width;
    }
}

void pen_text(Pen *pen, Role role, const char *text)
{
    pen_span(pen, role, text, text + strlen(text));
}

void pen_format(Pen *pen, Role role, const char *format, ...)
{
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, sizeof text, format, arguments);
    va_end(arguments);
    pen_text(pen, role, text);
}

void pen_column(Pen *pen, Role role, int32_t width, const char *text)
{
    Pen column = *pen;
    column.end = MIN(pen->end, pen->x + abs(width));
    if (width < 0)
        column.x = MIN(column.end, pen->x + MAX(0, -width - text_width(text)));
    pen_text(&column, role, text);
    pen->x = column.end;
}

void pen_right(Pen *pen, Role role, const char *text)
{
    Pen right = *pen;
    right.x = pen->end = MAX(pen->x, pen->end - text_width(text));
    pen_text(&right, role, text);
}

void pen_button(Pen *pen, Key key, const char *label)
{
    Phrase name = key_label(key);
    int32_t width = text_width(name.text) + 1 + text_width(label);
    if (width > pen_room(pen))
        return;
    canvas_hotspot(pen->canvas, (Rect){pen->x, pen->y, width, 1}, key);
    pen_text(pen, ROLE_KEY, name.text);
    pen_format(pen, ROLE_TEXT, " %s", label);
    pen->x = MIN(pen->end, pen->x + 2);
}

int32_t canvas_paragraph(Canvas *canvas, Rect area, Role role, const char *text)
{
    int32_t rows = 0;
    for (; *text; rows++) {
        const char *end = text_line_end(text, area.width);
        if (canvas) {
            Pen pen = pen_at(canvas, area, rows);
            /* The last row takes the rest, so that an ellipsis shows that there is more. */
            pen_span(&pen, role, text, rows == area.height - 1 ? text + strcspn(text, "\n") : end);
        }
        text = end + (*end == ' ' || *end == '\n');
    }
    return rows;
}

void canvas_flow(Canvas *canvas, Rect *area, Role role, const char *text)
{
    rect_take_top(area, canvas_paragraph(canvas, *area, role, text));
}
