#include "model/changes.h"

#include "base/memory.h"
#include "model/compare.h"

/* What is known of one of the two designs while they are compared. */
typedef struct {
    const Design *design;
    const Problem *problem;
    int32_t *twins; /* for each task, its namesake in the other design or NONE */
    Seat *seats;
    Timeline *timeline;
    TaskSlots runs;
} Version;

static const ChangeSide nothing = {NONE, NONE, 0, NAN, NULL, {NONE, NONE, NONE, {1, 0}}, 0};

static Version version_of(const Design *design, const Design *other)
{
    Version version = {design,
                       design->problem,
                       compare_namesakes(design->problem, other->problem),
                       schedule_seats(&design->schedule),
                       design_timeline(design),
                       {0}};
    version.runs = timeline_by_task(design->problem, version.timeline);
    return version;
}

static void version_free(Version *version)
{
    free(version->twins);
    free(version->seats);
    task_slots_free(&version->runs);
    timeline_release(version->timeline);
}

static ChangeSide side_of(int32_t task, int32_t cluster)
{
    ChangeSide side = nothing;
    side.task = task;
    side.cluster = cluster;
    return side;
}

static void add(Changes *changes, ChangeKind kind, ChangeSide before, ChangeSide after)
{
    APPEND(changes->items, changes->count, changes->capacity, (Change){kind, before, after});
}

/* In the next three, `about` names the task and the cluster on both sides. */
static void note_time(Changes *changes, ChangeKind kind, Change about, Duration old, Duration now)
{
    about.before.time = old;
    about.after.time = now;
    if (old != now)
        add(changes, kind, about.before, about.after);
}

static void note_number(Changes *changes, ChangeKind kind, Change about, double old, double now)
{
    about.before.number = old;
    about.after.number = now;
    if (!compare_nearly_equal(old, now))
        add(changes, kind, about.before, about.after);
}

static void note_text(Changes *changes, ChangeKind kind, Change about, const char *old,
                      const char *now)
{
    about.before.text = old;
    about.after.text = now;
    if (strcmp(old ? old : "", now ? now : "") != 0)
        add(changes, kind, about.before, about.after);
}

static void note_settings(Changes *changes)
{
    const Problem *old = changes->before;
    const Problem *now = changes->after;
    Change about = {.before = nothing, .after = nothing};
    note_time(changes, CHANGE_FRAME, about, old->frame, now->frame);
    if (problem_has_periods(old) || problem_has_periods(now))
        note_time(changes, CHANGE_MINOR_FRAME, about, problem_minor(old), problem_minor(now));
    note_time(changes, CHANGE_TICK, about, old->tick, now->tick);
    note_time(changes, CHANGE_GUARD, about, old->guard, now->guard);
    note_number(changes, CHANGE_SC_PART, about, old->sc_part, now->sc_part);
    note_number(changes, CHANGE_IDLE_POWER, about, old->idle_w, now->idle_w);
    note_number(changes, CHANGE_AMBIENT, about, old->ambient_c, now->ambient_c);
    note_number(changes, CHANGE_THERMAL_SLOPE, about, old->thermal.kelvin_per_watt,
                now->thermal.kelvin_per_watt);
    note_number(changes, CHANGE_THERMAL_OFFSET, about, old->thermal.offset_k,
                now->thermal.offset_k);
}

static void note_clusters(Changes *changes)
{
    for (int32_t k = 0; k < changes->before->cluster_count; k++) {
        const Cluster *old = &changes->before->clusters[k];
        int32_t twin = problem_find_cluster(changes->after, old->name);
        Change about = {.before = side_of(NONE, k), .after = side_of(NONE, twin)};
        if (twin == NONE) {
            note_number(changes, CHANGE_CLUSTER_REMOVED, about, old->cores, NAN);
            continue;
        }
        const Cluster *now = &changes->after->clusters[twin];
        note_number(changes, CHANGE_CORES, about, old->cores, now->cores);
        note_number(changes, CHANGE_LR_SLOPE, about, old->lr_slope, now->lr_slope);
        note_number(changes, CHANGE_LR_INTERCEPT, about, old->lr_intercept, now->lr_intercept);
    }
    for (int32_t k = 0; k < changes->after->cluster_count; k++) {
        const Cluster *now = &changes->after->clusters[k];
        Change about = {.before = nothing, .after = side_of(NONE, k)};
        if (problem_find_cluster(changes->before, now->name) == NONE)
            note_number(changes, CHANGE_CLUSTER_ADDED, about, NAN, now->cores);
    }
}

