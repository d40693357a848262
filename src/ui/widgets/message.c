#include "ui/widgets/message.h"

#include "base/text.h"

void message_say(Message *message, Role role, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(message->text, sizeof message->text, format, arguments);
    va_end(arguments);
    message->role = role;
}
