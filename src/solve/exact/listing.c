#include "solve/exact/listing.h"

#include "base/memory.h"
#include "model/offsets.h"

#include <assert.h>
#include <math.h>

enum { STEPS_BETWEEN_CHECKS = 256 };

/* One run of a window, as far as it is filled. Tasks that gain from a longer window are summed
 * apart, because the window may still grow. */
typedef struct {
    double rising, falling; /* the sums of the positive and of the negative costs per length */
    double intercept;       /* minus infinity if the window does not run in this minor frame */
} Rates;

/* What is known of a window once some tasks are placed. */
typedef struct {
    Rates *rates; /* by minor frame */
    Duration length;
    int32_t label; /* of its window pins, or NONE */
    int32_t runs;
    double cost, least_cost; /* without fixed costs: as it stands, and whatever is added to it */
} Draft;

/* The state before the task at some depth is placed. */
typedef struct {
    int32_t task;
    double rest;     /* the least that this task and the later ones add */
    double fixed;    /* the fixed costs of the earlier tasks */
    int32_t repeat;  /* the earlier tasks' pattern repeats after this many minor frames */
    Duration *loads; /* by minor frame: the sum of the lengths of its windows */
    Rates *rates;    /* room for the window that this task joins */
    Duration *ends;  /* by minor frame: how far it is filled, once this many windows are in order */
} Level;

typedef struct {
    Search *search;
    const Instance *instance;
    const Problem *problem;
    Cutoff *source;
    double cutoff; /* as last taken from the source, and not divided by the scale */
    int64_t effort, steps;
    bool stopped;
    Duration longest;
    Level levels[LISTING_TASK_LIMIT + 1];
    Window windows[LISTING_TASK_LIMIT];
    Draft drafts[LISTING_TASK_LIMIT];
    int32_t window_count;
    /* For putting the windows of a complete schedule in order. */
    MinorSet minors[LISTING_TASK_LIMIT];
    int32_t order[LISTING_TASK_LIMIT];
    double cost;
} Listing;

static void take_cutoff(Listing *listing)
{
    listing->cutoff = cutoff_take(listing->source) * listing->instance->scale;
}

static bool take_step(Listing *listing)
{
    listing->effort -= listing->problem->minor_count;
    if (listing->steps++ % STEPS_BETWEEN_CHECKS == 0) {
        listing->stopped |= listing->effort < 0 || search_should_stop(listing->search);
        take_cutoff(listing);
    }
    return !listing->stopped;
}

static bool is_too_full(const Listing *listing, Duration load)
{
    return load > listing->instance->minor ||
           (listing->instance->objective == OBJECTIVE_FRAME && (double)load >= listing->cutoff);
}

static void offer(Listing *listing)
{
    Schedule schedule = schedule_blank(listing->instance->pinned);
    for (int32_t j = 0; j < listing->window_count; j++) {
        const Window *from = &listing->windows[listing->order[j]];
        Window *to = schedule_add_window(&schedule, listing->drafts[listing->order[j]].length);
        for (int32_t i = 0; i < from->count; i++)
            window_add(to, from->placements[i]);
    }
    search_offer(listing->search, schedule);
    take_cutoff(listing);
    listing->stopped |= search_should_stop(listing->search);
}

/* Whether exchanging two neighbours leaves every minor frame filled as far as it was. */
static bool commute(const Listing *listing, int32_t a, int32_t b)
{
    bool same = true;
    bool disjoint = true;
    for (int32_t word = 0; word * 64 < listing->problem->minor_count; word++) {
        same &= listing->minors[a].words[word] == listing->minors[b].words[word];
        disjoint &= (listing->minors[a].words[word] & listing->minors[b].words[word]) == 0;
    }
    return same || disjoint;
}

/* Whether each minor frame has room for the windows that are not in the bit set `done`. */
static bool rest_fits(const Listing *listing, const Duration *ends, uint32_t done)
{
    for (int32_t minor = 0; minor < listing->problem->minor_count; minor++) {
        Duration end = ends[minor];
        for (int32_t j = 0; j < listing->window_count; j++)
            if (!(done >> j & 1) && minor_set_has(&listing->minors[j], minor))
                end += listing->drafts[j].length;
        if (is_too_full(listing, end))
            return false;
    }
    return true;
}

