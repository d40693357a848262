#include "solve/local/roster_moves.h"

#include "solve/local/roster_steps.h"

enum { SAME_WINDOW_PERCENT = 8, NEW_WINDOW_PERCENT = 5 };

static bool reseat(Roster *roster, Random *random, int32_t task)
{
    int32_t from = roster->lineup.berths[task].window;
    int32_t dice = random_below(random, 100);
    Berth to =
        dice < SAME_WINDOW_PERCENT || roster->variants->groups[task] != NONE
            ? roster_berth_in(roster, random, task, from)
        : dice < SAME_WINDOW_PERCENT + NEW_WINDOW_PERCENT
            ? roster_berth_in(roster, random, task, roster_empty_window(roster, random))
            : roster_draw_berth(roster, random, task, 1 + random_below(random, 2 * SUITING_DRAWS));
    if (!roster_take_berth(roster, random, task, to, true))
        return false;
    /* A window's length or intercept often falls only if two tasks leave it together. */
    int32_t step_count = roster->step_count;
    int32_t second = chance(random, 25) ? roster_some_member(roster, random, from) : NONE;
    if (second != NONE &&
        !roster_take_berth(roster, random, second,
                           roster_berth_in(roster, random, second, to.window), true))
        roster_undo(roster, step_count);
    return true;
}

/* Puts the lifted tasks in a window, some columns aside and some minor frames later. */
static bool put_shifted(Roster *roster, const Lifted *lifted, int32_t window, int32_t columns,
                        int32_t minors)
{
    const Variants *variants = roster->variants;
    for (int32_t i = 0; i < lifted->count; i++) {
        int32_t task = lifted->tasks[i];
        Berth from = lifted->from[i];
        Berth to = {window, from.column + columns, 0, NULL};
        to.variant = variants_find(variants, task, variants->column_cluster[to.column],
                                   from.variant->slices);
        to.phase = (from.phase + minors + variants->problem->minor_count) % from.variant->stride;
        if (!to.variant || !roster_may_go(roster, task, from.window, window) ||
            !roster_is_free(roster, to))
            return false;
        roster_put(roster, task, to);
    }
    return true;
}

/* Exchanges all that runs on some cores in some minor frames of the task's window with the like of
 * another window. With an empty window, that splits the first or shifts its phase. */
static bool exchange_blocks(Roster *roster, Random *random, int32_t task)
{
    const Variants *variants = roster->variants;
    Berth from = roster->lineup.berths[task];
    const Berth *host = &roster->lineup.berths[random_below(random, variants->task_count)];
    int32_t window = host->window;
    int32_t minor = some_minor(random, host);
    Columns ours = {from.column, from.column + 1};
    int32_t aside = random_below(random, variants->width) - from.column;
    if (chance(random, 60)) {
        ours = chance(random, 60) ? (Columns){0, variants->width}
                                  : columns_of(variants, from.variant->cluster);
        aside = 0;
        if (chance(random, 50)) {
            window = chance(random, 50) ? from.window : roster_empty_window(roster, random);
            minor = random_below(random, variants->problem->minor_count);
        }
    }
    int32_t stride = chance(random, 50)
                         ? from.variant->stride
                         : MAX(roster->windows[from.window].stride, roster->windows[window].stride);
    /* A window that the pending move has opened has no stride yet. */
    stride = variants->minors[stride] ? stride : from.variant->stride;
    int32_t own_minor = some_minor(random, &from);
    const uint64_t *cycles = variants->minors[stride];
    Lifted leaving;
    Lifted coming;
    return roster_lift_all(roster, from.window, ours, cycles + own_minor % stride * variants->words,
                           &leaving) &&
           roster_lift_all(roster, window, (Columns){ours.first + aside, ours.end + aside},
                           cycles + minor % stride * variants->words, &coming) &&
           put_shifted(roster, &leaving, window, aside, minor - own_minor) &&
           put_shifted(roster, &coming, from.window, -aside, own_minor - minor);
}

/* Gives the window's tasks the next number of slices, above or below as `step` is 1 or -1. `turn`
 * chooses which of their runs remain. */
static bool reslice_window(Roster *roster, Random *random, int32_t window, int32_t step,
                           int32_t turn)
{
    const Variants *variants = roster->variants;
    Lifted lifted;
    if (!roster_lift_window(roster, window, &lifted))
        return false;
    bool changed = false;
    for (int32_t i = 0; i < lifted.count; i++) {
        int32_t task = lifted.tasks[i];
        Berth to = lifted.from[i];
        int32_t cluster = to.variant->cluster;
        int32_t minor = to.phase + turn * roster->windows[window].stride * (step < 0);
        if (step < 0 ? to.variant > variants_on(variants, task, cluster)
                     : to.variant + 1 < variants_on(variants, task, cluster + 1)) {
            to.variant += step;
            changed = true;
        }
        to.phase = minor % to.variant->stride;
        if (roster_is_free(roster, to))
            roster_put(roster, task, to);
        else if (!roster_put_elsewhere(roster, random, task, window, ROOM_TRIES))
            return false;
    }
    return changed;
}

