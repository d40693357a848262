#include "ui/views/platform_form.h"

#include "base/memory.h"
#include "base/resource.h"
#include "formats/platform_file.h"
#include "model/edit.h"
#include "ui/views/path.h"

void platform_form_add_fields(Form *form, const char *present, const char *path)
{
    form_add_choices(form, "Platform",
                     "A built-in board: its clusters, idle power, kernels and thermal line.");
    for (int32_t i = 0; resource_at("platforms", i); i++)
        form_add_choice(form, resource_at("platforms", i)->name,
                        present && strcmp(present, resource_at("platforms", i)->name) == 0);
    form_add_text(form, "or its file", path,
                  "Your own board, as 'coolframe calibrate' writes it. It takes the place of the "
                  "choice above.");
}

char *platform_form_source(const Form *form)
{
    const char *typed = form_text(form, PLATFORM_FILE_FIELD);
    return typed[0] ? path_from_typed(typed) : memory_string(form_text(form, PLATFORM_FIELD));
}

const Platform *platform_form_read(Form *form, NamedPlatform *named, Error *error)
{
    char *source = platform_form_source(form);
    bool done = named_platform_load(named, source, error);
    free(source);
    if (!done)
        form->focus = PLATFORM_FILE_FIELD;
    return done ? &named->platform : NULL;
}

/* A problem on a board with other clusters keeps its tasks' figures, cluster by cluster. */
static bool rename_clusters(Design *design, const Problem *chip, Error *error)
{
    Problem *problem = design->problem;
    if (problem->task_count > 0 && problem->cluster_count != chip->cluster_count)
        return FAIL(error, "That platform has %s and this problem %d. K edits them.",
                    text_counted(chip->cluster_count, "cluster").text, problem->cluster_count);
    while (problem->cluster_count > chip->cluster_count)
        edit_remove_cluster(design, problem->cluster_count - 1);
    for (int32_t k = 0; k < chip->cluster_count; k++) {
        if (k == problem->cluster_count)
            problem_add_cluster(problem, "", 1);
        edit_set_cores(design, k, chip->clusters[k].cores);
        memory_set_string(&problem->clusters[k].name, chip->clusters[k].name);
        free(problem->clusters[k].core_ids);
        problem->clusters[k].core_ids =
            COPY_ARRAY(chip->clusters[k].core_ids, chip->clusters[k].cores);
    }
    return true;
}

static bool apply_platform(Form *form, ViewContext *context, Error *error)
{
    Work *work = context->work;
    const Platform *platform = platform_form_read(form, &work->named_platform, error);
    if (!platform)
        return false;
    Design design = working_copy_draft(&work->copy);
    ProblemEdit edit = edit_begin(&design);
    edit.problem->idle_stated &= !platform->chip->idle_stated;
    bool done = (platform_matches(platform, edit.problem) ||
                 rename_clusters(&design, platform->chip, error)) &&
                platform_apply(platform, edit.problem, error);
    edit_end(&design, &edit);
    if (done)
        working_copy_commit(&work->copy, context->message, design,
                            "Use %s; the tasks keep their times and coefficients",
                            text_abridged(platform->chip->platform).text);
    else
        design_free(&design);
    return done;
}

void platform_form_open(ViewContext *context)
{
    platform_form_add_fields(form_open(context->views, "Platform", apply_platform),
                             work_design(context->work)->problem->platform, "");
}
