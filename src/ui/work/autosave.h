/* Keeps unsaved work in a recovery file, and offers what an earlier run left behind. */
#pragma once

#include "formats/recovery.h"
#include "ui/widgets/view.h"

/* A zeroed Safety has nothing to keep. */
typedef struct {
    RecoveryFile file;
    Worker worker; /* writes the file, so that a slow disk delays no frame */
    bool due;
    Millis due_at;
    bool failed; /* and has said so */
} Autosave;

/* Lessons are not work. */
bool autosave_has_unsaved_work(const App *app);
/* Call when the work, the shelf or the saved revision has changed. */
void autosave_follow_work(App *app);
/* Returns the ms until the next write, or NONE. */
Millis autosave_work(App *app);
/* Writes what is due, now. */
void autosave_flush(App *app);
/* Deletes the recovery file. */
void autosave_end(App *app);

/* Action. Asks about work that was left behind. With `all` false and a file open, it asks only
 * about that file's and mentions the rest. */
void autosave_offer(App *app, int32_t all);
