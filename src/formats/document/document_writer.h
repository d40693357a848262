/* What the two halves of writing a schedule file share. Private to document*.c. */
#pragma once

#include "formats/json/json_value.h"
#include "model/design.h"

typedef struct {
    const Design *design;
    const Problem *problem;
    const Problem *as_read;
    const cJSON *source;
    cJSON *root;
    bool untouched;
    /* By a task's origin: its entries in the source, or NULL. */
    const cJSON **described, **chosen, **placed, **pinned;
    int32_t *option_index; /* by task and cluster: the place in resourceAssignments */
} Writer;

static inline cJSON *member(const cJSON *object, const char *key)
{
    return cJSON_GetObjectItemCaseSensitive(object, key);
}

static inline const cJSON *first_of(const cJSON *container)
{
    return container ? container->child : NULL;
}

static inline cJSON *copy_or_new(const cJSON *original)
{
    return cJSON_IsObject(original) ? cJSON_Duplicate(original, true) : cJSON_CreateObject();
}

static inline const cJSON *entry_of(const Writer *writer, const cJSON *const *entries, int32_t task)
{
    int32_t origin = writer->problem->tasks[task].origin;
    return writer->as_read && origin != NONE ? entries[origin] : NULL;
}

/* A copy in which the list under `key`, which the caller will build anew, is left empty. */
cJSON *document_copy_around(const cJSON *original, const char *key);
/* The cluster that had this name when the file was read, or NONE if it is gone. */
int32_t document_cluster_once_named(const Writer *writer, const char *name);
/* `assignmentCharacteristics` and `tasks`. */
void document_write_tasks(const Writer *writer);
