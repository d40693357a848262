#include "ui/views/open.h"

#include "base/file.h"
#include "base/resource.h"
#include "ui/views/path.h"
#include "ui/views/recovery_dialog.h"

#include "ui/widgets/dialog.h"
#include <string.h>

static bool load(ViewContext *context, const char *path, Document *document)
{
    Error error;
    if (document_load(path, document, &error))
        return true;
    dialog_tell(context->views, "Cannot open", error.message);
    return false;
}

void open_file(ViewContext *context, const char *path)
{
    Document document;
    if (!load(context, path, &document))
        return;
    context_replace_work(context, document, path, file_base_name(path));
    recovery_dialog_offer(context);
}

void open_alternative(ViewContext *context, const char *path)
{
    Document document;
    if (load(context, path, &document))
        alternatives_add(&context->work->alternatives, ALTERNATIVE_FILE, path_stem(path).text,
                         design_copy(&document.design));
    document_free(&document);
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

void open_problem(ViewContext *context, Problem *problem, const char *name)
{
    context_replace_work(context, (Document){.design = design_new(problem)}, NULL, name);
    if (problem->task_count > 0)
        working_copy_mark_unsaved(&context->work->copy);
}
