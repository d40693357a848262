/* Unlimited undo and redo. Each action of the user adds one revision, a complete design. The work
 * counts as modified when the present revision is not the saved one. A zeroed History may be
 * freed. */
#pragma once

#include "model/design.h"

typedef struct {
    Design design;
    char *label; /* what was done, such as "Move RADAR to W2" */
    int64_t id;
} Revision;

typedef struct {
    Revision *revisions;
    int32_t count, capacity, present;
    int64_t last_id;
    int64_t saved_id; /* NONE when no revision is on disk */
} History;

/* Both take over the design. The first revision counts as saved. A push discards the revisions that
 * could have been redone. */
History history_new(Design design);
void history_push(History *history, Design design, const char *label);
void history_free(History *history);

static inline const Revision *history_present(const History *history)
{
    return &history->revisions[history->present];
}

static inline bool history_modified(const History *history)
{
    return history_present(history)->id != history->saved_id;
}

/* Both return the label of the revision that was undone or redone, or NULL if there is none. */
const char *history_undo(History *history);
const char *history_redo(History *history);
