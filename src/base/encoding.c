#include "base/encoding.h"

#include "base/text.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

typedef struct {
    const char *mark;
    size_t size;
    const char *encoding;
} ByteOrderMark;

/* The mark of UTF-32LE begins with that of UTF-16LE, so it must be tried first. */
static const ByteOrderMark marks[] = {
    {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"}, {"\xFF\xFE", 2, "UTF-16LE"},
    {"\xFE\xFF", 2, "UTF-16BE"},     {"\xEF\xBB\xBF", 3, "UTF-8"},
};

int32_t encoding_line_at(const char *text, size_t offset)
{
    int32_t line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text[i] == '\n' || (text[i] == '\r' && text[i + 1] != '\n');
    return line;
}

bool encoding_convert(const char *from, const char *to, const char *bytes, size_t size, Buffer *out)
{
    iconv_t converter = iconv_open(to, from);
    if ((intptr_t)converter == -1) {
        errno = ENOSYS;
        return false;
    }
    char *input = (char *)bytes;
    bool done = true;
    buffer_add(out, "");
    while (done && size > 0) {
        char block[16384];
        char *output = block;
        size_t room = sizeof block;
        done = iconv(converter, &input, &size, &output, &room) != (size_t)-1 || errno == E2BIG;
        buffer_add_bytes(out, block, sizeof block - room);
    }
    iconv_close(converter);
    return done;
}

static bool convert(const char *encoding, const char *bytes, size_t size, Buffer *text,
                    Error *error)
{
    if (encoding_convert(encoding, "UTF-8", bytes, size, text))
        return true;
    if (errno == ENOSYS)
        return FAIL(error, "this system cannot read %s; save the file as UTF-8", encoding);
    return FAIL(error, "line %d: not valid %s; save the file as UTF-8",
                encoding_line_at(text->text, text->size), encoding);
}

/* Returns the offset of the first malformed byte, or the size of the text if there is none. */
static size_t scan_utf8(const Buffer *text, bool *has_multibyte)
{
    size_t malformed = text->size;
    for (const char *cursor = text->text; cursor < text->text + text->size;) {
        const char *start = cursor;
        if ((unsigned char)*cursor < 0x80) {
            cursor++;
            continue;
        }
        text_next(&cursor);
        if (cursor - start > 1)
            *has_multibyte = true;
        else
            malformed = MIN(malformed, (size_t)(start - text->text));
    }
    return malformed;
}

static bool decode(const char *bytes, size_t size, Buffer *text, bool *guessed, Error *error)
{
    for (int32_t i = 0; i < COUNT_OF(marks); i++)
        if (size >= marks[i].size && memcmp(bytes, marks[i].mark, marks[i].size) == 0)
            return convert(marks[i].encoding, bytes + marks[i].size, size - marks[i].size, text,
                           error);
    if (size >= 4 && !bytes[0] != !bytes[1] && !bytes[0] == !bytes[2] && !bytes[1] == !bytes[3])
        return convert(bytes[0] ? "UTF-16LE" : "UTF-16BE", bytes, size, text, error);

    buffer_add_bytes(text, bytes, size);
    bool has_multibyte = false;
    size_t malformed = scan_utf8(text, &has_multibyte);
    if (malformed == size || memchr(bytes, '\0', size))
        return true;
    if (has_multibyte)
        return FAIL(error, "line %d: UTF-8 is mixed with another encoding; save the file as UTF-8",
                    encoding_line_at(text->text, malformed));
    *guessed = true;
    buffer_free(text);
    return convert("WINDOWS-1252", bytes, size, text, error);
}

bool encoding_decode(const char *bytes, size_t size, Buffer *text, bool *guessed, Error *error)
{
    *text = (Buffer){0};
    *guessed = false;
    bool done = decode(bytes, size, text, guessed, error);
    if (done && strlen(text->text) != text->size)
        done = FAIL(error, "line %d: holds a NUL byte, so it is not a text file",
                    encoding_line_at(text->text, strlen(text->text)));
    if (!done)
        buffer_free(text);
    return done;
}