/* Tries the orders of the remaining windows. One that runs in every minor frame delays no other by
 * more than its length if it comes first, so it does. */
static void try_orders(Listing *listing, int32_t position, uint32_t done)
{
    const Problem *problem = listing->problem;
    if (position == listing->window_count) {
        offer(listing);
        return;
    }
    int32_t first = 0;
    int32_t end = listing->window_count;
    for (int32_t j = 0; j < end; j++) {
        if (!(done >> j & 1) && listing->drafts[j].runs == problem->minor_count) {
            first = j;
            end = j + 1;
        }
    }
    Duration *ends = listing->levels[position + 1].ends;
    int32_t last = position > 0 ? listing->order[position - 1] : NONE;
    for (int32_t j = first; j < end && listing->cost < listing->cutoff; j++) {
        if ((done >> j & 1) || (j < last && commute(listing, j, last)) || !take_step(listing))
            continue;
        memcpy(ends, listing->levels[position].ends, (size_t)problem->minor_count * sizeof *ends);
        offsets_append(problem, ends, &listing->minors[j], listing->drafts[j].length);
        listing->order[position] = j;
        if (rest_fits(listing, ends, done | 1U << j))
            try_orders(listing, position + 1, done | 1U << j);
    }
}

static void finish(Listing *listing)
{
    listing->cost = listing->levels[listing->instance->task_count].fixed;
    for (int32_t j = 0; j < listing->window_count; j++) {
        listing->cost += listing->drafts[j].cost;
        listing->minors[j] = window_minors(listing->problem, &listing->windows[j]);
    }
    try_orders(listing, 0, 0);
}

/* Works out window j and the next level's loads with the task added. Returns false if that cannot
 * lead to a schedule below the cutoff. */
static bool join(Listing *listing, int32_t depth, int32_t j, const Choice *choice, Cycle cycle)
{
    const Level *level = &listing->levels[depth];
    const Level *next = level + 1;
    Draft before = listing->drafts[j];
    Draft *draft = &listing->drafts[j];
    *draft =
        (Draft){.rates = level->rates,
                .length = MAX(before.length, choice->need),
                .label = MAX(before.label, listing->instance->pinned->pins[level->task].window)};
    double rising = 0;
    double falling = 0;
    for (int32_t minor = 0, own = cycle.phase; minor < listing->problem->minor_count; minor++) {
        Rates rates = before.rates ? before.rates[minor] : (Rates){0, 0, -INFINITY};
        next->loads[minor] = level->loads[minor] - (isinf(rates.intercept) ? 0 : before.length);
        if (minor == own) {
            rates.rising += MAX(choice->terms.per_length, 0);
            rates.falling += MIN(choice->terms.per_length, 0);
            rates.intercept = MAX(rates.intercept, choice->terms.intercept);
            own += cycle.stride;
        }
        draft->rates[minor] = rates;
        if (isinf(rates.intercept))
            continue;
        next->loads[minor] += draft->length;
        if (is_too_full(listing, next->loads[minor]))
            return false;
        draft->runs++;
        rising += rates.rising + MAX(rates.intercept, 0);
        falling += rates.falling + MIN(rates.intercept, 0);
    }
    draft->cost = (rising + falling) * (double)draft->length;
    draft->least_cost = rising * (double)draft->length + falling * (double)listing->longest;
    double least = next->fixed + next->rest;
    for (int32_t other = 0; other < MAX(listing->window_count, j + 1); other++)
        least += listing->drafts[other].least_cost;
    return least < listing->cutoff;
}

static void place(Listing *listing, int32_t depth);

/* Tries the cores that are free in those minor frames. Of the unused ones, the first will do. */
static void try_cores(Listing *listing, int32_t depth, int32_t j, Placement at,
                      const Choice *choice)
{
    Window *window = &listing->windows[j];
    Cycle cycle = placement_cycle(listing->problem, at);
    int32_t cores = 1;
    for (int32_t i = 0; i < window->count; i++)
        if (window->placements[i].cluster == at.cluster)
            cores = MAX(cores, window->placements[i].core + 2);
    cores = MIN(cores, listing->problem->clusters[at.cluster].cores);
    Draft before = listing->drafts[j];
    int32_t window_count = listing->window_count;
    if (take_step(listing) && join(listing, depth, j, choice, cycle)) {
        listing->window_count = MAX(window_count, j + 1);
        for (at.core = 0; at.core < cores && !listing->stopped; at.core++) {
            if (window_occupant(listing->problem, window, at.cluster, at.core, cycle) != NONE)
                continue;
            window_add(window, at);
            place(listing, depth + 1);
            window->count--;
        }
    }
    listing->window_count = window_count;
    listing->drafts[j] = before;
}

