/* Writes unsaved work to a recovery file shortly after each change, so that a crash or a lost
 * connection does not lose it. The file is deleted when there is nothing left to lose. */
#pragma once

#include "formats/recovery.h"
#include "ui/work/alternatives.h"
#include "worker/worker.h"

/* What a recovery file keeps: the working copy, and the snapshots among the alternatives. `copy` is
 * NULL when nothing is unsaved. */
typedef struct {
    const WorkingCopy *copy;
    const Alternatives *alternatives;
} UnsavedWork;

/* A zeroed Autosave has nothing to write. */
typedef struct {
    RecoveryFile file;
    Worker worker; /* writes the file, so that a slow disk does not delay the screen */
    bool due;
    Millis due_at;
    bool has_failed;
    Error failure; /* the cause of the first failure, until the user has been told */
} Autosave;

/* Plans a write, or deletes the recovery file if nothing is unsaved. Call it after any change. */
void autosave_plan(Autosave *autosave, UnsavedWork unsaved);
/* Starts a write that is due. Returns how soon the next one is due, or NONE. */
Millis autosave_poll(Autosave *autosave, UnsavedWork unsaved);
/* Writes the recovery file, and returns only when it is written. */
void autosave_flush(Autosave *autosave, UnsavedWork unsaved);
/* Deletes the recovery file. */
void autosave_end(Autosave *autosave);
/* Tells the user of the first write that has failed, once. */
void autosave_report(Autosave *autosave, Message *message);
