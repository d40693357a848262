/* A hash table from names to indices. A zeroed Names is empty. The names are not copied, so they
 * must outlive the table. */
#pragma once

#include "base/common.h"

typedef struct {
    const char *name;
    int32_t index;
} NameSlot;

typedef struct {
    NameSlot *slots;
    uint32_t count, capacity;
} Names;

/* Returns false, and changes nothing, if the name is already in the table. */
bool names_add(Names *names, const char *name, int32_t index);
/* Returns NONE if the name is not in the table. */
int32_t names_find(const Names *names, const char *name);
void names_free(Names *names);

uint64_t names_hash(const void *bytes, size_t size);
