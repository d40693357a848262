/* Reads the partitions that a DEmOS configuration defines, in its list or within its windows. */
#pragma once

#include "base/names.h"
#include "formats/config/configuration.h"
#include "formats/config/yaml_tree.h"

typedef struct {
    char *name;
    Buffer command;  /* those of its processes, joined */
    Duration budget; /* of all its processes together, in each window */
    int32_t line, process_count;
} DemosPartition;

/* The caller zeroes it and sets the first two fields. */
typedef struct {
    Configuration *config; /* takes the notes */
    Error *error;
    DemosPartition *items;
    int32_t count, capacity, anonymous_count;
    Names names;
} DemosPartitions;

/* Reads a time in whole milliseconds, which is the value of `key`. */
bool demos_read_ms(const YamlNode *node, const char *key, Duration least, Duration *time,
                   Error *error);

/* Each adds a partition as the last item. Processes that state no budget get equal parts of
 * `shared`, and are refused if that is NONE. */
bool demos_add_partition(DemosPartitions *partitions, const YamlNode *definition, Duration shared);
bool demos_add_processes(DemosPartitions *partitions, const YamlNode *processes, Duration shared);
/* Adds a partition without processes, for a name that the file uses but does not define. */
bool demos_add_name(DemosPartitions *partitions, const char *name, int32_t line);
void demos_partitions_free(DemosPartitions *partitions);
