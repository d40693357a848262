#include "model/compare.h"

#include "base/assignment.h"
#include "base/memory.h"
#include "base/names.h"

#include <math.h>

typedef struct {
    const Schedule *base, *other;
    const Seat *base_seats;
    int32_t *edge_of; /* scratch space, indexed by the windows of `base` */
} Matching;

static bool could_stay(const Seat *base_seats, Placement at)
{
    return base_seats[at.task].cluster == at.cluster &&
           rhythm_equal(base_seats[at.task].rhythm, at.rhythm);
}

/* The items to assign are the windows of `other`. The bins are the windows of `base`, followed by a
 * private bin for each item, in which it stays unmatched. More shared tasks make a lower cost. */
static int32_t overlap_edges(const void *context, int32_t item, Edge *edges)
{
    const Matching *matching = context;
    const Window *window = &matching->other->windows[item];
    int32_t count = 0;
    for (int32_t i = 0; i < window->count; i++) {
        int32_t home = matching->base_seats[window->placements[i].task].window;
        if (home == NONE)
            continue;
        if (matching->edge_of[home] == NONE) {
            matching->edge_of[home] = count;
            edges[count++] = (Edge){home, 0};
        }
        /* A task that changed its cluster or its rhythm only breaks ties: all such tasks together
         * weigh less than one task that kept both. */
        edges[matching->edge_of[home]].cost -=
            could_stay(matching->base_seats, window->placements[i]) ? PLACEMENT_LIMIT : 1;
    }
    for (int32_t i = 0; i < count; i++)
        matching->edge_of[edges[i].bin] = NONE;
    edges[count] = (Edge){matching->base->window_count + item, 0};
    return count + 1;
}

/* Returns, for each window of `other`, the matching window of `base` or NONE. */
static int32_t *match_windows(const Schedule *base, const Seat *base_seats, const Schedule *other)
{
    Matching matching = {base, other, base_seats, memory_indices(base->window_count)};
    int32_t bin_count = base->window_count + other->window_count;
    int32_t *capacities = NEW_ARRAY(int32_t, bin_count);
    for (int32_t bin = 0; bin < bin_count; bin++)
        capacities[bin] = 1;
    int32_t *matches = NEW_ARRAY(int32_t, other->window_count);
    assignment_solve(
        &(Assignment){other->window_count, bin_count, capacities, overlap_edges, NULL, &matching},
        matches);
    for (int32_t j = 0; j < other->window_count; j++)
        if (matches[j] >= base->window_count)
            matches[j] = NONE;
    free(capacities);
    free(matching.edge_of);
    return matches;
}

int32_t *compare_match_windows(const Schedule *base, const Schedule *other)
{
    Seat *base_seats = schedule_seats(base);
    int32_t *matches = match_windows(base, base_seats, other);
    free(base_seats);
    return matches;
}

static bool cores_are_valid(const Problem *problem, const Window *window)
{
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        if (at.core < 0 || at.core >= problem->clusters[at.cluster].cores ||
            window_occupant(problem, window, at.cluster, at.core, placement_cycle(problem, at)) !=
                i)
            return false;
    }
    return true;
}

static void line_up_cores(const Problem *problem, const Seat *base_seats, int32_t match,
                          Window *window)
{
    /* Renumbering must not hide a fault. */
    if (!cores_are_valid(problem, window))
        return;
    /* Tasks that take turns on a core move together. Both arrays are by core row. */
    int32_t new_core[CORE_LIMIT] = {0}; /* plus 1, so that 0 is undecided */
    bool taken[CORE_LIMIT] = {0};
    for (int32_t pass = 0; pass < 2; pass++) {
        for (int32_t i = 0; i < window->count; i++) {
            Placement at = window->placements[i];
            Seat home = base_seats[at.task];
            int32_t first = problem_core_row(problem, at.cluster, 0);
            bool at_home = home.window == match && home.cluster == at.cluster && home.core >= 0 &&
                           home.core < problem->clusters[at.cluster].cores &&
                           !taken[first + home.core];
            if (new_core[first + at.core] > 0 || (pass == 0 && !at_home))
                continue;
            int32_t core = pass == 0 ? home.core : 0;
            while (taken[first + core])
                core++;
            taken[first + core] = true;
            new_core[first + at.core] = core + 1;
        }
    }
    for (int32_t i = 0; i < window->count; i++) {
        Placement *at = &window->placements[i];
        at->core = new_core[problem_core_row(problem, at->cluster, at->core)] - 1;
    }
}

