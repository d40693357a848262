#include "base/resource.h"

#include <string.h>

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

Phrase resource_names(const char *kind)
{
    Phrase names = {""};
    for (int32_t index = 0; resource_at(kind, index); index++)
        phrase_add_item(&names, resource_at(kind, index)->name);
    return names;
}
