#include "solve/local/lineup_start.h"

#include "base/memory.h"
#include "solve/local/lineup_pack.h"
#include "solve/local/roster.h"

enum { GROUP_TRY_LIMIT = 2000000, TRIES_BETWEEN_CLOCKS = 4096, PACKINGS = 4 };

/* The cores of the one window that is being filled. */
typedef struct {
    const Search *search;
    const Variants *variants;
    Berth *berths;
    int32_t window;
    MinorSet taken[CORE_LIMIT]; /* by column */
    int32_t counts[CORE_LIMIT];
    int64_t tries_left;
} Seating;

static void begin_window(Seating *seating, int32_t window)
{
    seating->window = window;
    memset(seating->taken, 0, (size_t)seating->variants->width * sizeof(MinorSet));
    memset(seating->counts, 0, sizeof seating->counts);
}

/* Takes the berth's minor frames if `change` is 1, and frees them if it is -1. */
static void mark(Seating *seating, Berth berth, int32_t change)
{
    const uint64_t *minors = variant_minors(seating->variants, berth.variant, berth.phase);
    for (int32_t word = 0; word < seating->variants->words; word++)
        seating->taken[berth.column].words[word] ^= minors[word];
    seating->counts[berth.column] += change;
}

static bool try_berth(Seating *seating, int32_t task, Berth berth)
{
    if (minors_meet(seating->variants, seating->taken[berth.column].words,
                    variant_minors(seating->variants, berth.variant, berth.phase)))
        return false;
    mark(seating, berth, 1);
    seating->berths[task] = berth;
    return true;
}

static void unseat(Seating *seating, int32_t task)
{
    mark(seating, seating->berths[task], -1);
    seating->berths[task].window = NONE;
}

/* The task gets another core of its cluster if its own is taken or missing. */
static void adopt(Seating *seating, Placement at)
{
    const Variants *variants = seating->variants;
    const Variant *variant = variants_find(variants, at.task, at.cluster, at.rhythm.slices);
    int32_t first = variants->first_column[at.cluster];
    int32_t cores = variants->first_column[at.cluster + 1] - first;
    for (int32_t i = 0; variant && i < cores && seating->berths[at.task].window == NONE; i++)
        try_berth(seating, at.task,
                  (Berth){seating->window, first + (CLAMP(at.core, 0, cores - 1) + i) % cores,
                          at.rhythm.phase, variant});
}

/* Adopts the window's tasks that are in that pin group, and those that are in none. */
static void adopt_window(Seating *seating, int32_t group)
{
    const Schedule *start = seating->search->start;
    for (int32_t pass = 0; pass < 2 && seating->window < start->window_count; pass++) {
        const Window *window = &start->windows[seating->window];
        for (int32_t i = 0; i < window->count; i++)
            if (seating->variants->groups[window->placements[i].task] == (pass == 0 ? group : NONE))
                adopt(seating, window->placements[i]);
    }
}

static bool spend_try(Seating *seating)
{
    if (seating->tries_left % TRIES_BETWEEN_CLOCKS == 0 && search_should_stop(seating->search))
        seating->tries_left = 0;
    seating->tries_left -= seating->tries_left > 0;
    return seating->tries_left > 0;
}

/* Tries every way to give the tasks that have no berth one in the window, while tries are left. */
static bool seat_members(Seating *seating, const int32_t *tasks, int32_t count)
{
    const Variants *variants = seating->variants;
    for (; count > 0 && seating->berths[*tasks].window != NONE; count--)
        tasks++;
    if (count == 0)
        return true;
    for (const Variant *variant = variants_on(variants, *tasks, 0);
         variant < variants_on(variants, *tasks + 1, 0); variant++) {
        bool tried_empty = false; /* the empty cores of a cluster are all alike */
        for (int32_t column = variants->first_column[variant->cluster];
             column < variants->first_column[variant->cluster + 1]; column++) {
            bool is_empty = seating->counts[column] == 0;
            /* So are the phases on an empty core, because no other core depends on them. */
            int32_t phases = is_empty ? !tried_empty : variant->stride;
            tried_empty |= is_empty;
            for (int32_t phase = 0; phase < phases; phase++) {
                if (!spend_try(seating))
                    return false;
                if (!try_berth(seating, *tasks, (Berth){seating->window, column, phase, variant}))
                    continue;
                if (seat_members(seating, tasks + 1, count - 1))
                    return true;
                unseat(seating, *tasks);
            }
        }
    }
    return false;
}

typedef struct {
    int32_t group, stride, task;
} Member;

static int by_group_and_stride(const void *a, const void *b)
{
    const Member *x = a;
    const Member *y = b;
    if (x->group != y->group)
        return COMPARE(x->group, y->group);
    return x->stride != y->stride ? COMPARE(x->stride, y->stride) : COMPARE(x->task, y->task);
}

/* The tasks of group g are those from first[g] up to first[g + 1], the hardest to seat first. */
typedef struct {
    int32_t *tasks, *first;
} Groups;