static bool pins_allow(const Listing *listing, int32_t task, int32_t j)
{
    int32_t label = listing->instance->pinned->pins[task].window;
    for (int32_t other = 0; other < listing->window_count && label != NONE; other++)
        if (listing->drafts[other].label == label)
            return other == j;
    return label == NONE || listing->drafts[j].label == NONE;
}

/* Turning the whole schedule by `repeat` minor frames moves no earlier task, so only the phases
 * that no such turn connects are tried. */
static void place(Listing *listing, int32_t depth)
{
    const Instance *instance = listing->instance;
    if (depth == instance->task_count) {
        finish(listing);
        return;
    }
    Level *level = &listing->levels[depth];
    FOR_EACH_CHOICE(index, instance, level->task)
    {
        const Choice *choice = &instance->choices[index];
        ChoiceKey key = instance_key(instance, index);
        int32_t stride = listing->problem->minor_count / key.runs;
        int32_t phases = (int32_t)duration_gcd(stride, level->repeat);
        level[1].fixed = level->fixed + key.runs * choice->terms.fixed;
        level[1].repeat = level->repeat / phases * stride;
        for (int32_t j = 0; j <= listing->window_count && !listing->stopped; j++)
            for (int32_t phase = 0; phase < phases && pins_allow(listing, key.task, j); phase++)
                try_cores(listing, depth, j,
                          (Placement){key.task, key.cluster, 0, {key.slices, phase}}, choice);
    }
}

/* The tasks that take the most time come first, because they decide the most. */
static void order_tasks(Listing *listing)
{
    const Instance *instance = listing->instance;
    Duration times[LISTING_TASK_LIMIT];
    for (int32_t task = 0; task < instance->task_count; task++) {
        times[task] = INT64_MAX;
        FOR_EACH_CHOICE(i, instance, task)
        times[task] = MIN(times[task], instance_key(instance, i).runs * instance->choices[i].need);
        int32_t at = task;
        for (; at > 0 && times[listing->levels[at - 1].task] < times[task]; at--)
            listing->levels[at].task = listing->levels[at - 1].task;
        listing->levels[at].task = task;
    }
    for (int32_t depth = instance->task_count - 1; depth >= 0; depth--) {
        Level *level = &listing->levels[depth];
        level->rest =
            level[1].rest + instance_task_lower_bound(instance, level->task, listing->longest);
    }
}

bool listing_run(Search *search, Cutoff *cutoff, int64_t effort)
{
    const Instance *instance = cutoff->instance;
    assert(instance->task_count <= LISTING_TASK_LIMIT);
    int32_t minor_count = instance->problem->minor_count;
    Listing listing = {.search = search,
                       .instance = instance,
                       .problem = instance->problem,
                       .source = cutoff,
                       .effort = effort,
                       .longest = instance_longest_need(instance)};
    for (int32_t depth = 0; depth <= LISTING_TASK_LIMIT; depth++)
        listing.levels[depth] = (Level){.repeat = 1,
                                        .loads = NEW_ARRAY(Duration, minor_count),
                                        .rates = NEW_ARRAY(Rates, minor_count),
                                        .ends = NEW_ARRAY(Duration, minor_count)};
    for (int32_t j = 0; j < instance->task_count; j++)
        listing.drafts[j].label = NONE;
    take_cutoff(&listing);
    order_tasks(&listing);
    place(&listing, 0);
    for (int32_t depth = 0; depth <= LISTING_TASK_LIMIT; depth++) {
        free(listing.levels[depth].loads);
        free(listing.levels[depth].rates);
        free(listing.levels[depth].ends);
    }
    for (int32_t j = 0; j < instance->task_count; j++)
        free(listing.windows[j].placements);
    return !listing.stopped;
}
