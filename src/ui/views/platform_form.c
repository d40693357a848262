#include "ui/views/platform_form.h"

#include "base/memory.h"
#include "base/resource.h"
#include "formats/platform_file.h"
#include "model/edit.h"
#include "model/namesakes.h"
#include "ui/views/own_board.h"
#include "ui/views/path.h"

#define OWN_BOARD "my own board"

static bool is_own_board(const Form *form)
{
    return strcmp(form_text(form, PLATFORM_FIELD), OWN_BOARD) == 0;
}

static void show_fields(Form *form, ViewContext *context, int32_t field)
{
    (void)context;
    (void)field;
    form->fields[PLATFORM_FILE_FIELD].hidden = is_own_board(form);
    form->fields[BOARD_NAME_FIELD].hidden = !is_own_board(form);
    form->fields[BOARD_CLUSTERS_FIELD].hidden = !is_own_board(form);
}

static void add_built_in(Form *form, const char *present, const char *help)
{
    form_add_choices(form, "Platform", help);
    for (int32_t i = 0; resource_at("platforms", i); i++)
        form_add_choice(form, resource_at("platforms", i)->name,
                        present && strcmp(present, resource_at("platforms", i)->name) == 0);
}

/* `own` is the problem whose board is filled in, or NULL. */
static void add_other_fields(Form *form, const char *path, const Problem *own)
{
    Buffer clusters = own ? own_board_line(own) : (Buffer){0};
    form_add_text(form, "or its file", path,
                  "A measured board, as 'coolframe calibrate' writes it. It takes the place of the "
                  "choice above.");
    form_add_text(form, "Board name", own ? own->platform : "my-board",
                  "The board needs no coefficients. Its power is unknown until you measure it.");
    form_add_text(form, "Clusters", clusters.text,
                  "A cluster is a group of identical cores. Give each one's name and number of "
                  "cores. K changes them later.");
    form->fields[BOARD_CLUSTERS_FIELD].when_empty = phrase("such as: little 4, big 2");
    form->chosen = show_fields;
    show_fields(form, NULL, PLATFORM_FIELD);
    buffer_free(&clusters);
}

void platform_form_add_fields(Form *form, const char *present, const char *path)
{
    add_built_in(form, present,
                 "A built-in board: its clusters, idle power, kernels and thermal line.");
    add_other_fields(form, path, NULL);
}

void platform_form_add_boards(Form *form, const Work *work)
{
    const Problem *problem = work_design(work)->problem;
    const char *source = work->named_platform.source.text;
    bool is_own = named_platform_is_unmeasured(problem);
    add_built_in(form, source[0] ? source : problem->platform,
                 "The built-in boards have measured power. For any other board, press m "
                 "for \"" OWN_BOARD "\": a name, clusters and cores.");
    form_add_choice(form, OWN_BOARD, is_own);
    add_other_fields(form, resource_find("platforms", source) ? "" : source,
                     is_own ? problem : NULL);
}

char *platform_form_source(const Form *form)
{
    const char *typed = form_text(form, PLATFORM_FILE_FIELD);
    return typed[0] ? path_from_typed(typed) : memory_string(form_text(form, PLATFORM_FIELD));
}

static bool read_own_board(Form *form, const Work *work, NamedPlatform *named, Error *error)
{
    Platform platform = platform_new();
    bool has_name = own_board_set_name(platform.chip, form_text(form, BOARD_NAME_FIELD), error);
    if (!has_name ||
        !own_board_add_clusters(platform.chip, form_text(form, BOARD_CLUSTERS_FIELD), error)) {
        form->focus = has_name ? BOARD_CLUSTERS_FIELD : BOARD_NAME_FIELD;
        platform_free(&platform);
        return false;
    }
    own_board_keep_core_ids(platform.chip, work_design(work)->problem);
    named_platform_replace(named, (NamedPlatform){.platform = platform});
    return true;
}

const Platform *platform_form_read(Form *form, const Work *work, NamedPlatform *named, Error *error)
{
    if (is_own_board(form))
        return read_own_board(form, work, named, error) ? &named->platform : NULL;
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
    const Platform *platform = platform_form_read(form, work, &work->named_platform, error);
    if (!platform)
        return false;
    Design design = working_copy_draft(&work->copy);
    ProblemEdit edit = edit_begin(&design);
    edit.problem->idle_stated &= !platform->chip->idle_stated;
    bool done =
        platform_matches(platform, edit.problem) || rename_clusters(&design, platform->chip, error);
    int32_t measured = done ? namesakes_take_coefficients(platform, edit.problem) : 0;
    done = done && platform_apply(platform, edit.problem, error);
    Phrase outcome = measured > 0 ? phrase(", with the coefficients that were measured for %s",
                                           text_counted(measured, "task").text)
                                  : phrase("; the tasks keep their times and coefficients");
    edit_end(&design, &edit);
    if (done)
        working_copy_commit(&work->copy, context->message, design, "Use %s%s",
                            text_abridged(platform->chip->platform).text, outcome.text);
    else
        design_free(&design);
    return done;
}

void platform_form_open(ViewContext *context)
{
    platform_form_add_fields(form_open(context->views, "Platform", apply_platform),
                             work_design(context->work)->problem->platform, "");
}
