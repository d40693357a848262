/* A string that grows as text is added. A zeroed Buffer is empty and ready for use. Its owner
 * releases it with buffer_free, or by freeing `text`. */
#pragma once

#include "base/common.h"

typedef struct {
    char *text; /* NULL until something is added, and terminated by a NUL from then on */
    size_t size;
    size_t capacity;
} Buffer;

void buffer_add_bytes(Buffer *buffer, const void *bytes, size_t size);
void buffer_add(Buffer *buffer, const char *text);
PRINTF_LIKE(2, 3) void buffer_format(Buffer *buffer, const char *format, ...);
/* Removes the first `size` bytes. */
void buffer_drop_start(Buffer *buffer, size_t size);
/* Returns the text and leaves the buffer empty. The result is never NULL; the caller frees it. */
char *buffer_take(Buffer *buffer);
void buffer_free(Buffer *buffer);
