#include "ui/board/core_rows.h"

enum { NARROWEST_LABEL = 5, WIDEST_LABEL = 14 };

static int32_t blank_rows(ChartShape shape)
{
    return shape.pitch >= SPACED_PITCH;
}

static int32_t line_rows(const Problem *problem, ChartShape shape)
{
    return shape.has_line_rows && !blank_rows(shape) ? MAX(problem->cluster_count - 1, 0) : 0;
}

int32_t core_rows_height(const Problem *problem, ChartShape shape)
{
    return problem_core_count(problem) * shape.pitch - blank_rows(shape) +
           line_rows(problem, shape);
}

static Phrase core_id(const Problem *problem, int32_t cluster, int32_t core)
{
    return phrase(" %d", problem_core_id(problem, cluster, core));
}

int32_t core_rows_label_width(const Problem *problem)
{
    int32_t width = NARROWEST_LABEL;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        for (int32_t core = 0; core < problem->clusters[k].cores; core++) {
            int32_t own =
                text_width(problem->clusters[k].name) + text_width(core_id(problem, k, core).text);
            width = MAX(width, own);
        }
    }
    return MIN(width, WIDEST_LABEL) + 3;
}

CoreRows core_rows_lay_out(const Problem *problem, ChartShape shape, int32_t room)
{
    int32_t blank = blank_rows(shape);
    CoreRows rows = {.count = problem_core_count(problem),
                     .pitch = shape.pitch,
                     .bar_height = shape.pitch - blank};
    rows.shown = CLAMP((room + blank) / shape.pitch, 0, rows.count);
    if (core_rows_height(problem, shape) <= room)
        rows.lined_count = line_rows(problem, shape);
    for (int32_t i = 0; i < rows.lined_count; i++)
        rows.lined[i] = problem_core_row(problem, i + 1, 0);
    rows.height = MAX(rows.shown * shape.pitch - blank, 0) + rows.lined_count;
    return rows;
}

int32_t core_rows_offset(const CoreRows *rows, int32_t first, int32_t core)
{
    int32_t lines = 0;
    while (lines < rows->lined_count && rows->lined[lines] <= core)
        lines++;
    return (core - first) * rows->pitch + lines;
}

int32_t core_rows_at(const CoreRows *rows, int32_t first, int32_t offset)
{
    int32_t core = first;
    while (core + 1 < first + rows->shown && core_rows_offset(rows, first, core + 1) <= offset)
        core++;
    return MIN(core, rows->count - 1);
}

static bool is_bar(Role role)
{
    return role == ROLE_SELECTED || role == ROLE_HELD ||
           (role >= ROLE_BAR_COOL && role <= ROLE_BAR_BAD);
}

/* Underlines each bar that has another right below it. */
static void underline_bars(Canvas *canvas, Rect line)
{
    Cell *cells = &canvas->cells[(ptrdiff_t)line.y * canvas->width];
    for (int32_t x = line.x, past = x; x < line.x + line.width; x = past) {
        bool touches = false;
        for (; past < line.x + line.width && cells[past].role == cells[x].role; past++)
            touches |= is_bar(cells[past + canvas->width].role);
        for (int32_t at = x; at < past; at++)
            cells[at].underlined = touches && is_bar(cells[at].role);
    }
}

/* An underline is the only line that takes no row. */
static void underline_all(Canvas *canvas, Rect line)
{
    for (int32_t x = line.x; x < line.x + line.width; x++) {
        Cell *cell = &canvas->cells[line.y * canvas->width + x];
        cell->underlined = true;
        if (cell->character == ' ' && cell->role == ROLE_TEXT)
            cell->role = ROLE_BORDER;
    }
}

/* The edges of windows and of the frame run on through it. */
static void draw_line(Canvas *canvas, Rect line)
{
    for (int32_t x = line.x; x < line.x + line.width; x++) {
        const Cell *cell = &canvas->cells[line.y * canvas->width + x];
        if (cell->character == ' ' || cell->role == ROLE_SLACK)
            canvas_put(canvas, x, line.y, ROLE_BORDER, "─");
    }
}

/* Parts a core from the next one. */
static void draw_border(Canvas *canvas, const CoreRows *rows, const CoreRowsView *view, int32_t row,
                        bool ends_cluster)
{
    int32_t left = view->labels.x + 1;
    int32_t next = core_rows_offset(rows, view->first, row + 1);
    bool touches = core_rows_offset(rows, view->first, row) + rows->bar_height == next;
    int32_t right = MIN(view->lanes.x + view->lanes.width, canvas->width);
    Rect line = {left, view->lanes.y + next - 1, right - left, 1};
    if (line.y + 1 >= canvas->height)
        return;
    if (ends_cluster)
        (touches ? underline_all : draw_line)(canvas, line);
    else if (touches && !view->without_colour)
        underline_bars(canvas, line);
}

/* A long name is cut, and never the core's number. */
static void write_label(Pen pen, Role role, const char *name, const char *id)
{
    int32_t end = pen.end;
    pen.end = MAX(pen.x, end - text_width(id));
    pen_text(&pen, role, name);
    pen.end = end;
    pen_text(&pen, ROLE_DIM, id);
}

void core_rows_draw(Canvas *canvas, const Problem *problem, const CoreRows *rows,
                    const CoreRowsView *view)
{
    int32_t past = view->first + rows->shown;
    for (int32_t k = 0, row = 0; k < problem->cluster_count; k++) {
        const Cluster *cluster = &problem->clusters[k];
        for (int32_t core = 0; core < cluster->cores; core++, row++) {
            if (row < view->first || row >= past)
                continue;
            write_label(pen_at(canvas, rect_inset(view->labels, 1, 0),
                               core_rows_offset(rows, view->first, row)),
                        row == view->selected ? ROLE_ACCENT : ROLE_TEXT, cluster->name,
                        core_id(problem, k, core).text);
            if (row + 1 < past)
                draw_border(canvas, rows, view, row, core + 1 == cluster->cores);
        }
    }
    Rect lanes = view->lanes;
    if (!rect_is_empty(lanes))
        canvas_scrollbar(canvas, (Rect){lanes.x + lanes.width, lanes.y, 1, lanes.height},
                         view->first, rows->shown, rows->count);
}
