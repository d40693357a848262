/* Finds what the configurator of the AIR hypervisor would reject or misread in an export. */
#include "base/memory.h"
#include "base/names.h"
#include "formats/export/export_writers.h"
#include "formats/export/partition_plan.h"

enum { AIR_CORE_LIMIT = 4, AIR_NAME_LIMIT = 30, AIR_TICK_RATE_LIMIT = 50000 };
#define NS_PER_STEP (1000000 / MILLISECOND)

static char *lower_cased(const char *name)
{
    char *lower = memory_string(name);
    for (char *at = lower; *at; at++)
        if (*at >= 'A' && *at <= 'Z')
            *at = (char)(*at - 'A' + 'a');
    return lower;
}

static void warn_of_air_name(Warnings *warnings, const char *name, const char *lower)
{
    Phrase shown = text_abridged(name);
    if (lower[strspn(lower, "abcdefghijklmnopqrstuvwxyz0123456789_-")])
        export_add_warning(warnings,
                           phrase("Task %s has a name that AIR would put unescaped into paths, "
                                  "makefiles and C, which can break the build; use only ASCII "
                                  "letters, digits, underscores and hyphens",
                                  shown.text));
    if (strcmp(lower, "config") == 0 || strcmp(lower, "common") == 0)
        export_add_warning(
            warnings, phrase("Task %s would get the directory '%s', which AIR uses for files of "
                             "its own",
                             shown.text, lower));
    int32_t characters = 0;
    for (const char *at = name; *at; characters++)
        text_next(&at);
    if (characters > AIR_NAME_LIMIT)
        export_add_warning(warnings,
                           phrase("Task %s has a name of %d characters, and the C string that AIR "
                                  "would put it in is safe only for %d",
                                  shown.text, characters, AIR_NAME_LIMIT));
}

static void warn_of_air_names(const Problem *problem, Warnings *warnings)
{
    char **lower = NEW_ARRAY(char *, problem->task_count);
    Names directories = {0};
    for (int32_t task = 0; task < problem->task_count; task++) {
        const char *name = problem->tasks[task].name;
        lower[task] = lower_cased(name);
        warn_of_air_name(warnings, name, lower[task]);
        if (names_add(&directories, lower[task], task))
            continue;
        const char *twin = problem->tasks[names_find(&directories, lower[task])].name;
        export_add_warning(warnings,
                           phrase("Tasks %s and %s differ only in letter case, so AIR would build "
                                  "both in one directory",
                                  text_abridged(twin).text, text_abridged(name).text));
    }
    names_free(&directories);
    for (int32_t task = 0; task < problem->task_count; task++)
        free(lower[task]);
    free(lower);
}

/* The next three functions repeat the floating-point arithmetic of AIR's configurator. `volatile`
 * rounds each intermediate result to a double on processors that would keep more digits. */
static double air_ticks(int64_t ns)
{
    volatile double seconds = (double)ns / 1e9;
    volatile double ticks = seconds * 1000;
    return ticks;
}

/* The time that the configurator takes a written one for. Its tick is 1 ms. */
static Duration air_time_as_read(Duration written)
{
    return (Duration)air_ticks(written * NS_PER_STEP) * MILLISECOND;
}

static bool air_reads_whole_ticks(Duration read)
{
    volatile double seconds = duration_ms(read) / 1000;
    volatile double ns = seconds * 1e9;
    return air_ticks((int64_t)ns) == duration_ms(read);
}

static bool air_keeps(Duration time)
{
    return air_time_as_read(time) == time && air_reads_whole_ticks(time);
}

/* A frame can have a great many runs, so of those of one window or task only the first that is
 * affected is named. The others are counted. */
typedef struct {
    const PartitionPlan *plan;
    Warnings *warnings;
    int32_t cores; /* that the file asks for */
    int32_t unnamed;
} TimeCheck;

/* `named` says whether the same window or task has had this warning. It may be NULL. */
static bool should_name(TimeCheck *check, bool *named)
{
    bool again = named && *named;
    check->unnamed += again;
    if (named)
        *named = true;
    return !again;
}

