/* A table that ranks the working copy, all the alternatives and the solver's proposal. */
#include "base/heap.h"
#include "base/memory.h"
#include "model/ranking.h"
#include "ui/views/views.h"
#include "ui/widgets/list.h"

static const int32_t least_widths[RANKING_COLUMNS] = {9, 9, 9, 9, 7, 6, 8, 6};

/* Row 0 is the working copy, and row i is alternative i - 1. A proposal has the last row. */
typedef struct {
    Design proposal; /* has no problem unless there is one to accept */
    RankingRow *rows;
    int32_t *order;
    int32_t count;
    int32_t sorted_by;
    int32_t widths[RANKING_COLUMNS];
} Ranking;

static void clear(Ranking *ranking)
{
    for (int32_t i = 0; i < ranking->count; i++)
        ranking_row_free(&ranking->rows[i]);
    free(ranking->rows);
    free(ranking->order);
    design_free(&ranking->proposal);
    ranking->proposal = (Design){0};
}

static void fit_columns(Ranking *ranking)
{
    for (RankingColumn column = 0; column < RANKING_COLUMNS; column++) {
        int32_t width = least_widths[column];
        for (int32_t i = 0; i < ranking->count; i++)
            if (ranking->rows[i].comparable)
                width = MAX(width, text_width(ranking_cell(&ranking->rows[i], column).text) + 1);
        ranking->widths[column] = width;
    }
}

static int32_t load(List *list, ViewContext *context)
{
    Work *work = context->work;
    Ranking *ranking = list->state;
    const Proof *proof = proposal_proof(&work->proposal, &work->copy, (Objective)work->model);
    bool proved = proof && proof->status == STATUS_OPTIMAL;
    clear(ranking);
    if (proposal_differs(&work->proposal, &work->copy))
        ranking->proposal = proposal_design(&work->proposal, &work->copy);
    ranking->count = 1 + work->alternatives.count + (ranking->proposal.problem != NULL);
    ranking->rows = NEW_ARRAY(RankingRow, ranking->count);
    ranking->order = NEW_ARRAY(int32_t, ranking->count);
    for (int32_t i = 0; i < ranking->count; i++)
        ranking->rows[i] =
            ranking_row_of(work_design(work), i == 0 ? work_design(work)
                                              : i > work->alternatives.count
                                                  ? &ranking->proposal
                                                  : &work->alternatives.items[i - 1].design);
    ranking_rank(ranking->rows, ranking->count, work->model, proved ? &proof->bound : NULL);
    fit_columns(ranking);
    Heap sorted = {0};
    for (int32_t i = 0; i < ranking->count; i++)
        heap_push(
            &sorted,
            (HeapEntry){ranking_key(&ranking->rows[i], (RankingColumn)ranking->sorted_by), i, i});
    for (int32_t i = 0; i < ranking->count; i++)
        ranking->order[i] = heap_pop(&sorted).index;
    free(sorted.entries);
    list->title =
        phrase("Schedules: total W and rank; gap to the %s %s",
               proved ? "proved optimum of" : "best of these in", power_model_label(work->model));
    return ranking->count;
}

static int32_t name_width(const Ranking *ranking, const Pen *pen)
{
    int32_t rest = pen_room(pen);
    for (RankingColumn column = 0; column < RANKING_COLUMNS; column++)
        rest -= ranking->widths[column];
    return CLAMP(rest, 10, 40);
}

/* The index among the alternatives, or NONE for the working copy. The proposal follows them. */
static int32_t alternative_index(const List *list, int32_t item)
{
    return ((const Ranking *)list->state)->order[item] - 1;
}

static const char *row_name(const Work *work, int32_t index)
{
    if (index == NONE)
        return work_design(work)->foreign ? "file's timeline" : "working copy";
    return index < work->alternatives.count ? work->alternatives.items[index].name : "proposal";
}

/* Names from one solver run differ at their ends, so a long one loses its start. */
static void write_name(const Ranking *ranking, Pen *pen, Role role, const char *name)
{
    int32_t width = name_width(ranking, pen);
    const char *rest = name;
    for (int32_t excess = text_width(name) - width; *rest && excess + (rest > name) > 0;)
        excess -= text_character_width(text_next(&rest));
    pen_column(pen, role, width, phrase("%s%s", rest > name ? "…" : "", rest).text);
}

