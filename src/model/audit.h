/* What a file claims that its own content belies, what it wastes, and a frame that is off the tick.
 * None of it breaks a rule. */
#pragma once

#include "model/design.h"

typedef enum {
    FINDING_FLAG,
    FINDING_VALUE,
    FINDING_TIME,
    FINDING_PADDED,
    FINDING_EMPTY,
    FINDING_FRAME_OFF_TICK
} FindingKind;

typedef struct {
    FindingKind kind;
    int32_t task, window;               /* or NONE */
    double claimed, actual;             /* of FINDING_FLAG and FINDING_VALUE */
    Duration stated_time, correct_time; /* of a task, or the length of a window */
} Finding;

typedef struct {
    Finding *items;
    int32_t count, capacity;
    bool repairable; /* audit_repair would remove one or more */
} Findings;

/* The caller frees `items`. */
Findings audit_design(const Design *design, bool feasible);
/* A name for scripts, such as "padded-window". */
const char *finding_code(FindingKind kind);
Phrase finding_message(const Design *design, const Finding *finding);
/* Empty when the frame is a whole number of ticks. */
Phrase audit_frame_off_tick(const Problem *problem);

/* Makes the windows tight, removes the empty ones and drops the claims, so that a save writes the
 * true flag and times. */
void audit_repair(Design *design);
