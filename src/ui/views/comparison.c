/* A table that ranks the working copy and all the alternatives. */
#include "base/heap.h"
#include "base/memory.h"
#include "model/changes_text.h"
#include "model/ranking.h"
#include "ui/views/change_list.h"
#include "ui/views/views.h"
#include "ui/widgets/list.h"

enum { NARROWEST_NAME = 10, ROOMY_NAME = 24, WIDEST_NAME = 40 };

static const int32_t least_widths[RANKING_COLUMNS] = {9, 9, 9, 9, 7, 6, 7, 6, 9};

/* Row 0 is the working copy, which also stands for the alternatives that repeat it. */
typedef struct {
    RankingRow *rows;
    int32_t *alternatives; /* by row; NONE for the working copy */
    Phrase *names;
    int32_t *order;
    int32_t count;
    int32_t sorted_by;
    PowerModel model;
    bool is_proved; /* gaps are measured from the optimum */
    int32_t widths[RANKING_COLUMNS];
    int32_t longest_name;
} Ranking;

typedef struct {
    int32_t name, columns[RANKING_COLUMNS]; /* 0 for a column that is left out */
} Widths;

static void clear(Ranking *ranking)
{
    for (int32_t i = 0; i < ranking->count; i++)
        ranking_row_free(&ranking->rows[i]);
    free(ranking->rows);
    free(ranking->alternatives);
    free(ranking->names);
    free(ranking->order);
    ranking->count = 0;
}

static void measure(Ranking *ranking)
{
    ranking->longest_name = 0;
    memcpy(ranking->widths, least_widths, sizeof least_widths);
    for (int32_t i = 0; i < ranking->count; i++) {
        int32_t name = text_width(ranking->names[i].text);
        ranking->longest_name = MAX(ranking->longest_name, name);
        for (RankingColumn column = 0; column < RANKING_COLUMNS; column++) {
            int32_t width = text_width(ranking_cell(&ranking->rows[i], column).text) + 1;
            ranking->widths[column] = MAX(ranking->widths[column], width);
        }
    }
}

static void add_row(Ranking *ranking, const Work *work, int32_t index, const char *name)
{
    const Design *working = work_design(work);
    ranking->rows[ranking->count] =
        ranking_row_of(working, index == NONE ? working : &work->alternatives.items[index].design);
    ranking->alternatives[ranking->count] = index;
    ranking->names[ranking->count++] = phrase("%s", name);
}

static void add_rows(Ranking *ranking, const Work *work)
{
    const Alternatives *alternatives = &work->alternatives;
    const Design *working = work_design(work);
    ranking->rows = NEW_ARRAY(RankingRow, alternatives->count + 1);
    ranking->alternatives = NEW_ARRAY(int32_t, alternatives->count + 1);
    ranking->names = NEW_ARRAY(Phrase, alternatives->count + 1);
    add_row(ranking, work, NONE, working->foreign ? "file's timeline" : "working copy");
    bool is_named = false;
    for (int32_t i = 0; i < alternatives->count; i++) {
        const Alternative *alternative = &alternatives->items[i];
        if (!alternatives_repeats(alternatives, i, working)) {
            add_row(ranking, work, i, alternative->name);
        } else if (!is_named && alternative->kind < ALTERNATIVE_SAVED) {
            ranking->names[0] = phrase("%s (working)", text_abridged(alternative->name).text);
            is_named = true;
        }
    }
}

static int32_t load(List *list, ViewContext *context)
{
    Work *work = context->work;
    Ranking *ranking = list->state;
    const Proof *proof = proposal_proof(&work->proposal, &work->copy, (Objective)work->model);
    ranking->is_proved = proof && proof->status == STATUS_OPTIMAL;
    ranking->model = work->model;
    clear(ranking);
    add_rows(ranking, work);
    ranking_rank(ranking->rows, ranking->count, work->model,
                 ranking->is_proved ? &proof->bound : NULL);
    measure(ranking);
    Heap sorted = {0};
    ranking->order = NEW_ARRAY(int32_t, ranking->count);
    for (int32_t i = 0; i < ranking->count; i++)
        heap_push(
            &sorted,
            (HeapEntry){ranking_key(&ranking->rows[i], (RankingColumn)ranking->sorted_by), i, i});
    for (int32_t i = 0; i < ranking->count; i++)
        ranking->order[i] = heap_pop(&sorted).index;
    free(sorted.entries);
    list->title = phrase("Schedules: total W and rank; gap to the %s %s",
                         ranking->is_proved ? "proved optimum of" : "best of these in",
                         power_model_label(work->model));
    return ranking->count;
}

/* Where the names need the room, up to two power models give way. Sorting by one brings it back. */
static Widths fit(const Ranking *ranking, const Pen *pen)
{
    static const PowerModel spare[] = {MODEL_LR_UB, MODEL_ISM, MODEL_LR, MODEL_SM};
    Widths widths = {.name = pen_room(pen)};
    for (RankingColumn column = 0; column < RANKING_COLUMNS; column++) {
        widths.columns[column] = ranking->widths[column];
        widths.name -= ranking->widths[column];
    }
    for (int32_t i = 0, left_out = 0; i < COUNT_OF(spare) && left_out < 2; i++) {
        if (widths.name >= MIN(ranking->longest_name, ROOMY_NAME) || spare[i] == ranking->model ||
            (int32_t)spare[i] == ranking->sorted_by)
            continue;
        widths.name += widths.columns[spare[i]];
        widths.columns[spare[i]] = 0;
        left_out++;
    }
    widths.name = CLAMP(widths.name, NARROWEST_NAME, WIDEST_NAME);
    return widths;
}

