/* Allocation that does not return on failure. What it returns is released with free. */
#pragma once

#include "base/common.h"

#include <stdlib.h>
#include <string.h>

/* Zeroed, and never NULL, even for no items. */
__attribute__((returns_nonnull)) void *memory_array(size_t count, size_t size);
__attribute__((returns_nonnull)) void *memory_copy(const void *items, size_t count, size_t size);
/* Returns items with room for `needed` of them; new room is not zeroed. */
__attribute__((returns_nonnull)) void *memory_reserve(void *items, int32_t *capacity,
                                                      int32_t needed, size_t size);
/* Indices that are all NONE. */
__attribute__((returns_nonnull)) int32_t *memory_indices(int32_t count);
/* NULL stays NULL. */
char *memory_string(const char *text);
/* Frees the old text and keeps a copy of the new. */
void memory_set_string(char **owned, const char *text);
void memory_free_strings(char **strings, int32_t count);
/* For what a library allocated: passes it through, or fails as above on NULL. */
__attribute__((returns_nonnull)) void *memory_require(void *block);

/* The handler gets the last word before the process ends with status 2. */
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
/* Moves the later ones of `count` items over the one at `index`. The count is the caller's. */
#define CLOSE_GAP(items, count, index)                                                             \
    memmove((items) + (index), (items) + (index) + 1,                                              \
            (size_t)((count) - (index)-1) * sizeof *(items))
