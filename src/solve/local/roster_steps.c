#include "solve/local/roster_steps.h"

#include <string.h>

int32_t roster_empty_window(const Roster *roster, Random *random)
{
    int32_t task_count = roster->variants->task_count;
    int32_t window = random_below(random, roster->lineup.window_count);
    while (roster->links[task_count + window].next < task_count)
        window = window + 1 < roster->lineup.window_count ? window + 1 : 0;
    return window;
}

int32_t roster_some_member(const Roster *roster, Random *random, int32_t window)
{
    int32_t skip = random_below(random, roster->windows[window].count);
    FOR_EACH_IN_WINDOW (task, roster, window)
        if (skip-- == 0)
            return task;
    return NONE;
}

bool roster_lift_all(Roster *roster, int32_t window, Columns columns, const uint64_t *minors,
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

bool roster_lift_window(Roster *roster, int32_t window, Lifted *lifted)
{
    MinorSet all;
    memset(&all, 0xFF, sizeof all);
    return roster_lift_all(roster, window, (Columns){0, roster->variants->width}, all.words,
                           lifted);
}

bool roster_is_free(const Roster *roster, Berth berth)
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
    return variant && roster_may_go(roster, task, from, place->window) &&
           put_near(roster, random, task, variant, place);
}

/* Whether the variant is near enough to the window's length and stride to be worth a try. */
static bool suits(const RosterWindow *window, const Variant *variant)
{
    return variant->stride >= window->stride && 4 * variant->need <= 5 * window->length &&
           2 * variant->need >= window->length;
}

Berth roster_draw_berth(const Roster *roster, Random *random, int32_t task, int32_t tries)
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

bool roster_put_elsewhere(Roster *roster, Random *random, int32_t task, int32_t from, int32_t tries)
{
    for (; tries > 0 && roster->variants->groups[task] == NONE; tries--) {
        Berth to = roster_draw_berth(roster, random, task, SUITING_DRAWS);
        if (!to.variant || to.window == from)
            continue;
        Columns columns = columns_of(roster->variants, to.variant->cluster);
        for (to.column = columns.first; to.column < columns.end; to.column++) {
            if (roster_is_free(roster, to)) {
                roster_put(roster, task, to);
                return true;
            }
        }
    }
    return false;
}

bool roster_take_berth(Roster *roster, Random *random, int32_t task, Berth to, bool may_scatter)
{
    Berth from = roster->lineup.berths[task];
    Lifted ousted;
    if (!to.variant || !roster_may_go(roster, task, from.window, to.window) ||
        (to.window == from.window && to.column == from.column && to.variant == from.variant &&
         to.phase == from.phase) ||
        !roster_lift(roster, task) ||
        !roster_lift_all(roster, to.window, (Columns){to.column, to.column + 1},
                         berth_minors(roster, &to), &ousted))
        return false;
    roster_put(roster, task, to);
    for (int32_t i = 0; i < ousted.count; i++) {
        int32_t other = ousted.tasks[i];
        if (may_scatter && chance(random, 10) &&
            roster_put_elsewhere(roster, random, other, to.window, ROOM_TRIES))
            continue;
        if (!put_in_place_of(roster, random, other, to.window, &from) &&
            !(may_scatter && chance(random, 50) &&
              roster_put_elsewhere(roster, random, other, NONE, ROOM_TRIES)))
            return false;
    }
    return true;
}

Berth roster_berth_in(const Roster *roster, Random *random, int32_t task, int32_t window)
{
    const Variants *variants = roster->variants;
    Berth to = {window, random_below(random, variants->width), 0, NULL};
    to.variant = draw_variant(roster, random, task, variants->column_cluster[to.column], window);
    int32_t host = chance(random, 85) ? roster_some_member(roster, random, window) : NONE;
    if (to.variant)
        to.phase = host == NONE
                       ? random_below(random, to.variant->stride)
                       : some_minor(random, &roster->lineup.berths[host]) % to.variant->stride;
    return to;
}
