/* The configuration file that some work came from, and how it was read. With this the file can be
 * read again in another mode, and the schedule can be written back into it. */
#pragma once

#include "base/common.h"

/* A zeroed ConfigSource stands for none. It owns its texts, each of which may be NULL. */
typedef struct {
    char *path;
    char *mode;         /* as LoadOptions.schedule takes it */
    char *platform;     /* the name of a built-in platform, or the path of a file */
    char *table;        /* the path of the table of kernels and times */
    uint64_t hash;      /* of the file, as last read or written */
    bool takes_writing; /* a schedule can be written back into its format */
} ConfigSource;

/* Returns a copy whose paths hold in any working folder. The caller frees it. */
ConfigSource config_source_absolute(const ConfigSource *source);
void config_source_free(ConfigSource *source);
