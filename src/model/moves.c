#include "model/moves.h"

#include "base/memory.h"
#include "model/edit.h"
#include "model/seat.h"

#include <math.h>

bool move_unplaces(const Figures *before, const Figures *after)
{
    /* Both list their unplaced tasks in the problem's order. */
    const Violations *known = &before->violations;
    int32_t next = 0;
    for (int32_t i = 0; i < after->violations.count; i++) {
        const Violation *violation = &after->violations.items[i];
        if (violation->rule != RULE_TASK_UNPLACED)
            continue;
        while (next < known->count && (known->items[next].rule != RULE_TASK_UNPLACED ||
                                       known->items[next].task != violation->task))
            next++;
        if (next == known->count)
            return true;
    }
    return false;
}

double move_watts(const Figures *before, const Figures *after, PowerModel model)
{
    return move_unplaces(before, after) ? NAN
                                        : after->above_idle[model] - before->above_idle[model];
}

MoveJudge move_judge_new(const Problem *problem, const Schedule *schedule, PowerModel model)
{
    MoveJudge judge = {.problem = problem,
                       .schedule = schedule,
                       .model = model,
                       .used = schedule_used(schedule),
                       .energies = NEW_ARRAY(double, schedule->window_count + 1)};
    for (int32_t j = 0; j < schedule->window_count; j++)
        judge.energies[j] = power_window_energy(problem, &schedule->windows[j], model);
    return judge;
}

void move_judge_free(MoveJudge *judge)
{
    free(judge->energies);
    free(judge->scratch[0].placements);
    free(judge->scratch[1].placements);
    *judge = (MoveJudge){0};
}

static Window *copy_to_scratch(MoveJudge *judge, int32_t side, int32_t index)
{
    if (index == NONE)
        return NULL;
    Window *scratch = &judge->scratch[side];
    scratch->count = 0;
    scratch->length = 0;
    if (index == judge->schedule->window_count)
        return scratch;
    const Window *window = &judge->schedule->windows[index];
    scratch->length = window->length;
    for (int32_t i = 0; i < window->count; i++)
        window_add(scratch, window->placements[i]);
    return scratch;
}

static MoveVerdict judge_arrival(const MoveJudge *judge, int32_t task, Seat from, Seat to,
                                 const Window *window)
{
    if (task == NONE || !window)
        return MOVE_FINE;
    const Pin *pins = judge->schedule->pins;
    SeatFaults faults = seat_faults(judge->problem, pins, task, to.cluster, window->length);
    bool changes_window = from.window != NONE && from.window != to.window;
    if (faults.wrong_cluster)
        return MOVE_WRONG_CLUSTER;
    if (faults.pinned_elsewhere || (changes_window && !pin_allows(pins[task].window, to.window)))
        return MOVE_BREAKS_PIN;
    return faults.shortfall > 0 ? MOVE_TOO_LONG : MOVE_FINE;
}

static void add_change(const MoveJudge *judge, Move *move, const Window *after, int32_t index)
{
    if (!after)
        return;
    double energy =
        power_window_energy(judge->problem, after, judge->model) - judge->energies[index];
    move->watts += energy / (double)judge->problem->frame;
    move->growth +=
        after->length -
        (index < judge->schedule->window_count ? judge->schedule->windows[index].length : 0);
}

Move move_judge(MoveJudge *judge, int32_t task, Seat from, Seat to)
{
    bool within = from.window == to.window;
    Window *source = copy_to_scratch(judge, 0, from.window);
    Window *target = within ? source : copy_to_scratch(judge, 1, to.window);
    Move move = {.task = task, .from = from, .to = to};
    move.other = edit_exchange(judge->problem, task, source, from, target, to);
    add_change(judge, &move, source, from.window);
    add_change(judge, &move, within ? NULL : target, to.window);
    if (move_evicts(&move))
        move.watts = NAN;
    move.overrun = MAX(0, judge->used + move.growth - judge->problem->frame);
    MoveVerdict there = judge_arrival(judge, task, from, to, target);
    MoveVerdict back = judge_arrival(judge, move.other, to, from, source);
    move.verdict = MAX(there, back);
    if (move.verdict == MOVE_FINE && move.overrun > 0)
        move.verdict = MOVE_OVERRUNS;
    if (within && from.cluster == to.cluster)
        move.verdict = MOVE_NOTHING;
    return move;
}

static bool is_sound(const Move *move)
{
    return move->verdict == MOVE_FINE || (move->verdict == MOVE_OVERRUNS && move->growth < 0);
}

static int32_t tray_change(const Move *move)
{
    return move->from.window == NONE && move->other == NONE ? -1 : 0;
}

int move_compare(const void *a, const void *b)
{
    const Move *x = a;
    const Move *y = b;
    if (x->overrun != y->overrun)
        return COMPARE(x->overrun, y->overrun);
    if (tray_change(x) != tray_change(y))
        return COMPARE(tray_change(x), tray_change(y));
    /* The power is rounded, so that moves of equal power are ordered by their growth. Moves of
     * unknown power come last. */
    double x_watts = isnan(x->watts) ? INFINITY : round(x->watts * 1e9);
    double y_watts = isnan(y->watts) ? INFINITY : round(y->watts * 1e9);
    if (x_watts != y_watts)
        return COMPARE(x_watts, y_watts);
    if (x->growth != y->growth)
        return COMPARE(x->growth, y->growth);
    return x->task != y->task ? COMPARE(x->task, y->task) : COMPARE(x->to.window, y->to.window);
}

Move *move_list(MoveJudge *judge, int32_t task, Seat from, int32_t *count)
{
    const Problem *problem = judge->problem;
    const Schedule *schedule = judge->schedule;
    const Window fresh = {0};
    Move *moves = NULL;
    int32_t capacity = 0;
    *count = 0;
    for (int32_t j = 0; j <= schedule->window_count; j++) {
        const Window *window = j < schedule->window_count ? &schedule->windows[j] : &fresh;
        for (int32_t i = -problem->cluster_count; i < window->count; i++) {
            Seat to = i >= 0 ? (Seat){j, window->placements[i].cluster, window->placements[i].core}
                             : (Seat){j, ~i, window_free_core(problem, window, ~i)};
            if (to.core < 0 || to.core >= problem->clusters[to.cluster].cores)
                continue;
            Move move = move_judge(judge, task, from, to);
            if (is_sound(&move))
                APPEND(moves, *count, capacity, move);
        }
    }
    if (moves)
        qsort(moves, (size_t)*count, sizeof *moves, move_compare);
    return moves;
}
