#include "ui/board/layout.h"

#include "base/memory.h"

#include <math.h>

enum {
    NARROWEST_WINDOW = 3, /* so that the shortest window can be seen and hit */
    LEGIBLE_WINDOW = 6,
    ROOMY_WINDOW = 14,
    WIDEST_WINDOW = 20000,
    SLACK_MARGIN = 4, /* past the end, so that there is always somewhere to open a window */
};

int32_t layout_height(const Problem *problem, ChartShape shape)
{
    return shape.has_ruler + 1 + core_rows_height(problem, shape) + shape.strip_height;
}

static int32_t cells_for(Duration length, double scale)
{
    return (int32_t)fmin((double)length * scale + 0.5, WIDEST_WINDOW);
}

static void place_windows(Layout *layout, Duration minor, double scale)
{
    layout->frame_end = NONE;
    for (int32_t i = 0; i < layout->window_count; i++) {
        Place place = layout->places[i];
        int32_t width = MAX(NARROWEST_WINDOW, cells_for(place.length, scale));
        layout->edges[i + 1] = layout->edges[i] + width;
        /* Even the smallest overrun still shows past the end. */
        if (layout->frame_end == NONE && place.start + place.length > minor)
            layout->frame_end =
                layout->edges[i] + MIN(width - 2, cells_for(minor - place.start, scale) - 1);
    }
    int32_t end = layout->edges[layout->window_count];
    Duration slack = layout->places[layout->window_count].length;
    if (slack >= 0)
        layout->frame_end = slack == 0 ? end - 1 : end + MAX(1, cells_for(slack, scale) - 1);
    layout->frame_end = MAX(layout->frame_end, 0);
    layout->width = MAX(end, layout->frame_end + 1) + SLACK_MARGIN;
}

static double fitting_scale(Layout *layout, Duration minor)
{
    Duration used = layout->places[layout->window_count].start;
    double low = 0;
    double high = MAX(layout->lanes.width, 1) / (double)MAX(minor, used);
    double least = high / 4;
    for (int32_t round = 0; round < 12; round++) {
        double middle = (low + high) / 2;
        place_windows(layout, minor, middle);
        if (layout->width <= layout->lanes.width)
            low = middle;
        else
            high = middle;
    }
    /* Where even the narrowest windows do not fit, zooming further out gains nothing. */
    return low > 0 ? low : least;
}

static double mean_window_length(const Layout *layout)
{
    Duration sum = 0;
    int32_t count = 0;
    for (int32_t i = 0; i < layout->window_count; i++) {
        if (!edit_is_gap(layout->places[i].window)) {
            sum += layout->places[i].length;
            count++;
        }
    }
    return (double)sum / MAX(count, 1);
}

static void place_parts(Layout *layout, const Problem *problem, Rect area, ChartShape shape)
{
    layout->rows =
        core_rows_lay_out(problem, shape, area.height - shape.has_ruler - 1 - shape.strip_height);
    layout->labels = rect_take_left(&area, core_rows_label_width(problem));
    /* The last column is the scroll bar's. */
    area.width = MAX(area.width - 1, 0);
    layout->ruler = rect_take_top(&area, shape.has_ruler);
    layout->heading = rect_take_top(&area, 1);
    layout->lanes = rect_take_top(&area, layout->rows.height);
    layout->strip = rect_take_top(&area, shape.strip_height);
    layout->labels.y = layout->lanes.y;
    layout->labels.height = layout->lanes.height;
}

Layout layout_chart(const Problem *problem, const Schedule *schedule, Viewport viewport, Rect area,
                    ChartShape shape)
{
    viewport.minor = CLAMP(viewport.minor, 0, problem->minor_count - 1);
    Layout layout = {.viewport = viewport};
    layout.places = places_of(problem, schedule, viewport.minor, &layout.window_count);
    layout.edges = NEW_ARRAY(int32_t, layout.window_count + 1);
    place_parts(&layout, problem, area, shape);

    layout.fitting_scale = fitting_scale(&layout, problem_minor(problem));
    double mean_length = mean_window_length(&layout);
    layout.fits_legibly = mean_length == 0 || mean_length * layout.fitting_scale >= LEGIBLE_WINDOW;
    layout.least_scale = layout.fits_legibly ? layout.fitting_scale : LEGIBLE_WINDOW / mean_length;
    if (viewport.scale == 0)
        layout.viewport.scale =
            layout.fits_legibly ? layout.fitting_scale : ROOMY_WINDOW / mean_length;
    place_windows(&layout, problem_minor(problem), layout.viewport.scale);
    layout.width = MAX(layout.width, layout.lanes.width);
    layout.viewport.scroll = CLAMP(viewport.scroll, 0, layout.width - layout.lanes.width);
    layout.viewport.first_row = CLAMP(viewport.first_row, 0, layout.rows.count - layout.rows.shown);
    return layout;
}

void layout_free(Layout *layout)
{
    free(layout->places);
    free(layout->edges);
    *layout = (Layout){0};
}

int32_t layout_index(const Layout *layout, int32_t window)
{
    return places_find(layout->places, layout->window_count, window);
}

int32_t layout_index_at(const Layout *layout, int32_t x)
{
    int32_t cell = CLAMP(x - layout->lanes.x, 0, layout->lanes.width - 1) + layout->viewport.scroll;
    int32_t index = 0;
    while (index < layout->window_count && cell >= layout->edges[index + 1])
        index++;
    return index;
}

Rect layout_cell(const Layout *layout, int32_t window, int32_t row)
{
    int32_t index = layout_index(layout, window);
    int32_t end = index < layout->window_count ? layout->edges[index + 1] - 1 : layout->width;
    return (Rect){layout->lanes.x + layout->edges[index] - layout->viewport.scroll,
                  layout->lanes.y +
                      core_rows_offset(&layout->rows, layout->viewport.first_row, row),
                  end - layout->edges[index], layout->rows.bar_height};
}

int32_t layout_window_at(const Layout *layout, int32_t x)
{
    return layout->places[layout_index_at(layout, x)].window;
}

int32_t layout_row_at(const Layout *layout, int32_t y)
{
    return core_rows_at(&layout->rows, layout->viewport.first_row, y - layout->lanes.y);
}

int32_t layout_edge_at(const Layout *layout, int32_t x)
{
    int32_t window = layout_window_at(layout, x);
    Rect cell = layout_cell(layout, window, 0);
    return window < layout->places[layout->window_count].window && x == cell.x + cell.width ? window
                                                                                            : NONE;
}

Viewport layout_reveal(const Layout *layout, int32_t window, int32_t row)
{
    Viewport viewport = layout->viewport;
    int32_t index = layout_index(layout, window);
    int32_t end = index < layout->window_count ? layout->edges[index + 1] : layout->width;
    viewport.scroll = MIN(layout->edges[index], MAX(viewport.scroll, end - layout->lanes.width));
    if (row != NONE)
        viewport.first_row = MIN(row, MAX(viewport.first_row, row + 1 - layout->rows.shown));
    return viewport;
}