static void draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    int32_t index = alternative_index(list, item);
    const Ranking *ranking = list->state;
    const RankingRow *row = &ranking->rows[index + 1];
    write_name(ranking, pen, index == NONE ? ROLE_ACCENT : ROLE_STRONG, row_name(work, index));
    if (!row->comparable) {
        pen_format(pen, ROLE_WARNING, "  a different problem: %s", row->difference.text);
        return;
    }
    for (RankingColumn column = 0; column < RANKING_COLUMNS; column++) {
        bool best = column < RANKING_TEMPERATURE && row->ranks[column] == 1;
        pen_column(pen,
                   !figures_feasible(&row->figures) ? ROLE_BAD
                   : best                           ? ROLE_GOOD
                                                    : ROLE_TEXT,
                   -ranking->widths[column], ranking_cell(row, column).text);
    }
}

static void draw_heading(const List *list, Pen *pen)
{
    const Ranking *ranking = list->state;
    pen_column(pen, ROLE_DIM, name_width(ranking, pen), "schedule");
    for (RankingColumn column = 0; column < RANKING_COLUMNS; column++)
        list_heading(pen, (int32_t)column, -ranking->widths[column], ranking_heading(column),
                     (int32_t)column == ranking->sorted_by ? "▲" : "");
}

static void preview(List *list, ViewContext *context, int32_t item)
{
    Work *work = context->work;
    int32_t index = alternative_index(list, item);
    work_end_preview(work);
    if (index == NONE)
        return;
    if (index < work->alternatives.count)
        work_preview_alternative(work, index, context->message);
    else if (proposal_differs(&work->proposal, &work->copy))
        work_show_preview(work, PREVIEW_PROPOSAL, proposal_design(&work->proposal, &work->copy),
                          "proposal");
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    preview(list, context, item);
    list->view.closed = true;
}

static bool on_key(List *list, ViewContext *context, Key key)
{
    Work *work = context->work;
    Ranking *ranking = list->state;
    int32_t index = alternative_index(list, list_item(list));
    int32_t column = list_sort_column(ranking->sorted_by, RANKING_COLUMNS, key);
    if (column != NONE) {
        ranking->sorted_by = column;
        list_reload(list, context);
    } else if (key == '+') {
        browser_open_to_compare(context);
    } else if (key == K_ESCAPE || key == 'q') {
        work_end_preview(work);
        list->view.closed = true;
    } else if (key != 'a' && key != 'V' && key != 'D') {
        return false;
    } else if (index == NONE) {
        message_say(context->message, ROLE_WARNING,
                    "That is the working copy: select another schedule.");
    } else if (index >= work->alternatives.count && key == 'a') {
        work_end_preview(work);
        if (proposal_differs(&work->proposal, &work->copy))
            alternatives_accept(&work->alternatives, &work->proposal, &work->copy,
                                context->message);
        list->view.closed = true;
    } else if (index >= work->alternatives.count) {
        message_say(context->message, ROLE_WARNING,
                    "That is the proposal: accept it first. u takes that back.");
    } else if (key == 'D') {
        work_end_preview(work);
        alternatives_remove(&work->alternatives, index);
    } else {
        work_end_preview(work);
        list->view.closed = key == 'a' ? alternatives_take(&work->alternatives, index, &work->copy,
                                                           context->message)
                                       : alternatives_stack(&work->alternatives, index,
                                                            work_design(work), context->message);
    }
    return true;
}

static void release(List *list, ViewContext *context)
{
    (void)context;
    clear(list->state);
}

void comparison_open(ViewContext *context)
{
    static const ListKind kind = {
        "Schedules",
        .place = LIST_DOCKED,
        .buttons = {{K_ENTER, "look"},
                    {'a', "take"},
                    {'V', "stack"},
                    {K_RIGHT, "sort"},
                    {'+', "add file"},
                    {'D', "remove"},
                    {K_ESCAPE, "close"}},
        .load = load,
        .draw_item = draw_item,
        .choose = choose,
        .draw_heading = draw_heading,
        .select = preview,
        .key = on_key,
        .release = release,
    };
    Ranking *ranking = NEW(Ranking);
    ranking->sorted_by = (int32_t)context->work->model;
    list_open(context->views, context, &kind, ranking);
}
