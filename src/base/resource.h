/* The platforms, samples, themes and lessons that are built into the program. */
#pragma once

#include "base/error.h"

typedef struct {
    const char *kind; /* "platforms", "samples", "themes" or "lessons" */
    const char *name; /* the file's name without its ending */
    const char *text;
    size_t size;
} Resource;

/* embed.sh generates this table. Its last entry has a NULL kind. */
extern const Resource resource_table[];

/* Both return NULL when there is no such resource. */
const Resource *resource_at(const char *kind, int32_t index);
const Resource *resource_find(const char *kind, const char *name);
/* Like resource_find, but ignores letter case. If there is no such resource, the error lists the
 * names and suggests a near miss. `noun` is what the error calls one, such as "platform". */
const Resource *resource_choose(const char *kind, const char *noun, const char *name, Error *error);
