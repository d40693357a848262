#include "ui/board/time_ruler.h"

#include "model/ruler.h"

enum { AROUND_NUMBER = 5 };

void time_ruler_label(Canvas *canvas, Rect labels, Rect ruler)
{
    Pen pen = pen_at(canvas, (Rect){labels.x + 1, ruler.y, labels.width - 1, ruler.height}, 0);
    pen_text(&pen, ROLE_DIM, "ms");
}

Duration time_ruler_step(const Problem *problem, double scale, int32_t spacing, Duration start)
{
    Duration step = ruler_step(problem, spacing / scale);
    int32_t needed = text_width(duration_number(start / step * step).text) + AROUND_NUMBER;
    return needed > spacing ? ruler_step(problem, needed / scale) : step;
}

/* The overview shades its ruler where time is overrun. */
static bool is_shading(const Cell *cell)
{
    return cell->role == ROLE_BAD;
}

void time_ruler_mark(Canvas *canvas, Rect ruler, RulerMark mark)
{
    Phrase text = phrase("%s%s", mark.tick, duration_number(mark.time).text);
    int32_t past = mark.x + text_width(text.text);
    int32_t right = MIN(ruler.x + ruler.width, canvas->width);
    if (rect_is_empty(ruler) || ruler.y >= canvas->height || mark.x < ruler.x || past > right)
        return;
    const Cell *cells = &canvas->cells[(ptrdiff_t)ruler.y * canvas->width];
    for (int32_t x = MAX(mark.x - mark.clearance, ruler.x); x < MIN(past + mark.clearance, right);
         x++)
        if (cells[x].character != ' ' && !is_shading(&cells[x]))
            return;
    Pen pen = {.canvas = canvas, .x = mark.x, .y = ruler.y, .end = past};
    pen_text(&pen, mark.role, text.text);
}
