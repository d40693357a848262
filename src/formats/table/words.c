#include "formats/table/words.h"

#include <ctype.h>
#include <string.h>

size_t word_blank_at(const char *text)
{
    static const char *const blanks[] = {
        " ", "\t", "\n", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x8B", "\xEF\xBB\xBF"};
    for (int32_t i = 0; i < COUNT_OF(blanks); i++)
        if (*text == blanks[i][0] && strncmp(text, blanks[i], strlen(blanks[i])) == 0)
            return strlen(blanks[i]);
    return 0;
}

/* Returns the ASCII form of a full-width bracket, which takes three bytes, or 0. */
static char wide_bracket_at(const char *text)
{
    static const char *const brackets[] = {"（", "）", "［", "］", "【", "】"};
    for (int32_t i = 0; i < COUNT_OF(brackets); i++)
        if (*text == brackets[i][0] && strncmp(text, brackets[i], 3) == 0)
            return "()"[i % 2];
    return 0;
}

static bool is_letter_at(const char *text)
{
    unsigned char byte = (unsigned char)*text;
    return byte < 0x80 ? isalnum(byte) != 0 : word_blank_at(text) == 0 && !wide_bracket_at(text);
}

bool word_next(const char **cursor, Word *word)
{
    const char *at = *cursor;
    word->mark = 0;
    while (*at && *at != '%' && !is_letter_at(at)) {
        size_t blank = word_blank_at(at);
        char bracket = wide_bracket_at(at);
        if (blank == 0)
            word->mark = (char)(bracket ? bracket : *at);
        if (blank == 0 && strchr("([{<)]}>", word->mark))
            word->bracketed = strchr("([{<", word->mark) != NULL;
        at += bracket ? 3 : MAX(blank, 1);
    }
    word->start = at;
    size_t length = 0;
    if (*at == '%')
        word->text.text[length++] = *at++;
    /* Not tolower: a Turkish locale would spell "ID" without its dot. */
    for (; *word->start != '%' && is_letter_at(at); at++) {
        if (length + 1 < sizeof word->text.text)
            word->text.text[length++] = (char)(*at >= 'A' && *at <= 'Z' ? *at + 'a' - 'A' : *at);
        word->text.text[length] = '\0';
        /* "Micro seconds" is one word, or it would be read as seconds. */
        at += (at[1] == ' ' || at[1] == '-') && word_is(word->text.text, "milli|micro|nano|µ|μ");
    }
    word->text.text[length] = '\0';
    *cursor = at;
    return length > 0;
}

bool word_is(const char *word, const char *words)
{
    size_t wanted = strlen(word);
    for (const char *at = words;; at++) {
        size_t length = strcspn(at, "|");
        if (length == wanted && strncmp(word, at, length) == 0)
            return true;
        at += length;
        if (!*at)
            return false;
    }
}

bool word_is_number(const char *word)
{
    word += *word == 'x';
    return *word && !word[strspn(word, "0123456789")];
}

void word_append(Phrase *key, const char *word)
{
    size_t length = strlen(key->text);
    text_format(key->text + length, sizeof key->text - length, "%s%s", length > 0 ? "_" : "", word);
}
