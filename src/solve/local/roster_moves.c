#include "solve/local/roster_moves.h"

#include "base/memory.h"

enum { LIFT_LIMIT = ROSTER_STEP_LIMIT / 2 };

/* Tasks that have been lifted, and where each was. */
typedef struct {
    int32_t tasks[LIFT_LIMIT];
    Berth from[LIFT_LIMIT];
    int32_t count;
} Lifted;

/* The columns from `first` up to, but without, `end`. */
typedef struct {
    int32_t first, end;
} Columns;

static bool chance(Random *random, int32_t percent)
{
    return random_below(random, 100) < percent;
}

static Columns columns_of(const Variants *variants, int32_t cluster)
{
    return (Columns){variants->first_column[cluster], variants->first_column[cluster + 1]};
}

static const uint64_t *berth_minors(const Roster *roster, const Berth *berth)
{
    return variant_minors(roster->variants, berth->variant, berth->phase);
}

static int32_t some_minor(Random *random, const Berth *berth)
{
    return berth->phase + berth->variant->stride * random_below(random, berth->variant->runs);
}

static int32_t empty_window(const Roster *roster, Random *random)
{
    int32_t task_count = roster->variants->task_count;
    int32_t window = random_below(random, roster->lineup.window_count);
    while (roster->links[task_count + window].next < task_count)
        window = window + 1 < roster->lineup.window_count ? window + 1 : 0;
    return window;
}

/* Returns NONE now and then, and always for an empty window. */
static int32_t some_member(const Roster *roster, Random *random, int32_t window)
{
    int32_t skip = random_below(random, roster->windows[window].count);
    FOR_EACH_IN_WINDOW (task, roster, window)
        if (skip-- == 0)
            return task;
    return NONE;
}

/* Lifts the tasks that have one of the columns in one of the minor frames. */
static bool lift_all(Roster *roster, int32_t window, Columns columns, const uint64_t *minors,
                     Lifted *lifted)
{
    lifted->count = 0;
    /* A lifted task keeps its link to the next. */
    FOR_EACH_IN_WINDOW (task, roster, window) {
        Berth berth = roster->lineup.berths[task];
        if (berth.column < columns.first || berth.column >= columns.end ||
            !minors_meet(roster->variants, minors, berth_minors(roster, &berth)))
            continue;
        if (!roster_lift(roster, task))
            return false;
        lifted->tasks[lifted->count] = task;
        lifted->from[lifted->count++] = berth;
    }
    return true;
}

static bool is_free(const Roster *roster, Berth berth)
{
    const uint64_t *minors = berth_minors(roster, &berth);
    FOR_EACH_IN_WINDOW (task, roster, berth.window) {
        const Berth *other = &roster->lineup.berths[task];
        if (other->column == berth.column &&
            minors_meet(roster->variants, minors, berth_minors(roster, other)))
            return false;
    }
    return true;
}

/* A task with a window pin is in the window of its group, and no other window is that one. */
static bool may_go(const Roster *roster, int32_t task, int32_t from, int32_t to)
{
    return from == to || roster->variants->groups[task] == NONE;
}

/* Mostly returns the variant that fills the window best without making it run more often. */
static const Variant *draw_variant(const Roster *roster, Random *random, int32_t task,
                                   int32_t cluster, int32_t window)
{
    const Variants *variants = roster->variants;
    const Variant *variant = variants_on(variants, task, cluster);
    int32_t count = (int32_t)(variants_on(variants, task, cluster + 1) - variant);
    const RosterWindow *there = &roster->windows[window];
    if (count <= 1)
        return count == 1 ? variant : NULL;
    if (there->count == 0 || chance(random, 15))
        return variant + random_below(random, count);
    Duration length = there->length + there->length * random_below(random, 32) / 128;
    for (; count > 1 && variant->need > length && variant[1].stride >= there->stride; count--)
        variant++;
    return variant;
}

/* Puts a lifted task on the column of `place`, in minor frames that meet those of `place`, if there
 * is room. It may take fewer slices than `variant` to find some. */
static bool put_near(Roster *roster, Random *random, int32_t task, const Variant *variant,
                     const Berth *place)
{
    const Variants *variants = roster->variants;
    MinorSet taken;
    taken.words[0] = 0;
    for (int32_t word = 1; word < variants->words; word++)
        taken.words[word] = 0;
    FOR_EACH_IN_WINDOW (other, roster, place->window) {
        const Berth *berth = &roster->lineup.berths[other];
        for (int32_t word = 0; berth->column == place->column && word < variants->words; word++)
            taken.words[word] |= berth_minors(roster, berth)[word];
    }
    int32_t step = place->variant->stride;
    int32_t start = some_minor(random, place);
    const Variant *coarsest = variants_on(variants, task, variant->cluster);
    for (int32_t i = (int32_t)(variant - coarsest); i >= 0; i--) {
        int32_t stride = coarsest[i].stride;
        for (int32_t offset = 0; offset < stride; offset += step) {
            int32_t phase = (start + offset) % stride;
            if (minors_meet(variants, taken.words, variant_minors(variants, &coarsest[i], phase)))
                continue;
            roster_put(roster, task, (Berth){place->window, place->column, phase, &coarsest[i]});
            return true;
        }
    }
    return false;
}

static bool put_in_place_of(Roster *roster, Random *random, int32_t task, int32_t from,
                            const Berth *place)
{
    const Variant *variant = draw_variant(
        roster, random, task, roster->variants->column_cluster[place->column], place->window);
    return variant && may_go(roster, task, from, place->window) &&
           put_near(roster, random, task, variant, place);
}

