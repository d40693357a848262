#include "ui/views/proposal_list_draw.h"

#include <math.h>

enum {
    OFFERS_WIDTH = 27,
    COUNT_WIDTH = 11,
    BOX_WIDTH = 4,
    WIDEST_NAME = 20,
    WIDEST_ROWS = 96,
    LEAST_ROWS = 30, /* the columns that the moves get before the offers get any */
};

const SolveResult *proposal_list_offer(const ProposalList *list, const Work *work, int32_t offer)
{
    const SolveResult *whole = &work->proposal.best;
    if (offer == WHOLE_PROPOSAL)
        return whole;
    if (offer < list->few.steps.first || offer >= list->few.steps.end)
        return NULL;
    const SolveResult *best = few_moves_best(&list->few, offer);
    bool whole_counts = work->proposal.moved_count <= few_moves_limit(offer);
    return whole_counts && (!best || whole->cost < best->cost + 1e-9) ? whole : best;
}

bool proposal_list_shows_whole(const ProposalList *list)
{
    return list->offer == WHOLE_PROPOSAL && list->partial.taken_count == list->partial.moved_count;
}

static int32_t step_count(const ProposalList *list)
{
    return list->few.steps.end - list->few.steps.first;
}

void proposal_list_arrange(View *view, Rect screen, Rect dock)
{
    (void)screen;
    ProposalList *list = (ProposalList *)view;
    Rect rest = canvas_section_inside(dock);
    list->section = dock;
    list->buttons = rect_take_bottom(&rest, 1);
    list->verdict = rect_take_bottom(&rest, rest.height > 1);
    list->rows =
        rect_take_left(&rest, step_count(list) == 0 || rest.width < LEAST_ROWS + OFFERS_WIDTH
                                  ? rest.width
                                  : MIN(rest.width - OFFERS_WIDTH - 2, WIDEST_ROWS));
    rect_take_left(&rest, 2);
    list->offers = rect_take_left(&rest, OFFERS_WIDTH);
    int32_t page = MAX(list->rows.height, 1);
    list->top = CLAMP(list->top, list->position + 1 - page, list->position);
    list->top = CLAMP(list->top, 0, list->partial.moved_count - page);
}

static Phrase name_in_row(const ProposalList *list, int32_t row)
{
    return text_abridged(list->partial.problem->tasks[list->tasks[row]].name);
}

static int32_t name_width(const ProposalList *list)
{
    int32_t widest = 0;
    for (int32_t row = 0; row < list->partial.moved_count; row++) {
        int32_t width = text_width(name_in_row(list, row).text);
        widest = CLAMP(width, widest, WIDEST_NAME);
    }
    return widest + 2;
}

/* It says that the move leads to a new window only if that fits in `room` columns. */
static Phrase move_in_row(const ProposalList *list, int32_t row, int32_t room)
{
    const Partial *partial = &list->partial;
    int32_t task = list->tasks[row];
    Phrase move = partial_move_text(partial->problem, task, schedule_seat(&partial->base, task),
                                    partial_destination(partial, &list->chosen, task));
    Phrase noted = phrase("%s  new window", move.text);
    bool is_new = partial->homes[partial->seats[task].window] == NONE;
    return is_new && text_width(noted.text) <= room ? noted : move;
}

static void draw_move(const ProposalList *list, int32_t row, int32_t names, Pen *pen)
{
    bool taken = list->partial.taken[list->tasks[row]];
    pen_column(pen, taken ? ROLE_GOOD : ROLE_DIM, BOX_WIDTH, taken ? "[✓]" : "[ ]");
    pen_column(pen, taken ? ROLE_STRONG : ROLE_DIM, names - 2, name_in_row(list, row).text);
    pen_text(pen, ROLE_TEXT, "  ");
    Role role = taken ? ROLE_TEXT : ROLE_DIM;
    Phrase move = move_in_row(list, row, pen_room(pen));
    Pen mark = *pen;
    pen_text(pen, role, move.text);
    /* A pen does not mark a cut that falls on a space, and the move would then look whole. */
    if (text_width(move.text) > pen_room(&mark))
        pen_right(&mark, role, "…");
}

static void draw_moves(const ProposalList *list, Canvas *canvas)
{
    Rect area = list->rows;
    int32_t count = list->partial.moved_count;
    int32_t names = name_width(list);
    if (count == 0)
        canvas_paragraph(canvas, area, ROLE_DIM, "No task moves.");
    for (int32_t i = 0; i < area.height && list->top + i < count; i++) {
        Pen pen = pen_at(canvas, area, i);
        Rect line = {area.x, area.y + i, area.width, 1};
        pen.highlighted = list->top + i == list->position;
        if (pen.highlighted)
            canvas_fill(canvas, line, ROLE_SELECTED, " ");
        canvas_hotspot(canvas, line, K_ITEM + list->top + i);
        draw_move(list, list->top + i, names, &pen);
    }
    Rect track = {area.x + area.width, area.y, 1, area.height};
    canvas_scrollbar(canvas, track, list->top, area.height, count);
    canvas_hotspot(canvas, rect_take_top(&track, track.height / 2), K_PAGE_UP);
    canvas_hotspot(canvas, track, K_PAGE_DOWN);
}

