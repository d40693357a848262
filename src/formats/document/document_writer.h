/* Shared by the two source files that write a schedule file. Only document*.c may include this. */
#pragma once

#include "formats/json/json_value.h"
#include "model/design.h"

typedef struct {
    const Design *design;
    const Problem *problem;
    /* The problem and the JSON as they were read. Both are NULL if there was no file. */
    const Problem *as_read;
    const cJSON *source;
    cJSON *root;
    /* The design has not been edited or solved since it was read, so its solution is kept as is. */
    bool untouched;
    /* Each task's entries in the source, indexed by the task's origin, or NULL. They are from
     * assignmentCharacteristics, tasks, solution.windows and coolframe.pins, in that order. */
    const cJSON **described, **chosen, **placed, **pinned;
    int32_t *option_index; /* by task and cluster, the option's index in resourceAssignments */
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

/* Copies an object, but leaves the list under `key` empty for the caller to rebuild. */
cJSON *document_copy_without_list(const cJSON *original, const char *key);
/* Returns the cluster that had this name when the file was read, or NONE if it has been removed. */
int32_t document_cluster_by_old_name(const Writer *writer, const char *name);
/* Writes the keys `assignmentCharacteristics` and `tasks`. */
void document_write_tasks(const Writer *writer);
