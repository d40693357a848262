/* One schedule of a scheduler's own configuration file, in the terms that all the formats share.
 * Each format's reader fills in a Configuration, and build.h makes a design of it. */
#pragma once

#include "base/buffer.h"
#include "base/duration.h"

typedef enum {
    CONFIG_NONE, /* not a configuration */
    CONFIG_ARINC,
    CONFIG_XTRATUM, /* and PRTOS */
    CONFIG_XNG,
    CONFIG_DEMOS,
} ConfigFormat;

enum { MODE_LIMIT = 1000 };

/* One of the schedules that a file holds. */
typedef struct {
    char *id, *name; /* either may be NULL */
    int32_t line;
    bool initial;
} ConfigMode;

/* What a document remembers of the configuration that it came from. A zeroed one stands for none.
 */
typedef struct {
    ConfigFormat format;
    ConfigMode *modes; /* none in a format without modes */
    int32_t mode_count, mode_capacity;
    int32_t mode; /* the index of the one that was read */
    Buffer notes; /* for the user; each ends with a newline */
} ConfigOrigin;

typedef struct {
    char *name;                       /* of its task; no two partitions have the same */
    char *id, *command, *criticality; /* each may be NULL */
    Duration period, duration;        /* as declared, or 0 */
    int32_t line;
    bool unknown;        /* a slot names it, but the file's list of partitions does not */
    bool used_elsewhere; /* it runs in some mode, or outside the cyclic schedule */
} ConfigPartition;

typedef struct {
    int32_t partition; /* an index */
    int32_t core;      /* the hardware's number for it */
    Duration start, length;
    Duration time; /* how long the partition may run in it, or 0 for all of its length */
    int32_t line;
} ConfigSlot;

/* A zeroed Configuration is empty. It owns all its texts. */
typedef struct {
    ConfigOrigin origin;
    Duration frame;
    Duration tick;        /* the scheduler's, or 0 if the file states none */
    int32_t *cores;       /* those that the file names, even if they have no slot */
    bool lists_all_cores; /* so a schedule on any other core cannot be written back */
    ConfigPartition *partitions;
    ConfigSlot *slots; /* in any order */
    int32_t core_count, core_capacity, partition_count, partition_capacity;
    int32_t slot_count, slot_capacity;
} Configuration;

/* Such as "2 (cruise)". */
Phrase config_mode_label(const ConfigOrigin *origin, int32_t mode);
/* Returns the text by which --schedule chooses the mode. */
Phrase config_mode_key(const ConfigOrigin *origin, int32_t mode);
/* Returns the note at `*cursor` as a sentence, and moves on to the next. */
Phrase config_next_note(const char **cursor);
void config_origin_free(ConfigOrigin *origin);

/* These fail past a limit, with an error that names the line. They copy the texts. */
bool configuration_add_mode(Configuration *config, ConfigMode mode, Error *error);
bool configuration_add_partition(Configuration *config, const char *name, int32_t line,
                                 Error *error);
bool configuration_add_core(Configuration *config, int64_t core, int32_t line, Error *error);
/* Also adds the slot's core. A slot without length gets a note. */
bool configuration_add_slot(Configuration *config, ConfigSlot slot, Error *error);

/* Sets origin.mode to the mode with that identifier or name, or to the initial one if `wanted` is
 * NULL, and names the others in a note. */
bool configuration_choose_mode(Configuration *config, const char *wanted, Error *error);
/* Adds a note, which names the line unless that is 0. */
PRINTF_LIKE(3, 4)
void configuration_note(Configuration *config, int32_t line, const char *format, ...);
void configuration_free(Configuration *config);
