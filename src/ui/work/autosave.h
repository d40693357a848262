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
} Safety;

/* Lessons are not work. */
bool safety_has_unsaved_work(const App *app);
/* Call when the work, the shelf or the saved revision has changed. */
void safety_follow_work(App *app);
/* Returns the ms until the next write, or NONE. */
Millis safety_work(App *app);
/* Writes what is due, now. */
void safety_flush(App *app);
/* Deletes the recovery file. */
void safety_end(App *app);

/* Action. Asks about work that was left behind. With `all` false and a file open, it asks only
 * about that file's and mentions the rest. */
void safety_offer(App *app, int32_t all);
