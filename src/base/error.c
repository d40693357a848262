#include "base/error.h"

#include "base/text.h"

void error_format(Error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void error_format_place(Error *error, const char *format, ...)
{
    const Error cause = *error;
    char place[sizeof cause.message / 2];
    va_list arguments;
    va_start(arguments, format);
    text_format_list(place, sizeof place, format, arguments);
    va_end(arguments);
    error_format(error, "%s: %s", place, cause.message);
}
