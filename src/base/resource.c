#include "base/resource.h"

#include "base/choice.h"
#include "base/memory.h"

const Resource *resource_at(const char *kind, int32_t index)
{
    for (const Resource *resource = resource_table; resource->kind; resource++)
        if (strcmp(resource->kind, kind) == 0 && index-- == 0)
            return resource;
    return NULL;
}

const Resource *resource_find(const char *kind, const char *name)
{
    for (const Resource *resource = resource_table; resource->kind; resource++)
        if (strcmp(resource->kind, kind) == 0 && strcmp(resource->name, name) == 0)
            return resource;
    return NULL;
}

const Resource *resource_choose(const char *kind, const char *noun, const char *name, Error *error)
{
    const char **names = NULL;
    int32_t count = 0;
    int32_t capacity = 0;
    for (const Resource *resource; (resource = resource_at(kind, count));)
        APPEND(names, count, capacity, resource->name);
    int32_t index = choice_find(noun, name, names, count, error);
    free(names);
    return index == NONE ? NULL : resource_at(kind, index);
}
