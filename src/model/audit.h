/* The audit finds flaws that break no rule: claims in a file that its own schedule contradicts,
 * windows that waste time, and a frame that is not a whole number of ticks. */
#pragma once

#include "model/design.h"

typedef enum {
    FINDING_FLAG,
    FINDING_VALUE,
    FINDING_TIME,
    FINDING_PADDED,
    FINDING_EMPTY,
    FINDING_FRAME_OFF_TICK,
    FINDING_JITTER, /* the starts of a task in a foreign timeline are unevenly spaced */
    FINDING_FOREIGN,
    FINDING_STALE_WINDOWS,
} FindingKind;

typedef struct {
    FindingKind kind;
    int32_t task, window;               /* NONE if the finding is not about one */
    double claimed, actual;             /* of FINDING_FLAG and FINDING_VALUE */
    Duration stated_time, correct_time; /* a task's time or a window's length */
} Finding;

typedef struct {
    Finding *items;
    int32_t count, capacity;
    bool repairable; /* audit_repair would remove one or more */
} Findings;

/* `feasible` says whether the schedule keeps every rule. The caller frees the result's `items`. */
Findings audit_design(const Design *design, bool feasible);
/* Returns the name by which scripts know the kind of finding, such as "padded-window". */
const char *finding_code(FindingKind kind);
Phrase finding_message(const Design *design, const Finding *finding);
/* Returns a warning if the frame is not a whole number of ticks, and otherwise an empty text. */
Phrase audit_frame_off_tick(const Problem *problem);

/* Shortens or lengthens each window to what its tasks need, removes the empty windows, and drops
 * the claims. A save then writes the true `feasible` flag and the true task times. */
void audit_repair(Design *design);
