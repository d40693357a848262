/* Finds the partition that a schedule in an XML file refers to, and gives each a name of its own.
 */
#pragma once

#include "base/names.h"
#include "formats/config/configuration.h"
#include "formats/config/xml.h"

/* It starts zeroed but for the configuration, which has no partitions yet. */
typedef struct {
    Configuration *config;
    Names by_id, by_name;
    bool has_table; /* the file declares partitions, so that any other is unknown */
} PartitionIndex;

/* In these three, either the identifier or the name may be NULL. The name counts only where one
 * side has no identifier. */
bool partition_index_declare(PartitionIndex *index, const xmlNode *element, const char *id,
                             const char *name, Error *error);
/* Adds the partition if it is new. */
bool partition_index_refer(PartitionIndex *index, const xmlNode *element, const char *id,
                           const char *name, int32_t *partition, Error *error);
/* Records that the partition runs somewhere, if not in the schedule that is read. */
void partition_index_mark_used(PartitionIndex *index, const char *id, const char *name);
void partition_index_free(PartitionIndex *index);
