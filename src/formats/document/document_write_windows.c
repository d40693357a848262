/* Writes the windows of a schedule file. See document_periods.h. */
#include "formats/document/document_writer.h"

#include "base/memory.h"
#include "model/fold.h"

/* Hands out the source's entries, so that each run keeps its own unknown keys: the n-th run of a
 * window or of a task gets the entry that was its n-th. */
typedef struct {
    const Writer *writer;
    Originals windows, placed;
    int32_t *next_window; /* by window of the schedule: an index into `windows`, or NONE */
    int32_t *next_placed; /* by a task's origin: an index into `placed`, or NONE */
    int32_t *later;       /* by index into `placed`: the same task's next entry, or NONE */
} Heirs;

static Heirs heirs_of(const Writer *writer)
{
    const Schedule *schedule = &writer->design->schedule;
    Heirs heirs = {
        .writer = writer,
        .windows = document_originals(member(member(writer->source, "solution"), "windows")),
        .next_window = memory_indices(schedule->window_count),
        .next_placed = memory_indices(writer->as_read ? writer->as_read->task_count : 0),
    };
    for (int32_t j = 0; j < schedule->window_count; j++)
        if (original_at(&heirs.windows, schedule->windows[j].origin))
            heirs.next_window[j] = schedule->windows[j].origin;
    Originals *placed = &heirs.placed;
    for (int32_t s = 0; s < heirs.windows.count; s++)
        for (const cJSON *at = first_of(member(heirs.windows.items[s], "tasks")); at; at = at->next)
            APPEND(placed->items, placed->count, placed->capacity, at);
    heirs.later = memory_indices(placed->count);
    for (int32_t i = placed->count - 1; i >= 0; i--) {
        int32_t origin =
            names_find(&writer->old_names, cJSON_GetStringValue(member(placed->items[i], "task")));
        heirs.later[i] = heirs.next_placed[origin];
        heirs.next_placed[origin] = i;
    }
    return heirs;
}

static void heirs_free(Heirs *heirs)
{
    free(heirs->windows.items);
    free(heirs->placed.items);
    free(heirs->next_window);
    free(heirs->next_placed);
    free(heirs->later);
}

static const cJSON *take_placed(Heirs *heirs, int32_t task)
{
    int32_t origin = heirs->writer->problem->tasks[task].origin;
    int32_t index = heirs->writer->as_read && origin != NONE ? heirs->next_placed[origin] : NONE;
    if (index != NONE)
        heirs->next_placed[origin] = heirs->later[index];
    return original_at(&heirs->placed, index);
}

/* Returns the source's window at that index if it was a gap, and otherwise NULL. */
static const cJSON *old_gap(const Heirs *heirs, int32_t index)
{
    const cJSON *original = original_at(&heirs->windows, index);
    const SourceRun *runs = heirs->writer->runs;
    return original && runs && runs[index].window == NONE ? original : NULL;
}

/* A gap keeps its keys as long as it comes before the same run. */
static const cJSON *take_window(Heirs *heirs, const Timeline *timeline, int32_t s)
{
    const Span *span = &timeline->spans[s];
    int32_t index = span->window == NONE ? NONE : heirs->next_window[span->window];
    if (index != NONE) {
        const SourceRun *runs = heirs->writer->runs;
        heirs->next_window[span->window] = runs ? runs[index].next : NONE;
        return original_at(&heirs->windows, index);
    }
    if (span->slot_count > 0 || s + 1 == timeline->span_count || span[1].window == NONE)
        return NULL;
    return old_gap(heirs, heirs->next_window[span[1].window] - 1);
}

/* Returns the window's list of tasks, which is empty. */
static cJSON *add_window(cJSON *list, const cJSON *original, Duration length)
{
    cJSON *entry = json_append(list, document_copy_without_list(original, "tasks"));
    json_set_duration(entry, "length", length);
    return json_set(entry, "tasks", cJSON_CreateArray());
}

static cJSON *add_task(const Problem *problem, cJSON *list, const cJSON *original, Placement at)
{
    cJSON *entry = json_append(list, copy_or_new(original));
    json_set_text(entry, "task", problem->tasks[at.task].name);
    json_set_text(entry, "processor", problem->clusters[at.cluster].name);
    json_set_integer(entry, "processingUnit", at.core);
    return entry;
}

