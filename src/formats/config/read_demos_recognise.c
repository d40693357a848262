#include "formats/config/read_demos.h"

#include "base/encoding.h"

#include <ctype.h>
#include <string.h>

#define BLANKS " \t\r\n"

static const char *skip_comments(const char *text)
{
    for (text += strspn(text, BLANKS); *text == '#'; text += strspn(text, BLANKS))
        text += strcspn(text, "\r\n");
    return text;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool looks_like_yaml(const char *text)
{
    text = skip_comments(text);
    bool in_braces = *text == '{';
    const char *key = in_braces ? skip_comments(text + 1) : text;
    key += *key == '"' || *key == '\'';
    /* JSON is YAML too, so in braces only a key of DEmOS tells the two apart. */
    if (in_braces)
        return (starts_with(key, "windows") || starts_with(key, "partitions") ||
                starts_with(key, "set_cwd") || starts_with(key, "demos_cpu")) &&
               !strstr(text, "\"tasks\"");
    const char *end = key;
    while (isalnum((unsigned char)*end) || (*end && strchr("_-.\"'", *end)))
        end++;
    end += strspn(end, " \t");
    return (end > key && *end == ':' && strchr(BLANKS, end[1])) || starts_with(text, "---") ||
           starts_with(text, "- ") || starts_with(text, "%YAML") || strstr(text, "\nwindows:");
}

bool demos_recognise(const char *bytes, size_t size)
{
    Buffer text;
    bool guessed;
    Error error;
    if (!encoding_decode(bytes, size, &text, &guessed, &error))
        return false;
    bool recognised = text.size > 0 && looks_like_yaml(text.text);
    buffer_free(&text);
    return recognised;
}