void compare_line_up(const Problem *problem, const Schedule *base, Schedule *other)
{
    Seat *base_seats = schedule_seats(base);
    int32_t *matches = match_windows(base, base_seats, other);
    int32_t position_count = base->window_count + other->window_count;
    int32_t *at_position = memory_indices(position_count);
    for (int32_t j = 0; j < other->window_count; j++) {
        if (matches[j] == NONE)
            continue;
        at_position[matches[j]] = j;
        other->windows[j].origin = base->windows[matches[j]].origin;
        line_up_cores(problem, base_seats, matches[j], &other->windows[j]);
    }
    /* New windows take the places of those that are gone, so that the rest keep their numbers. */
    for (int32_t j = 0, position = 0; j < other->window_count; j++) {
        while (matches[j] == NONE && at_position[position] != NONE)
            position++;
        if (matches[j] == NONE)
            at_position[position] = j;
    }
    Window *unordered = COPY_ARRAY(other->windows, other->window_count);
    /* With several minor frames the order decides where the windows start, so it stays. */
    for (int32_t position = 0, j = 0; position < position_count && !problem_has_periods(problem);
         position++)
        if (at_position[position] != NONE)
            other->windows[j++] = unordered[at_position[position]];
    schedule_relabel_pins(other);
    free(unordered);
    free(at_position);
    free(matches);
    free(base_seats);
}

int32_t compare_moved(const Schedule *base, const Schedule *other, bool *moved)
{
    Seat *base_seats = schedule_seats(base);
    Seat *seats = schedule_seats(other);
    int32_t *matches = match_windows(base, base_seats, other);
    int32_t count = 0;
    for (int32_t task = 0; task < base->task_count; task++) {
        int32_t window = seats[task].window == NONE ? NONE : matches[seats[task].window];
        bool differs = window != base_seats[task].window ||
                       seats[task].cluster != base_seats[task].cluster ||
                       !rhythm_equal(seats[task].rhythm, base_seats[task].rhythm);
        count += differs;
        if (moved)
            moved[task] = differs;
    }
    free(matches);
    free(seats);
    free(base_seats);
    return count;
}

bool compare_nearly_equal(double a, double b)
{
    return (isnan(a) && isnan(b)) || fabs(a - b) <= 1e-6 * fmax(1, fabs(a));
}

static bool same_options(const Problem *base, int32_t task, const Problem *other, int32_t twin)
{
    for (int32_t k = 0; k < base->cluster_count; k++) {
        const Option *ours = problem_option(base, task, k);
        const Option *theirs =
            problem_option(other, twin, problem_find_cluster(other, base->clusters[k].name));
        if (ours->time != theirs->time || !compare_nearly_equal(ours->slope, theirs->slope) ||
            !compare_nearly_equal(ours->intercept, theirs->intercept) ||
            !compare_nearly_equal(ours->energy, theirs->energy))
            return false;
    }
    return true;
}

int32_t *compare_namesakes(const Problem *from, const Problem *to)
{
    int32_t *twins = NEW_ARRAY(int32_t, from->task_count);
    /* The designer compares versions of one problem after every edit, and hashing would show. */
    if (from == to) {
        for (int32_t task = 0; task < from->task_count; task++)
            twins[task] = task;
        return twins;
    }
    Names names = {0};
    for (int32_t task = 0; task < to->task_count; task++)
        names_add(&names, to->tasks[task].name, task);
    for (int32_t task = 0; task < from->task_count; task++)
        twins[task] = names_find(&names, from->tasks[task].name);
    names_free(&names);
    return twins;
}

Schedule compare_translated(const Design *design, const Problem *problem)
{
    int32_t *twins = compare_namesakes(design->problem, problem);
    Schedule translated = schedule_new(problem->task_count);
    for (int32_t j = 0; j < design->schedule.window_count; j++) {
        const Window *window = &design->schedule.windows[j];
        Window *copy = schedule_add_window(&translated, window->length);
        for (int32_t i = 0; i < window->count; i++) {
            Placement at = window->placements[i];
            int32_t cluster =
                problem_find_cluster(problem, design->problem->clusters[at.cluster].name);
            at.task = twins[at.task];
            at.cluster = cluster == NONE ? CLUSTER_LIMIT : cluster;
            if (at.task != NONE)
                window_add(copy, at);
        }
    }
    free(twins);
    return translated;
}

static Phrase task_difference(const Problem *base, const Problem *other)
{
    int32_t *twins = compare_namesakes(base, other);
    Phrase difference = {""};
    for (int32_t task = 0; task < base->task_count && !difference.text[0]; task++) {
        if (twins[task] == NONE)
            difference = phrase("it has no task %s", text_abridged(base->tasks[task].name).text);
        else if (problem_period(base, task) != problem_period(other, twins[task]) ||
                 base->tasks[task].max_slices != other->tasks[twins[task]].max_slices)
            difference = phrase("task %s has another period or limit of slices",
                                text_abridged(base->tasks[task].name).text);
        else if (!same_options(base, task, other, twins[task]))
            difference = phrase("task %s has other times or coefficients",
                                text_abridged(base->tasks[task].name).text);
    }
    free(twins);
    return difference;
}

