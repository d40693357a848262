#include "solve/local/roster.h"

#include "base/memory.h"

#define FOR_EACH_BIT(minor, bits, word_count)                                                      \
    for (int32_t word = 0; word < (word_count); word++)                                            \
        for (uint64_t rest = (bits)[word], minor;                                                  \
             rest != 0 && ((minor) = (uint64_t)(word * 64 + __builtin_ctzll(rest)), true);         \
             rest &= rest - 1)

/* In each minor frame, a task's intercept counts for as long as it outlasts the hotter tasks. */
static double interval_energy(const Roster *roster, int32_t window)
{
    int32_t minor_count = roster->variants->problem->minor_count;
    Duration reach[MINOR_FRAME_LIMIT];
    memset(reach, 0, (size_t)minor_count * sizeof *reach);
    double energy = 0;
    FOR_EACH_IN_WINDOW (task, roster, window) {
        const Berth *berth = &roster->lineup.berths[task];
        const Variant *variant = berth->variant;
        Duration alone = 0;
        for (int32_t minor = berth->phase; minor < minor_count; minor += variant->stride) {
            alone += MAX(variant->time - reach[minor], 0);
            reach[minor] = MAX(reach[minor], variant->time);
        }
        energy += variant->terms.intercept * (double)alone;
    }
    return energy;
}

static void evaluate_window(const Roster *roster, int32_t window, RosterWindow *out)
{
    const Variants *variants = roster->variants;
    int32_t minor_count = variants->problem->minor_count;
    int32_t words = variants->words;
    uint64_t *covered = out->minors.words;
    CostTerms sum = {0};
    Duration length = 0;
    int32_t count = 0;
    int32_t runs = 0;
    int32_t stride = minor_count;
    covered[0] = 0;
    for (int32_t word = 1; word < words; word++)
        covered[word] = 0;
    FOR_EACH_IN_WINDOW (task, roster, window) {
        const Berth *berth = &roster->lineup.berths[task];
        const Variant *variant = berth->variant;
        count++;
        length = MAX(length, variant->need);
        stride = MIN(stride, variant->stride);
        sum.fixed += variant->terms.fixed;
        sum.per_length += variant->terms.per_length;
        /* The task has the highest intercept wherever no task before it runs. */
        const uint64_t *minors = variant_minors(variants, variant, berth->phase);
        for (int32_t word = 0; word < words; word++) {
            uint64_t fresh = minors[word] & ~covered[word];
            if (fresh == 0)
                continue;
            int32_t more = __builtin_popcountll(fresh);
            covered[word] |= fresh;
            runs += more;
            sum.intercept += variant->terms.intercept * more;
        }
    }
    out->cost = variants->objective == OBJECTIVE_ISM ? sum.fixed + interval_energy(roster, window)
                                                     : cost_of_window(sum, length);
    out->length = length;
    out->count = count;
    out->runs = runs;
    out->stride = stride;
    out->is_irregular = runs > 0 && runs < minor_count &&
                        (runs * stride != minor_count || !variants->is_chained[stride]);
}

static void add_load(const Variants *variants, Loads *loads, const RosterWindow *window,
                     int32_t sign)
{
    Duration length = sign * window->length;
    loads->irregular_count += sign * window->is_irregular;
    if (window->runs == variants->problem->minor_count)
        loads->common += length;
    else
        FOR_EACH_BIT (minor, window->minors.words, variants->words)
            loads->own[minor] += length;
}

static Fill fill_of(const Roster *roster, Duration common, const Duration *own)
{
    Fill fill = {0};
    for (int32_t minor = 0; minor < roster->variants->problem->minor_count; minor++) {
        fill.overrun += MAX(common + own[minor] - roster->limit, 0);
        fill.fullest = MAX(fill.fullest, common + own[minor]);
    }
    return fill;
}

static void add_to_order(Roster *roster, int32_t window)
{
    if (!roster->is_in_order[window])
        roster->order[roster->order_count++].window = window;
    roster->is_in_order[window] = true;
}

static const RosterWindow *window_after_move(const Roster *roster, int32_t window)
{
    int32_t index = roster->pending_index[window];
    return index == NONE ? &roster->windows[window] : &roster->pending[index];
}

/* Brings the order up to date with the pending move. */
static void sort_order(Roster *roster)
{
    const Problem *problem = roster->variants->problem;
    for (int32_t i = 0; i < roster->touched_count; i++)
        add_to_order(roster, roster->touched[i]);
    int32_t count = 0;
    for (int32_t i = 0; i < roster->order_count; i++) {
        int32_t window = roster->order[i].window;
        int32_t runs = window_after_move(roster, window)->runs;
        /* A touched window stays, because the move may be reverted. */
        roster->is_in_order[window] =
            (runs > 0 && runs < problem->minor_count) || roster->pending_index[window] != NONE;
        if (roster->is_in_order[window])
            roster->order[count++] =
                ranked_window(problem, window, roster->lineup.ranks[window], runs);
    }
    roster->order_count = count;
    ranked_windows_sort(roster->order, count);
}

