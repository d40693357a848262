#include "base/memory.h"

#include <stdio.h>
#include <unistd.h>

static void (*failure_handler)(void);

void memory_on_failure(void (*handler)(void))
{
    failure_handler = handler;
}

void *memory_require(void *block)
{
    if (block)
        return block;
    if (failure_handler)
        failure_handler();
    fputs("coolframe: out of memory\n", stderr);
    _exit(2);
}

void *memory_array(size_t count, size_t size)
{
    return memory_require(calloc(MAX(count, 1), size));
}

void *memory_copy(const void *items, size_t count, size_t size)
{
    void *copy = memory_require(malloc(MAX(count, 1) * size));
    if (count > 0)
        memcpy(copy, items, count * size);
    return copy;
}

void *memory_reserve(void *items, int32_t *capacity, int32_t needed, size_t size)
{
    if (items && needed <= *capacity)
        return items;
    /* If `items` is NULL, the capacity may be left over from an array that was freed. */
    int64_t grown = MAX(items ? (int64_t)*capacity * 2 : 0, MAX(needed, 4));
    *capacity = (int32_t)MIN(grown, INT32_MAX);
    return memory_require(realloc(items, (size_t)*capacity * size));
}

int32_t *memory_indices(int32_t count)
{
    int32_t *indices = NEW_ARRAY(int32_t, count);
    for (int32_t i = 0; i < count; i++)
        indices[i] = NONE;
    return indices;
}

char *memory_string(const char *text)
{
    return text ? memory_copy(text, strlen(text) + 1, 1) : NULL;
}

void memory_set_string(char **owned, const char *text)
{
    char *copy = memory_string(text);
    free(*owned);
    *owned = copy;
}

void memory_free_strings(char **strings, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        free(strings[i]);
    free(strings);
}