/* Whether the variant is near enough to the window's length and stride to be worth a try. */
static bool suits(const RosterWindow *window, const Variant *variant)
{
    return variant->stride >= window->stride && 4 * variant->need <= 5 * window->length &&
           2 * variant->need >= window->length;
}

/* Draws a berth in the window of another task. Most windows are far too long or too short, so it
 * draws a few times for one that suits. The variant is NULL if it finds none that is allowed. */
static Berth draw_berth(const Roster *roster, Random *random, int32_t task, int32_t tries)
{
    const Variants *variants = roster->variants;
    Berth to = {0};
    for (; tries > 0; tries--) {
        const Berth *host = &roster->lineup.berths[random_below(random, variants->task_count)];
        if (host->window == NONE)
            continue;
        to.window = host->window;
        to.column = random_below(random, variants->width);
        to.variant =
            draw_variant(roster, random, task, variants->column_cluster[to.column], to.window);
        if (to.variant && (tries == 1 || suits(&roster->windows[to.window], to.variant))) {
            to.phase = some_minor(random, host) % to.variant->stride;
            return to;
        }
    }
    return (Berth){0};
}

/* Puts a lifted task on a free core of some window that suits it. */
static bool put_elsewhere(Roster *roster, Random *random, int32_t task, int32_t from)
{
    for (int32_t tries = 0; tries < 2 && roster->variants->groups[task] == NONE; tries++) {
        Berth to = draw_berth(roster, random, task, 4);
        if (!to.variant || to.window == from)
            continue;
        Columns columns = columns_of(roster->variants, to.variant->cluster);
        for (to.column = columns.first; to.column < columns.end; to.column++) {
            if (is_free(roster, to)) {
                roster_put(roster, task, to);
                return true;
            }
        }
    }
    return false;
}

/* Whoever is in the way mostly takes the task's old place. */
static bool take_berth(Roster *roster, Random *random, int32_t task, Berth to, bool may_scatter)
{
    Berth from = roster->lineup.berths[task];
    Lifted ousted;
    if (!to.variant || !may_go(roster, task, from.window, to.window) ||
        (to.window == from.window && to.column == from.column && to.variant == from.variant &&
         to.phase == from.phase) ||
        !roster_lift(roster, task) ||
        !lift_all(roster, to.window, (Columns){to.column, to.column + 1}, berth_minors(roster, &to),
                  &ousted))
        return false;
    roster_put(roster, task, to);
    for (int32_t i = 0; i < ousted.count; i++) {
        int32_t other = ousted.tasks[i];
        if (may_scatter && chance(random, 10) && put_elsewhere(roster, random, other, to.window))
            continue;
        if (!put_in_place_of(roster, random, other, to.window, &from) &&
            !(may_scatter && chance(random, 50) && put_elsewhere(roster, random, other, NONE)))
            return false;
    }
    return true;
}

/* A berth on any core of that window, mostly in a minor frame in which it runs already. */
static Berth berth_in(const Roster *roster, Random *random, int32_t task, int32_t window)
{
    const Variants *variants = roster->variants;
    Berth to = {window, random_below(random, variants->width), 0, NULL};
    to.variant = draw_variant(roster, random, task, variants->column_cluster[to.column], window);
    int32_t host = chance(random, 85) ? some_member(roster, random, window) : NONE;
    if (to.variant)
        to.phase = host == NONE
                       ? random_below(random, to.variant->stride)
                       : some_minor(random, &roster->lineup.berths[host]) % to.variant->stride;
    return to;
}

static bool reseat(Roster *roster, Random *random, int32_t task)
{
    int32_t from = roster->lineup.berths[task].window;
    int32_t dice = random_below(random, 100);
    Berth to = dice < 8 || roster->variants->groups[task] != NONE
                   ? berth_in(roster, random, task, from)
               : dice < 8 + 5 ? berth_in(roster, random, task, empty_window(roster, random))
                              : draw_berth(roster, random, task, 1 + random_below(random, 8));
    if (!take_berth(roster, random, task, to, true))
        return false;
    /* A window's length or intercept often falls only if two tasks leave it together. */
    int32_t step_count = roster->step_count;
    int32_t second = chance(random, 25) ? some_member(roster, random, from) : NONE;
    if (second != NONE &&
        !take_berth(roster, random, second, berth_in(roster, random, second, to.window), true))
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
        if (!to.variant || !may_go(roster, task, from.window, window) || !is_free(roster, to))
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
            window = chance(random, 50) ? from.window : empty_window(roster, random);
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
    return lift_all(roster, from.window, ours, cycles + own_minor % stride * variants->words,
                    &leaving) &&
           lift_all(roster, window, (Columns){ours.first + aside, ours.end + aside},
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
    MinorSet all;
    memset(&all, 0xFF, sizeof all);
    Lifted lifted;
    if (!lift_all(roster, window, (Columns){0, variants->width}, all.words, &lifted))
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
        if (is_free(roster, to))
            roster_put(roster, task, to);
        else if (!put_elsewhere(roster, random, task, window))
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

bool roster_propose(Roster *roster, Random *random, int32_t task)
{
    int32_t step_count = roster->step_count;
    int32_t dice = random_below(random, 100);
    if (dice >= 95 && rerank(roster, random, roster->lineup.berths[task].window))
        return true;
    bool done = dice < 15       ? exchange_blocks(roster, random, task)
                : dice < 15 + 4 ? reslice(roster, random, task)
                                : reseat(roster, random, task);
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
    bool done = home.column != NONE && take_berth(roster, random, task, home, false);
    if (!done)
        roster_undo(roster, step_count);
    return done;
}
