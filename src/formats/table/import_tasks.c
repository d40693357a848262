#include "formats/table/import_tasks.h"

#include <string.h>

void import_list_task(TaskList *list, const char *name)
{
    enum { ENOUGH_BYTES = 100 };
    list->count++;
    if (strlen(list->first.text) < ENOUGH_BYTES)
        phrase_add_item(&list->first, text_abridged(name).text);
    else
        list->unnamed++;
}

Phrase import_list_text(const TaskList *list)
{
    return list->unnamed > 0 ? phrase("%s and %d more", list->first.text, list->unnamed)
                             : list->first;
}

static bool is_in_affinity(const TaskRows *rows, int32_t cluster)
{
    return rows->affinity == 0 || (rows->affinity >> cluster & 1);
}

int32_t import_timed_cluster(const Problem *problem, int32_t task)
{
    int32_t timed = problem->cluster_count - 1;
    while (timed >= 0 && !problem_allows(problem, task, timed))
        timed--;
    return timed;
}

static bool apply_kernel(const Importer *importer, int32_t task, int32_t timed, Duration grain)
{
    TaskRows *rows = &importer->task_rows[task];
    const Problem *problem = importer->problem;
    Option *options = problem->tasks[task].options;
    if (timed == NONE)
        return TABLE_FAIL(&importer->table, rows->row, NONE, importer->error,
                          "%s has no time on any cluster",
                          text_abridged(problem->tasks[task].name).text);
    for (int32_t k = 0; k < problem->cluster_count && rows->kernel != NONE; k++) {
        if ((rows->barred >> k & 1) || (options[k].time == 0 && !is_in_affinity(rows, k)))
            continue;
        int32_t from = options[k].time > 0 ? k : timed;
        Option given = platform_kernel_option_by(importer->platform, rows->kernel, k, from,
                                                 options[from].time, grain);
        if (given.time == 0 &&
            (options[k].time == 0 || isnan(options[k].slope + options[k].intercept)))
            return TABLE_FAIL(
                &importer->table, rows->row, importer->columns.kernel, importer->error,
                "this kernel cannot supply the task's time and coefficients on %s; add them to the "
                "table, or give a time of - to keep the task off that cluster",
                text_abridged(problem->clusters[k].name).text);
        rows->derived |= (ClusterSet)(options[k].time == 0) << k;
        options[k] =
            (Option){options[k].time > 0 ? options[k].time : given.time,
                     isnan(options[k].slope) ? given.slope : options[k].slope,
                     isnan(options[k].intercept) ? given.intercept : options[k].intercept, NAN};
    }
    return true;
}

int32_t importer_pinned_cluster(const Importer *importer, int32_t task)
{
    bool has_choice = importer->problem->cluster_count > 1 && !importer->partial;
    return has_choice ? import_only_cluster(importer->task_rows[task].affinity) : NONE;
}

static bool apply_affinity(const Importer *importer, int32_t task)
{
    const TaskRows *rows = &importer->task_rows[task];
    const Problem *problem = importer->problem;
    bool can_run = false;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        if (is_in_affinity(rows, k))
            can_run |= problem_allows(problem, task, k);
        else if (importer_pinned_cluster(importer, task) == NONE)
            problem->tasks[task].options[k] = (Option){0, NAN, NAN, NAN};
    }
    return can_run ||
           TABLE_FAIL(&importer->table, rows->row, importer->columns.affinity, importer->error,
                      "%s has no time on a cluster where it may run (%s)",
                      text_abridged(problem->tasks[task].name).text,
                      import_core_numbers(problem).text);
}

bool importer_complete_task(const Importer *importer, int32_t task, int32_t timed, Duration grain)
{
    return apply_kernel(importer, task, timed, grain) && apply_affinity(importer, task);
}

void importer_note_derived(const Importer *importer, Buffer *notes)
{
    const Problem *problem = importer->problem;
    for (int32_t k = 0; k < problem->cluster_count; k++) {
        TaskList names = {0};
        for (int32_t task = 0; task < problem->task_count; task++)
            if (importer->task_rows[task].derived >> k & 1)
                import_list_task(&names, problem->tasks[task].name);
        Phrase cluster = text_abridged(problem->clusters[k].name);
        if (names.count > 0)
            buffer_format(notes,
                          "the times on %s are estimates from the kernels' speeds for %s; to keep "
                          "a task off %s, give it a time of - there, or an affinity\n",
                          cluster.text, import_list_text(&names).text, cluster.text);
    }
}
