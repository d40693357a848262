#include "ui/board/minor_strip.h"

#include <math.h>

enum {
    AROUND_BAR = 3, /* two brackets, and the mark of a run */
    SHORTEST_BAR = 3,
    WIDEST_CELL = 28,
    FIGURE_FROM = 14, /* the shortest bar that gives up room to its figure */
    FIGURE_WIDTH = 7,
    TWO_ROWS_FROM = 12,
};

static int32_t digits_of(int32_t number)
{
    return text_width(phrase("%d", number).text);
}

MinorStrip minor_strip_lay_out(const Problem *problem, Rect *rest, int32_t label_width)
{
    if (!problem_has_periods(problem))
        return (MinorStrip){0};
    int32_t room = MAX(rest->width - label_width - 1, 1);
    MinorStrip strip = {.minor_count = problem->minor_count,
                        .cell_count = MIN(problem->minor_count, room)};
    strip.label = "minor";
    strip.cell_width = MIN(room / strip.cell_count, WIDEST_CELL);
    strip.has_bars = strip.cell_width >= digits_of(strip.minor_count) + AROUND_BAR + SHORTEST_BAR;
    strip.area = rect_take_top(rest, strip.has_bars || rest->height < TWO_ROWS_FROM ? 1 : 2);
    strip.cells = (Rect){strip.area.x + label_width - strip.has_bars, strip.area.y,
                         strip.cell_count * strip.cell_width, strip.area.height};
    return strip;
}

static int32_t first_minor_of(const MinorStrip *strip, int32_t cell)
{
    return cell * strip->minor_count / strip->cell_count;
}

int32_t minor_strip_at(const MinorStrip *strip, const Problem *problem, const Duration *ends,
                       int32_t x)
{
    int32_t cell = CLAMP((x - strip->cells.x) / strip->cell_width, 0, strip->cell_count - 1);
    for (int32_t minor = first_minor_of(strip, cell); minor < first_minor_of(strip, cell + 1);
         minor++)
        if (ends[minor] > problem_minor(problem))
            return minor;
    return first_minor_of(strip, cell);
}

/* What one cell says of its minor frames. */
typedef struct {
    Rect area;
    int32_t number;
    Duration fullest;
    double load; /* above 1 for an overrun */
    bool is_shown, has_run;
} Summary;

static void draw_bar(Canvas *canvas, const MinorStrip *strip, const Summary *cell)
{
    bool overruns = cell->load > 1;
    Pen pen = pen_at(canvas, cell->area, 0);
    pen_text(&pen, ROLE_ACCENT, cell->is_shown ? "[" : " ");
    pen_right(&pen, ROLE_ACCENT, cell->is_shown ? "]" : " ");
    pen_column(&pen,
               cell->is_shown ? ROLE_SELECTED
               : overruns     ? ROLE_BAD
                              : ROLE_TEXT,
               -digits_of(strip->minor_count), phrase("%d", cell->number).text);
    pen_text(&pen, ROLE_ACCENT, cell->has_run ? "•" : " ");
    Rect bar = {pen.x, pen.y, pen_room(&pen), 1};
    if (bar.width >= FIGURE_FROM) {
        bar.width -= FIGURE_WIDTH;
        pen.x += bar.width + 1;
        pen_text(&pen, overruns ? ROLE_BAD : ROLE_DIM, duration_number(cell->fullest).text);
    }
    canvas_fill(canvas, bar, ROLE_IDLE, "·");
    bar.width = cell->load > 0 ? MAX((int32_t)lround(fmin(cell->load, 1) * bar.width), 1) : 0;
    canvas_fill(canvas, bar, overruns ? ROLE_BAD : cell->is_shown ? ROLE_ACCENT : ROLE_DIM, "▆");
    if (overruns)
        canvas_put(canvas, bar.x + bar.width - 1, bar.y, ROLE_BAD, "✗");
}

static void draw_column(Canvas *canvas, const MinorStrip *strip, const Summary *cell)
{
    Rect marks = cell->area;
    Rect column = rect_take_top(&marks, 1);
    column.width -= column.width > 1;
    Role role = cell->is_shown ? ROLE_ACCENT : ROLE_DIM;
    if (cell->load > 1)
        canvas_fill(canvas, column, cell->is_shown ? ROLE_BAR_BAD : ROLE_BAD, "✗");
    else if (cell->load > 0)
        canvas_column(canvas, column, role, cell->load);
    else
        canvas_fill(canvas, column, role, "·");
    Pen pen = pen_at(canvas, marks, 0);
    bool numbered = marks.width > digits_of(strip->minor_count) + 1;
    if (numbered && cell->is_shown) {
        pen_text(&pen, ROLE_ACCENT, "[");
        pen_format(&pen, ROLE_SELECTED, "%d", cell->number);
        /* Where the brackets leave no room for the mark of a run, it stands beside the column. */
        if (cell->has_run && pen_room(&pen) > 1)
            pen_text(&pen, ROLE_ACCENT, "•");
        else if (cell->has_run)
            canvas_put(canvas, pen.x, column.y, ROLE_ACCENT, "•");
        pen_text(&pen, ROLE_ACCENT, "]");
        return;
    }
    if (numbered)
        pen_format(&pen, ROLE_TEXT, "%d", cell->number);
    else if (cell->is_shown)
        pen_text(&pen, ROLE_STRONG, "▲");
    if (cell->has_run && pen_room(&pen) > 0)
        pen_text(&pen, ROLE_ACCENT, "•");
}

void minor_strip_draw(Canvas *canvas, const MinorStrip *strip, const Problem *problem,
                      const Duration *ends, int32_t shown, const MinorSet *runs)
{
    if (rect_is_empty(strip->area))
        return;
    Rect labels = {strip->area.x + 1, strip->area.y, strip->cells.x - strip->area.x - 1,
                   strip->area.height};
    Pen label = pen_at(canvas, labels, 0);
    Pen under = pen_at(canvas, labels, 1);
    Phrase position = phrase("%d/%d", shown + 1, strip->minor_count);
    if (text_width(position.text) >= labels.width)
        position = phrase("%d", shown + 1);
    pen_text(&label, ROLE_DIM, strip->has_bars || labels.height > 1 ? strip->label : position.text);
    pen_text(&under, ROLE_ACCENT, position.text);
    for (int32_t i = 0; i < strip->cell_count; i++) {
        int32_t first = first_minor_of(strip, i);
        Summary cell = {{strip->cells.x + i * strip->cell_width, strip->cells.y, strip->cell_width,
                         strip->cells.height},
                        .number = first + 1};
        for (int32_t minor = first; minor < first_minor_of(strip, i + 1); minor++) {
            cell.fullest = MAX(cell.fullest, ends[minor]);
            cell.is_shown |= minor == shown;
            cell.has_run |= minor_set_has(runs, minor);
        }
        cell.load = (double)cell.fullest / (double)problem_minor(problem);
        (strip->has_bars ? draw_bar : draw_column)(canvas, strip, &cell);
    }
    Pen pen = pen_at(canvas, strip->area, 0);
    Phrase length = phrase(" × %s", duration_text(problem_minor(problem)).text);
    pen.x = strip->cells.x + strip->cells.width;
    if (text_width(length.text) <= pen_room(&pen))
        pen_text(&pen, ROLE_DIM, length.text);
}
