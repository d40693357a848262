#include "formats/config/with_table.h"

#include "base/file.h"
#include "base/memory.h"
#include "formats/table/import_tasks.h"

/* The table's tasks are matched to the partitions and completed in the importer's own problem. The
 * configuration's problem is changed only when all of that has succeeded. */
typedef struct {
    Importer importer;
    const Problem *configured;
    int32_t *task_of; /* the table's task for each partition, or NONE */
    Buffer *notes;
} Merger;

/* A row of the table, and the partition that it speaks of. */
typedef struct {
    int32_t task, partition, row;
    Task *stated;
    const Task *configured;
    Phrase name;
} Match;

#define MATCH_FAIL(merger, match, ...)                                                             \
    TABLE_FAIL(&(merger)->importer.table, (match)->row, NONE, (merger)->importer.error, __VA_ARGS__)

PRINTF_LIKE(3, 4)
static void note(const Merger *merger, const Match *match, const char *format, ...)
{
    char text[sizeof(Error)];
    va_list arguments;
    va_start(arguments, format);
    text_format_list(text, sizeof text, format, arguments);
    va_end(arguments);
    buffer_format(merger->notes, "row %d: %s\n", merger->importer.table.rows[match->row].number,
                  text);
}

static void list_name(Buffer *list, const char *name)
{
    buffer_format(list, "%s%s", list->size > 0 ? ", " : "", text_abridged(name).text);
}

/* Frees the list. */
static void note_list(const Merger *merger, const char *heading, Buffer *list)
{
    if (list->size > 0)
        buffer_format(merger->notes, "%s: %s\n", heading, list->text);
    buffer_free(list);
}

/* One table may serve several modules, so a spare row is only noted. But one whose name is nearly
 * that of a partition without a row is surely meant for it. */
static bool check_spare_rows(const Merger *merger, const bool *matched)
{
    const Importer *importer = &merger->importer;
    const Problem *configured = merger->configured;
    char **keys = NEW_ARRAY(char *, configured->task_count);
    Names rowless = {0};
    for (int32_t partition = 0; partition < configured->task_count; partition++) {
        keys[partition] = memory_string(table_key(configured->tasks[partition].name).text);
        if (merger->task_of[partition] == NONE)
            names_add(&rowless, keys[partition], partition);
    }
    bool valid = true;
    Buffer spare = {0};
    for (int32_t task = 0; task < importer->problem->task_count && valid; task++) {
        if (matched[task])
            continue;
        const char *name = importer->problem->tasks[task].name;
        int32_t row = importer->task_rows[task].row;
        int32_t meant = names_find(&rowless, table_key(name).text);
        valid =
            meant == NONE ||
            TABLE_FAIL(&importer->table, row, importer->columns.task, importer->error,
                       "the configuration has no partition '%s'; it spells the name '%s'",
                       text_abridged(name).text, text_abridged(configured->tasks[meant].name).text);
        list_name(&spare, name);
        buffer_format(&spare, " (row %d)", importer->table.rows[row].number);
    }
    note_list(merger, "these rows name no partition of this schedule, and are not used", &spare);
    names_free(&rowless);
    memory_free_strings(keys, configured->task_count);
    return valid;
}

static bool match_names(const Merger *merger)
{
    const Importer *importer = &merger->importer;
    const Problem *configured = merger->configured;
    bool *matched = NEW_ARRAY(bool, importer->problem->task_count);
    bool any = false;
    Buffer rowless = {0};
    for (int32_t partition = 0; partition < configured->task_count; partition++) {
        int32_t task = names_find(&importer->names, configured->tasks[partition].name);
        merger->task_of[partition] = task;
        any |= task != NONE;
        if (task == NONE)
            list_name(&rowless, configured->tasks[partition].name);
        else
            matched[task] = true;
    }
    bool valid = check_spare_rows(merger, matched) &&
                 (any || FAIL(importer->error,
                              "no row names a partition of the configuration, "
                              "which has %s",
                              rowless.text ? rowless.text : "none"));
    note_list(merger,
              "these partitions have no row, so their power is unknown and they stay on their "
              "clusters",
              &rowless);
    free(matched);
    return valid;
}

/* A partition that runs more often than its row asks is safe; one that runs more seldom is not. */
static bool check_period(const Merger *merger, const Match *match)
{
    double asked_ms = merger->importer.timings[match->task].period_ms;
    Duration period = problem_period(merger->configured, match->partition);
    if (asked_ms == 0 || fabs(asked_ms * MILLISECOND - (double)period) < 1)
        return true;
    if (asked_ms < duration_ms(period))
        return MATCH_FAIL(merger, match,
                          "%s has a period of %.10g ms here, but of %s in the configuration; "
                          "correct one of them, or leave the period out of the table",
                          match->name.text, asked_ms, duration_text(period).text);
    note(merger, match, "%s keeps the configuration's period of %s, in place of %.10g ms",
         match->name.text, duration_text(period).text, asked_ms);
    return true;
}

