#include "formats/config/write.h"

#include "formats/config/read.h"
#include "formats/config/write_formats.h"
#include "formats/export/export_writers.h"

bool config_write_accepts(const Design *design, Error *error)
{
    return export_check_feasible(design, "written into a configuration", error);
}

/* Only ARINC 653 declares periods. */
static bool changes_period(const Draft *draft, int32_t task)
{
    Duration declared = draft->config.partitions[draft->partition_of[task]].period;
    return draft->config.origin.format == CONFIG_ARINC && declared > 0 &&
           declared != problem_period(draft->plan.problem, task);
}

/* Slots may be longer than the duration that a file declares, and that slack is no change. */
static bool has_task(const Draft *draft, int32_t task)
{
    const Problem *problem = draft->plan.problem;
    const ConfigPartition *partition = &draft->config.partitions[draft->partition_of[task]];
    Duration time =
        problem_option(problem, task, partition_slot(&draft->plan, task, 0)->cluster)->time;
    if (changes_period(draft, task))
        return false;
    if (partition->duration == time)
        return draft_has_slots(draft, task, true);
    return draft_has_slots(draft, task, false) &&
           (partition->duration == 0 ||
            partition->duration == partition_share(&draft->plan, task).least);
}

/* Whether the file holds the plan already. */
static bool has_plan(const Draft *draft)
{
    for (int32_t task = 0; task < draft->plan.problem->task_count; task++)
        if (!has_task(draft, task))
            return false;
    return draft->config.frame == draft->plan.problem->frame;
}

static bool open_draft(const Design *design, const Buffer *file, const char *schedule, Draft *draft,
                       Error *error)
{
    if (!config_recognise(file->text, file->size))
        return FAIL(error,
                    "expected a configuration in the XML of ARINC 653, XtratuM, PRTOS or XNG");
    if (!xml_recognise(file->text, file->size))
        return FAIL(error, "only XML is written into; for a DEmOS configuration, export a new one "
                           "with --to demos");
    return config_read(file->text, file->size, schedule, NULL, &draft->config, error) &&
           draft_open(design, file, draft, error);
}

static bool reads_back(const Design *design, const Buffer *file, const char *schedule, Error *error)
{
    Draft again = {0};
    bool same = open_draft(design, file, schedule, &again, error) &&
                (has_plan(&again) || FAIL(error, "its slots differ"));
    draft_free(&again);
    return same || FAIL_IN(error, "nothing was written, because the result would not read back as "
                                  "the plan");
}

/* The partitions' code may rely on their periods, so a change of those must not pass unseen. */
static void warn_of_new_periods(const Draft *draft)
{
    const Problem *problem = draft->plan.problem;
    if (draft->config.frame != problem->frame)
        export_add_warning(draft->warnings, phrase("The major frame changes from %s to %s",
                                                   duration_text(draft->config.frame).text,
                                                   duration_text(problem->frame).text));
    for (int32_t task = 0; task < problem->task_count; task++) {
        Duration old = draft->config.partitions[draft->partition_of[task]].period;
        Duration period = problem_period(problem, task);
        if (changes_period(draft, task) && (old != draft->config.frame || period != problem->frame))
            export_add_warning(draft->warnings,
                               phrase("The period of %s changes from %s to %s",
                                      text_abridged(problem->tasks[task].name).text,
                                      duration_text(old).text, duration_text(period).text));
    }
}

static bool write_changes(Draft *draft, Buffer *out, Error *error)
{
    warn_of_new_periods(draft);
    bool collected = draft->config.origin.format == CONFIG_ARINC ? write_arinc(draft, error)
                                                                 : write_core_tables(draft, error);
    return collected && splice_finish(&draft->splice, out, error);
}

bool config_write_back(const Design *design, const Buffer *original, const char *schedule,
                       Buffer *out, Warnings *warnings, Error *error)
{
    Draft draft = {.warnings = warnings};
    Buffer changed = {0};
    bool done = config_write_accepts(design, error) &&
                export_check_runnable(design->problem, error) &&
                open_draft(design, original, schedule, &draft, error);
    bool changes = done && !has_plan(&draft);
    if (changes)
        done =
            write_changes(&draft, &changed, error) && reads_back(design, &changed, schedule, error);
    if (done) {
        const Buffer *result = changes ? &changed : original;
        buffer_add_bytes(out, result->text, result->size);
        write_warn_air(&draft, design->schedule.window_count);
    }
    buffer_free(&changed);
    draft_free(&draft);
    return done;
}
