#include "ui/board/layout.h"

#include "base/memory.h"
#include "model/offsets.h"

#include <math.h>

enum {
    NARROWEST_WINDOW = 3, /* so that the shortest window can be seen and hit */
    LEGIBLE_WINDOW = 6,
    ROOMY_WINDOW = 14,
    WIDEST_WINDOW = 20000,
    SLACK_MARGIN = 4, /* past the end, so that there is always somewhere to open a window */
    WIDEST_LABEL = 14,
};

int32_t layout_height(const Problem *problem, int32_t row_height, int32_t strip_height)
{
    return 1 + problem_core_count(problem) * row_height + strip_height;
}

static int32_t label_width(const Problem *problem)
{
    int32_t width = 0;
    for (int32_t k = 0; k < problem->cluster_count; k++)
        for (int32_t core = 0; core < problem->clusters[k].cores; core++)
            width = MAX(width, text_width(phrase("%s %d", problem->clusters[k].name,
                                                 problem_core_id(problem, k, core))
                                              .text));
    return CLAMP(width, 5, WIDEST_LABEL) + 3;
}

static int32_t cells_for(Duration length, double scale)
{
    return (int32_t)fmin((double)length * scale + 0.5, WIDEST_WINDOW);
}

static void place_windows(Layout *layout, const Problem *problem, const Schedule *schedule,
                          double scale)
{
    Duration start = 0;
    layout->frame_end = NONE;
    for (int32_t j = 0; j < schedule->window_count; j++) {
        Duration length = schedule->windows[j].length;
        int32_t width = MAX(NARROWEST_WINDOW, cells_for(length, scale));
        layout->edges[j + 1] = layout->edges[j] + width;
        /* Even the smallest overrun still shows past the end. */
        if (layout->frame_end == NONE && start + length > problem->frame)
            layout->frame_end =
                layout->edges[j] + MIN(width - 2, cells_for(problem->frame - start, scale) - 1);
        start += length;
    }
    int32_t end = layout->edges[schedule->window_count];
    if (start <= problem->frame)
        layout->frame_end = start == problem->frame
                                ? end - 1
                                : end + MAX(1, cells_for(problem->frame - start, scale) - 1);
    layout->frame_end = MAX(layout->frame_end, 0);
    layout->width = MAX(end, layout->frame_end + 1) + SLACK_MARGIN;
}

static double fitting_scale(Layout *layout, const Problem *problem, const Schedule *schedule)
{
    double low = 0;
    double high =
        MAX(layout->lanes.width, 1) / (double)MAX(problem->frame, schedule_used(problem, schedule));
    double least = high / 4;
    for (int32_t round = 0; round < 12; round++) {
        double middle = (low + high) / 2;
        place_windows(layout, problem, schedule, middle);
        if (layout->width <= layout->lanes.width)
            low = middle;
        else
            high = middle;
    }
    /* Where even the narrowest windows do not fit, zooming further out gains nothing. */
    return low > 0 ? low : least;
}

Layout layout_chart(const Problem *problem, const Schedule *schedule, Viewport viewport, Rect area,
                    int32_t row_height, int32_t strip_height)
{
    Layout layout = {.row_height = row_height,
                     .row_count = problem_core_count(problem),
                     .viewport = viewport,
                     .edges = NEW_ARRAY(int32_t, schedule->window_count + 1),
                     .window_count = schedule->window_count};
    layout.shown_rows = CLAMP((area.height - 1 - strip_height) / row_height, 0, layout.row_count);
    layout.labels = rect_take_left(&area, label_width(problem));
    /* The last column is the scroll bar's. */
    area.width = MAX(area.width - 1, 0);
    layout.heading = rect_take_top(&area, 1);
    layout.lanes = rect_take_top(&area, layout.shown_rows * row_height);
    layout.strip = rect_take_top(&area, strip_height);
    layout.labels.y = layout.lanes.y;
    layout.labels.height = layout.lanes.height;

    layout.fitting_scale = fitting_scale(&layout, problem, schedule);
    double mean_length = (double)schedule_used(problem, schedule) / MAX(schedule->window_count, 1);
    layout.fits_legibly = mean_length == 0 || mean_length * layout.fitting_scale >= LEGIBLE_WINDOW;
    if (viewport.scale == 0)
        layout.viewport.scale =
            layout.fits_legibly ? layout.fitting_scale : ROOMY_WINDOW / mean_length;
    place_windows(&layout, problem, schedule, layout.viewport.scale);
    layout.width = MAX(layout.width, layout.lanes.width);
    layout.viewport.scroll = CLAMP(viewport.scroll, 0, layout.width - layout.lanes.width);
    layout.viewport.first_row = CLAMP(viewport.first_row, 0, layout.row_count - layout.shown_rows);
    return layout;
}

void layout_free(Layout *layout)
{
    free(layout->edges);
    *layout = (Layout){0};
}

Rect layout_cell(const Layout *layout, int32_t window, int32_t row)
{
    window = MIN(window, layout->window_count);
    int32_t end = window < layout->window_count ? layout->edges[window + 1] - 1 : layout->width;
    return (Rect){layout->lanes.x + layout->edges[window] - layout->viewport.scroll,
                  layout->lanes.y + (row - layout->viewport.first_row) * layout->row_height,
                  end - layout->edges[window], layout->row_height};
}

int32_t layout_window_at(const Layout *layout, int32_t x)
{
    int32_t cell = CLAMP(x - layout->lanes.x, 0, layout->lanes.width - 1) + layout->viewport.scroll;
    int32_t window = 0;
    while (window < layout->window_count && cell >= layout->edges[window + 1])
        window++;
    return window;
}

int32_t layout_row_at(const Layout *layout, int32_t y)
{
    int32_t row = layout->viewport.first_row +
                  CLAMP((y - layout->lanes.y) / layout->row_height, 0, layout->shown_rows - 1);
    return MIN(row, layout->row_count - 1);
}

int32_t layout_edge_at(const Layout *layout, int32_t x)
{
    int32_t window = layout_window_at(layout, x);
    Rect cell = layout_cell(layout, window, 0);
    return window < layout->window_count && x == cell.x + cell.width ? window : NONE;
}

Viewport layout_reveal(const Layout *layout, int32_t window, int32_t row)
{
    Viewport viewport = layout->viewport;
    window = MIN(window, layout->window_count);
    int32_t end = window < layout->window_count ? layout->edges[window + 1] : layout->width;
    viewport.scroll = MIN(layout->edges[window], MAX(viewport.scroll, end - layout->lanes.width));
    if (row != NONE)
        viewport.first_row = MIN(row, MAX(viewport.first_row, row + 1 - layout->shown_rows));
    return viewport;
}
