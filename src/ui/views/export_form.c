/* The form that exports the schedule on the screen to another tool's format or as a review page, or
 * writes it back into a configuration. */
#include "base/file.h"
#include "base/memory.h"
#include "base/names.h"
#include "formats/config/write.h"
#include "formats/export/export_warnings.h"
#include "ui/views/flag_terms.h"
#include "ui/views/path.h"
#include "ui/views/review_page.h"
#include "ui/views/views.h"
#include "ui/views/warnings.h"
#include "ui/widgets/form.h"

#include <unistd.h>

enum { FORMAT_FIELD, OUTPUT_FIELD, BASELINE_FIELD };
/* The fields for writing back, which take the place of the output. */
enum { INTO_FIELD = FORMAT_FIELD + 1, MODE_FIELD, RESULT_FIELD };

#define PAGE_CHOICE "review page"
#define WRITING_CHOICE "write back"

static bool has_chosen(const Form *form, const char *choice)
{
    return strcmp(form_text(form, FORMAT_FIELD), choice) == 0;
}

/* Returns NULL for the two choices above. */
static const ExportFormat *chosen_format(const Form *form)
{
    return export_format_at(form->fields[FORMAT_FIELD].choice);
}

static bool is_source(const WorkingCopy *copy, const char *path)
{
    return copy->source.path && file_is_same(path, copy->source.path);
}

static Phrase export_name(const WorkingCopy *copy, const ExportFormat *format)
{
    Phrase stem = path_stem(copy->name.text);
    if (!format)
        return phrase("%s-review.html", stem.text);
    Phrase name = phrase("%s.%s", stem.text, format->ending);
    return is_source(copy, name.text) ? phrase("%s-export.%s", stem.text, format->ending) : name;
}

static void add_writing_fields(Form *form, const WorkingCopy *copy, const char *into)
{
    form->fields[FORMAT_FIELD].help = "Replaces one schedule in an ARINC 653, XtratuM or XNG file. "
                                      "Its ports, comments and other modes stay as they are.";
    form_keep_fields(form, FORMAT_FIELD + 1);
    form_add_text(form, "Configuration", into,
                  "The XML file, whose partitions must have the names of the tasks.");
    form_add_text(form, "Mode", into && is_source(copy, into) ? copy->source.mode : NULL,
                  "The identifier or the name of the schedule to replace.");
    form->fields[MODE_FIELD].when_empty = phrase("the initial one");
    form_add_text(form, "Write to", "", "Name a new file to leave the configuration as it is.");
    form->fields[RESULT_FIELD].when_empty = phrase("the configuration itself");
}

static const char *usual_configuration(const WorkingCopy *copy)
{
    return copy->source.takes_writing ? copy->source.path : NULL;
}

/* The opened version has a choice of its own, and a pending proposal comes and goes while the form
 * is open. */
static bool is_offered(const Alternative *alternative)
{
    return !alternative->was_opened && alternative->kind != ALTERNATIVE_PENDING;
}

static void add_baseline_field(Form *form, const Work *work)
{
    const Alternatives *alternatives = &work->alternatives;
    bool has_file = digest_is_set(&work->copy.document.inputs.file);
    form_add_choices(form, "Compare with", "The page lists what has changed since this schedule.");
    form_add_choice(form, has_file ? "the file as it was opened" : "the work as it began",
                    has_file);
    form_add_choice(form, "nothing", !has_file);
    form_add_choice(form, "all versions, files and snapshots", false);
    for (int32_t i = 0; i < alternatives->count; i++)
        if (is_offered(&alternatives->items[i]))
            form_add_choice(form, alternatives->items[i].name, false);
}

/* Returns NONE if that choice is not an alternative. */
static int32_t chosen_alternative(const Form *form, const Alternatives *alternatives)
{
    int32_t choice = BASELINE_ALTERNATIVE;
    for (int32_t i = 0; i < alternatives->count; i++)
        if (is_offered(&alternatives->items[i]) && choice++ == form->fields[BASELINE_FIELD].choice)
            return i;
    return NONE;
}

