/* A map from names to indices. A zeroed Names is empty. It borrows the names. */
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

/* False, and no change, when the name is there already. */
bool names_add(Names *names, const char *name, int32_t index);
/* NONE when the name is not there. */
int32_t names_find(const Names *names, const char *name);
void names_free(Names *names);

uint64_t names_hash(const void *bytes, size_t size);
