/* The form that starts a new problem, either empty or from a CSV table of tasks. */
#include "base/resource.h"
#include "formats/table/import.h"
#include "ui/views/open.h"
#include "ui/views/path.h"
#include "ui/views/platform_form.h"
#include "ui/views/save.h"
#include "ui/views/views.h"
#include "ui/widgets/dialog.h"

#include <stdlib.h>

enum { FRAME_FIELD = PLATFORM_FIELD_COUNT, TABLE_FIELD };

#define USUAL_FRAME SECOND

static bool apply_new(Form *form, ViewContext *context, Error *error)
{
    Duration frame;
    const Platform *platform = form_duration(form, FRAME_FIELD, 1, &frame, error)
                                   ? platform_form_read(form, &context->work->named_platform, error)
                                   : NULL;
    if (platform && form->field_count <= TABLE_FIELD)
        open_problem(context, platform_new_problem(platform, frame), "untitled");
    if (!platform || form->field_count <= TABLE_FIELD)
        return platform != NULL;
    char *path = path_from_typed(form_text(form, TABLE_FIELD));
    Buffer notes = {0};
    Problem *problem = import_load(path, platform, (ImportOptions){.frame = frame}, &notes, error);
    form->focus = TABLE_FIELD;
    if (problem)
        open_problem(context, problem, path_stem(path).text);
    if (problem && notes.text)
        dialog_tell(context->views, "Imported, with notes", notes.text);
    buffer_free(&notes);
    free(path);
    return problem != NULL;
}

/* The form imports a table if `table` is not NULL, even if it is empty. */
static void open_new_form(ViewContext *context, const char *table)
{
    Work *work = context->work;
    Form *form =
        form_open(context->views, table ? "Import a table of tasks" : "New problem", apply_new);
    const char *source = work->named_platform.source.text;
    platform_form_add_fields(form, source[0] ? source : work_design(work)->problem->platform,
                             resource_find("platforms", source) ? "" : source);
    form_add_duration(form, "Frame, ms",
                      work->copy.is_open ? work_design(work)->problem->frame : USUAL_FRAME,
                      "The period in which every task runs once.");
    if (!table)
        return;
    form_add_text(form, "CSV file", table,
                  "Columns: task, cluster, wcet_ms, slope_w, intercept_w; or task, kernel and a "
                  "time such as A72_ms.");
    form->focus = table[0] ? FRAME_FIELD : TABLE_FIELD;
}

void problem_form_new(ViewContext *context)
{
    save_guard(context, open_new_form, NULL);
}

void problem_form_import_file(ViewContext *context, const char *path)
{
    save_guard(context, open_new_form, path);
}

void problem_form_import(ViewContext *context)
{
    problem_form_import_file(context, "");
}
