/* What a file claims that its own content belies, and what it wastes. None of it breaks a rule. */
#pragma once

#include "model/design.h"

typedef enum {
    FINDING_FLAG,
    FINDING_VALUE,
    FINDING_TIME,
    FINDING_PADDED,
    FINDING_EMPTY
} FindingKind;

typedef struct {
    FindingKind kind;
    int32_t task, window; /* or NONE */
    double claimed, actual;
} Finding;

typedef struct {
    Finding *items;
    int32_t count, capacity;
} Findings;

/* The caller frees `items`. */
Findings audit_design(const Design *design, bool feasible);
/* A name for scripts, such as "padded-window". */
const char *finding_code(FindingKind kind);
Phrase finding_message(const Design *design, const Finding *finding);

/* Makes the windows tight, removes the empty ones and drops the claims, so that a save writes the
 * true flag and times. */
void audit_repair(Design *design);