static void format_chosen(Form *form, ViewContext *context, int32_t field)
{
    const WorkingCopy *copy = &context->work->copy;
    const ExportFormat *format = chosen_format(form);
    bool has_output = form->field_count > OUTPUT_FIELD && form->field_count <= RESULT_FIELD;
    if (field != FORMAT_FIELD)
        return;
    if (has_chosen(form, WRITING_CHOICE)) {
        if (form->field_count <= RESULT_FIELD)
            add_writing_fields(form, copy, usual_configuration(copy));
        return;
    }
    form->fields[field].help =
        format ? format->summary
               : "One HTML page with the verdict, changes, charts and margins. It prints on A4.";
    if (!has_output) {
        form_keep_fields(form, FORMAT_FIELD + 1);
        form_add_text(form, "File", "", NULL);
    }
    form_keep_fields(form, OUTPUT_FIELD + 1);
    if (!format)
        add_baseline_field(form, context->work);
    if (!form->fields[OUTPUT_FIELD].edited)
        form_set_text(form, OUTPUT_FIELD, export_name(copy, format).text);
}

/* Fails the first time for each path. The form's subject holds a hash of the last one. */
static bool is_confirmed(Form *form, int32_t field, const char *path, const char *why, Error *error)
{
    int32_t warned = (int32_t)(names_hash(path, strlen(path)) >> 34) + 1;
    if (form->subject == warned)
        return true;
    form->subject = warned;
    return FORM_FAIL(form, field, error, "%s %s", path, why);
}

static bool may_write(Form *form, int32_t field, const WorkingCopy *copy, const char *path,
                      Error *error)
{
    if (!path[0] || (copy->path && file_is_same(path, copy->path)) || is_source(copy, path))
        return FORM_FAIL(form, field, error, "Name a file other than the schedule's own.");
    return access(path, F_OK) != 0 ||
           is_confirmed(form, field, path, "exists already. Enter again overwrites it.", error);
}

static bool may_write_in_place(Form *form, const WorkingCopy *copy, const char *path, Error *error)
{
    const char *mode = form_text(form, MODE_FIELD);
    if (!is_source(copy, path))
        return is_confirmed(form, INTO_FIELD, path,
                            "is not the file that you opened. Enter again replaces its schedule.",
                            error);
    if (working_copy_source_changed(copy))
        return is_confirmed(form, INTO_FIELD, path,
                            "has changed on disk since you opened it. Enter again replaces its "
                            "schedule, and keeps its other changes.",
                            error);
    return !copy->source.mode || strcmp(mode, copy->source.mode) == 0 ||
           is_confirmed(form, MODE_FIELD, mode[0] ? mode : "The initial mode",
                        "may not be the mode that you opened. Enter again replaces it.", error);
}

/* Such as " from the preview of proposal", or nothing if the working copy is on the screen. */
static Phrase preview_remark(const Work *work)
{
    return preview_is_comparison(&work->preview)
               ? phrase(" from the preview of %s", text_abridged(work->preview.label.text).text)
               : phrase("%s", "");
}

static void report(ViewContext *context, const char *verb, const char *path, Warnings warnings)
{
    Buffer text = {0};
    for (int32_t i = 0; i < warnings.count; i++)
        buffer_format(&text, "%s\n", warnings.items[i].text);
    Phrase remark = preview_remark(context->work);
    if (warnings.count == 0 || remark.text[0])
        message_say(context->message, ROLE_GOOD, "%s %s%s.", verb, path, remark.text);
    if (warnings.count > 0)
        warnings_open(context->views,
                      phrase("%s with %s: %s", verb, text_counted(warnings.count, "warning").text,
                             file_base_name(path)),
                      text);
}

static bool export_file(Form *form, ViewContext *context, Error *error)
{
    Work *work = context->work;
    const ExportFormat *format = chosen_format(form);
    Phrase title = phrase("%s%s", work->copy.name.text, preview_remark(work).text);
    Export export = {work_shown(work)->design, work_objective(work), title.text};
    char *path = path_from_typed(form_text(form, OUTPUT_FIELD));
    Buffer text = {0};
    bool done = export_accepts(format, &export, error) && format->write(&export, &text, error) &&
                may_write(form, OUTPUT_FIELD, &work->copy, path, error) &&
                file_write(path, text.text, text.size, error);
    if (done) {
        Warnings warnings = export_warnings(format, &export);
        report(context, "Exported", path, warnings);
        free(warnings.items);
    }
    buffer_free(&text);
    free(path);
    return done;
}

