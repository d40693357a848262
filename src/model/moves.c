#include "model/moves.h"

#include "base/memory.h"
#include "model/edit.h"
#include "model/remainder.h"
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
                       .offsets = offsets_of(problem, schedule),
                       .energies = NEW_ARRAY(double, schedule->window_count + 1)};
    judge.used = offsets_fullest(problem, judge.offsets.ends);
    judge.total_overrun = offsets_total_overrun(problem, judge.offsets.ends);
    for (int32_t j = 0; j < schedule->window_count; j++)
        judge.energies[j] = power_window_energy(problem, &schedule->windows[j], model);
    return judge;
}

void move_judge_free(MoveJudge *judge)
{
    offsets_free(&judge->offsets);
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
    scratch->when_empty = EVERY_MINOR;
    if (index >= judge->schedule->window_count)
        return scratch;
    const Window *window = &judge->schedule->windows[index];
    scratch->length = window->length;
    scratch->when_empty = window->when_empty;
    for (int32_t i = 0; i < window->count; i++)
        window_add(scratch, window->placements[i]);
    return scratch;
}

static MoveVerdict judge_arrival(const MoveJudge *judge, const Window *window, int32_t index,
                                 int32_t from_window, int32_t to_window)
{
    const Problem *problem = judge->problem;
    const Pin *pins = judge->schedule->pins;
    Placement at = window->placements[index];
    SeatFaults faults =
        seat_faults(problem, pins, at.task, at.cluster, at.rhythm.slices, window->length);
    bool changes_window = from_window != NONE && from_window != to_window;
    if (faults.wrong_cluster)
        return MOVE_WRONG_CLUSTER;
    if (faults.pinned_elsewhere || (changes_window && !pin_allows(pins[at.task].window, to_window)))
        return MOVE_BREAKS_PIN;
    if (problem_has_periods(problem) && window_occupant(problem, window, at.cluster, at.core,
                                                        placement_cycle(problem, at)) != index)
        return MOVE_CROWDS;
    return faults.shortfall > 0 ? MOVE_TOO_LONG : MOVE_FINE;
}

/* Judges the task, and those that it displaced, which edit_exchange has put last in `source`. */
static MoveVerdict judge_arrivals(const MoveJudge *judge, const Move *move, const Window *source,
                                  const Window *target)
{
    int32_t index = 0;
    while (target->placements[index].task != move->task ||
           target->placements[index].core != move->to.core ||
           target->placements[index].cluster != move->to.cluster)
        index++;
    MoveVerdict verdict = judge_arrival(judge, target, index, move->from.window, move->to.window);
    for (index = source && move->other != NONE ? source->count - 1 : NONE; index >= 0; index--) {
        MoveVerdict back = judge_arrival(judge, source, index, move->to.window, move->from.window);
        verdict = MAX(verdict, back);
        if (source->placements[index].task == move->other)
            break;
    }
    return verdict;
}

static double watts_change(const MoveJudge *judge, const Window *after, int32_t index)
{
    if (!after)
        return 0;
    double energy = power_window_energy(judge->problem, after, judge->model) -
                    judge->energies[MIN(index, judge->schedule->window_count)];
    return energy / (double)judge->problem->frame;
}

static Duration length_change(const MoveJudge *judge, const Window *after, int32_t index)
{
    bool existed = after && index < judge->schedule->window_count;
    return (after ? after->length : 0) - (existed ? judge->schedule->windows[index].length : 0);
}

/* Works out how far the minor frames are filled once the two windows have changed. */
static void measure(const MoveJudge *judge, Move *move, const Window *source, const Window *target)
{
    const Problem *problem = judge->problem;
    const Schedule *schedule = judge->schedule;
    Duration ends[MINOR_FRAME_LIMIT];
    memset(ends, 0, (size_t)problem->minor_count * sizeof *ends);
    /* In a single minor frame the other windows only shift, however many they are. */
    if (!problem_has_periods(problem))
        ends[0] = judge->used + length_change(judge, target, move->to.window) +
                  length_change(judge, source == target ? NULL : source, move->from.window);
    for (int32_t j = 0; j <= schedule->window_count && problem_has_periods(problem); j++) {
        if (edit_gap_before(j) == move->to.window) {
            MinorSet minors = window_minors(problem, target);
            offsets_append(problem, ends, &minors, target->length);
        }
        const Window *changed = j == move->to.window     ? target
                                : j == move->from.window ? source
                                                         : NULL;
        if (changed && (changed->count > 0 || changed->length > 0)) {
            MinorSet minors = window_minors(problem, changed);
            offsets_append(problem, ends, &minors, changed->length);
        } else if (!changed && j < schedule->window_count) {
            offsets_append(problem, ends, &judge->offsets.minors[j], schedule->windows[j].length);
        }
    }
    Duration used = offsets_fullest(problem, ends);
    move->growth = used - judge->used;
    move->overrun = MAX(0, used - problem_minor(problem));
    move->total_overrun = offsets_total_overrun(problem, ends);
}

/* Like measure, for a move to a free core of another window. Returns false if that does not tell
 * enough. A move that cannot shorten an overrun only gets a lower bound as its total_overrun. */