/* What a table without clusters says is read as if for the first. It holds for those on which the
 * partition runs. */
static void move_to_own_clusters(const Merger *merger, const Match *match)
{
    ClusterSet *barred = &merger->importer.task_rows[match->task].barred;
    Option stated = match->stated->options[0];
    bool is_barred = *barred != 0;
    *barred = 0;
    for (int32_t k = 0; k < merger->configured->cluster_count; k++) {
        bool is_own = problem_allows(merger->configured, match->partition, k);
        match->stated->options[k] = is_own ? stated : (Option){0, NAN, NAN, NAN};
        *barred |= (ClusterSet)(is_own && is_barred) << k;
    }
}

static bool take_configured_time(const Merger *merger, const Match *match, int32_t cluster)
{
    Option *stated = &match->stated->options[cluster];
    Duration time = match->configured->options[cluster].time;
    Phrase where = text_abridged(merger->configured->clusters[cluster].name);
    const TaskRows *rows = &merger->importer.task_rows[match->task];
    if ((rows->barred >> cluster & 1) || (rows->affinity != 0 && !(rows->affinity >> cluster & 1)))
        return MATCH_FAIL(merger, match,
                          "the table keeps %s off %s, but the configuration runs it there",
                          match->name.text, where.text);
    if (stated->time > time)
        return MATCH_FAIL(merger, match,
                          "%s needs %s on %s, but the configuration gives it only %s; correct one "
                          "of them, or leave this time out of the table",
                          match->name.text, duration_text(stated->time).text, where.text,
                          duration_text(time).text);
    if (stated->time > 0 && stated->time < time)
        note(merger, match, "%s keeps the configuration's %s on %s, in place of %s",
             match->name.text, duration_text(time).text, where.text,
             duration_text(stated->time).text);
    stated->time = time;
    return true;
}

static bool check_coefficients(const Merger *merger, const Match *match, int32_t cluster)
{
    const Option *option = &match->stated->options[cluster];
    Phrase where = text_abridged(merger->configured->clusters[cluster].name);
    if (isnan(option->slope) != isnan(option->intercept))
        return MATCH_FAIL(merger, match, "expected %s of %s for %s, or a kernel",
                          isnan(option->slope) ? "slope_w" : "intercept_w", match->name.text,
                          where.text);
    return option->time > 0 || isnan(option->slope) ||
           MATCH_FAIL(merger, match, "%s has coefficients but no time for %s", match->name.text,
                      where.text);
}

static bool complete_options(const Merger *merger, const Match *match, Duration grain)
{
    const Importer *importer = &merger->importer;
    const Problem *configured = merger->configured;
    if (!importer->columns.wide && importer->columns.cluster == NONE)
        move_to_own_clusters(merger, match);
    for (int32_t k = 0; k < configured->cluster_count; k++)
        if (problem_allows(configured, match->partition, k) &&
            !take_configured_time(merger, match, k))
            return false;
    int32_t timed = import_timed_cluster(configured, match->partition);
    if (timed == NONE)
        timed = import_timed_cluster(importer->problem, match->task);
    if (timed == NONE) {
        note(merger, match, "%s has no time in the configuration or here", match->name.text);
        return true;
    }
    if (!importer_complete_task(importer, match->task, timed, grain))
        return false;
    for (int32_t k = 0; k < configured->cluster_count; k++)
        if (!check_coefficients(merger, match, k))
            return false;
    return true;
}

static void keep_configured_text(const Merger *merger, const Match *match, const char *what,
                                 const char *configured, char **stated)
{
    if (configured && *stated && strcmp(configured, *stated) != 0)
        note(merger, match, "%s keeps the configuration's %s '%s', in place of '%s'",
             match->name.text, what, text_abridged(configured).text, text_abridged(*stated).text);
    if (configured)
        memory_set_string(stated, configured);
}

static bool complete_match(const Merger *merger, const Match *match, Duration grain)
{
    if (!check_period(merger, match) || !complete_options(merger, match, grain))
        return false;
    const Task *configured = match->configured;
    int32_t slices = merger->importer.timings[match->task].max_slices;
    if (slices > 0 && slices < configured->max_slices)
        note(merger, match, "%s keeps the %d slices that the configuration needs, in place of %d",
             match->name.text, configured->max_slices, slices);
    match->stated->max_slices = MAX(slices, configured->max_slices);
    keep_configured_text(merger, match, "command", configured->command, &match->stated->command);
    keep_configured_text(merger, match, "criticality", configured->criticality,
                         &match->stated->criticality);
    return true;
}