static bool export_page(Form *form, ViewContext *context, Error *error)
{
    char *path = path_from_typed(form_text(form, OUTPUT_FIELD));
    Buffer text = {0};
    int32_t alternative = chosen_alternative(form, &context->work->alternatives);
    review_page_write(context->work,
                      alternative == NONE ? (Baseline)form->fields[BASELINE_FIELD].choice
                                          : BASELINE_ALTERNATIVE,
                      alternative, &text);
    bool done = may_write(form, OUTPUT_FIELD, &context->work->copy, path, error) &&
                file_write(path, text.text, text.size, error);
    if (done)
        report(context, "Wrote", path, (Warnings){0});
    buffer_free(&text);
    free(path);
    return done;
}

static void note_written(Work *work, const char *path, const Buffer *text)
{
    WorkingCopy *copy = &work->copy;
    if (!preview_is_comparison(&work->preview)) {
        working_copy_note_written(copy, path, text);
    } else if (is_source(copy, path)) {
        /* The configuration holds the preview, and so has lost the working copy's schedule. */
        copy->source.hash = names_hash(text->text, text->size);
        if (working_copy_is_configuration(copy))
            working_copy_mark_unsaved(copy);
    }
}

static bool rewrite(const Design *design, const char *into, const char *mode, Buffer *text,
                    Warnings *warnings, Error *error)
{
    Buffer original;
    if (!config_write_accepts(design, error) || !file_read(into, &original, error))
        return false;
    bool done = config_write_back(design, &original, mode[0] ? mode : NULL, text, warnings, error);
    buffer_free(&original);
    return done || FAIL_IN(error, "%s", into);
}

static bool write_into(Form *form, ViewContext *context, Error *error)
{
    WorkingCopy *copy = &context->work->copy;
    if (!form_text(form, INTO_FIELD)[0])
        return FORM_FAIL(form, INTO_FIELD, error, "Name the configuration to write into.");
    const char *mode = form_text(form, MODE_FIELD);
    char *into = path_from_typed(form_text(form, INTO_FIELD));
    char *result = path_from_typed(form_text(form, RESULT_FIELD));
    bool in_place = !result[0] || file_is_same(into, result);
    const char *path = in_place ? into : result;
    Buffer text = {0};
    Warnings warnings = {0};
    bool done = rewrite(work_shown(context->work)->design, into, mode, &text, &warnings, error) &&
                (in_place ? may_write_in_place(form, copy, path, error)
                          : may_write(form, RESULT_FIELD, copy, path, error)) &&
                file_write(path, text.text, text.size, error);
    if (done) {
        note_written(context->work, path, &text);
        report(context, in_place ? "Updated" : "Exported", path, warnings);
    } else {
        flag_terms_replace_in(error);
    }
    free(warnings.items);
    buffer_free(&text);
    free(result);
    free(into);
    return done;
}

static bool apply(Form *form, ViewContext *context, Error *error)
{
    if (has_chosen(form, PAGE_CHOICE))
        return export_page(form, context, error);
    return (chosen_format(form) ? export_file : write_into)(form, context, error);
}

/* `path` is the configuration to write into, or NULL. */
static void open_form(ViewContext *context, const char *path, bool wants_page)
{
    Form *form = form_open(context->views,
                           phrase("Export%s", preview_remark(context->work).text).text, apply);
    form_add_choices(form, "Format", NULL);
    for (int32_t i = 0; export_format_at(i); i++)
        form_add_choice(form, export_format_at(i)->name, false);
    form_add_choice(form, PAGE_CHOICE, wants_page);
    form_add_choice(form, WRITING_CHOICE, path != NULL);
    form->chosen = format_chosen;
    if (path)
        add_writing_fields(form, &context->work->copy, path);
    else
        format_chosen(form, context, FORMAT_FIELD);
}

void export_form_open_into(ViewContext *context, const char *path)
{
    open_form(context, path, false);
}

void export_form_open_page(ViewContext *context)
{
    open_form(context, NULL, true);
}

void export_form_open(ViewContext *context)
{
    export_form_open_into(context, usual_configuration(&context->work->copy));
}
