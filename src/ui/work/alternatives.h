/* Other schedules to compare the working copy with: files, accepted proposals and named snapshots.
 * One of them can be stacked, which means that it is drawn as a second chart under the first. */
#pragma once

#include "ui/work/proposal.h"
#include "ui/work/working_copy.h"

typedef enum { ALTERNATIVE_FILE, ALTERNATIVE_PROPOSAL, ALTERNATIVE_SNAPSHOT } AlternativeKind;

typedef struct {
    AlternativeKind kind;
    char *name;
    Design design;
} Alternative;

/* The stacked alternative, lined up with the working copy. */
typedef struct {
    Design design; /* has no problem while nothing is stacked */
    Figures figures;
    bool *moved; /* for each task, whether the working copy has it elsewhere */
    int32_t moved_count;
} Stacked;

/* A zeroed Alternatives is empty. */
typedef struct {
    Alternative *items;
    int32_t count, capacity;
    int32_t current; /* the one that was last previewed or stacked */
    Stacked stacked;
    bool changed; /* one has been added or removed since app_follow_changes last looked */
} Alternatives;

void alternatives_free(Alternatives *alternatives);
/* Takes over the design. */
void alternatives_add(Alternatives *alternatives, AlternativeKind kind, const char *name,
                      Design design);
void alternatives_remove(Alternatives *alternatives, int32_t index);
/* Call this before replacing the working design. If that is a foreign timeline, which no solver can
 * bring back, it joins the alternatives. */
void alternatives_keep_timeline(Alternatives *alternatives, const Design *working);
bool alternatives_have_snapshots(const Alternatives *alternatives);

/* The first alternative from `start` on that has the same problem as `working`, or NONE. */
int32_t alternatives_next_comparable(const Alternatives *alternatives, const Design *working,
                                     int32_t start);
/* The first comparable alternative whose schedule differs from `working`. Failing that it is the
 * first comparable one, or NONE. */
int32_t alternatives_first_to_show(const Alternatives *alternatives, const Design *working);

/* The next three return false, and say why, if that alternative is of a different problem. */

/* Makes it the current one, and gives a copy whose windows and cores are numbered to match
 * `working` as closely as possible. The caller frees the copy. */
bool alternatives_line_up(Alternatives *alternatives, int32_t index, const Design *working,
                          Design *lined_up, Message *message);
bool alternatives_stack(Alternatives *alternatives, int32_t index, const Design *working,
                        Message *message);
/* Commits it to the working copy as one undo step. */
bool alternatives_take(Alternatives *alternatives, int32_t index, WorkingCopy *copy,
                       Message *message);

/* Commits the proposal, which must fit the working copy, and keeps it as an alternative. */
void alternatives_accept(Alternatives *alternatives, Proposal *proposal, WorkingCopy *copy,
                         Message *message);

void alternatives_unstack(Alternatives *alternatives);

static inline bool alternatives_are_stacked(const Alternatives *alternatives)
{
    return alternatives->stacked.design.problem != NULL;
}
