/* The form that exports the schedule to another tool's format. */
#include "base/file.h"
#include "base/memory.h"
#include "base/names.h"
#include "formats/export/export_warnings.h"
#include "ui/views/path.h"
#include "ui/views/views.h"
#include "ui/views/warnings.h"
#include "ui/widgets/form.h"

#include <unistd.h>

enum { FORMAT_FIELD, OUTPUT_FIELD };

static Phrase export_name(const WorkingCopy *copy, const ExportFormat *format)
{
    return phrase("%s.%s", path_stem(copy->name.text).text, format->ending);
}

static void format_chosen(Form *form, ViewContext *context, int32_t field)
{
    const ExportFormat *format = export_format_at(form->fields[field].choice);
    FormField *output = &form->fields[OUTPUT_FIELD];
    form->fields[field].help = format->summary;
    if (!output->edited)
        form_set_text(form, OUTPUT_FIELD, export_name(&context->work->copy, format).text);
}

/* The form's subject holds a hash of the path that the user was last warned about. */
static bool may_write(Form *form, const char *own_path, const char *path, Error *error)
{
    int32_t warned = (int32_t)(names_hash(path, strlen(path)) >> 34) + 1;
    if (!path[0] || (own_path && file_is_same(path, own_path)))
        return FORM_FAIL(form, OUTPUT_FIELD, error, "Name a file other than the schedule's own.");
    if (access(path, F_OK) != 0 || form->subject == warned)
        return true;
    form->subject = warned;
    return FORM_FAIL(form, OUTPUT_FIELD, error, "%s exists already. Enter again overwrites it.",
                     path);
}

static void report_export(ViewContext *context, const char *path, Warnings warnings)
{
    Buffer text = {0};
    for (int32_t i = 0; i < warnings.count; i++)
        buffer_format(&text, "%s\n", warnings.items[i].text);
    free(warnings.items);
    if (warnings.count == 0)
        message_say(context->message, ROLE_GOOD, "Exported %s.", path);
    else
        warnings_open(context->views,
                      phrase("Exported with %s: %s", text_counted(warnings.count, "warning").text,
                             file_base_name(path)),
                      text);
}

static bool apply_export(Form *form, ViewContext *context, Error *error)
{
    Work *work = context->work;
    const ExportFormat *format = export_format_at(form->fields[FORMAT_FIELD].choice);
    Export export = {work_design(work), work_objective(work), work->copy.name.text};
    char *path = path_from_typed(form_text(form, OUTPUT_FIELD));
    Buffer text = {0};
    bool done = export_accepts(format, &export, error) && format->write(&export, &text, error) &&
                may_write(form, work->copy.path, path, error) &&
                file_write(path, text.text, text.size, error);
    if (done)
        report_export(context, path, export_warnings(format, &export));
    buffer_free(&text);
    free(path);
    return done;
}

void export_form_open(ViewContext *context)
{
    Form *form = form_open(context->views, "Export", apply_export);
    form_add_choices(form, "Format", NULL);
    for (int32_t i = 0; export_format_at(i); i++)
        form_add_choice(form, export_format_at(i)->name, false);
    form_add_text(form, "File", "", NULL);
    form->chosen = format_chosen;
    format_chosen(form, context, FORMAT_FIELD);
}
