#include "formats/table/amount.h"

#include <string.h>

#define DIGITS "0123456789"

/* The length of a leading "12<mark>345<mark>678", or 0. */
static size_t grouped_length(const char *text, char mark)
{
    const char *at = text + (*text == '-' || *text == '+');
    size_t lead = strspn(at, DIGITS);
    if (lead < 1 || lead > 3 || *at == '0' || at[lead] != mark)
        return 0;
    for (at += lead; *at == mark && strspn(at + 1, DIGITS) == 3;)
        at += 4;
    return *at == mark && mark != ' ' ? 0 : (size_t)(at - text);
}

static char own_mark(const char *text)
{
    const char *point = strrchr(text, '.');
    const char *comma = strrchr(text, ',');
    if (point && comma)
        return point > comma ? '.' : ',';
    const char *mark = point ? point : comma;
    if (!mark || strchr(text, *mark) != mark)
        return 0;
    size_t grouped = grouped_length(text, *mark);
    return (char)(grouped > 0 && text[grouped] != 'e' && text[grouped] != 'E' ? '?' : *mark);
}

/* A typographic minus becomes '-', and any space or apostrophe between groups of digits ' '. */
static char to_ascii(uint32_t character)
{
    if (character == 0xA0 || character == 0x202F || character == 0x2009 || character == '\'' ||
        character == 0x2019)
        return ' ';
    return (char)(character == 0x2212 ? '-' : character < 0x80 ? character : '?');
}

bool amount_parse(const char *cell, Amount *amount)
{
    char *digits = amount->digits.text;
    size_t length = 0;
    for (const char *next = cell; *cell && length + 1 < sizeof amount->digits.text; cell = next) {
        char character = to_ascii(text_next(&next));
        if (!strchr(DIGITS "+-., eE", character))
            break;
        digits[length++] = character;
    }
    while (length > 0 && digits[length - 1] == ' ')
        length--;
    digits[length] = '\0';
    size_t lead = strspn(digits, "+-.,");
    if (!digits[lead] || !strchr(DIGITS, digits[lead]))
        return false;
    /* What follows must be a unit and no more: "5/s" and "5 ms?" are not 5 s and 5 ms. */
    amount->unit = *cell && !strpbrk(cell, "/?*+<>~") ? unit_named(cell) : NULL;
    amount->mark = own_mark(digits);
    return !*cell || amount->unit;
}

bool amount_is(const char *cell)
{
    Amount amount = {0};
    return amount_parse(cell, &amount);
}

bool amount_value(const Amount *amount, char decimal, double *value)
{
    const char *text = amount->digits.text;
    size_t grouped = 0;
    for (const char *mark = "., "; *mark && grouped == 0; mark++)
        grouped = *mark == decimal ? 0 : grouped_length(text, *mark);
    Phrase number = {""};
    size_t length = 0;
    for (size_t at = 0; text[at]; at++) {
        bool is_mark = strchr("., ", text[at]) != NULL;
        if (is_mark && at >= grouped && text[at] != decimal)
            return false;
        if (!is_mark || at >= grouped)
            number.text[length++] = (char)(is_mark ? '.' : text[at]);
    }
    return text_to_real(number.text, value);
}
