/* Shared by the source files that write a schedule file. Only document*.c may include this. */
#pragma once

#include "base/names.h"
#include "formats/document/document_periods.h"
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
    bool compact; /* for document_compact_tree */
    /* What solution.windows is to hold. NULL if that is kept as is, or left empty. */
    Timeline *timeline;
    const SourceRun *runs;    /* the Document's */
    const cJSON *own_windows; /* the source's, if they were used */
    Names old_names;          /* of the tasks as they were read */
    /* Each task's entries in the source, indexed by the task's origin, or NULL. They are from
     * assignmentCharacteristics, tasks, own_windows, coolframe.pins and coolframe.timing, in that
     * order. */
    const cJSON **described, **chosen, **seated, **pinned, **timed;
    int32_t *option_index; /* by task and cluster, the option's index in resourceAssignments */
} Writer;

/* The items of a list or object of the source, for access by index. */
typedef struct {
    const cJSON **items;
    int32_t count, capacity;
} Originals;

static inline const cJSON *original_at(const Originals *originals, int32_t origin)
{
    return origin >= 0 && origin < originals->count ? originals->items[origin] : NULL;
}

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
/* The caller frees the result's `items`. */
Originals document_originals(const cJSON *list);
/* Whether this is an object with a key that is not in `known`, a list that ends with NULL. */
bool document_has_other_keys(const cJSON *object, const char *const *known);
/* Sets a time, or removes it if it is 0. */
void document_set_optional_duration(cJSON *object, const char *key, Duration value);

/* Returns the value of solution.windows. */
cJSON *document_unrolled_windows(const Writer *writer);
/* Returns the value under OWN_WINDOWS_KEY, or NULL if the file needs none. */
cJSON *document_own_windows(const Writer *writer);
/* Returns the value of coolframe.timing. */
cJSON *document_timing_table(const Writer *writer);
/* Returns the oldest version of the format that can hold the design. */
int32_t document_version(const Design *design);