/* Two windows that are resliced together can take turns, so that no minor frame grows. */
static bool reslice(Roster *roster, Random *random, int32_t task)
{
    const Berth *berths = roster->lineup.berths;
    int32_t window = berths[task].window;
    int32_t other = berths[random_below(random, roster->variants->task_count)].window;
    int32_t step = chance(random, 50) ? 1 : -1;
    int32_t turn = random_below(random, roster->variants->problem->minor_count);
    return reslice_window(roster, random, window, step, turn) &&
           (other == window || chance(random, 50) ||
            reslice_window(roster, random, other, step, turn + 1));
}

/* Spreads the tasks of the task's window over the free cores of others. */
static bool dissolve(Roster *roster, Random *random, int32_t task)
{
    int32_t window = roster->lineup.berths[task].window;
    Lifted lifted;
    if (roster->windows[window].count > roster->variants->width ||
        !roster_lift_window(roster, window, &lifted))
        return false;
    for (int32_t i = 0; i < lifted.count; i++)
        if (!roster_put_elsewhere(roster, random, lifted.tasks[i], window, 2 * ROOM_TRIES))
            return false;
    return true;
}

/* Opens a window for the task and the others of its window that are at least as hot, each on any
 * cluster. One of them alone would leave the old window as costly as it was. */
static bool split_by_heat(Roster *roster, Random *random, int32_t task)
{
    const Variants *variants = roster->variants;
    int32_t from = roster->lineup.berths[task].window;
    int32_t window = roster_empty_window(roster, random);
    for (int32_t hottest = NONE; hottest != task;) {
        hottest = roster->links[variants->task_count + from].next;
        Berth to = roster->lineup.berths[hottest];
        int32_t column = random_below(random, variants->width);
        Berth aside = {
            window, column, to.phase,
            variants_find(variants, hottest, variants->column_cluster[column], to.variant->slices)};
        to.window = window;
        if (aside.variant && aside.variant->need < to.variant->need &&
            roster_is_free(roster, aside))
            to = aside;
        if (!roster_may_go(roster, hottest, from, window) || !roster_is_free(roster, to) ||
            !roster_lift(roster, hottest))
            return false;
        roster_put(roster, hottest, to);
    }
    return true;
}

/* A window gets a rank of its own only to close gaps that make a minor frame overrun. */
static bool rerank(Roster *roster, Random *random, int32_t window)
{
    bool gaps_hurt = roster->fill.overrun > roster->loads.fill.overrun;
    if (roster->reranked.window != NONE || (!gaps_hurt && roster->lineup.ranks[window] == 0))
        return false;
    double rank = random_unit(random) * roster->variants->problem->minor_count;
    roster_rerank(roster, window, gaps_hurt && chance(random, 75) ? rank : 0);
    return true;
}

static bool make_move(Roster *roster, Random *random, int32_t task)
{
    static const struct {
        bool (*make)(Roster *roster, Random *random, int32_t task);
        int32_t percent;
    } moves[] = {
        {reseat, 73}, {exchange_blocks, 15}, {reslice, 4}, {dissolve, 4}, {split_by_heat, 4}};
    int32_t kind = 0;
    for (int32_t dice = random_below(random, 100); dice >= moves[kind].percent; kind++)
        dice -= moves[kind].percent;
    return moves[kind].make(roster, random, task);
}

bool roster_propose(Roster *roster, Random *random, int32_t task)
{
    int32_t step_count = roster->step_count;
    if (chance(random, 5) && rerank(roster, random, roster->lineup.berths[task].window))
        return true;
    bool done = make_move(roster, random, task);
    if (!done)
        roster_undo(roster, step_count);
    return done;
}

/* Counts the tasks in the way of a berth. Returns NONE if one of them is at its origin. */
static int32_t count_strangers(const Roster *roster, const Seat *origins, const Berth *berth)
{
    int32_t count = 0;
    FOR_EACH_IN_WINDOW (task, roster, berth->window) {
        const Berth *other = &roster->lineup.berths[task];
        if (other->column != berth->column ||
            !minors_meet(roster->variants, berth_minors(roster, berth),
                         berth_minors(roster, other)))
            continue;
        if (!roster_has_left(roster, task, &origins[task]))
            return NONE;
        count++;
    }
    return count;
}

bool roster_move_back(Roster *roster, Random *random, const Seat *origins, int32_t task)
{
    const Seat *origin = &origins[task];
    if (origin->window == NONE || !roster_has_left(roster, task, origin))
        return false;
    Berth home = {origin->window, NONE, origin->rhythm.phase,
                  variants_find(roster->variants, task, origin->cluster, origin->rhythm.slices)};
    Columns columns = columns_of(roster->variants, origin->cluster);
    int32_t most = NONE;
    for (Berth berth = home; home.variant && columns.first < columns.end; columns.first++) {
        berth.column = columns.first;
        int32_t count = count_strangers(roster, origins, &berth);
        home.column = count > most ? berth.column : home.column;
        most = MAX(most, count);
    }
    int32_t step_count = roster->step_count;
    bool done = home.column != NONE && roster_take_berth(roster, random, task, home, false);
    if (!done)
        roster_undo(roster, step_count);
    return done;
}
