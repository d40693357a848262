#include "base/text.h"

#include <errno.h>
#include <inttypes.h>
#include <langinfo.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <wchar.h>

static bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static void drop_cut_character(char *text, size_t length)
{
    size_t start = length;
    while (start > 0 && is_continuation(text[start - 1]))
        start--;
    if (start == 0)
        return;
    const char *last = text + start - 1;
    if (text_next(&last) == TEXT_REPLACEMENT)
        text[start - 1] = '\0';
}

void text_format_list(char *out, size_t size, const char *format, va_list arguments)
{
    int length = vsnprintf(out, size, format, arguments);
    if (length < 0)
        out[0] = '\0';
    else if ((size_t)length >= size)
        drop_cut_character(out, size - 1);
}

void text_format(char *out, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_format_list(out, size, format, arguments);
    va_end(arguments);
}

Phrase phrase(const char *format, ...)
{
    Phrase result;
    result.text[0] = '\0';
    va_list arguments;
    va_start(arguments, format);
    text_format_list(result.text, sizeof result.text, format, arguments);
    va_end(arguments);
    return result;
}

void phrase_add_item(Phrase *list, const char *item)
{
    *list = phrase("%s%s%s", list->text, list->text[0] ? ", " : "", item);
}

Phrase text_abridged(const char *text)
{
    char start[65];
    text_format(start, sizeof start, "%.*s", (int)sizeof start, text);
    return phrase("%s%s", start, text[strlen(start)] ? "..." : "");
}

Phrase text_counted(int64_t count, const char *noun)
{
    return phrase("%" PRId64 " %s%s", count, noun, count == 1 ? "" : "s");
}

Phrase text_number(double value)
{
    if (value == trunc(value) && fabs(value) < 1e15)
        return phrase("%" PRId64, (int64_t)value);
    for (int digits = 15; digits < 17; digits++) {
        Phrase number = phrase("%.*g", digits, value);
        if (strtod(number.text, NULL) == value)
            return number;
    }
    return phrase("%.17g", value);
}

uint32_t text_next(const char **cursor)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const char *text = (*cursor)++;
    uint32_t character = (unsigned char)text[0];
    if (character < 0x80)
        return character;
    if (character < 0xC0 || character >= 0xF8)
        return TEXT_REPLACEMENT;
    int32_t following = 1 + (character >= 0xE0) + (character >= 0xF0);
    character &= 0x3FU >> following;
    for (int32_t i = 1; i <= following; i++) {
        if (!is_continuation(text[i]))
            return TEXT_REPLACEMENT;
        character = character << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < smallest[following] || character > 0x10FFFF || surrogate)
        return TEXT_REPLACEMENT;
    *cursor += following;
    return character;
}

int32_t text_encode(uint32_t character, char out[4])
{
    static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    int32_t following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    for (int32_t i = following; i > 0; i--) {
        out[i] = (char)(0x80 | (character & 0x3F));
        character >>= 6;
    }
    out[0] = (char)(lead[following] | character);
    return following + 1;
}

bool text_locale_is_utf8(void)
{
    return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
}

uint32_t text_printable(uint32_t character)
{
    if (character >= ' ' && character < 0x7F)
        return character;
    if (!text_locale_is_utf8())
        return '?';
    bool control = character < 0xA0;
    bool reorders = (character >= 0x2028 && character <= 0x202E) ||
                    (character >= 0x2066 && character <= 0x2069);
    /* Terminals disagree on the width of emoji that contain a joiner or a variation selector. */
    bool joins = character == 0x200D || character == 0xFE0F;
    if (joins)
        return 0x200B;
    return control || reorders || wcwidth((wchar_t)character) < 0 ? TEXT_REPLACEMENT : character;
}

int32_t text_character_width(uint32_t character)
{
    character = text_printable(character);
    return character < 0x7F ? 1 : wcwidth((wchar_t)character);
}

int32_t text_width(const char *text)
{
    int32_t width = 0;
    while (*text)
        width += text_character_width(text_next(&text));
    return width;
}

const char *text_line_end(const char *text, int32_t width)
{
    const char *space = NULL;
    for (const char *at = text;;) {
        const char *here = at;
        if (*at == '\0' || *at == '\n')
            return at;
        space = *at == ' ' ? at : space;
        width -= text_character_width(text_next(&at));
        if (width < 0 && here > text)
            return space && space > text ? space : here;
    }
}

void text_print(FILE *stream, const char *text)
{
    while (*text) {
        char bytes[4];
        int32_t size = text_encode(text_printable(text_next(&text)), bytes);
        fwrite(bytes, 1, (size_t)size, stream);
    }
}

bool text_ends_with(const char *text, const char *ending)
{
    return strlen(text) >= strlen(ending) &&
           strcasecmp(text + strlen(text) - strlen(ending), ending) == 0;
}

bool text_contains(const char *text, const char *part)
{
    size_t length = strlen(part);
    for (; *text; text++)
        if (strncasecmp(text, part, length) == 0)
            return true;
    return length == 0;
}

static bool only_blanks(const char *text)
{
    return text[strspn(text, " \t")] == '\0';
}

bool text_to_real(const char *text, double *value)
{
    /* strtod would also take hexadecimal, "inf" and "nan". */
    if (text[strspn(text, " \t+-.0123456789eE")] != '\0')
        return false;
    char *end;
    *value = strtod(text, &end);
    return end != text && only_blanks(end) && isfinite(*value);
}

bool text_to_integer(const char *text, int64_t *value)
{
    char *end;
    errno = 0;
    *value = strtoll(text, &end, 10);
    return end != text && only_blanks(end) && errno == 0;
}