static void note_option(Changes *changes, Change about)
{
    const Option *old = problem_option(changes->before, about.before.task, about.before.cluster);
    const Option *now = problem_option(changes->after, about.after.task, about.after.cluster);
    note_time(changes, CHANGE_TIME, about, old->time, now->time);
    if (old->time == 0 || now->time == 0)
        return;
    note_number(changes, CHANGE_SLOPE, about, old->slope, now->slope);
    note_number(changes, CHANGE_INTERCEPT, about, old->intercept, now->intercept);
    /* An energy that is not stated follows from the time and the slope. */
    if (!isnan(now->energy) || (old->time == now->time && old->slope == now->slope))
        note_number(changes, CHANGE_ENERGY, about, old->energy, now->energy);
}

static void note_task(Changes *changes, int32_t task, int32_t twin)
{
    for (int32_t k = 0; k < changes->before->cluster_count; k++) {
        int32_t same = problem_find_cluster(changes->after, changes->before->clusters[k].name);
        if (same != NONE)
            note_option(changes,
                        (Change){.before = side_of(task, k), .after = side_of(twin, same)});
    }
    const Task *old = &changes->before->tasks[task];
    const Task *now = &changes->after->tasks[twin];
    Change about = {.before = side_of(task, NONE), .after = side_of(twin, NONE)};
    /* A period that is not stated follows the frame, whose change is listed once. */
    if (old->period > 0 || now->period > 0)
        note_time(changes, CHANGE_PERIOD, about, problem_period(changes->before, task),
                  problem_period(changes->after, twin));
    note_number(changes, CHANGE_SLICE_LIMIT, about, old->max_slices, now->max_slices);
    note_text(changes, CHANGE_CRITICALITY, about, old->criticality, now->criticality);
    note_text(changes, CHANGE_COMMAND, about, old->command, now->command);
}

static int32_t run_count(const Version *version, int32_t task)
{
    return version->runs.first[task + 1] - version->runs.first[task];
}

static ChangeSide place_of(const Version *version, int32_t task, int32_t run)
{
    ChangeSide side = side_of(task, NONE);
    side.seat = version->seats[task];
    if (run >= run_count(version, task))
        return run == 0 ? side : side_of(task, NONE);
    const Slot *slot =
        &version->timeline->slots[version->runs.order[version->runs.first[task] + run]];
    side.seat.cluster = slot->cluster;
    side.seat.core = slot->core;
    side.start = slot->start;
    side.time = slot->time;
    return side;
}

static bool on_one_cluster(const Changes *changes, Seat old, Seat now)
{
    if (old.cluster == NONE || now.cluster == NONE)
        return old.cluster == now.cluster;
    return strcmp(changes->before->clusters[old.cluster].name,
                  changes->after->clusters[now.cluster].name) == 0;
}

/* A run that is longer only because its task is has not moved. */
static bool same_run(const Changes *changes, ChangeSide old, ChangeSide now)
{
    if (old.start != now.start || !on_one_cluster(changes, old.seat, now.seat))
        return false;
    return old.time == now.time ||
           problem_option(changes->before, old.task, old.seat.cluster)->time !=
               problem_option(changes->after, now.task, now.seat.cluster)->time;
}

static void note_runs(Changes *changes, const Version *old, const Version *now, int32_t task)
{
    int32_t twin = old->twins[task];
    int32_t runs = MAX(run_count(old, task), run_count(now, twin));
    for (int32_t run = 0; run < runs; run++) {
        if (!same_run(changes, place_of(old, task, run), place_of(now, twin, run))) {
            add(changes, CHANGE_MOVE, place_of(old, task, run), place_of(now, twin, run));
            return;
        }
    }
    if (place_of(old, task, 0).seat.core != place_of(now, twin, 0).seat.core)
        add(changes, CHANGE_CORE, place_of(old, task, 0), place_of(now, twin, 0));
}