static bool measure_quickly(const MoveJudge *judge, const Remainder *remainder, Move *move,
                            const Window *target)
{
    const Problem *problem = judge->problem;
    /* An empty window may also lose minor frames. */
    bool was_empty = target->count == 1 && move->to.window < judge->schedule->window_count;
    if (move->other != NONE || move->from.window == move->to.window || was_empty)
        return false;
    Duration used = remainder_fullest_with(
        remainder, move->to.window, placement_cycle(problem, seat_placement(move->to, move->task)),
        target->length);
    move->growth = used - judge->used;
    move->overrun = MAX(0, used - problem_minor(problem));
    move->total_overrun = MAX(move->overrun, remainder->total_overrun);
    return move->overrun == 0 || move->total_overrun >= judge->total_overrun;
}

/* `remainder` is the schedule without the task, or NULL. */
static Move judge_move(MoveJudge *judge, const Remainder *remainder, int32_t task, Seat from,
                       Seat to)
{
    bool within = from.window == to.window;
    Window *source = copy_to_scratch(judge, 0, from.window);
    Window *target = within ? source : copy_to_scratch(judge, 1, to.window);
    Move move = {.task = task, .from = from, .to = to};
    move.other = edit_exchange(judge->problem, task, source, from, target, to);
    if (!remainder || !measure_quickly(judge, remainder, &move, target))
        measure(judge, &move, source, target);
    move.verdict = judge_arrivals(judge, &move, source, target);
    if (move.verdict == MOVE_FINE && move.overrun > 0)
        move.verdict = MOVE_OVERRUNS;
    if (within && from.cluster == to.cluster && rhythm_equal(from.rhythm, to.rhythm) &&
        move.verdict != MOVE_CROWDS)
        move.verdict = MOVE_NOTHING;
    return move;
}

/* The scratch windows must still hold the move. */
static void add_watts(const MoveJudge *judge, Move *move)
{
    const Window *source = move->from.window == NONE ? NULL : &judge->scratch[0];
    const Window *target = move->from.window == move->to.window ? NULL : &judge->scratch[1];
    move->watts = move_evicts(move) ? NAN
                                    : watts_change(judge, source, move->from.window) +
                                          watts_change(judge, target, move->to.window);
}

Move move_judge(MoveJudge *judge, int32_t task, Seat from, Seat to)
{
    Move move = judge_move(judge, NULL, task, from, to);
    add_watts(judge, &move);
    return move;
}

static bool is_sound(const MoveJudge *judge, const Move *move)
{
    return move->verdict == MOVE_FINE ||
           (move->verdict == MOVE_OVERRUNS && move->total_overrun < judge->total_overrun);
}

static int32_t tray_change(const Move *move)
{
    return move->from.window == NONE && move->other == NONE ? -1 : 0;
}

int move_compare(const void *a, const void *b)
{
    const Move *x = a;
    const Move *y = b;
    if (x->total_overrun != y->total_overrun)
        return COMPARE(x->total_overrun, y->total_overrun);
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

typedef struct {
    Move *items;
    int32_t count, capacity;
    const Remainder *remainder; /* NULL with one minor frame, where measuring is quick anyway */
} Moves;

/* Tries a seat whose core is NONE on the lowest core that is free for it. */
static void try_seat(MoveJudge *judge, int32_t task, Seat from, Seat to, const Window *window,
                     Moves *moves)
{
    const Problem *problem = judge->problem;
    if (to.core == NONE)
        to.core = window_free_core(problem, window, to.cluster,
                                   placement_cycle(problem, seat_placement(to, task)));
    if (to.core < 0 || to.core >= problem->clusters[to.cluster].cores)
        return;
    Move move = judge_move(judge, moves->remainder, task, from, to);
    if (!is_sound(judge, &move))
        return;
    add_watts(judge, &move);
    APPEND(moves->items, moves->count, moves->capacity, move);
}

Move *move_list(MoveJudge *judge, int32_t task, Seat from, int32_t *count)
{
    return move_list_sliced(judge, task, from, 0, count);
}

Move *move_list_sliced(MoveJudge *judge, int32_t task, Seat from, int32_t slices, int32_t *count)
{
    const Problem *problem = judge->problem;
    const Schedule *schedule = judge->schedule;
    const Window fresh = {0};
    bool periods = problem_has_periods(problem);
    Remainder remainder = periods ? remainder_of(problem, schedule, task, from) : (Remainder){0};
    Moves moves = {.remainder = periods ? &remainder : NULL};
    for (int32_t j = 0; j <= schedule->window_count; j++) {
        const Window *window = j < schedule->window_count ? &schedule->windows[j] : &fresh;
        for (int32_t k = problem->cluster_count - 1; k >= 0; k--) {
            Seat to = edit_aim_sliced(problem, task, from, slices, (Seat){j, k, NONE, UNSLICED}, 0);
            int32_t stride = placement_cycle(problem, seat_placement(to, task)).stride;
            for (; to.rhythm.phase < stride; to.rhythm.phase++)
                try_seat(judge, task, from, to, window, &moves);
        }
        for (int32_t i = 0; i < window->count; i++) {
            Placement at = window->placements[i];
            Seat to = edit_aim_sliced(problem, task, from, slices, placement_seat(at, j),
                                      at.rhythm.phase);
            Cycle cycle = placement_cycle(problem, seat_placement(to, task));
            if (at.core >= 0 && (!problem_has_periods(problem) ||
                                 window_occupant(problem, window, at.cluster, at.core, cycle) == i))
                try_seat(judge, task, from, to, window, &moves);
        }
    }
    remainder_free(&remainder);
    if (moves.items)
        qsort(moves.items, (size_t)moves.count, sizeof(Move), move_compare);
    *count = moves.count;
    return moves.items;
}
