/* Forms that bring a platform or a problem in, or send the schedule out. */
#include "base/file.h"
#include "base/memory.h"
#include "base/names.h"
#include "base/resource.h"
#include "formats/export/export_warnings.h"
#include "formats/platform_file.h"
#include "formats/table/import.h"
#include "model/edit.h"
#include "ui/app.h"
#include "ui/session.h"
#include "ui/views/views.h"
#include "ui/views/warnings.h"
#include "ui/widgets/form.h"

#include <unistd.h>

enum { PLATFORM_FIELD, PLATFORM_FILE_FIELD, FRAME_FIELD, TABLE_FIELD };
enum { FORMAT_FIELD, OUTPUT_FIELD };

#define USUAL_FRAME SECOND

static void add_platform_fields(Form *form, const char *present, const char *path)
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

/* The app keeps the platform, for its kernels. */
static const Platform *read_platform(Form *form, App *app, Error *error)
{
    char *path = session_typed_path(form_text(form, PLATFORM_FILE_FIELD));
    Platform platform;
    const char *source = path[0] ? path : form_text(form, PLATFORM_FIELD);
    bool done = platform_load(source, &platform, error);
    if (done)
        app->platform_source = phrase("%s", source);
    free(path);
    if (!done) {
        form->focus = PLATFORM_FILE_FIELD;
        return NULL;
    }
    platform_free(&app->own_platform);
    app->own_platform = platform;
    return &app->own_platform;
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

static bool apply_platform(Form *form, App *app, Error *error)
{
    const Platform *platform = read_platform(form, app, error);
    if (!platform)
        return false;
    Design design = app_edit(app);
    ProblemEdit edit = edit_begin(&design);
    edit.problem->idle_stated &= !platform->chip->idle_stated;
    bool done = (platform_matches(platform, edit.problem) ||
                 rename_clusters(&design, platform->chip, error)) &&
                platform_impose(platform, edit.problem, error);
    edit_end(&design, &edit);
    if (done)
        app_commit(app, design, "Use %s; the tasks keep their times and coefficients",
                   text_abridged(platform->chip->platform).text);
    else
        design_free(&design);
    return done;
}

void platform_form_open(App *app, int32_t unused)
{
    (void)unused;
    add_platform_fields(form_open(app, "Platform", apply_platform),
                        app_design(app)->problem->platform, "");
}

static bool apply_new(Form *form, App *app, Error *error)
{
    Duration frame;
    const Platform *platform =
        form_duration(form, FRAME_FIELD, 1, &frame, error) ? read_platform(form, app, error) : NULL;
    if (platform && form->field_count <= TABLE_FIELD)
        session_open_problem(app, platform_new_problem(platform, frame), "untitled");
    if (!platform || form->field_count <= TABLE_FIELD)
        return platform != NULL;
    char *path = session_typed_path(form_text(form, TABLE_FIELD));
    Buffer notes = {0};
    Problem *problem = import_load(path, platform, frame, &notes, error);
    form->focus = TABLE_FIELD;
    if (problem)
        session_open_problem(app, problem, session_short_name(path).text);
    if (problem && notes.text)
        dialog_tell(app, "Imported, with notes", notes.text);
    buffer_free(&notes);
    free(path);
    return problem != NULL;
}

/* With a table's name, even an empty one, the form imports. */
static void open_new_form(App *app, const char *table)
{
    Form *form = form_open(app, table ? "Import a table of tasks" : "New problem", apply_new);
    const char *source = app->platform_source.text;
    add_platform_fields(form, source[0] ? source : app_design(app)->problem->platform,
                        resource_find("platforms", source) ? "" : source);
    form_add_duration(form, "Frame, ms",
                      app->has_work ? app_design(app)->problem->frame : USUAL_FRAME,
                      "The period in which every task runs once.");
    if (!table)
        return;
    form_add_text(form, "CSV file", table,
                  "Columns: task, cluster, wcet_ms, slope_w, intercept_w; or task, kernel and a "
                  "time such as A72_ms.");
    form->focus = table[0] ? FRAME_FIELD : TABLE_FIELD;
}

void problem_form_new(App *app, int32_t unused)
{
    (void)unused;
    session_guard(app, open_new_form, NULL);
}

void problem_form_import_file(App *app, const char *path)
{
    session_guard(app, open_new_form, path);
}

void problem_form_import(App *app, int32_t unused)
{
    (void)unused;
    problem_form_import_file(app, "");
}

static Phrase export_name(const App *app, const ExportFormat *format)
{
    return phrase("%s.%s", session_short_name(app->name.text).text, format->ending);
}

static void format_chosen(Form *form, App *app, int32_t field)
{
    const ExportFormat *format = export_format_at(form->fields[field].choice);
    FormField *output = &form->fields[OUTPUT_FIELD];
    form->fields[field].help = format->summary;
    if (!output->edited)
        form_set_text(form, OUTPUT_FIELD, export_name(app, format).text);
}

/* The form's subject remembers the file that the user was warned of. */
static bool may_write(Form *form, const App *app, const char *path, Error *error)
{
    int32_t warned = (int32_t)(names_hash(path, strlen(path)) >> 34) + 1;
    if (!path[0] || (app->path && file_is_same(path, app->path)))
        return FORM_FAIL(form, OUTPUT_FIELD, error, "Name a file other than the schedule's own.");
    if (access(path, F_OK) != 0 || form->subject == warned)
        return true;
    form->subject = warned;
    return FORM_FAIL(form, OUTPUT_FIELD, error, "%s exists already. Enter again overwrites it.",
                     path);
}

static void report_export(App *app, const char *path, Warnings warnings)
{
    if (warnings.count == 0)
        app_say(app, ROLE_GOOD, "Exported %s.", path);
    else
        warnings_open(app,
                      phrase("Exported with %s: %s", text_counted(warnings.count, "warning").text,
                             file_base_name(path)),
                      warnings);
}

static bool apply_export(Form *form, App *app, Error *error)
{
    const ExportFormat *format = export_format_at(form->fields[FORMAT_FIELD].choice);
    Export export = {app_design(app)->problem, &app_design(app)->schedule, proposal_objective(app),
                     app->name.text};
    char *path = session_typed_path(form_text(form, OUTPUT_FIELD));
    Buffer text = {0};
    bool done = export_accepts(format, &export, error) && format->write(&export, &text, error) &&
                may_write(form, app, path, error) && file_write(path, text.text, text.size, error);
    if (done)
        report_export(app, path, export_warnings(format, &export));
    buffer_free(&text);
    free(path);
    return done;
}

void export_form_open(App *app, int32_t unused)
{
    (void)unused;
    Form *form = form_open(app, "Export", apply_export);
    form_add_choices(form, "Format", NULL);
    for (int32_t i = 0; export_format_at(i); i++)
        form_add_choice(form, export_format_at(i)->name, false);
    form_add_text(form, "File", "", NULL);
    form->chosen = format_chosen;
    format_chosen(form, app, FORMAT_FIELD);
}
