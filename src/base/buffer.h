/* A growing text. A zeroed Buffer is empty and ready; its owner frees `text`. */
#pragma once

#include "base/common.h"

typedef struct {
    char *text; /* terminated once anything was added */
    size_t size;
    size_t capacity;
} Buffer;

void buffer_add_bytes(Buffer *buffer, const void *bytes, size_t size);
void buffer_add(Buffer *buffer, const char *text);
PRINTF_LIKE(2, 3) void buffer_format(Buffer *buffer, const char *format, ...);
void buffer_drop_start(Buffer *buffer, size_t size);
/* Hands the text, never NULL, to the caller and leaves the buffer empty. */
char *buffer_take(Buffer *buffer);
void buffer_free(Buffer *buffer);