static void add_span(Heirs *heirs, cJSON *list, const Timeline *timeline, int32_t s)
{
    const Span *span = &timeline->spans[s];
    Duration length = span->length;
    /* The wait for several overlong windows may be more than a file can state at once. */
    for (; span->slot_count == 0 && length > DURATION_LIMIT; length -= DURATION_LIMIT)
        add_window(list, NULL, DURATION_LIMIT);
    cJSON *tasks = add_window(list, take_window(heirs, timeline, s), length);
    for (int32_t i = 0; i < span->slot_count; i++) {
        const Slot *slot = &timeline->slots[span->first_slot + i];
        cJSON *entry = add_task(heirs->writer->problem, tasks, take_placed(heirs, slot->task),
                                (Placement){slot->task, slot->cluster, slot->core, UNSLICED});
        json_set_duration(entry, "start", 0);
        json_set_duration(entry, "length", slot->time);
    }
}

cJSON *document_unrolled_windows(const Writer *writer)
{
    const Timeline *timeline = writer->timeline;
    Heirs heirs = heirs_of(writer);
    cJSON *list = cJSON_CreateArray();
    Duration idle = writer->problem->frame;
    for (int32_t s = 0; s < timeline->span_count; s++) {
        add_span(&heirs, list, timeline, s);
        idle -= timeline->spans[s].length;
    }
    /* The idle time at the frame's end is written only to keep what the user has put there. */
    const cJSON *last = old_gap(&heirs, heirs.windows.count - 1);
    if (problem_has_periods(writer->problem) && timeline->span_count > 0 && idle > 0 &&
        document_has_other_keys(last, (const char *const[]){"length", "tasks", NULL}))
        add_window(list, last, idle);
    heirs_free(&heirs);
    return list;
}

static bool folds_back(const Writer *writer)
{
    const Timeline *timeline = writer->timeline;
    /* A file has no way to say that an overrunning window overlaps the next. */
    for (int32_t s = 1; s < timeline->span_count; s++)
        if (timeline->spans[s].start !=
            timeline->spans[s - 1].start + timeline->spans[s - 1].length)
            return false;
    Schedule folded = schedule_blank(&writer->design->schedule);
    Phrase reason;
    bool same = fold_timeline(writer->problem, timeline, &folded, &reason) &&
                schedule_equal(&folded, &writer->design->schedule);
    schedule_free(&folded);
    return same;
}

static bool holds_other_keys(const cJSON *list)
{
    static const char *const of_window[] = {"length", "tasks", "runs", "phase", NULL};
    static const char *const of_task[] = {"task",   "processor", "processingUnit",
                                          "slices", "phase",     NULL};
    for (const cJSON *window = first_of(list); window; window = window->next) {
        if (document_has_other_keys(window, of_window))
            return true;
        for (const cJSON *task = first_of(member(window, "tasks")); task; task = task->next)
            if (document_has_other_keys(task, of_task))
                return true;
    }
    return false;
}

static void add_own_window(const Writer *writer, cJSON *list, const Window *window,
                           const cJSON *original)
{
    const Problem *problem = writer->problem;
    cJSON *tasks = add_window(list, original, window->length);
    cJSON *entry = list->child->prev; /* cJSON keeps the last item there */
    int32_t runs = problem->minor_count / window->when_empty.stride;
    json_set_real(entry, "runs", window->count == 0 ? (double)runs : (double)NAN);
    json_set_real(entry, "phase",
                  window->count == 0 ? (double)window->when_empty.phase : (double)NAN);
    for (int32_t i = 0; i < window->count; i++) {
        Placement at = window->placements[i];
        cJSON *placed = add_task(problem, tasks, entry_of(writer, writer->seated, at.task), at);
        json_set_integer(placed, "slices", at.rhythm.slices);
        json_set_integer(placed, "phase", at.rhythm.phase);
    }
}

cJSON *document_own_windows(const Writer *writer)
{
    const Design *design = writer->design;
    if (!problem_has_periods(writer->problem) || design->foreign)
        return NULL;
    Originals originals = document_originals(writer->own_windows);
    int32_t run_count = cJSON_GetArraySize(member(member(writer->source, "solution"), "windows"));
    cJSON *list = cJSON_CreateArray();
    for (int32_t j = 0; j < design->schedule.window_count; j++) {
        const Window *window = &design->schedule.windows[j];
        bool was_read = writer->runs && window->origin >= 0 && window->origin < run_count;
        add_own_window(writer, list, window,
                       was_read ? original_at(&originals, writer->runs[window->origin].window)
                                : NULL);
    }
    free(originals.items);
    if (writer->compact || holds_other_keys(list) || !folds_back(writer))
        return list;
    cJSON_Delete(list);
    return NULL;
}