/* The fill with the gaps that the order of the windows leaves. */
static Fill true_fill(Roster *roster, const Loads *loads)
{
    if (loads->irregular_count == 0)
        return loads->fill;
    const Variants *variants = roster->variants;
    Duration ends[MINOR_FRAME_LIMIT];
    memset(ends, 0, (size_t)variants->problem->minor_count * sizeof *ends);
    sort_order(roster);
    for (int32_t i = 0; i < roster->order_count; i++) {
        const RosterWindow *window = window_after_move(roster, roster->order[i].window);
        if (window->runs == variants->problem->minor_count)
            continue;
        Duration start = 0;
        FOR_EACH_BIT (minor, window->minors.words, variants->words)
            start = MAX(start, ends[minor]);
        FOR_EACH_BIT (minor, window->minors.words, variants->words)
            ends[minor] = start + window->length;
    }
    return fill_of(roster, loads->common, ends);
}

void roster_set_limit(Roster *roster, Duration limit)
{
    roster->limit = limit;
    roster->loads.fill = fill_of(roster, roster->loads.common, roster->loads.own);
    roster->fill = true_fill(roster, &roster->loads);
}

static void link_after(Roster *roster, int32_t previous, int32_t task)
{
    RosterLink *links = roster->links;
    links[task] = (RosterLink){links[previous].next, previous};
    links[links[previous].next].previous = task;
    links[previous].next = task;
}

static void unlink_task(Roster *roster, int32_t task)
{
    RosterLink link = roster->links[task];
    roster->links[link.previous].next = link.next;
    roster->links[link.next].previous = link.previous;
}

typedef struct {
    double intercept;
    int32_t task;
} Heated;

static int by_rising_intercept(const void *a, const void *b)
{
    const Heated *x = a;
    const Heated *y = b;
    return x->intercept != y->intercept ? COMPARE(x->intercept, y->intercept)
                                        : COMPARE(x->task, y->task);
}

static void link_all(Roster *roster)
{
    int32_t task_count = roster->variants->task_count;
    const Berth *berths = roster->lineup.berths;
    for (int32_t head = task_count; head < task_count + roster->lineup.window_count; head++)
        roster->links[head] = (RosterLink){head, head};
    Heated *tasks = NEW_ARRAY(Heated, task_count);
    for (int32_t task = 0; task < task_count; task++)
        tasks[task] = (Heated){berths[task].variant->terms.intercept, task};
    qsort(tasks, (size_t)task_count, sizeof *tasks, by_rising_intercept);
    for (int32_t i = 0; i < task_count; i++)
        link_after(roster, task_count + berths[tasks[i].task].window, tasks[i].task);
    free(tasks);
}

void roster_load(Roster *roster, const Lineup *lineup)
{
    const Variants *variants = roster->variants;
    lineup_assign(variants, &roster->lineup, lineup);
    link_all(roster);
    roster->cost = 0;
    roster->loads = (Loads){.own = roster->loads.own};
    memset(roster->loads.own, 0, (size_t)variants->problem->minor_count * sizeof(Duration));
    for (int32_t j = 0; j < lineup->window_count; j++) {
        evaluate_window(roster, j, &roster->windows[j]);
        roster->cost += roster->windows[j].cost;
        add_load(variants, &roster->loads, &roster->windows[j], 1);
        add_to_order(roster, j);
    }
    roster_set_limit(roster, roster->limit);
}

Roster *roster_new(const Variants *variants, const Lineup *lineup)
{
    Roster *roster = NEW(Roster);
    roster->variants = variants;
    roster->lineup = lineup_new(variants);
    roster->links = NEW_ARRAY(RosterLink, variants->task_count + lineup->window_count);
    roster->windows = NEW_ARRAY(RosterWindow, lineup->window_count);
    roster->order = NEW_ARRAY(RankedWindow, lineup->window_count);
    roster->is_in_order = NEW_ARRAY(bool, lineup->window_count);
    roster->pending_index = memory_indices(lineup->window_count);
    roster->loads.own = NEW_ARRAY(Duration, variants->problem->minor_count);
    roster->pending_loads.own = NEW_ARRAY(Duration, variants->problem->minor_count);
    roster->limit = problem_minor(variants->problem);
    roster->reranked.window = NONE;
    roster_load(roster, lineup);
    return roster;
}

void roster_free(Roster *roster)
{
    lineup_free(&roster->lineup);
    free(roster->links);
    free(roster->windows);
    free(roster->order);
    free(roster->is_in_order);
    free(roster->pending_index);
    free(roster->loads.own);
    free(roster->pending_loads.own);
    free(roster);
}

