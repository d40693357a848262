/* UTF-8 text: decoding, width on a terminal, and numbers. Numbers always use a decimal point,
 * because the program takes only LC_CTYPE from the locale. */
#pragma once

#include "base/common.h"

#include <stdarg.h>
#include <stdio.h>

enum { TEXT_REPLACEMENT = 0xFFFD };

/* A short text that is returned by value, for use within one expression or block. */
typedef struct {
    char text[256];
} Phrase;

/* Like snprintf, but a text that does not fit is cut between characters. */
PRINTF_LIKE(3, 4) void text_format(char *out, size_t size, const char *format, ...);
PRINTF_LIKE(3, 0)
void text_format_list(char *out, size_t size, const char *format, va_list arguments);
PRINTF_LIKE(1, 2) Phrase phrase(const char *format, ...);
/* Adds to a list with commas between its items. */
void phrase_add_item(Phrase *list, const char *item);
/* A name, cut short enough that the sentence around it survives. */
Phrase text_abridged(const char *text);
/* "1 task", "2 tasks". */
Phrase text_counted(int64_t count, const char *noun);
/* The fewest digits that read back as the same double. */
Phrase text_number(double value);

/* Returns the next character and steps over it. A malformed byte gives TEXT_REPLACEMENT and a
 * step of one. */
uint32_t text_next(const char **cursor);
/* Returns the number of bytes written, without a terminator. */
int32_t text_encode(uint32_t character, char out[4]);

bool text_locale_is_utf8(void);
/* What may be shown for a character: controls and direction overrides never reach a terminal. */
uint32_t text_printable(uint32_t character);
/* In cells, of the printable form: 0, 1 or 2. */
int32_t text_character_width(uint32_t character);
int32_t text_width(const char *text);
/* Where the first line ends when the text is broken at spaces to fit `width`. */
const char *text_line_end(const char *text, int32_t width);
/* Writes the printable form. */
void text_print(FILE *stream, const char *text);

/* Both ignore the case of ASCII letters. */
bool text_ends_with(const char *text, const char *ending);
bool text_contains(const char *text, const char *part);
/* Each takes the whole text, apart from blanks around it, as a finite decimal number. */
bool text_to_real(const char *text, double *value);
bool text_to_integer(const char *text, int64_t *value);
