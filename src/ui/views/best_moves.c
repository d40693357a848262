/* The list of the single moves and swaps that help most. Weighing them all can take long, so it
 * is done between frames, for one task and one window at a time. */
#include "base/clock.h"
#include "base/memory.h"
#include "model/edit.h"
#include "ui/board/notation.h"
#include "ui/views/views.h"
#include "ui/widgets/list.h"

enum { KEPT_MOVES = 50, SLICE_US = 2000 };

typedef struct {
    int64_t revision; /* that the moves are for */
    PowerModel model;
    int32_t next_task, next_window;
    Move moves[KEPT_MOVES + 1];
    int32_t count;
} BestMoves;

static int32_t load(List *list, ViewContext *context)
{
    Work *work = context->work;
    BestMoves *best = list->state;
    int32_t task_count = work_design(work)->problem->task_count;
    if (best->revision != working_copy_revision(&work->copy) || best->model != work->model) {
        *best = (BestMoves){.revision = working_copy_revision(&work->copy), .model = work->model};
        list->position = 0;
        work_end_preview(work);
    }
    list->title = phrase("Best moves by %s", power_model_label(work->model));
    if (best->next_task < task_count)
        list->title =
            phrase("%s: weighing, %d%%", list->title.text, 100 * best->next_task / task_count);
    return best->count;
}

static bool helps(const Move *move, const MoveJudge *judge)
{
    bool eases = move->verdict == MOVE_OVERRUNS && move->total_overrun < judge->total_overrun;
    if (move->verdict != MOVE_FINE && !eases)
        return false;
    if (move->from.window == NONE)
        return move->other == NONE;
    return judge->total_overrun > 0 || move->watts < -1e-9 ||
           (move->watts < 1e-9 && move->growth < 0);
}

/* A swap is met from both of its tasks, and a place in each of its minor frames. */
static bool are_alike(const Move *a, const Move *b)
{
    if (a->other != NONE)
        return MIN(a->task, a->other) == MIN(b->task, b->other) &&
               MAX(a->task, a->other) == MAX(b->task, b->other);
    return b->other == NONE && a->task == b->task && a->to.window == b->to.window &&
           a->to.cluster == b->to.cluster;
}

/* Puts the move in its place in the order. Of moves that are alike, only the best is kept. */
static void keep(BestMoves *best, const Move *move)
{
    for (int32_t i = 0; i < best->count; i++) {
        if (!are_alike(move, &best->moves[i]))
            continue;
        if (move_compare(move, &best->moves[i]) >= 0)
            return;
        CLOSE_GAP(best->moves, best->count, i);
        best->count--;
        break;
    }
    int32_t at = best->count;
    for (; at > 0 && move_compare(move, &best->moves[at - 1]) < 0; at--)
        best->moves[at] = best->moves[at - 1];
    best->moves[at] = *move;
    best->count = MIN(best->count + 1, KEPT_MOVES);
}

static void weigh_seat(BestMoves *best, MoveJudge *judge, Seat from, Seat to)
{
    if (to.core < 0 || to.core >= judge->problem->clusters[to.cluster].cores)
        return;
    Move move = move_judge(judge, best->next_task, from, to);
    if (helps(&move, judge) &&
        (best->count < KEPT_MOVES || move_compare(&move, &best->moves[KEPT_MOVES - 1]) < 0))
        keep(best, &move);
}

/* Weighs the free cores of the next window in every phase, and a swap with each of its tasks. */
static void weigh_window(BestMoves *best, MoveJudge *judge, Seat from)
{
    const Problem *problem = judge->problem;
    const Schedule *schedule = judge->schedule;
    int32_t task = best->next_task;
    int32_t index = best->next_window;
    const Window *window =
        index < schedule->window_count ? &schedule->windows[index] : &(Window){0};
    for (int32_t k = problem->cluster_count - 1; k >= 0; k--) {
        Seat to = edit_aim(problem, task, from, (Seat){index, k, NONE, UNSLICED}, 0);
        for (Cycle cycle = placement_cycle(problem, seat_placement(to, task));
             cycle.phase < cycle.stride; cycle.phase++) {
            to.rhythm.phase = cycle.phase;
            to.core = window_free_core(problem, window, k, cycle);
            weigh_seat(best, judge, from, to);
        }
    }
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        weigh_seat(best, judge, from,
                   edit_aim(problem, task, from, placement_seat(at, index), at.rhythm.phase));
    }
    best->next_window = (index + 1) % (schedule->window_count + 1);
    best->next_task += best->next_window == 0;
}

static bool weigh_some(List *list, ViewContext *context)
{
    BestMoves *best = list->state;
    const Design *design = work_design(context->work);
    load(list, context);
    if (best->next_task == design->problem->task_count)
        return false;
    MoveJudge judge = move_judge_new(design->problem, &design->schedule, context->work->model);
    Seat *seats = schedule_seats(&design->schedule);
    int64_t end = clock_microseconds() + SLICE_US;
    do
        weigh_window(best, &judge, seats[best->next_task]);
    while (best->next_task < design->problem->task_count && clock_microseconds() < end);
    free(seats);
    move_judge_free(&judge);
    list_reload(list, context);
    return true;
}

static void draw_item(const List *list, const Work *work, int32_t item, Pen *pen)
{
    const Move *move = &((const BestMoves *)list->state)->moves[item];
    Phrase change = notation_power_change(move->watts);
    pen_column(pen, notation_change_role(move->watts), -8,
               change.text[0] ? phrase("%s W", change.text).text : "same W");
    pen_column(pen, ROLE_DIM, -9, duration_change(move->growth).text);
    pen_format(pen, ROLE_TEXT, "  %s",
               hold_name_move(work_design(work), move->task, move->other, move->to).text);
    if (move->overrun > 0)
        pen_format(pen, ROLE_BAD, "  ✗ still %s over", duration_text(move->overrun).text);
}

static void preview(List *list, ViewContext *context, int32_t item)
{
    Work *work = context->work;
    const Move *move = &((const BestMoves *)list->state)->moves[item];
    Design design = working_copy_draft(&work->copy);
    Seat seat = edit_drop(design.problem, &design.schedule, move->task, move->from, move->to);
    work_show_preview(work, PREVIEW_MOVE, design, "this move");
    work_select_seat(work, seat);
}

static void choose(List *list, ViewContext *context, int32_t item)
{
    const Move *move = &((const BestMoves *)list->state)->moves[item];
    work_move_task(context->work, move->task, move->from, move->to, context->message);
}

static void release(List *list, ViewContext *context)
{
    (void)list;
    work_end_preview(context->work);
}

void best_moves_open(ViewContext *context)
{
    static const ListKind kind = {
        "Best moves",
        "No single move or swap helps. Polishing (o) tries several at once.",
        LIST_DOCKED,
        .buttons = {{K_ENTER, "make this move"},
                    {'u', "undo"},
                    {'m', "model"},
                    {K_ESCAPE, "close"}},
        .action_keys = "mu",
        .load = load,
        .draw_item = draw_item,
        .choose = choose,
        .select = preview,
        .background = weigh_some,
        .release = release,
    };
    if (work_design(context->work)->foreign)
        message_say(context->message, ROLE_WARNING,
                    "This timeline has no windows to move tasks between. s proposes a schedule.");
    else
        list_open(context->views, context, &kind, NEW(BestMoves));
}