/* `certainty` is "would", or "may" for a time that the configurator checks only indirectly. */
static void warn_of_air_time(Warnings *warnings, Phrase subject, Duration time,
                             const char *certainty)
{
    Duration read = air_time_as_read(time);
    Phrase fact = phrase("%s %s, which AIR's configurator", subject.text, duration_text(time).text);
    export_add_warning(
        warnings,
        air_reads_whole_ticks(read)
            ? phrase("%s would silently cut to %s", fact.text, duration_text(read).text)
            : phrase("%s %s reject as not a whole number of ticks", fact.text, certainty));
}

/* The configurator fills each core's idle time with a window, and checks its start and length. */
static void warn_of_air_gap(TimeCheck *check, int32_t core_id, Duration from, Duration to,
                            bool *named)
{
    Duration refused = air_ticks(from * NS_PER_STEP) != duration_ms(from) ? from : to - from;
    if (core_id < check->cores && to > from &&
        air_ticks(refused * NS_PER_STEP) != duration_ms(refused) && should_name(check, named))
        export_add_warning(check->warnings,
                           phrase("Core %d idles for %s from %s on, and AIR's configurator would "
                                  "reject %s as not a whole number of ticks",
                                  core_id, duration_text(to - from).text, duration_text(from).text,
                                  duration_text(refused).text));
}

static void warn_of_air_gaps(TimeCheck *check)
{
    const Problem *problem = check->plan->problem;
    Duration idle_from[CORE_LIMIT] = {0};
    bool *named = NEW_ARRAY(bool, problem->task_count);
    for (int32_t i = 0; i < check->plan->timeline->slot_count; i++) {
        const Slot *slot = &check->plan->timeline->slots[i];
        Duration *from = &idle_from[problem_core_row(problem, slot->cluster, slot->core)];
        warn_of_air_gap(check, problem_core_id(problem, slot->cluster, slot->core), *from,
                        slot->start, &named[slot->task]);
        *from = slot->start + slot->length;
    }
    free(named);
    for (int32_t k = 0; k < problem->cluster_count; k++)
        for (int32_t core = 0; core < problem->clusters[k].cores; core++)
            warn_of_air_gap(check, problem_core_id(problem, k, core),
                            idle_from[problem_core_row(problem, k, core)], problem->frame, NULL);
}

static Phrase slot_subject(const Problem *problem, const Slot *slot, const char *verb)
{
    return slot->window != NONE ? phrase("W%d %s", slot->window + 1, verb)
                                : phrase("A window of %s %s",
                                         text_abridged(problem->tasks[slot->task].name).text, verb);
}

static void warn_of_air_windows(TimeCheck *check, int32_t window_count)
{
    const Problem *problem = check->plan->problem;
    const Timeline *timeline = check->plan->timeline;
    bool *start_named = NEW_ARRAY(bool, MAX(window_count, problem->task_count));
    bool *length_named = NEW_ARRAY(bool, MAX(window_count, problem->task_count));
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        const Slot *slot = &timeline->slots[i];
        if (i > 0 && slot->start == slot[-1].start && slot->length == slot[-1].length)
            continue;
        int32_t owner = slot->window != NONE ? slot->window : slot->task;
        if (!air_keeps(slot->start) && should_name(check, &start_named[owner]))
            warn_of_air_time(check->warnings, slot_subject(problem, slot, "starts at"), slot->start,
                             "would");
        if (!air_keeps(slot->length) && should_name(check, &length_named[owner]))
            warn_of_air_time(check->warnings, slot_subject(problem, slot, "lasts"), slot->length,
                             "would");
    }
    free(start_named);
    free(length_named);
}

