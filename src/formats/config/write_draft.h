/* What the writers of the formats share: the file, the schedule that it has, and the one that it is
 * to get. */
#pragma once

#include "base/names.h"
#include "formats/config/configuration.h"
#include "formats/config/write_splice.h"
#include "formats/export/export_types.h"
#include "formats/export/partition_plan.h"

typedef struct {
    Splice splice;
    Configuration config; /* its slots are in order of partition, start and core */
    /* Each slot is as long as its task needs, and they are in order of start and core. */
    PartitionPlan plan;
    int32_t *task_of, *partition_of; /* by partition, where it may be NONE, and by task */
    int32_t *first_slot;             /* in config.slots, by partition, and one past the last */
    char **keys;                     /* by partition: how slots refer to it */
    Names by_key;
    Warnings *warnings;
} Draft;

/* The draft's `config` is what the file's reader made of it. The caller frees the draft even after
 * a failure. */
bool draft_open(const Design *design, const Buffer *file, Draft *draft, Error *error);
void draft_free(Draft *draft);

/* Returns the node that holds the root element. */
const xmlNode *draft_top(const Draft *draft);
/* Returns the task of the partition that the attribute refers to, or NONE. */
int32_t draft_task(const Draft *draft, const xmlNode *element, const char *attribute);
/* Like xml_identifier, but takes NULL. */
Phrase draft_key(const char *identifier);
int32_t draft_core(const Draft *draft, const Slot *slot);
/* Returns false, with an error that names the slot's core and task. */
bool draft_refuse_core(const Draft *draft, const Slot *slot, const char *reason, Error *error);

/* Whether the file has exactly the planned slots for the task. With `longer`, its own may also last
 * longer than those. */
bool draft_has_slots(const Draft *draft, int32_t task, bool longer);