static bool lacks_power(const Problem *problem, int32_t task)
{
    for (int32_t k = 0; k < problem->cluster_count; k++)
        if (problem_allows(problem, task, k) && isnan(problem_option(problem, task, k)->slope))
            return true;
    return false;
}

static bool complete_matches(const Merger *merger)
{
    const Importer *importer = &merger->importer;
    const Problem *configured = merger->configured;
    Duration grain = import_grain(configured, configured->tick);
    Buffer powerless = {0};
    double *periods_ms = NEW_ARRAY(double, importer->problem->task_count);
    bool valid = true;
    for (int32_t partition = 0; partition < configured->task_count && valid; partition++) {
        int32_t task = merger->task_of[partition];
        if (task == NONE)
            continue;
        periods_ms[task] = duration_ms(problem_period(configured, partition));
        const Task *own = &configured->tasks[partition];
        Match match = {task,
                       partition,
                       importer->task_rows[task].row,
                       &importer->problem->tasks[task],
                       own,
                       text_abridged(own->name)};
        valid = complete_match(merger, &match, grain);
        if (lacks_power(importer->problem, task))
            list_name(&powerless, own->name);
    }
    valid = valid && importer_check_deadlines(importer, periods_ms);
    free(periods_ms);
    importer_note_derived(importer, merger->notes);
    note_list(merger, "these partitions lack a kernel or coefficients, so their power is unknown",
              &powerless);
    return valid;
}

static void copy_matches(const Merger *merger, Problem *problem)
{
    for (int32_t partition = 0; partition < problem->task_count; partition++) {
        if (merger->task_of[partition] == NONE)
            continue;
        const Task *stated = &merger->importer.problem->tasks[merger->task_of[partition]];
        Task *task = &problem->tasks[partition];
        for (int32_t k = 0; k < problem->cluster_count; k++)
            if (stated->options[k].time > 0)
                task->options[k] = stated->options[k];
        task->max_slices = stated->max_slices;
        memory_set_string(&task->command, stated->command);
        memory_set_string(&task->criticality, stated->criticality);
    }
}

static bool read_rows(Importer *importer, Buffer *notes)
{
    if (!importer_read_rows(importer))
        return false;
    importer_note_cells(importer, notes);
    int32_t column = importer->columns.for_unknown_cluster;
    if (!importer->platform && column != NONE)
        buffer_format(notes,
                      "if column '%s' is for a cluster, it needs a platform; name the board with "
                      "--platform\n",
                      text_abridged(table_cell(&importer->table, 0, column)).text);
    return true;
}

bool with_table_parse(const char *bytes, size_t size, const Platform *platform, Problem *problem,
                      Buffer *notes, Error *error)
{
    Problem *chip = problem_new(problem->frame);
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        const Cluster *cluster = &problem->clusters[k];
        problem_add_cluster(chip, cluster->name, cluster->cores);
        chip->clusters[k].core_ids = NEW_ARRAY(int32_t, cluster->cores);
        for (int32_t core = 0; core < cluster->cores; core++)
            chip->clusters[k].core_ids[core] = problem_core_id(problem, k, core);
    }
    Merger merger = {
        .importer = {.platform = platform,
                     .problem = chip,
                     .partial = true,
                     .error = error,
                     .keeps_fractions = true},
        .configured = problem,
        .task_of = memory_indices(problem->task_count),
        .notes = notes,
    };
    bool done = importer_open(&merger.importer, bytes, size, (ImportOptions){0}, notes) &&
                read_rows(&merger.importer, notes) && match_names(&merger) &&
                complete_matches(&merger);
    if (done)
        copy_matches(&merger, problem);
    free(merger.task_of);
    importer_close(&merger.importer);
    problem_release(chip);
    return done;
}

bool with_table_load(const char *path, const Platform *platform, Problem *problem, Buffer *notes,
                     Digest *digest, Error *error)
{
    Buffer content;
    if (!file_read(path, &content, error))
        return false;
    *digest = digest_of(file_label(path), content.text, content.size);
    Buffer own = {0};
    bool done = with_table_parse(content.text, content.size, platform, problem, &own, error) ||
                FAIL_IN(error, "%s", file_label(path));
    for (size_t at = 0, length; done && at < own.size; at += length + 1) {
        length = strcspn(own.text + at, "\n");
        buffer_format(notes, "%s: %.*s\n", file_label(path), (int)length, own.text + at);
    }
    buffer_free(&own);
    buffer_free(&content);
    return done;
}
