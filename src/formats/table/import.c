#include "formats/table/import.h"

#include "base/file.h"
#include "base/memory.h"
#include "formats/table/import_rows.h"

static bool share_a_cluster(const Problem *problem, int32_t one, int32_t other)
{
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (problem_allows(problem, one, k) && problem_allows(problem, other, k))
            return true;
    return false;
}

/* In long form, a typing mistake in one row's name would silently turn one task into two. */
static bool check_spellings(const Importer *importer, Buffer *notes)
{
    const Problem *problem = importer->problem;
    char **keys = NEW_ARRAY(char *, problem->task_count);
    Names seen = {0};
    Phrase confined = {""};
    bool valid = true;
    for (int32_t task = 0; task < problem->task_count && valid; task++) {
        Phrase name = text_abridged(problem->tasks[task].name);
        keys[task] = memory_string(table_key(problem->tasks[task].name).text);
        int32_t twin = names_add(&seen, keys[task], task) ? NONE : names_find(&seen, keys[task]);
        if (twin != NONE && !share_a_cluster(problem, task, twin))
            valid = TABLE_FAIL(&importer->table, importer->task_rows[task].row,
                               importer->columns.task, importer->error,
                               "'%s' and '%s' may be one task or two; if they are one, spell them "
                               "the same, and otherwise give them more distinct names",
                               text_abridged(problem->tasks[twin].name).text, name.text);
        bool runs_anywhere = true;
        for (int32_t k = 0; k < problem->cluster_count; k++)
            runs_anywhere &= problem_allows(problem, task, k);
        if (!runs_anywhere)
            phrase_add_item(&confined, name.text);
    }
    if (valid && confined.text[0])
        buffer_format(notes,
                      "these tasks lack a time for some cluster, so they cannot run there: %s\n",
                      confined.text);
    names_free(&seen);
    memory_free_strings(keys, problem->task_count);
    return valid;
}

/* `grain` is what the times that a kernel supplies are rounded up to. */
static bool set_timing(const Importer *importer, ImportOptions options, Duration *grain,
                       Buffer *notes)
{
    Problem *problem = importer->problem;
    if (!import_set_periods(problem, importer->timings, options, notes, importer->error))
        return false;
    *grain = importer->keeps_fractions ? import_grain(problem, options.tick) : MILLISECOND;
    problem->tick = options.tick > 0 ? options.tick : *grain;
    if (!import_settle(problem, options, importer->error))
        return false;
    if (options.frame == 0)
        buffer_format(notes, "the frame is %s, the least common multiple of the periods\n",
                      duration_text(problem->frame).text);
    if (importer->keeps_fractions && options.tick == 0)
        buffer_format(notes, "chose a tick of %s, which divides every time and period\n",
                      duration_text(problem->tick).text);
    return true;
}

static bool read_table(Importer *importer, ImportOptions options, Buffer *notes)
{
    importer->keeps_fractions =
        options.tick > 0 || import_is_fine_grained(&importer->table, &importer->columns);
    Duration grain;
    if (!importer_read_rows(importer) || !set_timing(importer, options, &grain, notes))
        return false;
    for (int32_t task = 0; task < importer->problem->task_count; task++)
        if (!importer_complete_task(importer, task, import_timed_cluster(importer->problem, task),
                                    grain))
            return false;
    importer_note_cells(importer, notes);
    if (importer->rounded > 0 && !importer->keeps_fractions &&
        problem_has_periods(importer->problem))
        buffer_add(notes, "to keep fractions of a millisecond, give a tick, such as --tick 0.1\n");
    return importer->columns.wide || check_spellings(importer, notes);
}

Problem *import_parse(const char *bytes, size_t size, const Platform *platform,
                      ImportOptions options, Buffer *notes, Error *error)
{
    Importer importer = {.platform = platform,
                         .problem = platform_new_problem(platform, options.frame),
                         .error = error};
    bool done =
        importer_open(&importer, bytes, size, notes) && read_table(&importer, options, notes);
    importer_close(&importer);
    if (done)
        return importer.problem;
    problem_release(importer.problem);
    return NULL;
}

Problem *import_load(const char *path, const Platform *platform, ImportOptions options,
                     Buffer *notes, Error *error)
{
    Buffer content;
    if (!file_read(path, &content, error))
        return NULL;
    Problem *problem = import_parse(content.text, content.size, platform, options, notes, error);
    buffer_free(&content);
    if (!problem)
        error_format_place(error, "%s", file_label(path));
    return problem;
}

bool import_load_design(const char *path, const Platform *platform, ImportOptions options,
                        Design *design, Buffer *notes, Error *error)
{
    if (options.readings)
        *options.readings = (ColumnReadings){0};
    Problem *problem = import_load(path, platform, options, notes, error);
    if (problem)
        *design = design_new(problem);
    return problem != NULL;
}
