/* Formats and decodes UTF-8 text, measures its width on a terminal, and converts numbers. Numbers
 * always use a decimal point, because the program takes only LC_CTYPE from the locale. */
#pragma once

#include "base/common.h"

#include <stdarg.h>
#include <stdio.h>

enum { TEXT_REPLACEMENT = 0xFFFD };

/* A short string that is returned by value and needs no freeing. The `text` of a returned Phrase
 * that is not stored in a variable is valid only until the end of the statement. */
typedef struct {
    char text[256];
} Phrase;

/* Like snprintf, but a text that does not fit is cut between characters. */
PRINTF_LIKE(3, 4) void text_format(char *out, size_t size, const char *format, ...);
PRINTF_LIKE(3, 0)
void text_format_list(char *out, size_t size, const char *format, va_list arguments);
/* Formats like printf. A text that does not fit is cut between characters. */
PRINTF_LIKE(1, 2) Phrase phrase(const char *format, ...);
/* Appends an item to a comma-separated list. */
void phrase_add_item(Phrase *list, const char *item);
/* Shortens a user's text to 64 bytes and "...", so that a message that quotes it still fits. */
Phrase text_abridged(const char *text);
/* Returns a count with its noun: "1 task", "2 tasks". */
Phrase text_counted(int64_t count, const char *noun);
/* Formats a number with the fewest digits that read back as the same double. */
Phrase text_number(double value);

/* Returns the character at the cursor and moves the cursor past it. At a malformed byte it returns
 * TEXT_REPLACEMENT and moves by one byte. */
uint32_t text_next(const char **cursor);
/* Encodes a character as UTF-8, without a terminating NUL, and returns the number of bytes. */
int32_t text_encode(uint32_t character, char out[4]);

bool text_locale_is_utf8(void);
/* Returns the character itself if it is safe to show, and otherwise a substitute. This keeps
 * control characters and text direction overrides from reaching the terminal. */
uint32_t text_printable(uint32_t character);
/* Returns how many terminal cells the printable form of the character takes: 0, 1 or 2. */
int32_t text_character_width(uint32_t character);
int32_t text_width(const char *text);
/* Returns the end of the first line when the text is wrapped at spaces to `width` cells. */
const char *text_line_end(const char *text, int32_t width);
/* Writes the text with each character in its printable form. */
void text_print(FILE *stream, const char *text);

/* Both ignore the case of ASCII letters. */
bool text_ends_with(const char *text, const char *ending);
bool text_contains(const char *text, const char *part);
/* Both parse a finite decimal number, and fail if the text holds anything else but blanks. */
bool text_to_real(const char *text, double *value);
bool text_to_integer(const char *text, int64_t *value);
