/* The single moves and swaps that help most. They are weighed a few at a time, between frames. */
#include "base/clock.h"
#include "base/memory.h"
#include "model/edit.h"
#include "ui/app.h"
#include "ui/board/chart.h"
#include "ui/views/views.h"
#include "ui/widgets/list.h"

enum { KEPT_MOVES = 50, SLICE_US = 2000 };

typedef struct {
    int64_t revision; /* that the moves are for */
    PowerModel model;
    int32_t next_task;
    Move moves[KEPT_MOVES + 1];
    int32_t count;
} Ranking;

static int32_t load(List *list, App *app)
{
    Ranking *ranking = list->state;
    int32_t task_count = app_design(app)->problem->task_count;
    if (ranking->revision != history_present(&app->history)->id || ranking->model != app->model) {
        *ranking = (Ranking){.revision = history_present(&app->history)->id, .model = app->model};
        list->position = 0;
        app_end_preview(app);
    }
    list->title = phrase("Best moves by %s", power_model_label(app->model));
    if (ranking->next_task < task_count)
        list->title =
            phrase("%s: weighing, %d%%", list->title.text, 100 * ranking->next_task / task_count);
    return ranking->count;
}

static bool helps(const Move *move, bool overruns)
{
    /* Each swap is met from both of its tasks. */
    if (move->other != NONE && move->other < move->task)
        return false;
    if (move->from.window == NONE)
        return move->other == NONE;
    return overruns ? move->growth < 0
                    : move->watts < -1e-9 || (move->watts < 1e-9 && move->growth < 0);
}

static void weigh_task(Ranking *ranking, MoveJudge *judge, int32_t task, Seat seat)
{
    int32_t count;
    Move *moves = move_list(judge, task, seat, &count);
    for (int32_t i = 0; i < count; i++) {
        if (ranking->count == KEPT_MOVES &&
            move_compare(&moves[i], &ranking->moves[KEPT_MOVES - 1]) >= 0)
            break;
        if (!helps(&moves[i], judge->used > judge->problem->frame))
            continue;
        int32_t at = ranking->count;
        for (; at > 0 && move_compare(&moves[i], &ranking->moves[at - 1]) < 0; at--)
            ranking->moves[at] = ranking->moves[at - 1];
        ranking->moves[at] = moves[i];
        ranking->count = MIN(ranking->count + 1, KEPT_MOVES);
    }
    free(moves);
}

static bool work(List *list, App *app)
{
    Ranking *ranking = list->state;
    const Design *design = app_design(app);
    load(list, app);
    if (ranking->next_task == design->problem->task_count)
        return false;
    MoveJudge judge = move_judge_new(design->problem, &design->schedule, app->model);
    Seat *seats = schedule_seats(&design->schedule);
    int64_t end = clock_microseconds() + SLICE_US;
    do
        weigh_task(ranking, &judge, ranking->next_task, seats[ranking->next_task]);
    while (++ranking->next_task < design->problem->task_count && clock_microseconds() < end);
    free(seats);
    move_judge_free(&judge);
    list_reload(list, app);
    return true;
}

static void draw_item(List *list, App *app, int32_t item, Pen *pen)
{
    const Move *move = &((const Ranking *)list->state)->moves[item];
    Phrase change = chart_change(move->watts);
    pen_column(pen, chart_change_role(move->watts), -8,
               change.text[0] ? phrase("%s W", change.text).text : "same W");
    pen_column(pen, ROLE_DIM, -9, duration_change(move->growth).text);
    pen_format(pen, ROLE_TEXT, "  %s",
               hold_name_move(app_design(app), move->task, move->other, move->to).text);
    if (move->overrun > 0)
        pen_format(pen, ROLE_BAD, "  ✗ still %s over", duration_text(move->overrun).text);
}

static void preview(List *list, App *app, int32_t item)
{
    const Move *move = &((const Ranking *)list->state)->moves[item];
    Design design = app_edit(app);
    Seat seat = edit_drop(design.problem, &design.schedule, move->task, move->from, move->to);
    app_preview(app, PREVIEW_MOVE, design, "this move");
    selection_to_seat(app, seat);
}

static void choose(List *list, App *app, int32_t item)
{
    const Move *move = &((const Ranking *)list->state)->moves[item];
    hold_commit_move(app, move->task, move->from, move->to);
}

static bool on_key(List *list, App *app, Key key)
{
    if (key != 'm' && key != 'u')
        return false;
    board_key(app, key);
    list_reload(list, app);
    return true;
}

static void release(List *list, App *app)
{
    (void)list;
    app_end_preview(app);
}

void best_moves_open(App *app, int32_t unused)
{
    (void)unused;
    static const ListKind kind = {
        "Best moves",
        "No single move or swap helps. Polishing (o) tries several at once.",
        LIST_DOCKED,
        .buttons = {{K_ENTER, "make this move"},
                    {'u', "undo"},
                    {'m', "model"},
                    {K_ESCAPE, "close"}},
        .load = load,
        .draw_item = draw_item,
        .choose = choose,
        .select = preview,
        .key = on_key,
        .work = work,
        .release = release,
    };
    list_open(app, &kind, NEW(Ranking));
}
