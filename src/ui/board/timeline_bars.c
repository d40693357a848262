/* The slots are first sorted into cells, and then each row of cells is drawn. A slot that is wide
 * enough to be told from its neighbours gets whole cells. Narrower ones share theirs. */
#include "ui/board/timeline_bars.h"

#include "base/memory.h"
#include "ui/board/notation.h"

enum { SHORTEST_CUT_NAME = 6, NARROWEST_EDGED_BAR = 2 };
enum { LONGEST_OVERHANG = 2 }; /* the idle cells past its slot that a whole name may take */
#define NARROWEST_OWN_SLOT 1.5 /* columns */

/* A slot of a higher rank is shown in its cell, however little of it that slot fills. */
typedef enum { RANK_SHARED, RANK_OWN, RANK_AT_FAULT, RANK_SELECTED } Rank;

/* What falls into one cell. */
typedef struct {
    double filled[HEAT_COUNT];       /* the share of the cell in which tasks of that heat run */
    const Slot *longest[HEAT_COUNT]; /* of those tasks' runs */
    const Slot *shown;               /* NULL if the cell is mostly idle */
    Rank rank;
    bool has_moved, has_fault;
} Tally;

typedef struct {
    Canvas *canvas;
    const TimelineScene *scene;
    const TimelineLayout *layout;
    const Offsets *offsets;
    bool *task_faults;
    uint32_t *window_faults; /* by window: a bit for each cluster */
    int32_t edged_from;      /* the narrowest bar that a line parts from the next */
} Painter;

static void find_faults(Painter *painter)
{
    const TimelineScene *scene = painter->scene;
    painter->task_faults = NEW_ARRAY(bool, scene->problem->task_count);
    painter->window_faults = NEW_ARRAY(uint32_t, scene->schedule->window_count);
    for (int32_t i = 0; i < scene->violations->count; i++) {
        const Violation *violation = &scene->violations->items[i];
        Seat seat = violation->seat;
        if (violation->rule == RULE_FRAME_OVERRUN || violation->rule == RULE_MINOR_FRAME_OVERRUN)
            continue;
        if (violation->other_task != NONE)
            painter->task_faults[violation->other_task] = true;
        if (violation->task != NONE)
            painter->task_faults[violation->task] = true;
        else if (seat.window != NONE)
            painter->window_faults[seat.window] |= seat.cluster == NONE ? ~0U : 1U << seat.cluster;
    }
}

static bool is_at_fault(const Painter *painter, const Slot *slot)
{
    const Problem *problem = painter->scene->problem;
    if (painter->task_faults[slot->task] || slot->start + slot->length > problem->frame)
        return true;
    /* A foreign timeline stands beside a schedule without windows. */
    if (slot->window == NONE || painter->scene->schedule->window_count == 0)
        return false;
    return painter->window_faults[slot->window] >> slot->cluster & 1 ||
           (painter->offsets->starts &&
            painter->offsets->starts[slot->window] + slot->length > problem_minor(problem));
}

static Heat heat_of(const Problem *problem, const Slot *slot)
{
    return power_heat(problem_option(problem, slot->task, slot->cluster)->intercept);
}

static void share_cells(Tally *row, const Slot *slot, Heat heat, double from, double to)
{
    if (from >= to)
        return;
    for (int32_t x = (int32_t)from; x < to; x++) {
        row[x].filled[heat] += MIN(to, x + 1) - MAX(from, x);
        if (!row[x].longest[heat] || slot->time > row[x].longest[heat]->time)
            row[x].longest[heat] = slot;
    }
}

static void tally_slot(const Painter *painter, Tally *row, const Slot *slot)
{
    const TimelineScene *scene = painter->scene;
    Intervals columns = painter->layout->columns;
    double from = intervals_position(columns, slot->start);
    double to = intervals_position(columns, slot->start + MIN(slot->time, slot->length));
    double end = intervals_position(columns, slot->start + slot->length);
    if (end < 0 || from >= columns.count)
        return;
    bool own = end - from >= NARROWEST_OWN_SLOT;
    bool at_fault = is_at_fault(painter, slot);
    bool moved = scene->moved && scene->moved[slot->task];
    Rank rank = slot->task == scene->selected ? RANK_SELECTED
                : at_fault                    ? RANK_AT_FAULT
                : own                         ? RANK_OWN
                                              : RANK_SHARED;
    if (!own)
        share_cells(row, slot, heat_of(scene->problem, slot), MAX(from, 0), MIN(to, columns.count));
    if (rank == RANK_SHARED && !moved)
        return;
    double first = floor(own ? from + 0.5 : (from + to) / 2);
    double past = own ? fmax(floor(to + 0.5), first + 1) : first + 1;
    for (int32_t x = (int32_t)MAX(first, 0); x < MIN(past, columns.count); x++) {
        row[x].has_moved |= moved;
        row[x].has_fault |= at_fault;
        if (rank > row[x].rank) {
            row[x].rank = rank;
            row[x].shown = slot;
        }
    }
}

/* Returns the share of the cell that narrow slots fill. */
static double choose_shown(Tally *cell)
{
    Heat most = HEAT_COOL;
    double filled = 0;
    for (Heat heat = 0; heat < HEAT_COUNT; heat++) {
        filled += cell->filled[heat];
        most = cell->filled[heat] >= cell->filled[most] ? heat : most;
    }
    if (!cell->shown && filled >= 0.5)
        cell->shown = cell->longest[most];
    return filled;
}

