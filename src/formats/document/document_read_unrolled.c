/* Reads the windows of a problem with several minor frames. See document_periods.h. */
#include "formats/document/document_reader.h"

#include "base/memory.h"
#include "model/fold.h"

#include <inttypes.h>

bool document_check_runs(const Problem *problem, const Schedule *schedule, Error *error)
{
    int64_t of_tasks = 0;
    int64_t of_empty = 0;
    for (int32_t j = 0; j < schedule->window_count; j++) {
        const Window *window = &schedule->windows[j];
        of_empty += window->count == 0 ? problem->minor_count / window->when_empty.stride : 0;
        for (int32_t i = 0; i < window->count; i++)
            of_tasks += placement_run_count(problem, window->placements[i]);
    }
    if (of_tasks > RUN_LIMIT)
        return FAIL(error,
                    "the tasks run %" PRId64 " times in a frame, and the limit is %d; cut them "
                    "into fewer slices",
                    of_tasks, RUN_LIMIT);
    return of_empty <= RUN_LIMIT ||
           FAIL(error,
                "the empty windows run %" PRId64 " times in a frame, and the limit is %d; delete "
                "some of them",
                of_empty, RUN_LIMIT);
}

static bool read_span(const DocumentReader *reader, const JsonValue *entry, Timeline *timeline)
{
    const Span *last = timeline->span_count > 0 ? &timeline->spans[timeline->span_count - 1] : NULL;
    Duration start = last ? last->start + last->length : 0;
    Duration length;
    JsonValue tasks;
    if (!document_read_window(reader, entry, &length, &tasks))
        return false;
    timeline_add_span(timeline, NONE, start, length);
    JSON_FOR_EACH (task, &tasks) {
        Placement at;
        Duration stated;
        if (timeline->slot_count == RUN_LIMIT)
            return JSON_FAIL(&task, reader->error,
                             "more runs of tasks than the limit of %d; use fewer slices, or "
                             "shorten the longest period",
                             RUN_LIMIT);
        if (!document_read_placement(reader, &task, &at, &stated))
            return false;
        timeline_add_slot(timeline,
                          (Slot){at.task, at.cluster, at.core, start, length, stated, NONE, 0});
    }
    return true;
}

/* A run that states no time takes an equal share of its period's work. */
static void fill_in_times(const Problem *problem, Timeline *timeline)
{
    int32_t *runs = NEW_ARRAY(int32_t, problem->task_count);
    for (int32_t i = 0; i < timeline->slot_count; i++)
        runs[timeline->slots[i].task]++;
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        Slot *slot = &timeline->slots[i];
        int32_t periods = problem->minor_count / problem_span(problem, slot->task);
        if (slot->time == NONE)
            slot->time = problem_run_time(problem, slot->task, slot->cluster,
                                          MAX(runs[slot->task] / periods, 1));
    }
    free(runs);
}

/* Reads a count that divides `whole`, and a phase within one of that many parts. */
static bool read_parts(const JsonValue *entry, const char *key, int32_t whole, Rhythm *rhythm,
                       Error *error)
{
    JsonValue value = json_member(entry, key);
    int64_t parts = 1;
    int64_t phase = 0;
    if (!json_optional_integer(entry, key, 1, whole, &parts, error))
        return false;
    if (whole % parts != 0)
        return JSON_EXPECTED(&value, error, phrase("a divisor of %d", whole).text);
    if (!json_optional_integer(entry, "phase", 0, whole / parts - 1, &phase, error))
        return false;
    *rhythm = (Rhythm){(int32_t)parts, (int32_t)phase};
    return true;
}

static bool read_own_window(const DocumentReader *reader, const JsonValue *entry, Window *window)
{
    const Problem *problem = reader->design->problem;
    JsonValue tasks;
    Rhythm idle;
    if (!document_read_window(reader, entry, &window->length, &tasks) ||
        !read_parts(entry, "runs", problem->minor_count, &idle, reader->error))
        return false;
    window->when_empty = (Cycle){problem->minor_count / idle.slices, idle.phase};
    JSON_FOR_EACH (task, &tasks) {
        Placement at;
        Duration unused;
        if (!document_read_placement(reader, &task, &at, &unused) ||
            !read_parts(&task, "slices", problem_span(problem, at.task), &at.rhythm, reader->error))
            return false;
        window_add(window, at);
    }
    return true;
}

bool document_read_own_windows(const DocumentReader *reader, const JsonValue *own)
{
    Schedule *schedule = &reader->design->schedule;
    if (!json_array(own, WINDOW_LIMIT, "windows", reader->error))
        return false;
    int32_t placed = 0;
    JSON_FOR_EACH (entry, own) {
        Window *window = schedule_add_window(schedule, 0);
        if (!read_own_window(reader, &entry, window))
            return false;
        placed += window->count;
        if (placed > PLACEMENT_LIMIT)
            return JSON_FAIL(&entry, reader->error, "more placed tasks than the limit of %d",
                             PLACEMENT_LIMIT);
    }
    return document_check_runs(reader->design->problem, schedule, reader->error);
}

static int by_place(const void *a, const void *b)
{
    const Slot *x = a;
    const Slot *y = b;
    const int64_t first[] = {x->start, x->length, x->task, x->cluster, x->core, x->time};
    const int64_t second[] = {y->start, y->length, y->task, y->cluster, y->core, y->time};
    for (int32_t i = 0; i < COUNT_OF(first); i++)
        if (first[i] != second[i])
            return COMPARE(first[i], second[i]);
    return 0;
}

