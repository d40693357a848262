/* Turns a text file, however it was saved, into UTF-8 without a byte-order mark. */
#pragma once

#include "base/buffer.h"
#include "base/error.h"

/* Reads UTF-8, UTF-16 and UTF-32. Anything else is taken for Windows-1252, which sets `guessed`
 * so that the caller can say so. On success the caller frees `text`, which holds no NUL. */
bool encoding_decode(const char *bytes, size_t size, Buffer *text, bool *guessed, Error *error);

/* The line, from 1, on which `offset` lies. */
int32_t encoding_line_at(const char *text, size_t offset);
