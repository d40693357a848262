/* A priority queue of indices that returns the smallest key first. A zeroed Heap is empty. Its
 * owner frees `entries`. */
#pragma once

#include "base/common.h"

typedef struct {
    double key;
    int64_t tie; /* of entries with equal keys, the one with the smaller tie comes first */
    int32_t index;
} HeapEntry;

typedef struct {
    HeapEntry *entries; /* entries[0] has the smallest key */
    int32_t count, capacity;
} Heap;

void heap_push(Heap *heap, HeapEntry entry);
/* Removes and returns the first entry. The heap must not be empty. */
HeapEntry heap_pop(Heap *heap);
