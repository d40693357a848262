/* The readers of the three XML formats. Each fills in the index's configuration with the mode that
 * `schedule` names, or with the initial one if that is NULL. `top` holds the root element. */
#pragma once

#include "formats/config/partition_index.h"

bool read_arinc(const xmlNode *top, const char *schedule, PartitionIndex *index, Error *error);
bool read_xtratum(const xmlNode *top, const char *schedule, PartitionIndex *index, Error *error);
bool read_xng(const xmlNode *top, const char *schedule, PartitionIndex *index, Error *error);