static Groups list_groups(const Variants *variants)
{
    Member *members = NEW_ARRAY(Member, variants->task_count);
    int32_t count = 0;
    for (int32_t task = 0; task < variants->task_count; task++)
        if (variants->groups[task] != NONE)
            members[count++] =
                (Member){variants->groups[task], variants_on(variants, task, 0)->stride, task};
    qsort(members, (size_t)count, sizeof *members, by_group_and_stride);
    Groups groups = {NEW_ARRAY(int32_t, count), NEW_ARRAY(int32_t, variants->group_count + 1)};
    for (int32_t i = 0; i < count; i++) {
        groups.tasks[i] = members[i].task;
        groups.first[members[i].group + 1] = i + 1;
    }
    free(members);
    return groups;
}

/* Fills the window with its pin group, which may be NONE, and its other tasks. These give way only
 * if the group has no room beside them. */
static bool seat_window(Seating *seating, int32_t window, const Groups *groups, int32_t group)
{
    begin_window(seating, window);
    adopt_window(seating, group);
    if (group == NONE)
        return true;
    const int32_t *tasks = groups->tasks + groups->first[group];
    int32_t count = groups->first[group + 1] - groups->first[group];
    seating->tries_left = GROUP_TRY_LIMIT;
    if (seat_members(seating, tasks, count))
        return true;
    for (int32_t task = 0; task < seating->variants->task_count; task++)
        if (seating->berths[task].window == window)
            unseat(seating, task);
    seating->tries_left = GROUP_TRY_LIMIT;
    if (!seat_members(seating, tasks, count))
        return false;
    adopt_window(seating, NONE);
    return true;
}

/* Returns the pin group of each window. A group keeps the first window that has one of its tasks
 * and no other group, or else gets a new one. */
static int32_t *assign_groups(const Variants *variants, const Schedule *start, int32_t window_count)
{
    int32_t *owners = memory_indices(window_count);
    bool *has_window = NEW_ARRAY(bool, variants->group_count);
    for (int32_t j = 0; j < start->window_count; j++) {
        for (int32_t i = 0; i < start->windows[j].count && owners[j] == NONE; i++) {
            int32_t group = variants->groups[start->windows[j].placements[i].task];
            if (group != NONE && !has_window[group]) {
                owners[j] = group;
                has_window[group] = true;
            }
        }
    }
    for (int32_t group = 0, j = start->window_count; group < variants->group_count; group++)
        if (!has_window[group])
            owners[j++] = group;
    free(has_window);
    return owners;
}

static bool adopt_start(Search *search, const Variants *variants, Lineup *lineup)
{
    Seating *seating = NEW(Seating);
    seating->search = search;
    seating->variants = variants;
    seating->berths = lineup->berths;
    Groups groups = list_groups(variants);
    int32_t *owners = assign_groups(variants, search->start, lineup->window_count);
    bool seated = true;
    for (int32_t j = 0; seated && (j < search->start->window_count || owners[j] != NONE); j++)
        seated = seat_window(seating, j, &groups, owners[j]);
    if (!seated && seating->tries_left > 0)
        search_prove(search);
    else if (!seated)
        search_note(search, "No way was found to fit the tasks that are pinned to one window.");
    free(owners);
    free(groups.tasks);
    free(groups.first);
    free(seating);
    return seated;
}

/* Replaces `best`, which is what the roster holds, if the other lineup is better. */
static void keep_better(Roster *roster, Lineup *best, const Lineup *other)
{
    Fill fill = roster->fill;
    double cost = roster->cost;
    roster_load(roster, other);
    if (roster->fill.overrun != fill.overrun ? roster->fill.overrun < fill.overrun
                                             : roster->cost < cost)
        lineup_assign(roster->variants, best, other);
    else
        roster_load(roster, best);
}

bool lineup_of_start(Search *search, const Variants *variants, Lineup *lineup)
{
    if (variants_unplaceable_task(variants) != NONE || variants_overload(variants).load > 0) {
        search_prove(search);
        return false;
    }
    *lineup = lineup_new(variants);
    if (!adopt_start(search, variants, lineup)) {
        lineup_free(lineup);
        return false;
    }
    const Problem *problem = variants->problem;
    lineup_pack(variants, lineup, problem_minor(problem));
    /* The starting schedule may fit only in its own order. */
    int32_t count = search->start->window_count;
    Roster *roster = roster_new(variants, lineup);
    Fill plain = roster->fill;
    for (int32_t j = 0; j < count && plain.overrun > 0; j++)
        roster->lineup.ranks[j] = problem->minor_count * (double)(count - j) / (count + 1);
    roster_set_limit(roster, roster->limit);
    if (roster->fill.overrun < plain.overrun)
        lineup_assign(variants, lineup, &roster->lineup);
    roster_free(roster);
    return true;
}

bool lineup_construct(Search *search, const Variants *variants, Lineup *lineup)
{
    if (!lineup_of_start(search, variants, lineup))
        return false;
    Roster *roster = roster_new(variants, lineup);
    Lineup packed = lineup_new(variants);
    Duration longest = problem_minor(variants->problem);
    for (int32_t i = 0; i < PACKINGS && !search_should_stop(search); i++, longest /= 5) {
        for (int32_t task = 0; task < variants->task_count; task++) {
            packed.berths[task] = lineup->berths[task];
            if (variants->groups[task] == NONE)
                packed.berths[task].window = NONE;
        }
        lineup_pack(variants, &packed, i == PACKINGS - 1 ? 0 : longest);
        keep_better(roster, lineup, &packed);
    }
    lineup_free(&packed);
    roster_free(roster);
    return true;
}