/* The name may run on from the bar into the idle time after it, for `room` cells in all. */
static void write_label(const Painter *painter, const Tally *cell, Rect bar, int32_t room,
                        Role role)
{
    const TimelineScene *scene = painter->scene;
    const Slot *slot = cell->shown;
    const char *name = scene->problem->tasks[slot->task].name;
    Phrase marks = phrase("%s%s%s", cell->has_fault ? "✗" : "", cell->has_moved ? "*" : "",
                          pin_is_set(scene->schedule->pins[slot->task]) ? "◆" : "");
    int32_t wanted = text_width(marks.text) + text_width(name);
    if (wanted > room && room < SHORTEST_CUT_NAME)
        return;
    Pen pen = pen_at(painter->canvas, (Rect){bar.x, bar.y, room, 1}, 0);
    pen_format(&pen, role, "%s%s", marks.text, name);
    for (int32_t x = bar.x + bar.width; x < pen.x; x++)
        painter->canvas->cells[bar.y * painter->canvas->width + x].role =
            cell->rank == RANK_SELECTED ? ROLE_STRONG : ROLE_TEXT;
    Phrase time = duration_number(slot->time);
    if (bar.height > 1)
        pen = pen_at(painter->canvas, bar, 1);
    if (bar.height > 1 ? text_width(time.text) <= MIN(bar.width, room)
                       : wanted + 1 + text_width(time.text) <= MIN(bar.width, room))
        pen_format(&pen, role, "%s%s", bar.height > 1 ? "" : " ", time.text);
}

/* Draws the bar that starts in cell `x` of the row, and returns its width. */
static int32_t draw_bar(const Painter *painter, const Tally *row, int32_t x, Rect lane)
{
    const TimelineScene *scene = painter->scene;
    const Tally *cell = &row[x];
    const Slot *slot = cell->shown;
    Rect bar = {lane.x + x, lane.y, 1, lane.height};
    while (x + bar.width < lane.width && row[x + bar.width].shown == slot)
        bar.width++;
    int32_t limit = timeline_x_of(painter->layout, slot->start + slot->length) - lane.x;
    int32_t name_end = x + text_width(scene->problem->tasks[slot->task].name);
    if (name_end <= limit + LONGEST_OVERHANG)
        limit = MAX(limit, name_end);
    int32_t end = x + bar.width;
    while (end < MIN(limit, lane.width) && !row[end].shown)
        end++;
    bool followed = end < lane.width && row[end].shown;

    Heat heat = heat_of(scene->problem, slot);
    Role role = cell->rank == RANK_SELECTED   ? (scene->held ? ROLE_HELD : ROLE_SELECTED)
                : cell->rank == RANK_AT_FAULT ? ROLE_BAR_BAD
                                              : ROLE_BAR_COOL + (Role)heat;
    canvas_fill(painter->canvas, bar, role,
                scene->without_colour ? notation_heat_symbol(heat) : " ");
    if (followed && end == x + bar.width && bar.width >= painter->edged_from)
        canvas_fill(painter->canvas, (Rect){lane.x + end - 1, bar.y, 1, bar.height}, role, "│");
    if (cell->has_fault || cell->has_moved)
        canvas_put(painter->canvas, bar.x, bar.y, role, cell->has_fault ? "✗" : "*");
    if ((double)slot->length * painter->layout->range.scale >= NARROWEST_OWN_SLOT &&
        end - x > followed)
        write_label(painter, cell, bar, end - x - followed, role);
    return bar.width;
}

static void draw_row(const Painter *painter, Tally *row, int32_t index)
{
    Rect lane = timeline_lane(painter->layout, index);
    for (int32_t x = 0; x < lane.width; x++) {
        /* A low mark tells a core that is mostly idle from one that is wholly so. */
        double filled = choose_shown(&row[x]);
        if (filled > 0 && !row[x].shown)
            canvas_put(painter->canvas, lane.x + x, lane.y + lane.height - 1, ROLE_DIM,
                       filled < 0.25 ? "▁" : "▂");
        if (row[x].has_moved && !row[x].shown)
            canvas_put(painter->canvas, lane.x + x, lane.y, ROLE_TEXT, "*");
    }
    for (int32_t x = 0; x < lane.width;)
        x += row[x].shown ? draw_bar(painter, row, x, lane) : 1;
}

/* Where most bars are too narrow for an edge, edges on a few of them would look like a pattern. */
static int32_t narrowest_edged_bar(const Timeline *timeline, const TimelineLayout *layout)
{
    int32_t wide = 0;
    for (int32_t i = 0; i < timeline->slot_count; i++)
        wide += (double)timeline->slots[i].length * layout->range.scale >= NARROWEST_EDGED_BAR;
    return 2 * wide > timeline->slot_count ? NARROWEST_EDGED_BAR : SHORTEST_CUT_NAME;
}

void timeline_draw_bars(Canvas *canvas, const TimelineScene *scene, const TimelineLayout *layout,
                        const Offsets *offsets)
{
    Painter painter = {canvas, scene, layout, offsets,
                       .edged_from = narrowest_edged_bar(scene->timeline, layout)};
    find_faults(&painter);
    ptrdiff_t width = layout->lanes.width;
    Tally *cells = NEW_ARRAY(Tally, layout->rows.shown * width);
    for (int32_t i = 0; i < scene->timeline->slot_count; i++) {
        const Slot *slot = &scene->timeline->slots[i];
        int32_t row = timeline_row_of(scene->problem, slot) - layout->range.first_row;
        if (row >= 0 && row < layout->rows.shown)
            tally_slot(&painter, cells + row * width, slot);
    }
    for (int32_t row = 0; row < layout->rows.shown; row++)
        draw_row(&painter, cells + row * width, row);
    free(cells);
    free(painter.task_faults);
    free(painter.window_faults);
}
