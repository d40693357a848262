/* A priority queue of indices, least key first. A zeroed Heap is empty; free `entries`. */
#pragma once

#include "base/common.h"

typedef struct {
    double key;
    int64_t tie; /* decides between equal keys */
    int32_t index;
} HeapEntry;

typedef struct {
    HeapEntry *entries; /* the least is first */
    int32_t count, capacity;
} Heap;

void heap_push(Heap *heap, HeapEntry entry);
HeapEntry heap_pop(Heap *heap);
