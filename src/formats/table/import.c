#include "formats/table/import.h"

#include "base/file.h"
#include "base/memory.h"
#include "formats/table/import_tasks.h"
#include "model/loan.h"

static bool share_a_cluster(const Problem *problem, int32_t one, int32_t other)
{
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (problem_allows(problem, one, k) && problem_allows(problem, other, k))
            return true;
    return false;
}

/* In long form, a typing mistake in one row's name would silently turn one task into two. */
static bool check_spellings(const Importer *importer)
{
    const Problem *problem = importer->problem;
    char **keys = NEW_ARRAY(char *, problem->task_count);
    Names seen = {0};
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
    }
    names_free(&seen);
    memory_free_strings(keys, problem->task_count);
    return valid;
}

static void note_clusters(const Importer *importer, Buffer *notes)
{
    const Problem *problem = importer->problem;
    TaskList spread = {0};
    TaskList lacking = {0};
    TaskList confined = {0};
    for (int32_t task = 0; task < problem->task_count; task++) {
        const TaskRows *rows = &importer->task_rows[task];
        ClusterSet all = import_all_clusters(problem);
        ClusterSet wanted = (rows->affinity ? rows->affinity : all) & ~rows->barred;
        bool lacks_time = false;
        for (int32_t k = 0; k < problem->cluster_count; k++)
            lacks_time |= (wanted >> k & 1) && !problem_allows(problem, task, k);
        if (rows->time_is_spread)
            import_list_task(&spread, problem->tasks[task].name);
        if (lacks_time)
            import_list_task(&lacking, problem->tasks[task].name);
        if (rows->affinity != 0 && rows->affinity != all)
            import_list_task(&confined, problem->tasks[task].name);
    }
    if (spread.count > 0)
        buffer_format(notes,
                      "nothing says which cluster a time is for, so it is taken to hold on every "
                      "cluster for %s; if it does not, put the cluster in the heading, as in 'WCET "
                      "%s'\n",
                      import_list_text(&spread).text,
                      text_abridged(problem->clusters[0].name).text);
    if (lacking.count > 0)
        buffer_format(notes,
                      "these tasks lack a time for some cluster, so they cannot run there: %s\n",
                      import_list_text(&lacking).text);
    if (confined.count > 0)
        buffer_format(
            notes, "these tasks are kept on the clusters that column '%s' gives: %s\n",
            text_abridged(table_cell(&importer->table, 0, importer->columns.affinity)).text,
            import_list_text(&confined).text);
}

/* A task may have no coefficients at all, but to have only some is surely a slip. */
static bool check_coefficients(const Importer *importer, int32_t task)
{
    const Problem *problem = importer->problem;
    for (int32_t k = 0; k < problem->cluster_count && !loan_is_open_to(problem, task); k++)
        if (problem_allows(problem, task, k) && isnan(problem_option(problem, task, k)->slope))
            return TABLE_FAIL(&importer->table, importer->task_rows[task].row, NONE,
                              importer->error,
                              "expected slope_w and intercept_w of %s for %s too, or a kernel",
                              text_abridged(problem->tasks[task].name).text,
                              text_abridged(problem->clusters[k].name).text);
    return true;
}

static bool settle_power(const Importer *importer, const char *kernel, Buffer *notes)
{
    Problem *problem = importer->problem;
    TaskList names = {0};
    for (int32_t task = 0; task < problem->task_count; task++) {
        if (!check_coefficients(importer, task))
            return false;
        if (loan_is_open_to(problem, task))
            import_list_task(&names, problem->tasks[task].name);
    }
    if (kernel && !loan_lend(importer->platform, kernel, problem, importer->error))
        return false;
    Phrase whose =
        names.count == problem->task_count ? phrase("the tasks") : import_list_text(&names);
    if (kernel && names.count == 0)
        buffer_format(notes, "every task has coefficients, so kernel %s is not used\n",
                      text_abridged(kernel).text);
    else if (kernel)
        buffer_format(notes, "the power of %s is assumed to be that of kernel %s\n", whose.text,
                      text_abridged(kernel).text);
    else if (names.count > 0)
        buffer_format(notes,
                      "the power of %s is unknown, so solving finds the shortest frame; %s\n",
                      whose.text,
                      importer->platform->kernel_count > 0
                          ? "to assume the power of a kernel, add --kernel NAME ('coolframe "
                            "platforms' lists the kernels)"
                          : "the platform has no kernels yet, and 'coolframe calibrate' fits them");
    return true;
}

static bool check_deadlines(const Importer *importer)
{
    const Problem *problem = importer->problem;
    double *periods_ms = NEW_ARRAY(double, problem->task_count);
    for (int32_t task = 0; task < problem->task_count; task++) {
        double stated = importer->timings[task].period_ms;
        periods_ms[task] = stated > 0 ? stated : duration_ms(problem->frame);
    }
    bool valid = importer_check_deadlines(importer, periods_ms);
    free(periods_ms);
    return valid;
}

/* `grain` is what the times that a kernel supplies are rounded up to. */
static bool set_timing(const Importer *importer, ImportOptions options, Duration *grain,
                       Buffer *notes)
{
    Problem *problem = importer->problem;
    if (!import_set_periods(problem, importer->timings, options, notes, importer->error) ||
        !check_deadlines(importer))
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
    importer_note_derived(importer, notes);
    note_clusters(importer, notes);
    return (importer->columns.wide || check_spellings(importer)) &&
           settle_power(importer, options.kernel, notes);
}

bool import_parse_design(const char *bytes, size_t size, const Platform *platform,
                         ImportOptions options, Design *design, Buffer *notes, Error *error)
{
    if (options.readings)
        *options.readings = (ColumnReadings){0};
    Importer importer = {.platform = platform,
                         .problem = platform_new_problem(platform, options.frame),
                         .error = error};
    bool done = importer_open(&importer, bytes, size, options, notes) &&
                read_table(&importer, options, notes);
    if (done) {
        *design = design_new(problem_retain(importer.problem));
        for (int32_t task = 0; task < importer.problem->task_count; task++)
            design->schedule.pins[task].cluster = importer_pinned_cluster(&importer, task);
    }
    importer_close(&importer);
    problem_release(importer.problem);
    return done;
}

bool import_load_design(const char *path, const Platform *platform, ImportOptions options,
                        Design *design, Buffer *notes, Error *error)
{
    if (options.readings)
        *options.readings = (ColumnReadings){0};
    Buffer content;
    if (!file_read(path, &content, error))
        return false;
    bool done =
        import_parse_design(content.text, content.size, platform, options, design, notes, error);
    buffer_free(&content);
    return done || FAIL_IN(error, "%s", file_label(path));
}

Problem *import_parse(const char *bytes, size_t size, const Platform *platform,
                      ImportOptions options, Buffer *notes, Error *error)
{
    Design design;
    if (!import_parse_design(bytes, size, platform, options, &design, notes, error))
        return NULL;
    Problem *problem = problem_retain(design.problem);
    design_free(&design);
    return problem;
}
