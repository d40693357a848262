/* The platforms, samples, themes and lessons that are built into the program. */
#pragma once

#include "base/text.h"

typedef struct {
    const char *kind; /* "platforms", "samples", "themes" or "lessons" */
    const char *name; /* the file's name without its ending */
    const char *text;
    size_t size;
} Resource;

/* Made by embed.sh; ends with an entry without a kind. */
extern const Resource resource_table[];

/* Both return NULL when there is no such resource. */
const Resource *resource_at(const char *kind, int32_t index);
const Resource *resource_find(const char *kind, const char *name);
/* The names of one kind, with commas between them. */
Phrase resource_names(const char *kind);