static Phrase first_difference(const Problem *base, const Problem *other)
{
    if (base->task_count != other->task_count)
        return phrase("it has %s, not %d", text_counted(other->task_count, "task").text,
                      base->task_count);
    if (base->frame != other->frame)
        return phrase("its frame is %s, not %s", duration_text(other->frame).text,
                      duration_number(base->frame).text);
    if (base->tick != other->tick || base->guard != other->guard ||
        !compare_nearly_equal(base->sc_part, other->sc_part))
        return phrase("its tick, guard or scPart differs");
    for (int32_t k = 0; k < base->cluster_count; k++) {
        int32_t twin = problem_find_cluster(other, base->clusters[k].name);
        if (twin == NONE || other->clusters[twin].cores != base->clusters[k].cores ||
            other->cluster_count != base->cluster_count)
            return phrase("its clusters differ");
    }
    Phrase difference = task_difference(base, other);
    if (difference.text[0] || base->minor_count == other->minor_count)
        return difference;
    return phrase("its minor frame is %s, not %s", duration_text(problem_minor(other)).text,
                  duration_text(problem_minor(base)).text);
}

bool compare_same_problem(const Problem *base, const Problem *other, Phrase *difference)
{
    *difference = base == other ? phrase("%s", "") : first_difference(base, other);
    return difference->text[0] == '\0';
}

static Timeline *renumbered_timeline(const Problem *base, const Design *other, const int32_t *twins)
{
    const Timeline *theirs = other->foreign;
    Timeline *timeline = timeline_new();
    timeline->slots = COPY_ARRAY(theirs->slots, theirs->slot_count);
    timeline->spans = COPY_ARRAY(theirs->spans, theirs->span_count);
    timeline->slot_count = timeline->slot_capacity = theirs->slot_count;
    timeline->span_count = timeline->span_capacity = theirs->span_count;
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        Slot *slot = &timeline->slots[i];
        slot->task = twins[slot->task];
        slot->cluster = problem_find_cluster(base, other->problem->clusters[slot->cluster].name);
    }
    return timeline;
}

static Design renumbered(const Design *base, const Design *other)
{
    Design adopted = design_copy(other);
    int32_t *twins = compare_namesakes(other->problem, base->problem);
    for (int32_t j = 0; j < adopted.schedule.window_count; j++) {
        Window *window = &adopted.schedule.windows[j];
        for (int32_t i = 0; i < window->count; i++) {
            Placement *at = &window->placements[i];
            at->task = twins[at->task];
            at->cluster =
                problem_find_cluster(base->problem, other->problem->clusters[at->cluster].name);
        }
    }
    if (other->foreign) {
        timeline_release(adopted.foreign);
        adopted.foreign = renumbered_timeline(base->problem, other, twins);
    }
    for (int32_t i = 0; i < adopted.claims.wrong_time_count; i++)
        adopted.claims.wrong_times[i].task = twins[adopted.claims.wrong_times[i].task];
    for (int32_t task = 0; task < other->claims.stated_count; task++)
        adopted.claims.stated[twins[task]] = other->claims.stated[task];
    for (int32_t i = 0; i < adopted.claims.faults.count; i++) {
        Violation *fault = &adopted.claims.faults.items[i];
        fault->task = fault->task == NONE ? NONE : twins[fault->task];
    }
    memcpy(adopted.schedule.pins, base->schedule.pins,
           (size_t)base->schedule.task_count * sizeof(Pin));
    free(twins);
    problem_release(adopted.problem);
    adopted.problem = problem_retain(base->problem);
    return adopted;
}

/* An origin is an index into the file that `base` was read from, where a save finds unknown keys.
 */
static Design with_origins_of(const Design *base, const Design *other)
{
    Design adopted = design_copy(other);
    Problem *problem = design_own_problem(&adopted);
    int32_t *twins = compare_namesakes(problem, base->problem);
    for (int32_t task = 0; task < problem->task_count; task++)
        problem->tasks[task].origin =
            twins[task] == NONE ? NONE : base->problem->tasks[twins[task]].origin;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        int32_t twin = problem_find_cluster(base->problem, problem->clusters[k].name);
        problem->clusters[k].origin = twin == NONE ? NONE : base->problem->clusters[twin].origin;
    }
    free(twins);
    return adopted;
}

Design compare_lined_up(const Design *base, const Design *other)
{
    Phrase difference;
    bool is_same = compare_same_problem(base->problem, other->problem, &difference);
    Design adopted = is_same ? renumbered(base, other) : with_origins_of(base, other);
    for (int32_t j = 0; j < adopted.schedule.window_count; j++)
        adopted.schedule.windows[j].origin = NONE;
    if (is_same)
        compare_line_up(adopted.problem, &base->schedule, &adopted.schedule);
    return adopted;
}