/* A period that is the frame, and a duration that is one window, are checked as those. */
static void warn_of_air_period_times(const PartitionPlan *plan, int32_t task, Warnings *warnings)
{
    Duration period = problem_period(plan->problem, task);
    Duration duration = partition_share(plan, task).least;
    if ((period != plan->problem->frame && !air_keeps(period)) ||
        (!air_keeps(duration) && duration != partition_slot(plan, task, 0)->length))
        export_add_warning(
            warnings, phrase("Task %s has %s in each period of %s, and AIR's configurator would "
                             "misread %s and may then reject the task's windows",
                             text_abridged(plan->problem->tasks[task].name).text,
                             duration_text(duration).text, duration_text(period).text,
                             duration_text(air_keeps(duration) ? period : duration).text));
}

static void warn_of_air_times(const PartitionPlan *plan, int32_t window_count, int32_t cores,
                              Warnings *warnings)
{
    TimeCheck check = {plan, warnings, cores, 0};
    int32_t earlier = warnings->count;
    if (!air_keeps(plan->problem->frame))
        warn_of_air_time(warnings, phrase("The frame is"), plan->problem->frame, "may");
    warn_of_air_windows(&check, window_count);
    for (int32_t task = 0; task < plan->problem->task_count; task++)
        warn_of_air_period_times(plan, task, warnings);
    /* If AIR misreads a time, the idle gaps that it sees differ from the schedule's. */
    if (warnings->count == earlier)
        warn_of_air_gaps(&check);
    if (check.unnamed > 0)
        export_add_warning(warnings,
                           phrase("AIR's configurator would also cut or reject %s in later runs",
                                  text_counted(check.unnamed, "time").text));
}

static void warn_of_air_fractions(const Problem *problem, Duration tick, Warnings *warnings)
{
    export_add_warning(
        warnings, phrase("The file has times in steps of %s, but AIR's configurator cuts every "
                         "time to whole milliseconds; %s",
                         duration_text(tick).text, export_whole_ms_advice(problem).text));
    if (SECOND / tick > AIR_TICK_RATE_LIMIT)
        export_add_warning(warnings, phrase("The file asks for %d ticks a second, and AIR's "
                                            "configurator would reject more than %d",
                                            (int32_t)(SECOND / tick), AIR_TICK_RATE_LIMIT));
}

/* Only a foreign timeline can have any of these faults. */
static void warn_of_air_shares(const PartitionPlan *plan, int32_t task, Warnings *warnings)
{
    PartitionShare share = partition_share(plan, task);
    Phrase fault = {""};
    if (share.crossing)
        fault = phrase("a window from %s on that crosses the end of a period",
                       duration_text(share.crossing->start).text);
    else if (share.least != share.most)
        fault = phrase("%s in one period and %s in another", duration_text(share.least).text,
                       duration_text(share.most).text);
    else if (share.fewest_cores < share.most_cores)
        fault = phrase("%s in one window and %d in another",
                       text_counted(share.fewest_cores, "core").text, share.most_cores);
    if (fault.text[0])
        export_add_warning(warnings,
                           phrase("Task %s has %s, which AIR's configurator would reject",
                                  text_abridged(plan->problem->tasks[task].name).text, fault.text));
}

void export_warn_air_plan(const PartitionPlan *plan, int32_t window_count, int32_t cores,
                          Warnings *warnings)
{
    if (cores > AIR_CORE_LIMIT)
        export_add_warning(
            warnings, phrase("The file asks for %d cores, but AIR's targets have at most %d: its "
                             "configurator would fall back to 1 and reject every window that is "
                             "not on core 0",
                             cores, AIR_CORE_LIMIT));
    Duration tick = partition_plan_tick(plan);
    if (tick < MILLISECOND)
        warn_of_air_fractions(plan->problem, tick, warnings);
    else
        warn_of_air_times(plan, window_count, cores, warnings);
    for (int32_t task = 0; task < plan->problem->task_count; task++)
        warn_of_air_shares(plan, task, warnings);
    warn_of_air_names(plan->problem, warnings);
}

void export_warn_air(const Export *export, Warnings *warnings)
{
    PartitionPlan plan = partition_plan_of(export->design);
    export_warn_air_plan(&plan, export->design->schedule.window_count, partition_plan_cores(&plan),
                         warnings);
    partition_plan_free(&plan);
}
