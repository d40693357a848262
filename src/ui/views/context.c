#include "ui/views/context.h"

void context_replace_work(ViewContext *context, Document document, const char *path,
                          const char *name)
{
    view_stack_close_all(context->views);
    work_open(context->work, document, path, name);
    message_clear(context->message);
    Error obstacle;
    if (!working_copy_check_tasks(&context->work->copy, &obstacle))
        message_say(context->message, ROLE_ACCENT,
                    "This timeline can only be reviewed, because %s.", obstacle.message);
    else if (document.design.foreign)
        message_say(context->message, ROLE_ACCENT,
                    "This timeline is not made of repeating windows, so it cannot be dragged. s "
                    "proposes a schedule to compare with it.");
    if (document.guessed_encoding)
        message_say(
            context->message, ROLE_WARNING,
            "The file is not UTF-8. It was read as Windows-1252 and will be saved as UTF-8.");
}