static void draw_offer(const ProposalList *list, const Work *work, int32_t offer, Pen *pen)
{
    const SolveResult *result = proposal_list_offer(list, work, offer);
    bool is_listed = offer == list->offer;
    Phrase count =
        offer == WHOLE_PROPOSAL ? phrase("proposal") : text_counted(few_moves_limit(offer), "move");
    canvas_hotspot(pen->canvas, (Rect){pen->x, pen->y, pen_room(pen), 1}, K_COLUMN + offer);
    pen_column(pen, is_listed ? ROLE_ACCENT : ROLE_TEXT, COUNT_WIDTH,
               phrase("%s %s", is_listed ? "▸" : " ", count.text).text);
    if (offer != WHOLE_PROPOSAL && offer >= list->few.done && list->few.worker.running) {
        pen_text(pen, ROLE_DIM, "searching…");
    } else if (!result) {
        pen_text(pen, ROLE_DIM, "none found");
    } else {
        Objective objective = list->objective;
        double saved = proposal_saving(&work->copy, objective, result->cost);
        Phrase figure = isnan(saved)
                            ? objective_describe(list->partial.problem, objective, result->cost)
                            : proposal_saving_text(objective, saved);
        pen_text(pen, saved > 1e-9 ? ROLE_GOOD : ROLE_TEXT, figure.text);
    }
}

static void draw_offers(const ProposalList *list, const Work *work, Canvas *canvas)
{
    Rect area = list->offers;
    int32_t steps = step_count(list);
    Pen heading = pen_at(canvas, rect_take_top(&area, area.height > steps + 1), 0);
    pen_text(&heading, ROLE_DIM, "  Other schedules, within");
    int32_t listed = list->offer == WHOLE_PROPOSAL ? steps : list->offer - list->few.steps.first;
    int32_t top = MAX(listed + 1 - area.height, 0);
    for (int32_t row = top; row <= steps && row - top < area.height; row++) {
        Pen pen = pen_at(canvas, area, row - top);
        draw_offer(list, work, row == steps ? WHOLE_PROPOSAL : list->few.steps.first + row, &pen);
    }
}

/* The highlighted move in full, if its row is too narrow for that, and else nothing. */
static Phrase cut_move(const ProposalList *list)
{
    if (list->partial.moved_count == 0)
        return phrase("%s", "");
    Phrase move = move_in_row(list, list->position, INT32_MAX);
    bool fits = BOX_WIDTH + name_width(list) + text_width(move.text) <= list->rows.width;
    return phrase("%s", fits ? "" : move.text);
}

static void draw_verdict(const ProposalList *list, const Work *work, Pen *pen)
{
    const Evaluation *shown = work_shown(work);
    const Violations *violations = &shown->figures.violations;
    if (violations->count == 0) {
        const char *verdict = "✓ Every rule holds. ";
        pen_right(pen, ROLE_TEXT, cut_move(list).text);
        pen_text(pen, ROLE_GOOD, pen_room(pen) >= text_width(verdict) ? verdict : "✓");
        return;
    }
    if (violations->count > 1)
        pen_right(pen, ROLE_BAD, phrase(" and %d more", violations->count - 1).text);
    pen_format(
        pen, ROLE_BAD, "✗ %s",
        violation_message(shown->design->problem, &shown->design->schedule, violations->items)
            .text);
}

/* A schedule that breaks a rule is given no saving, since it cannot be had. */
static Phrase title_of(const ProposalList *list, const Work *work)
{
    const Evaluation *shown = work_shown(work);
    const Problem *problem = shown->design->problem;
    Phrase title =
        phrase("%s: %d of %s", list->offer == WHOLE_PROPOSAL ? "Proposal" : "Another schedule",
               list->partial.taken_count, text_counted(list->partial.moved_count, "move").text);
    if (!figures_feasible(&shown->figures))
        return phrase("%s, infeasible", title.text);
    double cost = objective_cost(problem, &shown->design->schedule, list->objective);
    double saved = proposal_saving(&work->copy, list->objective, cost);
    return phrase("%s, %s%s%s", title.text, objective_describe(problem, list->objective, cost).text,
                  isnan(saved) ? "" : ", ", proposal_saving_text(list->objective, saved).text);
}

void proposal_list_draw(const View *view, const Work *work, Canvas *canvas)
{
    const ProposalList *list = (const ProposalList *)view;
    int32_t taken = list->partial.taken_count;
    canvas_section(canvas, list->section, title_of(list, work).text);
    draw_moves(list, canvas);
    if (!rect_is_empty(list->offers))
        draw_offers(list, work, canvas);
    Pen verdict = pen_at(canvas, list->verdict, 0);
    draw_verdict(list, work, &verdict);
    Pen pen = pen_at(canvas, list->buttons, 0);
    pen_button(&pen, ' ', "toggle");
    pen_button(&pen, K_ENTER, phrase("apply %d", taken).text);
    pen_button(&pen, 'n', taken > 0 ? "none" : "all");
    if (step_count(list) > 0)
        pen_button(&pen, K_TAB, "fewer");
    pen_button(&pen, K_ESCAPE, "close");
    pen_button(&pen, 'a',
               phrase("%s all %d", proposal_list_shows_whole(list) ? "accept" : "show",
                      work->proposal.moved_count)
                   .text);
}
