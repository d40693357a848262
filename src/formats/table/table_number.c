/* Reads the numbers in a table, whether its decimal mark is a point or a comma. */
#include "formats/table/table.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

/* The cell in ASCII: a typographic minus becomes '-', µ becomes 'u', and any space or apostrophe
 * between groups of digits becomes ' '. */
static Phrase to_ascii(const char *cell)
{
    Phrase text = {""};
    for (size_t length = 0; *cell && length + 1 < sizeof text.text; length++) {
        uint32_t character = text_next(&cell);
        bool spacer = character == 0xA0 || character == 0x202F || character == 0x2009 ||
                      character == '\'' || character == 0x2019;
        text.text[length] = (char)(character == 0x2212                       ? '-'
                                   : character == 0xB5 || character == 0x3BC ? 'u'
                                   : spacer                                  ? ' '
                                   : character < 0x80                        ? character
                                                                             : '?');
    }
    if (*cell)
        text.text[0] = '?';
    return text;
}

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

/* The decimal mark that the number itself shows: '.', ',', 0 for none, or '?' when its one mark
 * could as well separate thousands. */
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

void table_detect_decimal_mark(Table *table, int32_t column)
{
    for (int32_t row = 1; row < table->row_count && column != NONE; row++) {
        char mark = own_mark(to_ascii(table_cell(table, row, column)).text);
        table->has_decimal_point |= mark == '.';
        table->has_decimal_comma |= mark == ',';
    }
}

/* Decides whether an ambiguous mark is decimal, and returns '?' if that stays in doubt. No chip
 * reaches a thousand watts or degrees, so in those units the mark is always decimal. */
static char resolve_ambiguous_mark(const Table *table, char mark, const char *unit)
{
    if (table_key_is(unit, "W|C"))
        return mark;
    if (mark == ',')
        return table->has_decimal_comma && !table->has_decimal_point ? ',' : '?';
    return !table->has_decimal_comma && (table->has_decimal_point || table->delimiter == ',') ? '.'
                                                                                              : '?';
}

static bool convert(const char *text, char decimal, double *value)
{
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

static void drop_unit(char *text, const char *unit)
{
    size_t length = strlen(text);
    if (length > strlen(unit) && strcasecmp(text + length - strlen(unit), unit) == 0)
        length -= strlen(unit);
    while (length > 0 && text[length - 1] == ' ')
        length--;
    text[length] = '\0';
}

bool table_number(const Table *table, int32_t row, int32_t column, const char *unit, double *value,
                  Error *error)
{
    const char *cell = table_cell(table, row, column);
    *value = NAN;
    if (!cell[0])
        return true;
    Phrase text = to_ascii(cell);
    drop_unit(text.text, unit);
    char decimal = own_mark(text.text);
    if (decimal == '?')
        decimal = resolve_ambiguous_mark(table, text.text[strcspn(text.text, ".,")], unit);
    if (decimal == '?')
        return TABLE_FAIL(
            table, row, column, error,
            "'%s' is ambiguous: the point or comma could be a decimal mark or a thousands "
            "separator; leave the separator out, or write more or fewer than three decimals",
            text_abridged(cell).text);
    return convert(text.text, decimal, value) ||
           TABLE_FAIL(table, row, column, error, "expected a number, found '%s'",
                      text_abridged(cell).text);
}

bool table_duration(const Table *table, int32_t row, int32_t column, TableUnit unit, Duration step,
                    Duration *time, Phrase *rounding, Error *error)
{
    double number;
    if (!table_number(table, row, column, unit.name, &number, error))
        return false;
    double ms = number * unit.ms;
    if (!(ms > 0 && ms <= duration_ms(DURATION_LIMIT)))
        return TABLE_FAIL(
            table, row, column, error, "expected a time above 0 and up to %s, found '%s'",
            duration_text(DURATION_LIMIT).text, text_abridged(table_cell(table, row, column)).text);
    bool exact;
    Duration read = duration_from_ms(ms, &exact);
    *time = duration_round_up(read, step);
    *rounding = (Phrase){""};
    if (!exact || *time != read)
        *rounding = phrase("%.15g became %s", number, duration_text(*time).text);
    return true;
}
