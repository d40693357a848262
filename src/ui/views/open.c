#include "ui/views/open.h"

#include "base/file.h"
#include "base/resource.h"
#include "ui/views/configuration_views.h"
#include "ui/views/flag_terms.h"
#include "ui/views/path.h"
#include "ui/views/recovery_dialog.h"
#include "ui/views/warnings.h"
#include "ui/widgets/dialog.h"

#include <string.h>

static bool load(ViewContext *context, const char *path, LoadOptions options, Document *document)
{
    Error error;
    if (document_load_with(path, options, document, &error))
        return true;
    flag_terms_replace_in(&error);
    dialog_tell(context->views, "Cannot open", error.message);
    return false;
}

void open_file(ViewContext *context, const char *path)
{
    const char *source = context->work->copy.source.path;
    Document document;
    if (source && file_is_same(path, source)) {
        configuration_reopen(context);
        return;
    }
    if (!load(context, path, (LoadOptions){0}, &document))
        return;
    context_replace_work(context, document, path, file_base_name(path));
    configuration_opened(context, NULL, NULL, true);
    recovery_dialog_offer(context);
}

void open_alternative(ViewContext *context, const char *path)
{
    Work *work = context->work;
    const ConfigSource *source = &work->copy.source;
    Platform built_in;
    const Platform *platform =
        named_platform_of(&work->named_platform, work_design(work)->problem, &built_in);
    LoadOptions options = {source->mode, platform->chip->platform ? platform : NULL, source->table};
    Document document;
    Error in_that_mode;
    bool done = options.schedule && document_load_with(path, options, &document, &in_that_mode);
    options.schedule = NULL;
    if (done || load(context, path, options, &document)) {
        alternatives_add_file(&work->alternatives, path_stem(path).text, &document);
        if (document.config.notes.size > 0)
            warnings_open(context->views,
                          phrase("Notes on %s", text_abridged(file_base_name(path)).text),
                          flag_terms_replaced(document.config.notes.text));
    }
    document_free(&document);
    platform_free(&built_in);
}

void open_sample(ViewContext *context, const char *name)
{
    const Resource *sample = resource_find("samples", name);
    Document document;
    Error error;
    if (!document_parse(sample->text, sample->size, &document, &error)) {
        dialog_tell(context->views, "Cannot open", error.message);
        return;
    }
    context_replace_work(context, document, NULL, name);
    if (strcmp(name, "paparazzi") == 0)
        message_say(context->message, ROLE_TEXT,
                    "The times and periods are the Paparazzi autopilot's, from OpenAADL's AADLib. "
                    "The kernels, and so the power, are our choice.");
}

void open_design(ViewContext *context, Design design, const char *name)
{
    context_replace_work(context, (Document){.design = design}, NULL, name);
    if (design.problem->task_count > 0)
        working_copy_mark_unsaved(&context->work->copy);
}