static void note_lengths(Changes *changes, const Schedule *old, const Schedule *now)
{
    int32_t *matches = compare_match_windows(old, now);
    for (int32_t j = 0; j < now->window_count; j++) {
        Change about = {.before = nothing, .after = nothing};
        about.before.seat.window = matches[j];
        about.after.seat.window = j;
        if (matches[j] != NONE)
            note_time(changes, CHANGE_LENGTH, about, old->windows[matches[j]].length,
                      now->windows[j].length);
    }
    free(matches);
}

static void note_schedule(Changes *changes, const Version *old, const Version *now)
{
    Schedule translated = compare_translated(now->design, old->problem);
    bool *moved = NEW_ARRAY(bool, old->problem->task_count);
    compare_moved(&old->design->schedule, &translated, moved);
    for (int32_t task = 0; task < old->problem->task_count; task++) {
        if (old->twins[task] == NONE)
            continue;
        ChangeSide from = place_of(old, task, 0);
        ChangeSide to = place_of(now, old->twins[task], 0);
        if (moved[task])
            add(changes, CHANGE_MOVE, from, to);
        if (!moved[task] && from.start != to.start)
            add(changes, CHANGE_START, from, to);
        if (!moved[task] && from.seat.core != to.seat.core)
            add(changes, CHANGE_CORE, from, to);
    }
    note_lengths(changes, &old->design->schedule, &translated);
    free(moved);
    schedule_free(&translated);
}

static void sort_by_kind(Changes *changes)
{
    Change *sorted = NEW_ARRAY(Change, changes->count);
    int32_t count = 0;
    for (ChangeKind kind = 0; kind < CHANGE_KINDS; kind++)
        for (int32_t i = 0; i < changes->count; i++)
            if (changes->items[i].kind == kind)
                sorted[count++] = changes->items[i];
    free(changes->items);
    changes->items = sorted;
    changes->capacity = count;
}

Changes changes_between(const Design *before, const Design *after)
{
    Changes changes = {.before = problem_retain(before->problem),
                       .after = problem_retain(after->problem)};
    Version old = version_of(before, after);
    Version now = version_of(after, before);
    bool has_windows = !before->foreign && !after->foreign;
    note_settings(&changes);
    note_clusters(&changes);
    for (int32_t task = 0; task < old.problem->task_count; task++) {
        if (old.twins[task] == NONE) {
            add(&changes, CHANGE_TASK_REMOVED, place_of(&old, task, 0), nothing);
            continue;
        }
        note_task(&changes, task, old.twins[task]);
        if (!has_windows)
            note_runs(&changes, &old, &now, task);
    }
    for (int32_t task = 0; task < now.problem->task_count; task++)
        if (now.twins[task] == NONE)
            add(&changes, CHANGE_TASK_ADDED, nothing, place_of(&now, task, 0));
    if (has_windows)
        note_schedule(&changes, &old, &now);
    sort_by_kind(&changes);
    version_free(&old);
    version_free(&now);
    return changes;
}

void changes_free(Changes *changes)
{
    problem_release(changes->before);
    problem_release(changes->after);
    free(changes->items);
    *changes = (Changes){0};
}

int32_t changes_count(const Changes *changes, ChangeKind kind)
{
    int32_t count = 0;
    for (int32_t i = 0; i < changes->count; i++)
        count += changes->items[i].kind == kind;
    return count;
}

int32_t changes_moved(const Changes *changes, bool *before, bool *after)
{
    for (int32_t i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        if (change->kind == CHANGE_MOVE && before)
            before[change->before.task] = true;
        if (change->kind == CHANGE_MOVE && after)
            after[change->after.task] = true;
    }
    return changes_count(changes, CHANGE_MOVE);
}

const char *change_task_name(const Changes *changes, const Change *change)
{
    if (change->after.task != NONE)
        return changes->after->tasks[change->after.task].name;
    return change->before.task == NONE ? NULL : changes->before->tasks[change->before.task].name;
}

const char *change_cluster_name(const Changes *changes, const Change *change)
{
    if (change->after.cluster != NONE)
        return changes->after->clusters[change->after.cluster].name;
    return change->before.cluster == NONE ? NULL
                                          : changes->before->clusters[change->before.cluster].name;
}