bool roster_lift(Roster *roster, int32_t task)
{
    /* Half of the steps are kept for putting the lifted tasks down. */
    if (roster->step_count >= ROSTER_STEP_LIMIT / 2)
        return false;
    Berth *berth = &roster->lineup.berths[task];
    roster->steps[roster->step_count++] = (RosterStep){task, roster->links[task].previous, *berth};
    unlink_task(roster, task);
    berth->window = NONE;
    return true;
}

void roster_put(Roster *roster, int32_t task, Berth berth)
{
    int32_t previous = roster->variants->task_count + berth.window;
    FOR_EACH_IN_WINDOW (other, roster, berth.window) {
        if (roster->lineup.berths[other].variant->terms.intercept <= berth.variant->terms.intercept)
            break;
        previous = other;
    }
    roster->steps[roster->step_count++] = (RosterStep){task, NONE, roster->lineup.berths[task]};
    roster->lineup.berths[task] = berth;
    link_after(roster, previous, task);
}

void roster_rerank(Roster *roster, int32_t window, double rank)
{
    roster->reranked = (RankedWindow){window, roster->lineup.ranks[window]};
    roster->lineup.ranks[window] = rank;
}

void roster_undo(Roster *roster, int32_t step_count)
{
    while (roster->step_count > step_count) {
        const RosterStep *step = &roster->steps[--roster->step_count];
        if (step->berth.window == NONE)
            unlink_task(roster, step->task);
        else
            link_after(roster, step->previous, step->task);
        roster->lineup.berths[step->task] = step->berth;
    }
}

/* Evaluates the window unless that has been done, and returns the change in its cost. */
static double touch(Roster *roster, int32_t window)
{
    if (roster->pending_index[window] != NONE)
        return 0;
    RosterWindow *after = &roster->pending[roster->touched_count];
    roster->pending_index[window] = roster->touched_count;
    roster->touched[roster->touched_count++] = window;
    evaluate_window(roster, window, after);
    return after->cost - roster->windows[window].cost;
}

double roster_pending_cost(Roster *roster)
{
    double cost = roster->cost;
    for (int32_t i = 0; i < roster->step_count; i++) {
        const RosterStep *step = &roster->steps[i];
        cost +=
            touch(roster, step->berth.window != NONE ? step->berth.window
                                                     : roster->lineup.berths[step->task].window);
    }
    return cost;
}

static bool same_shape(const Variants *variants, const RosterWindow *a, const RosterWindow *b)
{
    bool same = a->length == b->length && a->is_irregular == b->is_irregular;
    for (int32_t word = 0; word < variants->words && same; word++)
        same = a->minors.words[word] == b->minors.words[word];
    return same;
}

Fill roster_pending_loads(Roster *roster)
{
    const Variants *variants = roster->variants;
    Loads *loads = &roster->pending_loads;
    roster->is_reshaped = roster->reranked.window != NONE;
    for (int32_t i = 0; i < roster->touched_count && !roster->is_reshaped; i++)
        roster->is_reshaped =
            !same_shape(variants, &roster->windows[roster->touched[i]], &roster->pending[i]);
    if (!roster->is_reshaped)
        return roster->fill;
    loads->common = roster->loads.common;
    loads->irregular_count = roster->loads.irregular_count;
    memcpy(loads->own, roster->loads.own,
           (size_t)variants->problem->minor_count * sizeof *loads->own);
    for (int32_t i = 0; i < roster->touched_count; i++) {
        add_load(variants, loads, &roster->windows[roster->touched[i]], -1);
        add_load(variants, loads, &roster->pending[i], 1);
    }
    return loads->fill = fill_of(roster, loads->common, loads->own);
}

Fill roster_pending_fill(Roster *roster)
{
    return roster->is_reshaped ? true_fill(roster, &roster->pending_loads) : roster->fill;
}

static void end_move(Roster *roster)
{
    for (int32_t i = 0; i < roster->touched_count; i++)
        roster->pending_index[roster->touched[i]] = NONE;
    roster->step_count = roster->touched_count = 0;
    roster->reranked.window = NONE;
}

void roster_keep(Roster *roster, double cost, Fill fill)
{
    for (int32_t i = 0; i < roster->touched_count; i++) {
        int32_t window = roster->touched[i];
        roster->windows[window] = roster->pending[i];
        add_to_order(roster, window);
        if (roster->pending[i].count == 0)
            roster->lineup.ranks[window] = 0;
    }
    if (roster->is_reshaped) {
        Loads spare = roster->loads;
        roster->loads = roster->pending_loads;
        roster->pending_loads = spare;
    }
    roster->cost = cost;
    roster->fill = fill;
    end_move(roster);
}

void roster_revert(Roster *roster)
{
    roster_undo(roster, 0);
    if (roster->reranked.window != NONE)
        roster->lineup.ranks[roster->reranked.window] = roster->reranked.rank;
    end_move(roster);
}
