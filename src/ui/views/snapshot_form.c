/* The form that keeps the working design among the alternatives, under a name. */
#include "ui/views/views.h"
#include "ui/widgets/form.h"

static bool keep_snapshot(Form *form, ViewContext *context, Error *error)
{
    if (!form_text(form, 0)[0])
        return FAIL(error, "A snapshot needs a name.");
    alternatives_add(&context->work->alternatives, ALTERNATIVE_SNAPSHOT, form_text(form, 0),
                     design_copy(work_design(context->work)));
    message_say(context->message, ROLE_TEXT,
                "Kept. A ranks it with the others, and f flips to it.");
    return true;
}

void snapshot_form_open(ViewContext *context)
{
    if (working_copy_is_baseline(&context->work->copy)) {
        message_say(context->message, ROLE_TEXT,
                    "This timeline needs no snapshot: A keeps it when you accept a proposal.");
        return;
    }
    form_add_text(
        form_open(context->views, "Keep a snapshot", keep_snapshot), "Name",
        phrase("snapshot %d", alternatives_added_count(&context->work->alternatives) + 1).text,
        "It is kept while this file is open. To keep it for good, take it and save it "
        "under a name.");
}
