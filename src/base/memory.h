/* Memory allocation that ends the process when memory runs out, so callers need not check for NULL.
 * Everything that it returns is released with free. */
#pragma once

#include "base/common.h"

#include <stdlib.h>
#include <string.h>

/* Returns a zeroed array. The result is never NULL, even if `count` is 0. */
__attribute__((returns_nonnull)) void *memory_array(size_t count, size_t size);
__attribute__((returns_nonnull)) void *memory_copy(const void *items, size_t count, size_t size);
/* Grows the array if necessary to hold `needed` items, and returns it. New space is not zeroed. */
__attribute__((returns_nonnull)) void *memory_reserve(void *items, int32_t *capacity,
                                                      int32_t needed, size_t size);
/* Returns an array of indices that are all NONE. */
__attribute__((returns_nonnull)) int32_t *memory_indices(int32_t count);
/* Returns a copy of the text, or NULL if the text is NULL. */
char *memory_string(const char *text);
/* Replaces `*owned` with a copy of `text`, and frees the old string. */
void memory_set_string(char **owned, const char *text);
/* Frees each string and then the array. */
void memory_free_strings(char **strings, int32_t count);
/* Checks a block that a library allocated: returns it, or ends the process if it is NULL. */
__attribute__((returns_nonnull)) void *memory_require(void *block);

/* Sets a function that is called when memory runs out, before the process exits with status 2. */
void memory_on_failure(void (*handler)(void));

#define NEW(type) ((type *)memory_array(1, sizeof(type)))
#define NEW_ARRAY(type, count) ((type *)memory_array((size_t)(count), sizeof(type)))
#define COPY_ARRAY(items, count) memory_copy(items, (size_t)(count), sizeof *(items))
#define APPEND(items, count, capacity, ...)                                                        \
    do {                                                                                           \
        (items) = memory_reserve(items, &(capacity), (count) + 1, sizeof *(items));                \
        (items)[count] = (__VA_ARGS__);                                                            \
        (count)++;                                                                                 \
    } while (0)
/* Removes the item at `index` by moving the later items down. The caller then lowers its count. */
#define CLOSE_GAP(items, count, index)                                                             \
    memmove((items) + (index), (items) + (index) + 1,                                              \
            (size_t)((count) - (index)-1) * sizeof *(items))
