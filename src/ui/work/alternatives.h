/* Other designs to compare the working copy with, of its own problem or of any other: the solver's
 * pending proposal, files, accepted proposals, named snapshots, and the working copy as it was
 * opened and last saved. One of them can be stacked, which means that it is drawn as a second chart
 * under the first.
 *
 * A report of the work takes its designs from alternatives_to_report, which has the baseline first.
 */
#pragma once

#include "ui/work/proposal.h"
#include "ui/work/working_copy.h"

typedef enum {
    ALTERNATIVE_PENDING, /* the proposal, while it can be accepted and would change something */
    ALTERNATIVE_FILE,
    ALTERNATIVE_PROPOSAL, /* one that was accepted */
    ALTERNATIVE_SNAPSHOT,
    ALTERNATIVE_SAVED,
    ALTERNATIVE_OPENED,
} AlternativeKind;

typedef struct {
    AlternativeKind kind;
    char *name;
    Design design;
    Inputs inputs;   /* the files that hold exactly this design; not set if there are none */
    bool was_opened; /* the working copy started as this design; a file may stand for that */
} Alternative;

/* The stacked alternative. Its design may have other tasks and clusters than the working copy. */
typedef struct {
    Design design; /* has no problem while nothing is stacked */
    int32_t index;
    Figures figures;
    /* Whether the two have a task in different places: by the working copy's tasks, and by its own.
     */
    bool *moved, *own_moved;
    int32_t moved_count;
} Stacked;

/* A zeroed Alternatives is empty. */
typedef struct {
    /* The pending proposal comes first, then what the user has added, then the saved version, and
     * last the opened one. */
    Alternative *items;
    int32_t count, capacity;
    int32_t current; /* the one that was last previewed */
    Stacked stacked;
    bool knows_opened;
    bool changed; /* one has been added or removed since app_follow_changes last looked */
} Alternatives;

void alternatives_free(Alternatives *alternatives);
/* Takes over the design, and returns its index. Later ones move up. */
int32_t alternatives_add(Alternatives *alternatives, AlternativeKind kind, const char *name,
                         Design design);
/* Adds a copy of the document's design. */
void alternatives_add_file(Alternatives *alternatives, const char *name, const Document *document);
void alternatives_remove(Alternatives *alternatives, int32_t index);
/* The first of that kind, or NONE. */
int32_t alternatives_find(const Alternatives *alternatives, AlternativeKind kind);
/* How many files, accepted proposals and snapshots there are. */
int32_t alternatives_added_count(const Alternatives *alternatives);
bool alternatives_have_snapshots(const Alternatives *alternatives);

/* Call this before replacing the working design. If that is a foreign timeline, which no solver can
 * bring back, it joins the alternatives. */
void alternatives_keep_timeline(Alternatives *alternatives, const Design *working);
/* Call this after an edit or a save. It keeps the design that was opened, unless that had no
 * schedule, and the one that was saved. */
void alternatives_keep_versions(Alternatives *alternatives, const WorkingCopy *copy, bool saved);
/* Call this after the proposal or the working copy may have changed. */
void alternatives_follow_proposal(Alternatives *alternatives, const Proposal *proposal,
                                  const WorkingCopy *copy);

/* Whether it is the working design over again, and so not worth showing. A snapshot never is,
 * because the user has asked for it by name. */
bool alternatives_repeats(const Alternatives *alternatives, int32_t index, const Design *working);
/* The first from `start` on that does not repeat the working design, or NONE. */
int32_t alternatives_next(const Alternatives *alternatives, const Design *working, int32_t start);
/* The first that differs from the working design. Failing that it is a snapshot, or NONE. */
int32_t alternatives_first_to_show(const Alternatives *alternatives, const Design *working);
/* What the user's changes are counted from: the design that was opened, or else the one that was
 * last saved. It is NONE if neither differs from the working design. */
int32_t alternatives_baseline(const Alternatives *alternatives, const Design *working);
/* The designs for a report, as indices into `items`, where NONE stands for the working copy. The
 * baseline comes first if there is one, then the working copy, then the files, the snapshots and
 * the pending proposal. No design comes twice. The caller frees the array. */
int32_t *alternatives_to_report(const Alternatives *alternatives, const Design *working,
                                int32_t *count);

/* Returns a copy for the screen, which the caller frees. What the user has added is lined up with
 * `working` by compare_lined_up. */
Design alternatives_lined_up(const Alternatives *alternatives, int32_t index,
                             const Design *working);
void alternatives_stack(Alternatives *alternatives, int32_t index, const Design *working);
void alternatives_unstack(Alternatives *alternatives);

/* Commits it to the working copy as one undo step, with its problem if that is another. */
void alternatives_take(Alternatives *alternatives, int32_t index, WorkingCopy *copy,
                       Message *message);
/* Commits the proposal, which must fit the working copy, and keeps it as an alternative. */
void alternatives_accept(Alternatives *alternatives, Proposal *proposal, WorkingCopy *copy,
                         Message *message);

static inline bool alternatives_are_stacked(const Alternatives *alternatives)
{
    return alternatives->stacked.design.problem != NULL;
}
