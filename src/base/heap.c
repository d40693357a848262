#include "base/heap.h"

#include "base/memory.h"

static bool before(HeapEntry a, HeapEntry b)
{
    return a.key < b.key || (a.key == b.key && a.tie < b.tie);
}

void heap_push(Heap *heap, HeapEntry entry)
{
    APPEND(heap->entries, heap->count, heap->capacity, entry);
    int32_t at = heap->count - 1;
    for (; at > 0 && before(entry, heap->entries[(at - 1) / 2]); at = (at - 1) / 2)
        heap->entries[at] = heap->entries[(at - 1) / 2];
    heap->entries[at] = entry;
}

HeapEntry heap_pop(Heap *heap)
{
    HeapEntry *entries = heap->entries;
    HeapEntry least = entries[0];
    HeapEntry last = entries[--heap->count];
    int32_t at = 0;
    for (int32_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        if (child + 1 < heap->count && before(entries[child + 1], entries[child]))
            child++;
        if (!before(entries[child], last))
            break;
        entries[at] = entries[child];
    }
    entries[at] = last;
    return least;
}
