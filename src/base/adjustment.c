#include "base/adjustment.h"

#include <string.h>

bool adjustment_starts_with(uint32_t character)
{
    return character == '+' || character == '-' || character == '*';
}

const char *adjustment_find(const char *text)
{
    /* The sign in 1e-3 belongs to the number. */
    for (const char *at = text; *at; at++)
        if (adjustment_starts_with((unsigned char)*at) && (at == text || !strchr("eE", at[-1])))
            return at;
    return NULL;
}

/* Reads a number that is followed by `ending` and nothing else but blanks. */
static bool read_number(const char *text, const char *ending, double *number)
{
    size_t length = strlen(text);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    Phrase trimmed = phrase("%.*s", (int)length, text);
    if (length >= sizeof trimmed.text || !text_ends_with(trimmed.text, ending))
        return false;
    trimmed.text[length - strlen(ending)] = '\0';
    return text_to_real(trimmed.text, number);
}

/* A product beyond the limit comes out as just beyond it. */
static Duration scaled(Duration time, double factor, bool rounds_up)
{
    double ms = duration_ms(time) * factor;
    if (ms > duration_ms(DURATION_LIMIT))
        return DURATION_LIMIT + 1;
    bool exact;
    Duration product = duration_from_ms(ms, &exact);
    return product - (!exact && !rounds_up);
}

/* Reads what follows the sign, as the time that is added, taken away or put in place. */
static bool read_amount(const char *text, Duration time, Duration *amount, Error *error)
{
    bool is_factor = text[0] == '*';
    double number;
    if (adjustment_find(text + 1))
        return FAIL(error, "expected a single change such as +20%%, found '%s'",
                    text_abridged(text).text);
    if (read_number(text + 1, is_factor ? "" : "%", &number)) {
        *amount = scaled(time, is_factor ? number : number / 100, text[0] != '-');
        return true;
    }
    bool rounded;
    Error cause;
    if (is_factor || !duration_parse(text + 1, MILLISECOND, 0, amount, &rounded, &cause))
        return FAIL(error, "expected a change such as +20%%, -10%%, *1.2 or +5, found '%s'",
                    text_abridged(text).text);
    *amount -= rounded && text[0] == '-';
    return true;
}

bool adjustment_apply(const char *text, Duration *time, Error *error)
{
    Duration amount;
    if (!read_amount(text, *time, &amount, error))
        return false;
    Duration result = text[0] == '*' ? amount : text[0] == '+' ? *time + amount : *time - amount;
    if (result <= 0)
        return FAIL(error, "'%s' would leave nothing of %s", text_abridged(text).text,
                    duration_text(*time).text);
    if (result > DURATION_LIMIT)
        return FAIL(error, "'%s' would take %s past the limit of %s", text_abridged(text).text,
                    duration_text(*time).text, duration_text(DURATION_LIMIT).text);
    *time = result;
    return true;
}