static int32_t row_of(const List *list, int32_t item)
{
    return ((const Ranking *)list->state)->order[item];
}

/* The index among the alternatives, or NONE for the working copy. */
static int32_t alternative_index(const List *list, int32_t item)
{
    return ((const Ranking *)list->state)->alternatives[row_of(list, item)];
}

/* Names from one solver run differ at their ends, so a long one loses its start. */
static void write_name(Pen *pen, Role role, int32_t width, const char *name)
{
    const char *rest = name;
    for (int32_t excess = text_width(name) - width; *rest && excess + (rest > name) > 0;)
        excess -= text_character_width(text_next(&rest));
    pen_column(pen, role, width, phrase("%s%s", rest > name ? "…" : "", rest).text);
}

static Role cell_role(const RankingRow *row, RankingColumn column)
{
    if (!figures_feasible(&row->figures))
        return ROLE_BAD;
    if (column == RANKING_FINDINGS && row->finding_count > 0)
        return ROLE_WARNING;
    bool is_best = column < RANKING_TEMPERATURE && row->shows_ranks && row->ranks[column] == 1;
    return is_best ? ROLE_GOOD : ROLE_TEXT;
}

static void draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    (void)work;
    const Ranking *ranking = list->state;
    int32_t index = row_of(list, item);
    const RankingRow *row = &ranking->rows[index];
    Widths widths = fit(ranking, pen);
    write_name(pen, index == 0 ? ROLE_ACCENT : ROLE_STRONG, widths.name,
               ranking->names[index].text);
    for (RankingColumn column = 0; column < RANKING_COLUMNS; column++)
        if (widths.columns[column] > 0)
            pen_column(pen, cell_role(row, column), -widths.columns[column],
                       ranking_cell(row, column).text);
}

static void draw_heading(const List *list, Pen *pen)
{
    const Ranking *ranking = list->state;
    Widths widths = fit(ranking, pen);
    pen_column(pen, ROLE_DIM, widths.name, "schedule");
    for (RankingColumn column = 0; column < RANKING_COLUMNS; column++)
        if (widths.columns[column] > 0)
            list_heading(pen, (int32_t)column, -widths.columns[column], ranking_heading(column),
                         (int32_t)column == ranking->sorted_by ? "▲" : "");
}

/* Says what most needs saying about the row. */
static void draw_detail(const List *list, const Work *work, int32_t item, Canvas *canvas, Rect area)
{
    const Ranking *ranking = list->state;
    const RankingRow *row = &ranking->rows[row_of(list, item)];
    Pen pen = pen_at(canvas, area, 0);
    Phrase gap = gap_text(work_gap(work, row->above_lower, &row->figures));
    if (!row->comparable)
        pen_format(&pen, ROLE_WARNING, "Another problem, so no rank: %s.", row->difference.text);
    else if (row->first_finding.text[0])
        pen_text(&pen, figures_feasible(&row->figures) ? ROLE_WARNING : ROLE_BAD,
                 row->first_finding.text);
    else if (ranking->is_proved && gap.text[0])
        pen_format(&pen, ROLE_TEXT, "It is %s.", gap.text);
    else if (row_of(list, item) == 0)
        pen_text(&pen, ROLE_TEXT, "This is the schedule that you are editing.");
    else
        pen_format(&pen, ROLE_TEXT, "Against the working copy: %s.",
                   changes_summary(&row->changes).text);
}

static void preview(List *list, ViewContext *context, int32_t item)
{
    int32_t index = alternative_index(list, item);
    work_end_preview(context->work);
    if (index != NONE)
        work_preview_alternative(context->work, index);
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    preview(list, context, item);
    list->view.closed = true;
}

static void act_on(List *list, ViewContext *context, int32_t index, Key key)
{
    Work *work = context->work;
    Alternatives *alternatives = &work->alternatives;
    bool is_pending = alternatives->items[index].kind == ALTERNATIVE_PENDING;
    work_end_preview(work);
    if (key == 'c')
        change_list_open_for(context, index);
    else if (key == 'V')
        alternatives_stack(alternatives, index, work_design(work));
    else if (key == 'D' && is_pending)
        proposal_dismiss(&work->proposal);
    else if (key == 'D')
        alternatives_remove(alternatives, index);
    else if (is_pending)
        alternatives_accept(alternatives, &work->proposal, &work->copy, context->message);
    else
        alternatives_take(alternatives, index, &work->copy, context->message);
    list->view.closed = key == 'a' || key == 'V';
}

static bool on_key(List *list, ViewContext *context, Key key)
{
    Ranking *ranking = list->state;
    int32_t index = alternative_index(list, list_item(list));
    int32_t column = list_sort_column(ranking->sorted_by, RANKING_COLUMNS, key);
    key = key == CONTROL('D') ? 'c' : key;
    if (column != NONE) {
        ranking->sorted_by = column;
        list_reload(list, context);
    } else if (key == '+') {
        browser_open_to_compare(context);
    } else if (key == K_ESCAPE || key == 'q') {
        work_end_preview(context->work);
        list->view.closed = true;
    } else if (key != 'a' && key != 'c' && key != 'V' && key != 'D') {
        return false;
    } else if (index != NONE) {
        act_on(list, context, index, key);
    } else if (key == 'c') {
        change_list_open(context);
    } else {
        message_say(context->message, ROLE_WARNING,
                    "That is the working copy: select another schedule.");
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
        .detail_rows = 1,
        .buttons = {{'c', "changes"},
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
        .draw_detail = draw_detail,
        .select = preview,
        .key = on_key,
        .release = release,
    };
    Ranking *ranking = NEW(Ranking);
    ranking->sorted_by = (int32_t)context->work->model;
    list_open(context->views, context, &kind, ranking);
}
