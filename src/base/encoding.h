/* Converts the content of a text file to UTF-8 without a byte-order mark. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

/* Recognises UTF-8, UTF-16 and UTF-32. Anything else is read as Windows-1252, and `guessed` is then
 * set so that the caller can tell the user. A text that contains a NUL is refused. On success the
 * caller frees `text`. */
bool encoding_decode(const char *bytes, size_t size, Buffer *text, bool *guessed, Error *error);

/* Appends the bytes in another encoding, as far as they can be converted. The names are iconv's. It
 * fails with errno set to ENOSYS if the system does not know one of them. */
bool encoding_convert(const char *from, const char *to, const char *bytes, size_t size,
                      Buffer *out);

/* Returns the number of the line, counted from 1, that contains the byte at `offset`. */
int32_t encoding_line_at(const char *text, size_t offset);
