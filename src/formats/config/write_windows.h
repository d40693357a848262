/* Writes a partition's windows and their cores into an ARINC 653 module. They are changed where
 * they stand, so they keep their identifiers, comments and other attributes. */
#pragma once

#include "formats/config/write_draft.h"

typedef struct {
    Draft *draft;
    Splice *splice;
    const xmlNode *schedule;
    /* What a partition's new elements look like if it has none of its own. */
    Buffer window_model, cores_model;
    int64_t last_id; /* the highest window identifier in the module */
} Module;

/* The caller frees it. */
Module module_open(Draft *draft);
void module_free(Module *module);

/* `element` is the task's Partition_Schedule, or NULL. If that has no window beside which new ones
 * could stand, they are returned for the caller to put in and free. */
Buffer module_write_windows(Module *module, const xmlNode *element, int32_t task);
