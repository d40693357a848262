/* A recovery file holds unsaved work, in the user's state folder, so that it survives a crash. A
 * running designer holds a lock on a second file next to its recovery file. If nobody holds that
 * lock, the recovery file was left behind by a designer that has ended. */
#pragma once

#include "formats/config_source.h"
#include "formats/document/document.h"

/* A design that the user has set aside under a name. */
typedef struct {
    char *name;
    Design design;
} Snapshot;

/* What a recovery file holds. */
typedef struct {
    char *path;         /* the absolute path of the user's file; NULL if never saved */
    uint64_t disk_hash; /* the hash of that file when it was last read or written */
    Document document;
    Snapshot *snapshots;
    int32_t snapshot_count;
    ConfigSource source; /* with absolute paths */
} Recovered;

/* A recovery file whose lock this process holds. A zeroed RecoveryFile holds none. */
typedef struct {
    char *path;
    int lock;
} RecoveryFile;

/* Chooses a name for a new recovery file, and takes its lock. */
bool recovery_claim(RecoveryFile *file, Error *error);
/* Takes the lock of a file that was left behind. Returns false if another designer has it. */
bool recovery_adopt(RecoveryFile *file, const char *path);
/* Releases the lock. If `remove` is true, it also deletes the recovery file. */
void recovery_release(RecoveryFile *file, bool remove);

/* Writes `work`, with `design` as the present state of its document. Nothing is taken over. */
bool recovery_write(const RecoveryFile *file, const Recovered *work, const Design *design,
                    Error *error);
/* On success the caller frees `work` with recovered_free. */
bool recovery_read(const char *path, Recovered *work, Error *error);
/* Returns the path of the schedule file or else the configuration that a recovery file belongs to,
 * or NULL. The caller frees it. */
char *recovery_origin(const char *path);
void recovered_free(Recovered *work);

/* Returns the paths of the files that were left behind, newest first and without `own`. The caller
 * frees them with memory_free_strings. */
char **recovery_list(const RecoveryFile *own, int32_t *count);