/* Returns the slots as a file has them, where an overrun delays all that follows. They are sorted,
 * because the order of a window's tasks means nothing. `total` receives the windows' length. */
static Slot *slots_back_to_back(const Timeline *timeline, Duration *total)
{
    Slot *slots = COPY_ARRAY(timeline->slots, timeline->slot_count);
    *total = 0;
    for (int32_t s = 0; s < timeline->span_count; s++) {
        const Span *span = &timeline->spans[s];
        for (int32_t i = 0; i < span->slot_count; i++)
            slots[span->first_slot + i].start = *total;
        *total += span->length;
    }
    qsort(slots, (size_t)timeline->slot_count, sizeof *slots, by_place);
    return slots;
}

/* Whether the two have the same runs. A time that is misstated alike in all of a task's runs is
 * only a false claim; `wrong` receives one run's times for each task. */
static bool same_runs(const Problem *problem, const Timeline *stated, const Timeline *unrolled,
                      WrongTime *wrong)
{
    Duration stated_total;
    Duration total;
    Slot *theirs = slots_back_to_back(stated, &stated_total);
    Slot *ours = slots_back_to_back(unrolled, &total);
    bool same = stated->slot_count == unrolled->slot_count &&
                MAX(stated_total, problem->frame) == MAX(total, problem->frame);
    for (int32_t task = 0; task < problem->task_count; task++)
        wrong[task] = (WrongTime){.task = NONE};
    for (int32_t i = 0; i < stated->slot_count && same; i++) {
        WrongTime *first = &wrong[ours[i].task];
        if (first->task == NONE)
            *first = (WrongTime){ours[i].task, theirs[i].time, ours[i].time};
        theirs[i].time -= first->stated - first->actual;
        same = by_place(&theirs[i], &ours[i]) == 0;
    }
    free(theirs);
    free(ours);
    return same;
}

/* Finds which window each of the file's spans is a run of, and sets the windows' origins. */
static SourceRun *trace_runs(const Timeline *stated, const Timeline *unrolled, Schedule *schedule)
{
    SourceRun *runs = NEW_ARRAY(SourceRun, stated->span_count);
    for (int32_t s = 0; s < stated->span_count; s++)
        runs[s] = (SourceRun){NONE, NONE};
    int32_t *latest = memory_indices(schedule->window_count);
    Duration start = 0;
    for (int32_t u = 0, s = 0; u < unrolled->span_count; start += unrolled->spans[u++].length) {
        const Span *ours = &unrolled->spans[u];
        while (s < stated->span_count && (stated->spans[s].start < start ||
                                          (stated->spans[s].length == 0 && ours->length > 0)))
            s++;
        if (s == stated->span_count || ours->window == NONE || stated->spans[s].start != start ||
            stated->spans[s].length != ours->length)
            continue;
        if (latest[ours->window] == NONE)
            schedule->windows[ours->window].origin = s;
        else
            runs[latest[ours->window]].next = s;
        latest[ours->window] = s;
        runs[s++].window = ours->window;
    }
    free(latest);
    return runs;
}

/* Whether the design's schedule unrolls to the file's timeline. If so, it is tied to the file. */
static bool adopt_if_true(DocumentReader *reader, const Timeline *stated)
{
    Design *design = reader->design;
    Timeline *unrolled = timeline_unroll(design->problem, &design->schedule);
    WrongTime *wrong = NEW_ARRAY(WrongTime, design->problem->task_count);
    bool same = same_runs(design->problem, stated, unrolled, wrong);
    for (int32_t task = 0; task < design->problem->task_count && same; task++)
        document_note_time(design, wrong[task]);
    if (same)
        reader->runs = trace_runs(stated, unrolled, &design->schedule);
    free(wrong);
    timeline_release(unrolled);
    return same;
}

static void clear_windows(Schedule *schedule)
{
    while (schedule->window_count > 0)
        schedule_remove_window(schedule, schedule->window_count - 1);
}

static void find_schedule(DocumentReader *reader, const JsonValue *own, Timeline *stated)
{
    Design *design = reader->design;
    /* A change by hand, to a period or a name, can make the own windows unreadable too. */
    DocumentReader lenient = *reader;
    lenient.error = &(Error){""};
    if (json_given(own) && document_read_own_windows(&lenient, own) &&
        adopt_if_true(reader, stated))
        return;
    design->claims.stale_windows = json_given(own);
    clear_windows(&design->schedule);
    Phrase reason;
    if (fold_timeline(design->problem, stated, &design->schedule, &reason) &&
        adopt_if_true(reader, stated))
        return;
    clear_windows(&design->schedule);
    design->foreign = timeline_retain(stated);
}

bool document_read_unrolled(DocumentReader *reader, const JsonValue *windows, const JsonValue *own)
{
    if (json_given(windows) &&
        !json_array(windows, UNROLLED_WINDOW_LIMIT, "windows", reader->error))
        return false;
    Timeline *stated = timeline_new();
    bool done = true;
    JSON_FOR_EACH (entry, windows)
        done = done && read_span(reader, &entry, stated);
    if (done) {
        fill_in_times(reader->design->problem, stated);
        find_schedule(reader, own, stated);
    }
    timeline_release(stated);
    return done;
}
