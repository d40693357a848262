/* Finds what the configurator of the AIR hypervisor would reject or misread in an export. */
#include "base/memory.h"
#include "base/names.h"
#include "formats/export/export_writers.h"

enum { AIR_CORE_LIMIT = 4, AIR_NAME_LIMIT = 30 };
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

/* `certainty` is "would", or "may" for a time that the configurator checks only indirectly. */
static void warn_of_air_time(Warnings *warnings, Phrase subject, Duration time,
                             const char *certainty)
{
    Duration read = air_time_as_read(time);
    Phrase fact = phrase("%s %s, which AIR's configurator", subject.text, duration_text(time).text);
    if (!air_reads_whole_ticks(read))
        export_add_warning(
            warnings, phrase("%s %s reject as not a whole number of ticks", fact.text, certainty));
    else if (read != time)
        export_add_warning(
            warnings, phrase("%s would silently cut to %s", fact.text, duration_text(read).text));
}

/* The configurator fills each core's idle time with a window, and checks its start and length. */
static void warn_of_air_gap(Warnings *warnings, int32_t core_id, Duration from, Duration to)
{
    Duration refused = air_ticks(from * NS_PER_STEP) != duration_ms(from) ? from : to - from;
    if (to > from && air_ticks(refused * NS_PER_STEP) != duration_ms(refused))
        export_add_warning(warnings,
                           phrase("Core %d idles for %s from %s on, and AIR's configurator would "
                                  "reject %s as not a whole number of ticks",
                                  core_id, duration_text(to - from).text, duration_text(from).text,
                                  duration_text(refused).text));
}

static void warn_of_air_gaps(const Export *export, Warnings *warnings)
{
    const Problem *problem = export->design->problem;
    Duration idle_from[CORE_LIMIT] = {0};
    Duration start = 0;
    for (int32_t j = 0; j < export->design->schedule.window_count; j++) {
        const Window *window = &export->design->schedule.windows[j];
        for (int32_t i = 0; i < window->count; i++) {
            Placement at = window->placements[i];
            Duration *from = &idle_from[problem_core_row(problem, at.cluster, at.core)];
            warn_of_air_gap(warnings, problem_core_id(problem, at.cluster, at.core), *from, start);
            *from = start + window->length;
        }
        start += window->length;
    }
    for (int32_t k = 0; k < problem->cluster_count; k++)
        for (int32_t core = 0; core < problem->clusters[k].cores; core++)
            warn_of_air_gap(warnings, problem_core_id(problem, k, core),
                            idle_from[problem_core_row(problem, k, core)], problem->frame);
}

static void warn_of_air_times(const Export *export, Warnings *warnings)
{
    int32_t earlier = warnings->count;
    warn_of_air_time(warnings, phrase("The frame is"), export->design->problem->frame, "may");
    Duration start = 0;
    for (int32_t j = 0; j < export->design->schedule.window_count; j++) {
        const Window *window = &export->design->schedule.windows[j];
        if (window->count > 0) {
            warn_of_air_time(warnings, phrase("W%d starts at", j + 1), start, "would");
            warn_of_air_time(warnings, phrase("W%d lasts", j + 1), window->length, "would");
        }
        start += window->length;
    }
    /* If AIR misreads a time, the idle gaps that it sees differ from the schedule's. */
    if (warnings->count == earlier)
        warn_of_air_gaps(export, warnings);
}

void export_warn_air(const Export *export, Warnings *warnings)
{
    int32_t cores = export_air_required_cores(export);
    if (cores > AIR_CORE_LIMIT)
        export_add_warning(
            warnings, phrase("The file asks for %d cores, but AIR's targets have at most %d: its "
                             "configurator would fall back to 1 and reject every window that is "
                             "not on core 0",
                             cores, AIR_CORE_LIMIT));
    warn_of_air_times(export, warnings);
    warn_of_air_names(export->design->problem, warnings);
}
