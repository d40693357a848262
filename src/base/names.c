#include "base/names.h"

#include "base/memory.h"

#include <string.h>

/* This is FNV-1a. Recovery files store these hashes, so the function must not change. */
uint64_t names_hash(const void *bytes, size_t size)
{
    uint64_t hash = 0xCBF29CE484222325U;
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001B3U;
    return hash;
}

static NameSlot *slot_for(const Names *names, const char *name)
{
    uint32_t mask = names->capacity - 1;
    uint32_t at = (uint32_t)names_hash(name, strlen(name)) & mask;
    while (names->slots[at].name && strcmp(names->slots[at].name, name) != 0)
        at = (at + 1) & mask;
    return &names->slots[at];
}

static void grow(Names *names)
{
    Names grown = {.count = names->count, .capacity = MAX(32, names->capacity * 2)};
    grown.slots = NEW_ARRAY(NameSlot, grown.capacity);
    for (uint32_t i = 0; i < names->capacity; i++)
        if (names->slots[i].name)
            *slot_for(&grown, names->slots[i].name) = names->slots[i];
    free(names->slots);
    *names = grown;
}

bool names_add(Names *names, const char *name, int32_t index)
{
    if (names->count * 2 >= names->capacity)
        grow(names);
    NameSlot *slot = slot_for(names, name);
    if (slot->name)
        return false;
    *slot = (NameSlot){name, index};
    names->count++;
    return true;
}

int32_t names_find(const Names *names, const char *name)
{
    const NameSlot *slot = names->count ? slot_for(names, name) : NULL;
    return slot && slot->name ? slot->index : NONE;
}

void names_free(Names *names)
{
    free(names->slots);
    *names = (Names){0};
}
