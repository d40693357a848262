/* Recovery files: unsaved work, kept under the user's state folder. A running designer holds a
 * lock beside its file; a file whose lock is free was left behind. */
#pragma once

#include "formats/document/document.h"

typedef struct {
    char *name;
    Design design;
} Snapshot;

/* What a recovery file holds. */
typedef struct {
    char *path;         /* where the work belongs, absolute; NULL if it was never saved */
    uint64_t disk_hash; /* of that file when it was last read or written */
    Document document;
    Snapshot *snapshots;
    int32_t snapshot_count;
} Recovered;

/* This process's claim on one recovery file. A zeroed one claims nothing. */
typedef struct {
    char *path;
    int lock;
} RecoveryFile;

bool recovery_claim(RecoveryFile *file, Error *error);
/* Takes over a file that was left behind; false if another designer was quicker. */
bool recovery_adopt(RecoveryFile *file, const char *path);
/* Gives up the claim, and with `remove` deletes the file. */
void recovery_release(RecoveryFile *file, bool remove);

/* Borrows everything in `work`. `design` is the present state of its document. */
bool recovery_write(const RecoveryFile *file, const Recovered *work, const Design *design,
                    Error *error);
bool recovery_read(const char *path, Recovered *work, Error *error);
/* The `path` that a recovery file holds, or NULL; the caller frees it. */
char *recovery_origin(const char *path);
void recovered_free(Recovered *work);

/* The files that were left behind, other than `own`, newest first. The caller frees them with
 * memory_free_strings. */
char **recovery_list(const RecoveryFile *own, int32_t *count);
